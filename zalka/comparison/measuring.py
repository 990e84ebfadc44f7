"""Counts whole exponentiations under several pipelines."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from xdsl.dialects.builtin import ModuleOp

from zalka.comparison.rows import Comparison, Figures, Row
from zalka.estimation import estimate
from zalka.generation import generate
from zalka.lowering import Passes, passes_for, pipeline_text
from zalka_dialect.analysis.gate_counts import GateCounts
from zalka_dialect.ir.errors import ZalkaError, brief, cause_and_remedy
from zalka_dialect.ir.limits import check_limit
from zalka_dialect.ir.progress import Progress
from zalka_passes.transforms.schedule.fit_qubits import BudgetError

BUILT_IN = ("zalka-standard", "zalka-parallel", "zalka-fft", "zalka-windowed")


def compare(
    sizes: Sequence[int],
    pipelines: Sequence[Passes] = BUILT_IN,
    *,
    max_qubits: int | Callable[[int], int] | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Lower and count `generate("modexp", bits=L)` for each size L and each pipeline, in order.

    `max_qubits` is a budget besides the exponent, or a function that gives one for each L. A
    pipeline that fails at a size gets a row with the error, and the others still run.
    """
    for bits in sizes:
        if bits < 1:
            raise ZalkaError(f"a size must be at least 1 bit, not {brief(bits)}")
        check_limit("width", _exponent_bits(bits))
    for pipeline in pipelines:
        _check_pipeline(pipeline)
    rows = Comparison()
    report = progress or (lambda done, total: None)
    report(0, total := len(sizes) * len(pipelines))
    for bits in sizes:
        module = generate("modexp", bits=bits, exponent_bits=_exponent_bits(bits))
        budget = max_qubits(bits) if callable(max_qubits) else max_qubits
        for pipeline in pipelines:
            rows.append(_measure(module, bits, pipeline, budget))
            report(len(rows), total)
    return rows


def _check_pipeline(pipeline: Passes) -> None:
    if not (passes := passes_for(pipeline)):
        raise ZalkaError("a pipeline is empty", remedy=f"name one, such as {BUILT_IN[0]}")
    # Its rows would be those of the standard algorithm, under another name.
    if any(each.name == "zalka-residue" for each in passes):
        raise ZalkaError(
            "zalka-residue computes only leading bits, and this compares whole exponentiations",
            remedy="count it by `zalka gen short-log --bits L | zalka estimate - -p zalka-residue`",
        )


def _exponent_bits(bits: int) -> int:
    return 2 * bits


def _measure(module: ModuleOp, bits: int, pipeline: Passes, budget: int | None) -> Row:
    exponent = _exponent_bits(bits)
    try:
        cost = estimate(module, pipeline, max_qubits=None if budget is None else budget + exponent)
    except BudgetError as error:
        reason = f"it needs at least {error.least - exponent:,} qubits besides the exponent"
    except ZalkaError as error:
        reason = cause_and_remedy(error)
    except MemoryError:
        reason = "out of memory"
    else:
        return Row(
            bits,
            pipeline_text(pipeline),
            Figures(cost.qubits - exponent, cost.toffolis, cost.depth),
            gates=GateCounts(cost.ands, cost.t_gates, cost.cnots, cost.cnots_exact),
        )
    return Row(bits, pipeline_text(pipeline), None, reason)
