"""Period finding on the leading bits of the power, after Gidney, arXiv 2505.15917."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass
from itertools import count

from zalka_dialect.dialects.toffoli import HadamardOp
from zalka_dialect.dialects.zalka.fraction import ModFractionOp
from zalka_dialect.dialects.zalka.modular import FourierSamplingOp
from zalka_dialect.ir.caveats import add_caveat
from zalka_dialect.ir.errors import ZalkaError
from zalka_passes.framework.options import check_at_least
from zalka_passes.interface import Builder, Num, Reg, Site
from zalka_passes.lowering.modular.sampling import SamplingConversion, discard, measure_transform
from zalka_passes.lowering.residue.mask import best_mask, mask_loss
from zalka_passes.lowering.residue.system import Powers, System, SystemOptions


@dataclass(frozen=True)
class MaskOptions(SystemOptions):
    output_bits: int | None = None
    mask_bits: int | None = None
    mask_loss: float = 0.015

    def __post_init__(self) -> None:
        super().__post_init__()
        check_at_least("output-bits", self.output_bits, (self.mask_bits or 0) + 1)
        check_at_least("mask-bits", self.mask_bits, 0)
        if not 0 < self.mask_loss < 1:
            raise ZalkaError(
                f"mask-loss is {self.mask_loss}, but must be above 0 and below 1",
                remedy="it is the share of runs that may be spoilt, such as 0.01",
            )

    def masked_system(self, powers: Powers) -> System:
        """With the shortest output whose best mask, or a longer given one, keeps to `mask_loss`."""
        if self.output_bits is not None:
            return self.system(powers, self.output_bits)
        least = self.mask_bits or 0
        systems = (self.system(powers, bits) for bits in count(least + 1))
        return next(x for x in systems if mask_loss(x, max(best_mask(x), least)) <= self.mask_loss)


@dataclass(frozen=True)
class SamplingToModFraction(MaskOptions, SamplingConversion):
    """Lowers `zalka.short_log` and `zalka.order_finding` to one `zalka.modfraction`. A heuristic.

    The whole exponent is held in superposition. The output of `output-bits` starts as one of all
    numbers of `mask-bits`, which hides the deviation. Left out, they are the fewest for which an
    estimated share of at most `mask-loss` of the runs is spoilt. That estimate and the bound are
    those of `modfraction-to-logs` with the same `window` and `prime-bits`.
    """

    name = "sampling-to-modfraction"

    def sample(self, b: Builder, site: Site[FourierSamplingOp], *powers: tuple[Num, Reg]) -> None:
        modulus = site.op.modulus.data
        system = self.masked_system(Powers(modulus, site.op.exponent_bits))
        mask = best_mask(system) if self.mask_bits is None else self.mask_bits
        add_caveat(
            site.op,
            "heuristic: that the leading bits give the period is not proved; with a mask of "
            f"{mask} bits, an estimated {100 * mask_loss(system, mask):.3g}% of runs are spoilt",
        )
        with ExitStack() as scopes:
            exponents = [scopes.enter_context(b.ancilla(len(own), "exponent")) for _, own in powers]
            operands: dict[str, Num | Reg] = {}
            for prefix, (base, _), exponent in zip(
                ("", "second_"), powers, exponents, strict=False
            ):
                b.emit(HadamardOp, target=exponent)
                operands |= {f"{prefix}base": base, f"{prefix}exponent": exponent}
            with b.ancilla(system.output_bits, "out") as out:
                b.emit(HadamardOp, target=out[:mask].named("mask"))
                b.emit(ModFractionOp, out=out, modulus=modulus, bound=system.bound, **operands)
                discard(b, out)
            for (_, outcome), exponent in zip(powers, exponents, strict=True):
                measure_transform(b, exponent, outcome)
