"""Small primes and their primitive roots."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from zalka_dialect.ir.errors import ZalkaError, brief

MAX_PRIME_BITS = 28
"""A table of logarithms has an entry for every residue."""


@lru_cache(maxsize=MAX_PRIME_BITS)
def primes_of(bits: int) -> NDArray[np.int64]:
    """The odd primes below 2^bits, from the largest down."""
    check_prime_bits(bits)
    is_prime = np.ones(1 << bits - 1, np.bool_)
    is_prime[0] = False
    for odd in range(3, math.isqrt(1 << bits) + 1, 2):
        if is_prime[odd // 2]:
            is_prime[odd * odd // 2 :: odd] = False
    return 2 * np.flatnonzero(is_prime)[::-1].astype(np.int64) + 1


@lru_cache(maxsize=1024)
def generator(prime: int) -> int:
    """The least primitive root from prime / 3 up. The powers of a small one are biased."""
    check_prime_bits(prime.bit_length())
    if prime < 3 or prime_factors(prime) != [prime]:
        raise ZalkaError(f"{brief(prime)} is no odd prime")
    cofactors = {(prime - 1) // each for each in prime_factors(prime - 1)}
    candidates = range(prime // 3, prime)
    return next(g for g in candidates if all(pow(g, each, prime) != 1 for each in cofactors))


def check_prime_bits(bits: int) -> None:
    if bits > MAX_PRIME_BITS:
        cause = f"primes of {brief(bits)} bits are too long to tabulate"
        raise ZalkaError(cause, remedy=f"they may have {MAX_PRIME_BITS} bits")


def prime_factors(number: int) -> list[int]:
    """By trial division, each as often as it divides."""
    found, divisor = [], 2
    while divisor * divisor <= number:
        if number % divisor:
            divisor += 1
        else:
            found.append(divisor)
            number //= divisor
    return found + [number] * (number > 1)
