"""What all lowerings of order finding and of the short logarithm share."""

from __future__ import annotations

from dataclasses import dataclass

from zalka_dialect.dialects.toffoli import HadamardOp, MeasureOp, PhaseOp
from zalka_dialect.dialects.zalka.modular import FourierSamplingOp, OrderFindingOp, ShortLogOp
from zalka_passes.builder.builder import Builder
from zalka_passes.builder.numbers import Index, Num, number
from zalka_passes.builder.registers import Reg
from zalka_passes.framework.conversion import Conversion, Site, lowers


@dataclass(frozen=True)
class SamplingConversion(Conversion):
    def sample(self, b: Builder, site: Site[FourierSamplingOp], *powers: tuple[Num, Reg]) -> None:
        """For each base and the bits of its outcome."""
        raise NotImplementedError

    @lowers(OrderFindingOp)
    def order_finding(
        self, b: Builder, site: Site[OrderFindingOp], base: Num, outcome: Reg
    ) -> None:
        self.sample(b, site, (base, outcome))

    @lowers(ShortLogOp)
    def short_log(
        self, b: Builder, site: Site[ShortLogOp], element: Num, base: Num, j: Reg, k: Reg
    ) -> None:
        inverse = pow(element, -1, number(site.op.modulus.data).named("N")).named("inverse")
        self.sample(b, site, (base, j), (inverse, k))


def measure_transform(b: Builder, exponent: Reg, outcome: Reg, done: Index = 0) -> None:
    """The semiclassical Fourier transform. The top qubit gives the next bit after those `done`."""
    for j in b.loop(len(exponent), "j"):
        qubit = exponent[len(exponent) - 1 - j]
        b.emit(PhaseOp, target=qubit, outcome=outcome, count=done + j)
        b.emit(HadamardOp, target=qubit)
        b.emit(MeasureOp, target=qubit, outcome=outcome[done + j])


def discard(b: Builder, register: Reg) -> None:
    """Clears it by a measurement that is not reported."""
    with b.ancilla(len(register), "discarded", bits=True) as discarded:
        b.emit(MeasureOp, target=register, outcome=discarded)
