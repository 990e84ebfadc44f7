"""How often the runs of a short logarithm give the factors of a 2,048-bit key.

The outcomes are drawn from their known distribution, by the tests' sampler that is given the key.
A bad run is a uniformly random outcome. Every trial draws its key from 64 primes.
"""

import argparse
import sys
import time
from random import Random

from timing import ROOT

import zalka

sys.path.append(str(ROOT / "tests"))
from support.short_log import Key, random_primes

BAD_SHARE = 0.014
# For each length of the exponent: the trials, and the numbers of runs without bad ones and with.
CASES = {
    3029: (1000, [1], [1, 2]),
    1279: (500, [8, 9], [9, 10]),
    1251: (300, [9, 10], [10, 11]),
    1095: (100, [39], [39, 42]),
}


def report(exponent_bits, runs, bad_share, primes, trials):
    random, solved, spoilt, seconds = Random(f"{exponent_bits} {runs} {bad_share}"), 0, 0, []
    for _ in range(trials):
        key = Key(*random.sample(primes, 2), exponent_bits)
        are_bad = [random.random() < bad_share for _ in range(runs)]
        outcomes = [key.noise(random) if each else key.run(random) for each in are_bad]
        start = time.process_time()
        found = zalka.solve_short_log(outcomes, key.modulus, exponent_bits=exponent_bits)
        seconds.append(time.process_time() - start)
        assert found in (None, key.primes)
        solved, spoilt = solved + (found is not None), spoilt + any(are_bad)
    print(
        f"m = {exponent_bits}, runs {runs}, {bad_share:.1%} bad: solved {solved} of {trials}, "
        f"{spoilt} had a bad run; mean {sum(seconds) / trials:.2f} s, most {max(seconds):.1f} s",
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--exponent-bits", type=int, nargs="+", choices=CASES, default=CASES)
    parser.add_argument("--trials", type=int)
    options = parser.parse_args()
    primes = random_primes(0, *[1024] * 64)
    for exponent_bits in options.exponent_bits:
        trials, *of_each_share = CASES[exponent_bits]
        for bad_share, counts in zip((0, BAD_SHARE), of_each_share, strict=True):
            for runs in counts:
                report(exponent_bits, runs, bad_share, primes, options.trials or trials)


if __name__ == "__main__":
    main()
