"""docs/commands.md: the arguments of every command, from their parsers."""

from __future__ import annotations

import re
from argparse import SUPPRESS, Action, ArgumentParser, _SubParsersAction
from collections.abc import Iterable, Iterator

from reference.markup import fenced, link, table
from zalka.cli import main, opt
from zalka.cli.arguments import add_common

GUIDES = {
    "zalka-opt": ("ir.md", "passes.md", "other-tools.md"),
    "zalka check-strategy": ("plugins.md",),
    "zalka compare": ("pipelines.md",),
    "zalka estimate": ("scheduling.md",),
    "zalka explore": ("explorer.md",),
    "zalka factor": ("factoring.md",),
    "zalka gen": ("input-and-limits.md",),
    "zalka prove": ("proofs.md",),
    "zalka run": ("verification.md",),
    "zalka strategies": ("plugins.md",),
    "zalka verify": ("verification.md",),
}
# Code that is marked already, and then what a help line has to leave as plain text.
_CODE = re.compile(r"`([^`]+)`|(?<!\w)'([^']+)'|(?<![\w-])(--?[a-z][\w-]*|-(?= ))")


def spelling(action: Action) -> str:
    if not action.option_strings:
        return f"`{action.metavar}`"
    value = "" if action.nargs == 0 else f" {action.metavar or action.dest.upper()}"
    more = " ..." if action.nargs == "+" else ""
    return ", ".join(f"`{flag}{value}{more}`" for flag in action.option_strings)


def meaning(action: Action, parser: ArgumentParser) -> str:
    if not action.help:
        raise LookupError(f"{spelling(action)} of {parser.prog} has no help text")
    text = _CODE.sub(lambda code: f"`{code[code.lastindex or 0]}`", action.help % vars(action))
    if not all(str(choice) in text for choice in action.choices or ()):
        text += f"; one of {', '.join(f'`{choice}`' for choice in action.choices or ())}"
    for group in parser._mutually_exclusive_groups:
        if action in group._group_actions:
            others = (each for each in group._group_actions if each is not action)
            text += f"; not with {' or '.join(f'`{each.option_strings[-1]}`' for each in others)}"
    return text


def arguments_table(actions: Iterable[Action], parser: ArgumentParser) -> str:
    shown = (each for each in actions if each.help != SUPPRESS)
    rows = [[spelling(each), meaning(each, parser)] for each in shown]
    return table(["argument", "meaning"], rows)


def command_section(parser: ArgumentParser, common: ArgumentParser) -> Iterator[str]:
    shared = {each.dest for each in common._actions}
    own = [each for each in parser._actions if each.dest not in shared]
    positional = [each for each in own if not each.option_strings]
    words = (f"[{each.metavar}]" if each.nargs == "?" else f"{each.metavar}" for each in positional)
    guides = ", ".join(f"[{name}]({name})" for name in GUIDES.get(parser.prog, ()))
    yield f"## `{parser.prog}`"
    yield fenced("text", " ".join([parser.prog, *words, "[options]"]))
    yield f"{parser.description}" + (f" See {guides}." if guides else "")
    explained = [group for group in parser._action_groups if group.description]
    apart = [each for group in explained for each in group._group_actions]
    yield arguments_table((each for each in own if each not in apart), parser)
    for group in explained:
        yield f"{group.description}"
        yield arguments_table(group._group_actions, parser)


def page() -> Iterator[str]:
    # argparse has no public way to list a parser's arguments.
    (choices,) = (x for x in main.build_parser()._actions if isinstance(x, _SubParsersAction))
    parsers = [opt.build_parser(), *choices.choices.values()]
    add_common(common := ArgumentParser())
    yield "# Command reference"
    yield (
        "`zalka-opt` compiles, and `zalka` does the rest. Both take `--version`.\n"
        "[Input and limits](input-and-limits.md) explains files, numbers and the exit status."
    )
    yield table(["command", "does"], [[link(x.prog), f"{x.description}"] for x in parsers])
    for parser in parsers:
        yield from command_section(parser, common)
    yield "## Options of every command"
    yield arguments_table(common._actions, common)
