"""The fewest Toffoli gates and the least depth that each number of qubits allows."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from xdsl.dialects.builtin import ModuleOp

from zalka.comparison import published
from zalka.estimation import estimate
from zalka.lowering import pipeline_text
from zalka_passes.pipelines.best import Best
from zalka_passes.search.descent import Goal
from zalka_passes.search.trials import Trials

# Budgets for the Toffoli gates shrink by this share. A few qubits less would add only a near twin.
_CLOSEST = 0.9


class Point(NamedTuple):
    """One run of order finding with all its qubits, or a published circuit."""

    name: str
    """A pipeline to paste, or the authors."""
    exponent_bits: int
    qubits: int
    toffolis: int
    depth: int | None
    reaction_depth: int | None
    cnots: int | None
    """An upper bound."""
    runs: float = 1
    exact: bool = True
    source: str = "circuit"
    """Or the paper."""


def frontier(module: ModuleOp, exponent_bits: int, max_qubits: int | None = None) -> list[Point]:
    """The choices of `zalka-best` for several budgets, as far as unbeaten, narrowest first."""
    trials, points = Trials(module), dict[str, Point]()

    def best(goal: Goal, budget: int | None) -> Point:
        name = pipeline_text(Best(goal, budget).choose(trials))
        if name not in points:
            cost = estimate(module, name)
            figures = cost.qubits, cost.toffolis, cost.depth, cost.reaction_depth, cost.cnots
            points[name] = Point(name, exponent_bits, *figures)
        return points[name]

    least, budget = best("qubits", max_qubits).qubits, max_qubits
    while budget is None or budget >= least:
        budget = int(best("toffolis", budget).qubits * _CLOSEST)
    for budget in _round_budgets(least, best("depth", max_qubits).qubits):
        best("depth", budget)
    return unbeaten([*points.values()])


def _round_budgets(least: int, most: int) -> Iterator[int]:
    """The powers of ten. Depth falls fastest at first, so also 2 and 5 times the first."""
    first = 10 ** len(str(least))
    decades = (first * 10**n for n in range(1, len(str(most))))
    return (each for each in (first, 2 * first, 5 * first, *decades) if each < most)


def unbeaten(points: list[Point]) -> list[Point]:
    """Those with fewer Toffoli gates or less depth than every narrower one."""
    kept = {each for field in ("toffolis", "depth") for each in steps(points, field)}
    return sorted(kept, key=lambda each: (each.qubits, each.toffolis, each.name))


def steps(points: list[Point], field: str) -> list[Point]:
    """Where the least `field` falls, as the qubits grow."""
    found: list[Point] = []
    for point in sorted(points, key=lambda each: (each.qubits, getattr(each, field))):
        if not found or getattr(point, field) < getattr(found[-1], field):
            found.append(point)
    return found


def published_points(bits: int) -> list[Point]:
    return [
        Point(
            each.authors,
            each.exponent_bits,
            each.qubits,
            each.toffolis,
            depth=None,
            reaction_depth=each.depth,
            cnots=None,
            runs=each.runs,
            exact=each.is_exact,
            source=each.source,
        )
        for each in published.CIRCUITS
        if bits == published.BITS
    ]
