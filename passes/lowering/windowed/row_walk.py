"""Lookups by temporary ANDs, and their inverses by measurements."""

from __future__ import annotations

from zalka_dialect.dialects.toffoli import CZOp, ZOp
from zalka_passes.builder.builder import Builder
from zalka_passes.builder.numbers import Index, Num
from zalka_passes.builder.registers import Reg
from zalka_passes.lowering.windowed.erasing import measured, note_negated
from zalka_passes.lowering.windowed.selection import RowWalk, decode, one_hot
from zalka_passes.strategies.lookup import Lookup


class WalkingLookup(Lookup):
    """At most 2^k − k − 1 Toffoli gates for k address qubits; narrow entries take fewer.

    Backwards it measures the target and repairs the phase, for under 2^⌊k/2⌋ + 2^⌈k/2⌉ Toffoli
    gates at any width.
    """

    name = "row-walk"

    def load(self, b: Builder, table: Num, address: Reg, target: Reg) -> None:
        _load(b, table, address, target)

    def unload(self, b: Builder, table: Num, address: Reg, target: Reg) -> None:
        _unload(b, table, address, target)


class NarrowLookup(Lookup):
    """At most k − 1 ancillas for k address qubits, and 2^k − k − 1 Toffoli gates at any width.

    Backwards it repairs the phase like `row-walk`, but decodes into the measured target.
    """

    name = "narrow-walk"

    def load(self, b: Builder, table: Num, address: Reg, target: Reg) -> None:
        _walk(b, table, address, target)

    def unload(self, b: Builder, table: Num, address: Reg, target: Reg) -> None:
        if not (decoded := min(len(address) // 2, len(target).bit_length() - 1)):
            super().unload(b, table, address, target)
            return
        flags = target[: 1 << decoded].named("flags")
        with measured(b, target) as outcome, b.within(lambda: decode(b, address[:decoded], flags)):
            _repair(b, table, address[decoded:], flags, outcome)


def _walk(b: Builder, table: Num, address: Reg, target: Reg) -> None:
    RowWalk("load", len(target), _load_entry)(b, table, address, target=target)


def _load(b: Builder, table: Num, address: Reg, target: Reg) -> None:
    """Decoding some address qubits shortens the walk, but a row then takes a Toffoli gate a bit."""
    decoded = _cheapest_split(len(address), len(target))
    if not decoded:
        _walk(b, table, address, target)
        return
    with one_hot(b, address[:decoded]) as flags:
        walk = RowWalk("load_flagged", len(target) << decoded, load_flagged)
        walk(b, table, address[decoded:], flags=flags, target=target)


def _cheapest_split(address_bits: int, entry_bits: int) -> int:
    def toffolis(decoded: int) -> int:
        walked = address_bits - decoded
        rows = 1 << walked
        walk = rows - walked - 1
        return walk + (1 << decoded) - 2 + (rows - 1) * entry_bits if decoded else walk

    return min(range(address_bits), key=toffolis)


def _load_entry(b: Builder, entry: Num, control: Reg | None, target: Reg) -> None:
    b.xor(entry, target, control)


def load_flagged(b: Builder, row: Num, control: Reg | None, flags: Reg, target: Reg) -> None:
    """target ^= the entry of `row` whose flag is set, if `control` is."""

    def pick(into: Reg) -> None:
        for j in b.loop(len(flags), "j"):
            b.cx(flags[j], into, row.bits(j * len(into), len(into)).named("entry"))

    if control is None:
        pick(target)
    else:
        with b.ancilla(len(target), "picked") as picked, b.within(lambda: pick(picked)):
            b.ccx(control, picked, target)


def _unload(b: Builder, table: Num, address: Reg, target: Reg) -> None:
    """Measuring negates each address whose entry shares an odd number of ones with the outcome.

    That is a table of single bits, so one layer of CZ gates repairs a whole row of it.
    Source: Gidney, arXiv 1905.07682.
    """
    decoded = max(1, len(address) // 2)
    with measured(b, target) as outcome, one_hot(b, address[:decoded]) as flags:
        _repair(b, table, address[decoded:], flags, outcome)


def _repair(b: Builder, table: Num, rows: Reg, flags: Reg, outcome: Reg) -> None:
    walk = RowWalk("repair", len(outcome) * len(flags), repair_flagged)
    walk(b, table, rows, flags=flags, outcome=outcome)


def repair_flagged(b: Builder, row: Num, control: Reg | None, flags: Reg, outcome: Reg) -> None:
    """Takes back the phase that measuring the flagged entry of `row` left, if `control` is set."""

    def entry(j: Index) -> Num:
        return row.bits(j * len(outcome), len(outcome)).named("entry")

    with b.ancilla(len(flags), "negated", bits=True) as negated:
        note_negated(b, outcome, entry, negated)
        if control is None:
            b.emit(ZOp, target=flags, condition=negated)
        else:
            b.emit(CZOp, left=control, right=flags, condition=negated)
