"""A lookup whose depth is the logarithm of its address's width."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from zalka_dialect.dialects.carry import TemporaryAndOp
from zalka_passes.interface import Builder, Lookup, Num, Reg, concat
from zalka_passes.lowering.shallow.fan_out import outer_product, stretched
from zalka_passes.lowering.windowed.erasing import measured
from zalka_passes.lowering.windowed.row_walk import load_flagged, repair_flagged

# The gate stream replays a circuit of this many entries, where it would walk a longer loop.
_ENTRIES_AT_ONCE = 32


class DecodingLookup(Lookup):
    """⌈log₂ k⌉ layers for k address qubits, on 3 · 2^k ancillas; narrow entries take far fewer.

    The address is decoded into one flag for each entry, and CNOTs do the rest. Backwards it
    measures the target and repairs the phase, in one layer less.
    """

    name = "decoding"

    def load(self, b: Builder, table: Num, address: Reg, target: Reg) -> None:
        split = _fewest_qubits(len(address), len(target))
        with b.ancilla(1 << split, "columns") as columns:
            if split < len(address):
                _load_in_two_steps(b, table, address, columns, target)
            else:
                with b.within(lambda: _decode(b, address, columns)):
                    _pick(b, table, columns, target)

    def unload(self, b: Builder, table: Num, address: Reg, target: Reg) -> None:
        """For each row of the table, one layer of CZ gates repairs all of its columns."""
        with measured(b, target) as outcome:
            with _flags_of_halves(b, address) as (decode, columns, rows), b.within(decode):
                for i, row in _rows(b, table, len(rows), len(columns) * len(target)):
                    operands = {"control": rows[i], "flags": columns, "outcome": outcome}
                    b.call(f"repair_{len(columns)}_entries", repair_flagged, row=row, **operands)


def _fewest_qubits(address_bits: int, entry_bits: int) -> int:
    """The address qubits that choose a column. If not all do, each row takes three entries more."""

    def qubits(split: int) -> int:
        rows = 1 << address_bits - split
        return 3 << split if rows == 1 else max(3 << split, (1 << split) + 3 * rows * entry_bits)

    return min(range(address_bits, 0, -1), key=qubits)


def _rows(b: Builder, table: Num, count: int, size: int) -> Iterator[tuple[Num | int, Num]]:
    for i in b.loop(count):
        yield i, table.bits(i * size, size).named("row")


def _pick(b: Builder, table: Num, flags: Reg, target: Reg) -> None:
    each = min(len(flags), _ENTRIES_AT_ONCE)
    for i, row in _rows(b, table, len(flags) // each, each * len(target)):
        operands = {"control": None, "flags": flags.block(i, each), "target": target}
        b.call(f"pick_{each}_entries", load_flagged, row=row, **operands)


def _load_in_two_steps(b: Builder, table: Num, address: Reg, columns: Reg, target: Reg) -> None:
    """CNOTs pick an entry from every row, and one layer of ANDs keeps that of the flagged row."""
    size, split = len(target), len(columns).bit_length() - 1
    count = 1 << len(address) - split
    with b.ancilla(count, "rows") as rows:

        def decode() -> None:
            _decode(b, address[:split], columns)
            _decode(b, address[split:], rows)

        with b.within(decode), stretched(b, rows, size) as enable:
            with (
                b.ancilla(count * size, "picked") as picked,
                b.ancilla(count * size, "kept") as kept,
            ):

                def pick() -> None:
                    for i, row in _rows(b, table, count, len(columns) * size):
                        _pick(b, row, columns, picked.block(i, size))
                    b.emit(TemporaryAndOp, left=enable, right=picked, target=kept)

                with b.within(pick):
                    for i in b.loop(count):
                        b.cx(kept.block(i, size), target)


def _decode(b: Builder, address: Reg, flags: Reg) -> None:
    """Sets the one flag that has the address for its number."""
    if len(address) > 1:
        b.call("decode", _decode_wide, address=address, flags=flags)
    else:
        b.x(flags[0])
        b.cx(address, flags)


def _decode_wide(b: Builder, address: Reg, flags: Reg) -> None:
    """The flags are the outer product of those of both halves, which are their sums in turn."""
    with _flags_of_halves(b, address) as (decode, low, high):
        decode()
        outer_product(b, high, low, flags, len(low))
        for i in b.loop(len(high)):
            b.cx(flags.block(i, len(low)), low)
            b.cx(flags.block(i, len(low)), high[i])


@contextmanager
def _flags_of_halves(b: Builder, address: Reg) -> Iterator[tuple[Callable[[], None], Reg, Reg]]:
    """A function that decodes both halves side by side, and the flags that it sets."""
    half = -(-len(address) // 2)
    with b.ancilla(2 << half, "flags") as flags:

        def decode() -> None:
            with b.ancilla(len(address) % 2, "padding") as padding:
                for k in b.parallel(2, "half"):
                    _decode(b, concat(address, padding).block(k, half), flags.block(k, 1 << half))

        high = flags.part(1 << half, 1 << len(address) - half)
        yield decode, flags[: 1 << half].named("low"), high.named("high")
