"""Sums over the windows of an exponent, by lookups whose phases are repaired only once."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from zalka_dialect.dialects.adder import LookupOp
from zalka_dialect.dialects.toffoli import ZOp
from zalka_dialect.dialects.zalka.residues import SettleOp, WindowSumsOp, window_count
from zalka_passes.builder.numbers import Index
from zalka_passes.interface import Builder, Conversion, Num, Reg, lowers, number
from zalka_passes.lowering.windowed.erasing import measured, note_negated
from zalka_passes.lowering.windowed.selection import one_hot


@dataclass(frozen=True)
class WindowSumsToLookups(Conversion):
    """Lowers `zalka.window_sums` to lookups and additions, and `zalka.settle` to phase gates.

    One lookup loads a window's entries for all rows. With `flags`, the window is decoded into a
    qubit for each value, and CNOTs load one entry at a time: that is narrower for many rows.
    """

    name = "window-sums-to-lookups"

    flags: bool = False

    @lowers(WindowSumsOp)
    def window_sums(
        self,
        b: Builder,
        table: Num,
        exponent: Reg,
        sums: Reg,
        owed: Reg,
        window: int,
        entry: int,
        row: int,
    ) -> None:
        rows = len(sums) // row
        add = partial(_add_flagged if self.flags else _add_looked_up, entry=entry, row=row)
        for first, address, own_owed in _windows(b, exponent, owed, window):
            entries = table.bits(first * (rows * entry), len(own_owed) * rows * entry)
            operands = {"address": address, "sums": sums, "owed": own_owed}
            b.call("add_window", add, (entry, row), table=entries.named("entries"), **operands)
        for i in b.loop(rows):
            b.sub(window_count(len(exponent), window), sums.block(i, row)[entry - 1 :])

    @lowers(SettleOp)
    def settle(self, b: Builder, owed: Reg, exponent: Reg, window: int) -> None:
        for _, address, own_owed in _windows(b, exponent, owed, window):
            b.call("settle_window", _settle, address=address, owed=own_owed)


def _windows(b: Builder, exponent: Reg, owed: Reg, window: int) -> Iterator[tuple[Index, Reg, Reg]]:
    """Each with the number of its first value among all, and the bits that it owes."""

    def cut(j: Index, size: int) -> tuple[Index, Reg, Reg]:
        first = j * (1 << window)
        return first, exponent.part(j * window, size).named("window"), owed.part(first, 1 << size)

    full, rest = divmod(len(exponent), window)
    for j in b.loop(full, "j"):
        yield cut(j, window)
    if rest:
        yield cut(full, rest)


def _add_looked_up(
    b: Builder, table: Num, address: Reg, sums: Reg, owed: Reg, entry: int, row: int
) -> None:
    rows = len(sums) // row
    with b.ancilla(rows * entry, "entries") as entries:
        b.emit(LookupOp, table=table, address=address, target=entries)
        for i in b.loop(rows):
            b.add(entries.block(i, entry), sums.block(i, row))
        _forget(b, entries, owed, partial(_value, table, len(entries), len(entries), 0))


def _add_flagged(
    b: Builder, table: Num, address: Reg, sums: Reg, owed: Reg, entry: int, row: int
) -> None:
    rows = len(sums) // row
    with one_hot(b, address) as flags, b.ancilla(entry, "entry") as loaded:
        for i in b.loop(rows):
            value = partial(_value, table, entry, rows * entry, i * entry)
            for k in b.loop(len(flags), "k"):
                b.cx(flags[k], loaded, value(k))
            b.add(loaded, sums.block(i, row))
            _forget(b, loaded, owed, value)


def _value(table: Num, size: int, stride: int, start: Index, address: Index) -> Num:
    return table.bits(address * stride + start, size).named("value")


def _forget(b: Builder, loaded: Reg, owed: Reg, value: Callable[[Index], Num]) -> None:
    with measured(b, loaded) as outcome:
        note_negated(b, outcome, value, owed)


def _settle(b: Builder, address: Reg, owed: Reg) -> None:
    """It runs once for each window, so it only has to be narrow."""
    split = -(-len(address) // 2)
    high = address[split:]
    with one_hot(b, address[:split]) as flags:
        for k in b.loop(1 << len(high), "k"):
            with b.within(partial(b.x, high, ~number(k))), b.controlled(high):
                b.emit(ZOp, target=flags, condition=owed.block(k, len(flags)))
