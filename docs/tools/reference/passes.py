"""docs/passes.md: each pass's docstring and options, and what each pipeline expands to."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import MISSING, Field, fields
from types import NoneType
from typing import Any, Literal, get_args, get_origin, get_type_hints

import zalka
from reference.markup import described, link, table
from zalka_dialect import all_dialects
from zalka_passes import all_passes
from zalka_passes.framework.conversion import Conversion
from zalka_passes.framework.running import Pipeline
from zalka_passes.framework.staging import StagedPipeline

OPTION_KINDS = {bool: "`true`, `false`", int: "whole number", float: "number", str: "name"}
# Some pipelines choose their passes by the size of the problem.
SAMPLE_BITS = 2048
SEARCHING = {
    "zalka-best": "pipelines.md",
    "zalka-shallow": "shallow.md",
    "zalka-residue": "residue.md",
}


def option_values(type_: Any) -> str:
    if get_origin(type_) is Literal:
        return ", ".join(f"`{choice}`" for choice in get_args(type_))
    if alternatives := [each for each in get_args(type_) if each is not NoneType]:
        return " or ".join(map(option_values, alternatives))
    return OPTION_KINDS[type_]


def option_default(option: Field[object]) -> str:
    if option.default is MISSING or option.metadata.get("required"):
        return "none: it is required"
    if (value := option.default) is None:
        return "not set"
    return f"`{str(value).lower() if isinstance(value, bool) else value}`"


def pass_section(pass_type: Any) -> Iterator[str]:
    yield f"### `{pass_type.name}`"
    yield described(pass_type)
    types = get_type_hints(pass_type)
    options = [
        [f"`{f.name.replace('_', '-')}`", option_values(types[f.name]), option_default(f)]
        for f in fields(pass_type)
        if f.name not in getattr(pass_type, "refused", ())
    ]
    if options:
        yield table(["option", "values", "default"], options)
    if issubclass(pass_type, StagedPipeline):
        for option, reason in pass_type.refused.items():
            yield f"It takes no `{option}`: {reason}."
    if issubclass(pass_type, Conversion):
        ops = (op for load in all_dialects().values() for op in load().operations)
        removed = [link(op.name, "ops.md") for op in ops if issubclass(op, pass_type.sources)]
        yield f"Removes {', '.join(removed)}."
    if page := SEARCHING.get(pass_type.name):
        yield f"What it expands to depends on its search: see [{page}]({page})."
    elif issubclass(pass_type, Pipeline):
        steps = pass_type().passes(zalka.generate("modexp", bits=SAMPLE_BITS))
        links = ",\n".join(f"[`{step}`](#{step.name})" for step in steps)
        yield f"Expands to, in order:\n{links}."


def page() -> Iterator[str]:
    passes = [load() for load in all_passes().values()]
    groups: dict[str, list[Any]] = {"Pipelines": [], "Lowerings": [], "Other passes": []}
    for each in passes:
        lowers = "Lowerings" if issubclass(each, Conversion) else "Other passes"
        groups["Pipelines" if issubclass(each, Pipeline) else lowers].append(each)
    yield "# Pass reference"
    yield (
        "Give passes as `-p 'name{option=value option=value},name'`. The module is verified after\n"
        "each one. Pipelines are shown expanded with their default options, for a "
        f"{SAMPLE_BITS:,}-bit modular\nexponentiation. L is the length of the modulus in bits. "
        "Only an option marked as required must\nbe given."
    )
    rows = [[title, ", ".join(link(p.name) for p in group)] for title, group in groups.items()]
    yield table(["kind", "passes"], rows)
    for title, group in groups.items():
        yield f"## {title}"
        for each in group:
            yield from pass_section(each)
