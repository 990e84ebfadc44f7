"""From a measured value to the order, and from the order to a factor."""

from __future__ import annotations

import math
from fractions import Fraction

from zalka.factoring.results import Verdict
from zalka_dialect.ir.primes import prime_factors


def order_from(measured: int, bits: int, base: int, modulus: int) -> int | None:
    """The order of `base`, if measured / 2^bits is close enough to a fraction k / order.

    The continued fraction gives k / order in lowest terms, so multiples of its denominator are
    tried: at most L of them, and none of 1, lest this become a classical search for the order.
    """
    denominator = Fraction(measured, 1 << bits).limit_denominator(modulus - 1).denominator
    if denominator == 1:
        return None
    multiples = (denominator * times for times in range(1, modulus.bit_length() + 1))
    order = next((each for each in multiples if pow(base, each, modulus) == 1), None)
    if order is None:
        return None
    for prime in prime_factors(order):  # A far-off value can give a multiple of the order.
        if pow(base, order // prime, modulus) == 1:
            order //= prime
    return order


def divisor_from(order: int | None, base: int, modulus: int) -> tuple[Verdict, int | None]:
    """If x² = 1 and x is not ±1, then x − 1 and the modulus share a proper divisor."""
    if order is None:
        return "no order", None
    if order % 2:
        return "odd order", None
    if (root := pow(base, order // 2, modulus)) == modulus - 1:
        return "trivial root", None
    return "split", math.gcd(root - 1, modulus)
