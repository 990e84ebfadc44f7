"""Regenerates every figure in docs/results.md and docs/records.md, with graphs and a CSV file."""

import math
import re
import sys
from dataclasses import replace
from functools import cache, lru_cache
from operator import attrgetter
from pathlib import Path

import pictures

import zalka
from zalka.cli.tables import format_duration
from zalka.comparison import paper, published
from zalka.comparison.frontier import Point, published_points
from zalka.comparison.frontier import frontier as find_frontier
from zalka.comparison.frontier_plot import plot_frontier
from zalka.comparison.plotting import save_plot
from zalka.comparison.rows import Figures, Row
from zalka.comparison.spreadsheet import write_csv
from zalka.lowering import passes_for
from zalka.plugin import load_plugin_files
from zalka_dialect.analysis.call_graph import CallGraph
from zalka_dialect.analysis.gate_counts import GateCounts
from zalka_dialect.dialects.adder import LookupOp
from zalka_dialect.dialects.zalka.residues import WindowSumsOp
from zalka_dialect.ir.types import width
from zalka_passes.framework.pipeline_text import parse_pipeline
from zalka_passes.framework.running import run_passes
from zalka_passes.lowering.adders.carry_select import choose_layout
from zalka_passes.pipelines.residue import Residue
from zalka_passes.plugins.strategies import strategy_names

DOCS = Path(__file__).parents[1]
STANDARD, WINDOWED, FFT = "zalka-standard", "zalka-windowed", "zalka-fft"
PAPER_ADDER, LOOKAHEAD = "zalka-parallel{epsilon=0.01}", "zalka-parallel{adder=lookahead}"
LEAN_FFT = "zalka-fft{wrapped adder=gidney}"
AT_EQUAL_QUBITS = {
    "carry-select, at the FFT's qubits": "epsilon=0.01",
    "lookahead, at the FFT's qubits": "adder=lookahead",
}
PANELS = (
    ("toffolis", "Toffoli gates ÷ L²", FFT, {STANDARD: "standard", WINDOWED: "windowed"}),
    (
        "depth",
        "Depth ÷ L², on the FFT's qubits",
        FFT,
        dict(zip(AT_EQUAL_QUBITS, ("carry-select", "lookahead"), strict=True)),
    ),
)
CNOTS = "CNOTs ÷ Toffolis"
# The pipeline, its budget, the exponent bits and the runs.
RECORDS = (
    ("zalka-residue", 10_000, 3029, 1),
    ("zalka-residue", 6190, 3029, 1),
    ("zalka-residue", 4000, 3029, 1),
    ("zalka-residue", 1398, 1251, 10),
    ("zalka-residue", 1398, 1279, 9),
    ("zalka-residue{output-bits=35 mask-bits=27}", 1398, 1251, 10),
    ("zalka-residue", 1210, 1095, 39),
    (WINDOWED, None, 3029, 1),
    ("zalka-windowed{adder=cuccaro}", None, 3029, 1),
    ("zalka-compact", None, 3029, 1),
)
SIZES = [2**k for k in range(9, 26)]


@lru_cache(maxsize=1)
def exponentiation(bits):
    return zalka.generate("modexp", bits=bits)


@cache
def estimated(bits, pipeline):
    print(f"{bits:>10,} bits  {pipeline}", file=sys.stderr)
    return zalka.estimate(exponentiation(bits), pipeline)


def figures(bits, pipeline):
    cost = estimated(bits, pipeline)
    return Figures(cost.qubits - 2 * bits, cost.toffolis, cost.depth)


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def short(value):
    return f"{value:.3g}".replace("e+0", "e").replace("e+", "e")


def duration(depth):
    return format_duration(depth * 1e-6)


def rsa_2048():
    module, size, rows = zalka.load(DOCS.parent / "examples/rsa2048.mlir"), 2048, []
    for pipeline in (
        STANDARD,
        "zalka-standard{epsilon=0.01}",
        "zalka-standard{multiplier=stepwise}",
        "zalka-standard{multiplier=stepwise epsilon=0.01}",
        "zalka-parallel",
        PAPER_ADDER,
        LOOKAHEAD,
        FFT,
        LEAN_FFT,
        WINDOWED,
        "zalka-compact",
    ):
        cost = zalka.estimate(module, pipeline)
        rows.append(
            [
                f"`{pipeline}`",
                f"{cost.qubits - 2 * size:,}",
                f"{short(cost.toffolis)} ({cost.toffolis / size**3:.3g} L³)",
                f"{short(cost.depth)} ({cost.depth / size**2:,.0f} L²)",
                duration(cost.depth),
                cnots_each(cost),
            ]
        )
    return table(["pipeline", "qubits", "Toffolis", "depth", "time", CNOTS], rows)


def with_most_sums(bits, options, qubits):
    """Parallel addition with as many running sums as fit in `qubits`."""
    probe = 8
    sums = probe * qubits // figures(bits, f"zalka-parallel{{{options} sums={probe}}}").qubits
    while figures(bits, pipeline := f"zalka-parallel{{{options} sums={sums}}}").qubits > qubits:
        sums -= 1
    return pipeline


def graph():
    rows = []
    for bits in SIZES:
        plain = (STANDARD, PAPER_ADDER, FFT, LOOKAHEAD, LEAN_FFT, WINDOWED)
        pipelines = dict(zip(plain, plain, strict=True))
        for label, options in AT_EQUAL_QUBITS.items():
            pipelines[label] = with_most_sums(bits, options, figures(bits, FFT).qubits)
        for label, pipeline in pipelines.items():
            gates = GateCounts(*attrgetter(*GateCounts._fields)(estimated(bits, pipeline)))
            rows.append(Row(bits, label, figures(bits, pipeline), gates=gates))
    with open(DOCS / "results.csv", "w", encoding="utf-8", newline="") as out:
        write_csv(rows, out)

    measured = {(row.pipeline, row.bits): row.figures for row in rows}
    save_plot(pictures.crossovers(measured, SIZES, PANELS), DOCS / "results.png")

    def crossover(field, pipeline, rival):
        ahead = [
            getattr(measured[pipeline, bits], field) < getattr(measured[rival, bits], field)
            for bits in SIZES
        ]
        firsts = [ahead.index(True) if any(ahead) else None]
        firsts.append(next((n for n in range(len(SIZES)) if all(ahead[n:])), None))
        sizes = ["never" if n is None else f"{SIZES[n]:,}" for n in firsts]
        return [field, f"`{pipeline}`", rival if " " in rival else f"`{rival}`", *sizes]

    races = [("depth", FFT, rival) for rival in (*AT_EQUAL_QUBITS, PAPER_ADDER, LOOKAHEAD)]
    races += [("toffolis", fft, rival) for fft in (FFT, LEAN_FFT) for rival in (STANDARD, WINDOWED)]
    headings = ["measure", "circuit", "against", "first ahead at L =", "stays ahead from L ="]
    return table(headings, [crossover(*race) for race in races])


def ratios(found, bits):
    return [f"{ours / theirs:.2f}" for ours, theirs in zip(found, paper.fft(bits), strict=True)]


def fft_against_the_paper():
    rows = []
    for bits in (8192, 65536, 10**6):
        for pipeline in (FFT, "zalka-fft{epsilon=0.01}"):
            found = figures(bits, pipeline)
            absolute = f"{found.qubits / bits:.0f} L", short(found.toffolis), short(found.depth)
            cells = [f"{a} (× {r})" for a, r in zip(absolute, ratios(found, bits), strict=True)]
            cells += duration(found.depth), cnots_each(estimated(bits, pipeline))
            rows.append([f"{bits:,}", f"`{pipeline}`", *cells])
    return table(["L", "pipeline", "qubits", "Toffolis", "depth", "time", CNOTS], rows)


def fft_parts():
    parts = {
        "first-level transforms": None,
        "pointwise products, with the four parts below": r"ringfftmul",
        "ψ weights": r"weights",
        "second modulus": r"second_modulus",
        "Chinese remainder step": r"chinese_remainder",
        "adding up coefficients, second level": r"ring_recombine",
        "adding up coefficients, first level": r"recombine",
        "exact correction": r"correction",
        "control by the exponent qubit": r"\w+_controlled_swap",
    }
    columns = []
    for bits in (8192, 65536, 10**6):
        cost = zalka.estimate(exponentiation(bits), FFT)
        blocks, block_bits, _ = paper.fft_parameters(bits)
        column = []
        for stem in parts.values():
            pattern = rf"{stem}_[\d.]+" if stem else rf"i?fft_{blocks * (2 * block_bits + 1)}"
            own = [row for row in cost.circuits if re.fullmatch(pattern, row.name)]
            toffolis = sum(row.toffolis for row in own) / cost.toffolis
            depth = sum(row.depth for row in own) / cost.depth
            column.append(f"{100 * toffolis:.2g}% / {100 * depth:.2g}%" if own else "none")
        columns.append(column)
    return table(["part", "8,192", "65,536", "1,000,000"], zip(parts, *columns, strict=True))


def searched(bits, options):
    """The choice of `zalka-fft` with these options, and its cost."""
    print(f"{bits:>10,} bits  {options}", file=sys.stderr)
    (request,) = parse_pipeline(f"zalka-fft{{{options}}}")
    choice = str(request.tuned(exponentiation(bits)))
    return choice, zalka.estimate(exponentiation(bits), choice)


def cnots_each(cost):
    ratio = cost.cnots / cost.toffolis
    return f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.2g}"


def tuning():
    rows = []
    for bits, budget in ((8192, ""), (10**6, "max-qubits=2e8")):
        for goal in ("toffolis", "depth"):
            choice, cost = searched(bits, f"tune={goal} {budget}")
            found = Figures(cost.qubits - 2 * bits, cost.toffolis, cost.depth)
            pairs = zip(found, paper.fft(bits), strict=True)
            cells = [f"{short(ours)} (× {short(ours / theirs)})" for ours, theirs in pairs]
            rows.append(
                [f"{bits:,}", goal, f"`{choice}`", *cells, duration(cost.depth), cnots_each(cost)]
            )
    headings = ["L", "`tune`", "choice", "qubits", "Toffolis", "depth", "time", CNOTS]
    return table(headings, rows)


def fft_against_windowed():
    rows = []
    for bits in (2**k for k in range(11, 15)):
        choice, fft = searched(bits, "tune=toffolis")
        unlimited = f"{WINDOWED}{{cnots-per-toffoli=1e9}}"
        costs = fft, estimated(bits, WINDOWED), estimated(bits, unlimited)
        columns = (
            (short(cost.toffolis) for cost in costs),
            (f"{cost.qubits / bits - 2:.0f}" for cost in costs),
            map(cnots_each, costs),
        )
        rows.append([f"{bits:,}", f"`{choice}`", *map(" / ".join, columns)])
    return table(["L", "choice", "Toffolis", "qubits ÷ L", CNOTS], rows)


def frontier():
    modulus = int((DOCS.parent / "examples/rsa-2048.txt").read_text())
    points = find_frontier(zalka.generate("shor", modulus=modulus), 4096)
    save_plot(plot_frontier(points + published_points(2048), 2048), DOCS / "frontier.png")
    return frontier_table(points)


def frontier_table(points):
    rows = (
        [
            f"{p.qubits:,}",
            *map(short, (p.toffolis, p.depth, p.reaction_depth)),
            cnots_each(p),
            f"`{p.name}`",
        ]
        for p in points
    )
    return table(["qubits", "Toffolis", "depth", "reaction depth", CNOTS, "pipeline"], rows)


def records():
    modulus, rows = int((DOCS.parent / "examples/rsa-2048.txt").read_text()), []
    points = []
    for pipeline, budget, exponent_bits, runs in RECORDS:
        module = zalka.generate("short-log", modulus=modulus, exponent_bits=exponent_bits)
        (named,) = passes_for(pipeline, budget)[:1]
        chosen = named.chosen(module) if isinstance(named, Residue) else named
        print(chosen, file=sys.stderr)
        cost, entries = zalka.estimate(module, chosen), table_entries(module, chosen)
        sizes = f"{exponent_bits:,}", runs, solved(exponent_bits, runs, bool(cost.caveats))
        counts = map(short, (cost.toffolis, runs * cost.toffolis, cost.cnots, entries))
        kind = "no" if cost.caveats else "yes"
        in_all = cost.qubits, runs * cost.toffolis, None, None, None
        points.append(Point(pipeline, exponent_bits, *in_all, runs, exact=not cost.caveats))
        rows.append([f"`{pipeline}`", kind, *sizes, f"{cost.qubits:,}", *counts])
    save_plot(pictures.records(points), DOCS / "records.png")
    for each in published.CIRCUITS:
        sizes = f"{each.exponent_bits:,}", each.runs, each.success
        counts = short(each.toffolis / each.runs), short(each.toffolis), "no figure", "no figure"
        kind = "yes" if each.is_exact else "no"
        rows.append([f"{each.authors}, {each.source}", kind, *sizes, f"{each.qubits:,}", *counts])
    headings = "circuit", "exact", "exponent bits", "runs", "chance of success", "qubits"
    return table(
        [*headings, "Toffolis a run", "in all", "CNOTs a run", "table entries a run"], rows
    )


def solved(exponent_bits, runs, with_bad_runs):
    """As short-log.md reports it, which is where the trials stand."""
    page, bits = (DOCS / "short-log.md").read_text(encoding="utf-8"), None
    for line in re.findall(r"(?m)^\|[\d,. |]+\|$", page):
        first, own_runs, trials, good, _, bad, _ = (x.strip() for x in line[1:-1].split("|"))
        if (bits := first or bits, own_runs) == (f"{exponent_bits:,}", str(runs)):
            return f"{bad if with_bad_runs else good} of {trials}"
    sys.exit(f"short-log.md has no trials of {runs} runs with {exponent_bits} exponent bits")


def table_entries(module, pipeline):
    """Those that one run loads from. Sums over windows are kept whole: some have no lookup op."""
    passes = replace(pipeline, to="adder").passes(module)
    run_passes(lowered := module.clone(), (x for x in passes if WindowSumsOp not in x.sources))
    total = 0
    for (op, backwards), times in CallGraph(lowered).executions().items():
        if isinstance(op, LookupOp) and not backwards:
            total += times << width(op.address)
        elif isinstance(op, WindowSumsOp):
            full, rest = divmod(width(op.exponent), window := op.window.data)
            values = (full << window) + (rest and 1 << rest)
            total += times * values * width(op.sums) // op.row.data
    return total


def karatsuba():
    load_plugin_files([DOCS.parent / "examples/karatsuba.py"])
    rows = []
    for bits in (2**k for k in range(9, 20, 2)):
        module = zalka.generate("fftmul", bits=bits)
        names = ("schoolbook", "karatsuba", "transform")
        costs = [zalka.estimate(module, f"zalka-fft{{product={name}}}") for name in names]
        columns = (
            (f"{cost.qubits / bits:,.0f}" for cost in costs),
            (short(cost.toffolis) for cost in costs),
            (short(cost.depth) for cost in costs),
            map(cnots_each, costs),
        )
        rows.append([f"{bits:,}", *map(" / ".join, columns)])
    return table(["L", "qubits ÷ L", "Toffolis", "depth", CNOTS], rows)


def paper_adder():
    rows = []
    for bits, theirs in ((500, (6, 5, 127)), (5000, (7, 6, 150)), (50000, (7, 7, 161))):
        cost = zalka.estimate(exponentiation(bits), PAPER_ADDER)
        name = f"carry_select_controlled_add_constant_{bits + 1}"
        wide = max(
            (row for row in cost.circuits if row.name.startswith(name)), key=lambda r: r.calls
        )
        additions = 4 * bits**2
        ours = (*choose_layout(bits + 1, 0.01 / 4 / additions), round(wide.depth / wide.calls))
        rows.append(
            [
                f"{bits:,}",
                *(f"{a} ({b})" for a, b in zip(ours, theirs, strict=True)),
                f"{wide.toffolis / wide.calls / bits:.1f} L (13 L)",
                f"{cost.depth / bits**2:.0f} L² ({4 * theirs[2]} L²)",
            ]
        )
    return table(["L", "l", "b″", "depth of an addition", "its Toffolis", "whole depth"], rows)


def blocks_against_asap():
    def excess(module, pipeline):
        blocks, asap = (
            zalka.estimate(module, pipeline, schedule=s).depth for s in ("blocks", "asap")
        )
        return f"{blocks:,} / {asap:,} (+{math.ceil(100 * (blocks / asap - 1))}%)"

    addition, product = zalka.generate("add", bits=2048), zalka.generate("modmul", bits=256)
    pipelines = [f"zalka-standard{{adder={name}}}" for name in strategy_names("adder")]
    rows = [[f"`{each}`", excess(addition, each), excess(product, each)] for each in pipelines]
    rows += [[f"`{each}`", "", excess(product, each)] for each in (FFT, WINDOWED)]
    return table(["pipeline", "addition, 2,048 bits", "modmul, 256 bits"], rows)


def main(only):
    """Each function's table replaces the text between the two comments that bear its name."""
    for make in (
        records,
        rsa_2048,
        frontier,
        paper_adder,
        blocks_against_asap,
        fft_against_the_paper,
        fft_parts,
        tuning,
        fft_against_windowed,
        karatsuba,
        graph,
    ):
        if not only or make.__name__ in only:
            page = DOCS / ("records.md" if make is records else "results.md")
            start, stop = f"<!-- {make.__name__} -->\n", f"<!-- /{make.__name__} -->"
            made = make()
            before, rest = page.read_text(encoding="utf-8").split(start)
            page.write_text(f"{before}{start}{made}\n{rest[rest.index(stop) :]}", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
