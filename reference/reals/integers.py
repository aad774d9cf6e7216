"""Factors integers far enough to give their radicals and logarithms a normal form."""

import math
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

_SMALL_PRIMES = [n for n in range(2, 257) if all(n % d for d in range(2, n))]
SURELY_PRIME_BELOW = 257**2


def whole_root(number: int, degree: int) -> int | None:
    """The integer whose `degree`-th power is `number`, if there is one."""
    if degree > number.bit_length():
        return 1 if number == 1 else None
    if degree == 2:
        root = math.isqrt(number)
    else:
        # Newton's method falls to the root from above; start close, or high degrees crawl.
        bits = math.log2(number) / degree
        shift = max(0, int(bits) - 40)
        root = (int(2 ** (bits - shift) * (1 + 1e-9)) + 1) << shift
        while (lower := ((degree - 1) * root + number // root ** (degree - 1)) // degree) < root:
            root = lower
    return root if root**degree == number else None


def _as_power(number: int, degrees: Iterable[int]) -> tuple[int, int]:
    exponent = 1
    for degree in degrees:
        while (root := whole_root(number, degree)) is not None:
            number, exponent = root, exponent * degree
    return number, exponent


@lru_cache(maxsize=1 << 16)
def factors(number: int, root_degree: int = 1) -> tuple[tuple[int, int], ...]:
    """Small primes and one cofactor, with exponents. Roots of `root_degree` are taken out."""
    found: Counter[int] = Counter()
    for prime in _SMALL_PRIMES:
        if prime * prime > number:
            break
        while number % prime == 0:
            number //= prime
            found[prime] += 1
    if number > 1:
        exponent = 1
        if number >= SURELY_PRIME_BELOW and root_degree > 1:
            degrees = [prime for prime in _SMALL_PRIMES if root_degree % prime == 0]
            number, exponent = _as_power(number, [*degrees, root_degree])
        found[number] += exponent
    return tuple(found.items())


def coprime_factors(numbers: Iterable[int]) -> dict[int, dict[int, int]]:
    """Write each number over one base of pairwise coprime integers that are not powers."""
    given = set(numbers)
    base: list[int] = []
    pending = list(given)
    while pending:
        number = pending.pop()
        if number == 1:
            continue
        other = next((known for known in base if math.gcd(known, number) > 1), None)
        if other is None:
            base.append(_as_power(number, _SMALL_PRIMES)[0])
        else:
            base.remove(other)
            shared = math.gcd(other, number)
            pending += [shared, other // shared, number // shared]
    return {
        number: {part: _multiplicity(part, number) for part in base if number % part == 0}
        for number in given
    }


def _multiplicity(part: int, number: int) -> int:
    count = 0
    while number % part == 0:
        number, count = number // part, count + 1
    return count
