"""Integer arithmetic that moves to GMP where Python's own is too slow."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import zip_longest
from typing import Any

from zalka_dialect.ir.errors import ZalkaError, brief
from zalka_dialect.ir.limits import check_limit, steps_for

# Below this size the import and the conversions cost more than GMP saves.
_GMP_BITS = 1024


@cache
def _gmp() -> Any:
    import gmpy2

    return gmpy2


def exactly(operation: Callable[[Any, Any], Any], left: int, right: int) -> int:
    """`operation(left, right)` for a product, quotient or remainder of any size."""
    if right.bit_length() < 4 * _GMP_BITS:
        return int(operation(left, right))
    return int(operation(_gmp().mpz(left), right))


def product(factors: list[int]) -> int:
    """Multiplies neighbours in rounds, so that GMP's fast methods apply."""
    level = [*map(_gmp().mpz, factors)] or [1]
    while len(level) > 1:
        level = [left * right for left, right in zip_longest(level[::2], level[1::2], fillvalue=1)]
    return int(level[0])


def power(base: int, exponent: int) -> int:
    return int(_gmp().mpz(base) ** exponent)


def coprime_to(number: int) -> Callable[[int], bool]:
    """A test for many values, which converts a long `number` only once."""
    gmp = _gmp()
    converted = gmp.mpz(number)
    return lambda value: bool(gmp.gcd(converted, value) == 1)


def gcd(left: int, right: int) -> int:
    if right.bit_length() < 16 * _GMP_BITS:
        return math.gcd(left, right)
    return _large_gcd(left, right)


# The verifier asks again after every pass, and at 2^25 bits an answer takes seconds.
@lru_cache(maxsize=4)
def _large_gcd(left: int, right: int) -> int:
    return int(_gmp().gcd(left, right))


def require_unit(constant: int, modulus: int) -> None:
    """Refuse a constant that has no inverse, naming the factor it shares with the modulus."""
    factor = gcd(constant, modulus)
    if factor != 1:
        reason = (
            "it is a multiple of the modulus"
            if factor == modulus
            else f"they share the factor {brief(factor)}"
        )
        raise ZalkaError(
            f"the constant {brief(constant)} has no inverse modulo {brief(modulus)}: {reason}",
            remedy="choose a constant coprime to the modulus",
        )


def power_mod(base: int, exponent: int, modulus: int) -> int:
    if modulus < 1:
        raise ZalkaError(f"the modulus must be positive, not {brief(modulus)}")
    if exponent.bit_length() > 2**10:
        check_limit("interpreted", exponent.bit_length() * steps_for(modulus.bit_length()))
    if exponent < 0:
        require_unit(base, modulus)
    if modulus.bit_length() < _GMP_BITS:
        return pow(base, exponent, modulus)
    return int(_gmp().powmod(base, exponent, modulus))


def from_decimal(digits: str) -> int:
    """Python's `int` refuses more than 4,300 decimal digits."""
    return int(digits) if len(digits) < 600 else int(_gmp().mpz(digits, 10))


def to_decimal(value: int) -> str:
    return str(value) if value.bit_length() < 2000 else str(_gmp().mpz(value).digits(10))


def words(*values: int) -> int:
    """The 64-bit words of the longest."""
    return 1 + max(map(int.bit_length, values), default=0) // 64


def low_bits(value: int, count: int) -> int:
    """`value` modulo 2^count."""
    return value & ((1 << count) - 1)


def packed(entries: list[int], size: int) -> int:
    """Joins neighbours in rounds, since appending one by one takes quadratic time."""
    while len(entries) > 1:
        pairs = zip_longest(entries[::2], entries[1::2], fillvalue=0)
        entries, size = [low | high << size for low, high in pairs], 2 * size
    return entries[0]


def unpacked(table: int, size: int) -> list[int]:
    digits = f"{table:b}"
    return [int(digits[max(stop - size, 0) : stop], 2) for stop in range(len(digits), 0, -size)]
