"""How many primes an exponentiation by residues needs, and how far it then deviates."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from zalka_dialect.dialects.adder import MAX_ADDRESS
from zalka_dialect.dialects.zalka.residues import window_count
from zalka_dialect.ir.bigint import power, product
from zalka_dialect.ir.errors import ZalkaError, brief
from zalka_passes.framework.options import ZalkaPass, check_at_least

LEAST_PRIME_BITS = 3
MEAN_OF_MAGNITUDE = math.sqrt(2 / math.pi)
"""Of a normal deviation, in units of its spread."""
# A sum of logarithms in floats is nearer than this to the true one, in bits.
_ROUNDING = 0.01


class Powers(NamedTuple):
    """A product of powers, with the width of each exponent."""

    modulus: int
    exponent_bits: tuple[int, ...]


class System(NamedTuple):
    """Primes whose product exceeds 2^(F + 1) times every unreduced product of multipliers."""

    output_bits: int
    window: int
    windows: int
    prime_bits: int
    primes: int
    near_root: bool
    """Whether they reach to within a factor √2 of √N, where the factors of a toy key lie."""

    @property
    def log_bits(self) -> int:
        """They hold a logarithm for every window, and at least a difference of two."""
        return self.prime_bits + max(1, (self.windows - 1).bit_length())

    @property
    def bound(self) -> int:
        """Every row is rounded by less than 1, and the true product by less than 1/2."""
        return self.primes * self.prime_bits + 1

    @property
    def spread(self) -> float:
        """The standard deviation, if the rounding errors are independent and their signs even."""
        return math.sqrt(self.primes * self.prime_bits / 3)


@dataclass(frozen=True)
class SystemOptions(ZalkaPass):
    """The options that decide the primes."""

    window: int | None = None
    prime_bits: int | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        check_at_least("window", self.window, 1)
        check_at_least("prime-bits", self.prime_bits, LEAST_PRIME_BITS)

    def system(self, powers: Powers, output_bits: int) -> System:
        """Left out, the window follows from the size, and the primes are the shortest that do.

        They then keep clear of √N, or the tables of a toy circuit could hold the factors.
        """
        from zalka_dialect.ir.primes import MAX_PRIME_BITS, primes_of

        usual = max(2, powers.modulus.bit_length().bit_length() // 2)
        window = min(self.window or usual, max(powers.exponent_bits))
        if window > MAX_ADDRESS:
            raise ZalkaError(f"a window may have {MAX_ADDRESS} qubits, not {brief(window)}")
        windows = sum(window_count(each, window) for each in powers.exponent_bits)
        lengths = range(LEAST_PRIME_BITS, MAX_PRIME_BITS + 1)
        for bits in [self.prime_bits] if self.prime_bits else lengths:
            if count := _enough_primes(powers.modulus, windows, output_bits, bits):
                least, most = map(int, primes_of(bits)[[count - 1, 0]])
                near_root = least**2 < 2 * powers.modulus < 4 * most**2
                if self.prime_bits or not near_root:
                    return System(output_bits, window, windows, bits, count, near_root)
        raise ZalkaError(
            f"the primes of {bits} bits are too few for an output of {output_bits:,} bits "
            f"and {windows:,} window{'s' * (windows > 1)} of the exponent",
            remedy=f"raise the window{', or prime-bits' * (bits < MAX_PRIME_BITS)}",
        )


@lru_cache(maxsize=256)
def _enough_primes(modulus: int, windows: int, output_bits: int, bits: int) -> int | None:
    """The least P for which the largest P primes do, whatever the bases are.

    A multiplier M that one of them divides becomes M + tN. If all are above P, each rules out at
    most one t ≤ P, so M + tN < (P + 1) · N.
    """
    import numpy as np

    from zalka_dialect.ir.primes import check_prime_bits, primes_of

    check_prime_bits(bits)
    if windows * math.log2(modulus) > 2 << bits:  # All those primes together have fewer bits.
        return None
    primes = primes_of(bits)
    counts = np.arange(1, len(primes) + 1)
    needed = output_bits + 1 + windows * (math.log2(modulus) + np.log2(counts + 1))
    spare = np.cumsum(np.log2(primes), dtype=np.longdouble) - needed
    for count in map(int, counts[(spare > -_ROUNDING) & (primes > counts)]):
        if spare[count - 1] > _ROUNDING:
            return count
        largest = power((count + 1) * modulus, windows)
        if product(primes[:count].tolist()) >> output_bits + 1 >= largest:
            return count
    return None
