"""What the optimiser saves on the built-in pipelines, beside the same pipelines without it.

Each optimisation runs twice: on the adder level, and again on the gates. The counts are exact and
the same on every machine; time is CPU time.
"""

import argparse
import time
import warnings

import zalka
from zalka.plugin import IdlePassWarning
from zalka_dialect.analysis.call_graph import CallGraph
from zalka_dialect.analysis.schedule import Schedule

PASSES = ("cancel-inverses", "fold-known", "narrow-adders", "remove-dead")
PIPELINES = (
    ("zalka-standard", ""),
    ("zalka-standard", "multiplier=stepwise"),
    ("zalka-standard", "adder=cuccaro"),
    ("zalka-standard", "adder=gidney"),
    ("zalka-standard", "adder=lookahead"),
    ("zalka-parallel", ""),
    ("zalka-windowed", ""),
    ("zalka-fft", "levels=1"),
    ("zalka-fft", ""),
)
COLUMNS = ("Toffolis", "qubits", "depth", "X and CNOT")


def figures(module):
    """X and CNOT gates count whether or not their mask switches them on."""
    total = Schedule(module).total
    runs = CallGraph(module).executions().items()
    flips = sum(op.size * n for (op, _), n in runs if op.name in ("toffoli.x", "toffoli.cx"))
    return total.toffolis, total.qubits, total.depth, flips


def optimise(module, name, options, passes):
    """The lowered module, and the time that `passes` took."""
    seconds = 0.0
    for level in ("adder", "toffoli"):
        module = zalka.lower(module, f"{name}{{to={level} {options}}}")
        start = time.process_time()
        module = zalka.lower(module, passes) if passes else module
        seconds += time.process_time() - start
    return module, seconds


def saving(before, after):
    return "0" if before == after else f"{100 * (before - after) / before:.2g}%"


def compare(module, name, options, passes):
    plain, _ = optimise(module, name, options, "")
    better, seconds = optimise(module, name, options, passes)
    savings = map(saving, figures(plain), figures(better))
    sizes = (sum(1 for _ in each.walk()) for each in (plain, better))
    return [*savings, "{:,} → {:,}".format(*sizes), f"{seconds:.1f}"]


def print_row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def print_head(*first):
    titles = (*first, *COLUMNS, "ops", "seconds")
    print()
    print_row(*titles)
    print_row(*["---"] * len(titles))


def label(name, options):
    return f"`{name}{{{options}}}`" if options else f"`{name}`"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bits", type=int, default=2048)
    parser.add_argument("--only", default="", help="only pipelines whose name contains this")
    parser.add_argument("--each-pass", action="store_true", help="run each pass alone")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", IdlePassWarning)  # The table shows what saves nothing.
    module = zalka.generate("modexp", bits=arguments.bits)
    chosen = [each for each in PIPELINES if arguments.only in label(*each)]

    print(f"Saved on a modular exponentiation of {arguments.bits:,} bits")
    if arguments.each_pass:
        print_head("pipeline", "pass")
        for pipeline in (each for each in chosen if not each[1]):
            for name in PASSES:
                print_row(label(*pipeline), f"`{name}`", *compare(module, *pipeline, name))
    else:
        print_head("pipeline")
        for pipeline in chosen:
            print_row(label(*pipeline), *compare(module, *pipeline, "zalka-optimise"))


if __name__ == "__main__":
    main()
