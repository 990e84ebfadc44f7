"""Fourier sampling with recycled control qubits: the paper's "3L qubits are enough"."""

from __future__ import annotations

from dataclasses import dataclass

from zalka_dialect.dialects.toffoli import HadamardOp
from zalka_dialect.dialects.zalka.modular import (
    FourierSamplingOp,
    ModExpOp,
    ModMulOp,
    residue_width,
)
from zalka_dialect.ir.errors import ZalkaError
from zalka_passes.builder.builder import Builder
from zalka_passes.builder.numbers import Index, Num, number
from zalka_passes.builder.registers import Reg
from zalka_passes.framework.conversion import Site
from zalka_passes.lowering.modular.blinding import blinding_factor
from zalka_passes.lowering.modular.sampling import SamplingConversion, discard, measure_transform


@dataclass(frozen=True)
class OrderFindingToModExp(SamplingConversion):
    """Interleaves the multiplications with the semiclassical Fourier transform.

    It lowers `zalka.order_finding`, and `zalka.short_log` as one such transform after the other.
    `window` control qubits are live at a time. With `blind`, the running product starts at a fixed
    random unit and not at 1, as approximate lowerings need.

    A window of one qubit gives a `zalka.modmul`. It gives a `zalka.modexp` like the wider ones with
    `always-modexp`, or if the op names an `exponentiation`.
    """

    name = "order-finding-to-modexp"

    window: int = 1
    blind: bool = False
    always_modexp: bool = False

    def __post_init__(self) -> None:
        if self.window < 1:
            raise ZalkaError(f"the window must be at least 1, not {self.window}")

    def sample(self, b: Builder, site: Site[FourierSamplingOp], *powers: tuple[Num, Reg]) -> None:
        """Each base and its outcome in turn, all on one running product."""
        always = self.always_modexp or site.hint("exponentiation") is not None
        modulus, window = site.op.modulus.data, self.window
        with b.ancilla(residue_width(modulus), "product") as product:
            b.x(product, blinding_factor(modulus) if self.blind else 1)
            for base, outcome in powers:
                rounds, rest = divmod(len(outcome), window)
                for k in b.loop(rounds, "round"):
                    _round(b, base, modulus, product, outcome, k * window, window, always)
                if rest:
                    _round(b, base, modulus, product, outcome, rounds * window, rest, always)
            discard(b, product)


def _round(
    b: Builder,
    base: Num,
    modulus: int,
    product: Reg,
    outcome: Reg,
    done: Index,
    count: int,
    always_modexp: bool,
) -> None:
    """Measures `count` more bits. The highest powers go first, and give the lowest bits."""
    exponent = number(1) << len(outcome) - count - done
    factor = pow(base, exponent, number(modulus).named("N")).named("factor")
    with b.ancilla(count, "control") as control:
        b.emit(HadamardOp, target=control)
        if count == 1 and not always_modexp:
            b.emit(ModMulOp, target=product, factor=factor, control=control, modulus=modulus)
        else:
            b.emit(ModExpOp, target=product, base=factor, exponent=control, modulus=modulus)
        measure_transform(b, control, outcome, done)
