"""The frontier as two staircases, with published circuits as labelled points."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from zalka.comparison.frontier import Point, steps
from zalka.comparison.plotting import FORMULA_COLOURS, frame

_OURS, _THEIRS = FORMULA_COLOURS["standard"], FORMULA_COLOURS["parallel"]


def plot_frontier(points: Sequence[Point], bits: int) -> Figure:
    ours = [each for each in points if each.source == "circuit"]
    theirs = [each for each in points if each.source != "circuit"]
    figure = Figure(figsize=(12, 4.8), layout="constrained")
    toffolis, depth = figure.subplots(1, 2)
    _staircase(
        toffolis, steps(ours, "toffolis"), "toffolis", 4 * steps(ours, "toffolis")[-1].qubits
    )
    _staircase(depth, steps(ours, "depth"), "depth", 4 * ours[-1].qubits)
    for n, each in enumerate(sorted(theirs, key=lambda point: point.toffolis)):
        runs = f", {each.runs:g} runs" * (each.runs != 1)
        # The lowest two lie close together, so the upper one has its label above.
        _published(toffolis, each, each.toffolis, runs, "bottom" if n == 1 else "center")
        if each.reaction_depth:
            _published(depth, each, each.reaction_depth, "\nmeasurement depth", "center")
    for axes, title in ((toffolis, "Toffolis"), (depth, "Toffoli depth, if fan-out is free")):
        axes.set_xscale("log")
        frame(axes, title, "logical qubits")
        axes.margins(x=0.04, y=0.17)
        if theirs:  # Room for their labels.
            axes.set_xlim(left=min(each.qubits for each in theirs) / 30)
    exponent = f"a {ours[0].exponent_bits:,}-bit exponent"
    figure.suptitle(
        f"Order finding for {bits:,} bits. The lines are exact circuits with {exponent}."
    )
    return figure


def _staircase(axes: Axes, points: list[Point], field: str, end: int) -> None:
    """A circuit serves every larger budget too. A slope would show ones that do not exist."""
    qubits, values = [p.qubits for p in points], [float(getattr(p, field)) for p in points]
    axes.step([*qubits, end], [*values, values[-1]], where="post", color=_OURS, linewidth=1.8)
    axes.plot(qubits, values, "o", color=_OURS, markersize=4.5)
    for family, (first, *_) in groupby(points, lambda each: each.name.split("{")[0].split(",")[0]):
        place = first.qubits, float(getattr(first, field))
        axes.annotate(family, place, (5, 4), textcoords="offset points", color=_OURS, fontsize=8.5)


def _published(axes: Axes, point: Point, value: int, remark: str, anchor: str) -> None:
    axes.plot(point.qubits, float(value), "D", color=_THEIRS, markersize=5.5)
    exactness = "exact" if point.exact else "approximate"
    label = f"{point.name}\n{point.exponent_bits:,}-bit exponent\n{exactness}{remark}"
    axes.annotate(
        label,
        (point.qubits, float(value)),
        (-7, 0),
        textcoords="offset points",
        color=_THEIRS,
        fontsize=8,
        ha="right",
        va=anchor,
    )
