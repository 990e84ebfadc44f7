"""Erasing a table's entry by measurement, and the phases that this leaves."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from zalka_dialect.dialects.toffoli import MeasureXOp, ParityOp
from zalka_passes.builder.builder import Builder
from zalka_passes.builder.numbers import Index, Num
from zalka_passes.builder.registers import Reg


@contextmanager
def measured(b: Builder, target: Reg) -> Iterator[Reg]:
    """The outcome of measuring `target` in the X basis, which clears it."""
    with b.ancilla(len(target), "outcome", bits=True) as outcome:
        b.emit(MeasureXOp, target=target, outcome=outcome)
        yield outcome


def note_negated(b: Builder, outcome: Reg, entry: Callable[[Index], Num], negated: Reg) -> None:
    """Flips the bit of each address whose entry shares an odd number of ones with the outcome."""
    for j in b.loop(len(negated), "j"):
        mask = entry(j)
        b.emit(ParityOp, source=outcome, target=negated[j], mask=mask)
