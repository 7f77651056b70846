"""The rows of the comparison: the inputs, who runs them, and how an answer is checked."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random

from programs import Program, foursq, gp, one_by_one, python, two_processes

Inputs = Callable[[Random, int, int], list[int]]
Check = Callable[[int, list[int]], bool]

SAGE = "sage.arith.misc"
SYMPY = "sympy.solvers.diophantine.diophantine"


@dataclass(frozen=True)
class Row:
    job: str
    digits: int
    # How many inputs a full run has, over all its rounds.
    count: int
    inputs: Inputs
    ours: Program
    peers: dict[str, Program]
    check: Check
    # Whether all the programs must give the same answer.
    unique: bool = False


def any_numbers(random: Random, digits: int, count: int) -> list[int]:
    return [random.randrange(10 ** (digits - 1), 10**digits) for _ in range(count)]


def seven_mod_eight(random: Random, digits: int, count: int) -> list[int]:
    return [n | 7 for n in any_numbers(random, digits, count)]


def sums_of_three(random: Random, digits: int, count: int) -> list[int]:
    def needs_four(n: int) -> bool:
        return n >> ((n & -n).bit_length() - 1 & ~1) & 7 == 7

    return [n for n in any_numbers(random, digits, 2 * count + 20) if not needs_four(n)][:count]


def primes(modulus: int, residue: int) -> Inputs:
    """foursq finds them, for speed; the peers' answers would show up a composite."""

    def inputs(random: Random, digits: int, count: int) -> list[int]:
        find = foursq(f"print d({{}}, {modulus}, {residue})", threads=2)
        return [p for [p] in find(any_numbers(random, digits, count)).answers()]

    return inputs


def one_or_three_mod_eight(random: Random, digits: int, count: int) -> list[int]:
    half = count // 2
    return primes(8, 1)(random, digits, half) + primes(8, 3)(random, digits, count - half)


def semiprimes(random: Random, digits: int, count: int) -> list[int]:
    factors = primes(2, 1)(random, digits // 2, 2 * count)
    return [p * q for p, q in zip(factors[::2], factors[1::2], strict=True)]


def squares(k: int) -> Check:
    return lambda n, roots: len(roots) <= k and sum(root * root for root in roots) == n


def is_next_prime(n: int, answer: list[int]) -> bool:
    """Fermat's test only. That no prime was skipped shows in the programs' agreement."""
    return answer[0] >= n and pow(3, answer[0] - 1, answer[0]) == 1


def square_rows(k: int, inputs: Inputs, counts: dict[int, int], *flags: str) -> Iterator[Row]:
    name = {2: "two", 3: "three", 4: "four"}[k]
    sympy_name = "prime_as_sum_of_two_squares" if k == 2 else f"sum_of_{name}_squares"
    for digits, count in counts.items():
        peers = {"gp": gp(name, int(digits * math.log2(10)) >> (k - 2))}
        if not flags:
            peers |= {"Sage": python(SAGE, f"{name}_squares"), "SymPy": python(SYMPY, sympy_name)}
        job = " ".join([f"squares({'p' if k == 2 else 'n'}, {k})", *flags])
        ours = foursq(f"squares({{}}, {k})", *flags)
        yield Row(job, digits, count, inputs, ours, peers, squares(k))


def form_rows() -> Iterator[Row]:
    def is_norm(n: int, v: list[int]) -> bool:
        return v[0] ** 2 + 2 * v[-1] ** 2 == n

    def is_eisenstein(n: int, v: list[int]) -> bool:
        return v[0] ** 2 - v[0] * v[-1] + v[-1] ** 2 == n

    for job, inputs, function, check in [
        ("form({}, 2)", one_or_three_mod_eight, "cornacchia", is_norm),
        ("eisenstein({})", primes(3, 1), "solve_form", is_eisenstein),
    ]:
        for digits, count in {36: 20_000, 100: 4000, 300: 400, 1000: 60}.items():
            yield Row(
                job.format("p"), digits, count, inputs, foursq(job), {"gp": gp(function)}, check
            )


def own_rows() -> Iterator[Row]:
    """The peer is foursq itself, asked in another way."""

    def row(job: str, digits: int, count: int, ours: Program, peers: dict[str, Program]) -> Row:
        return Row(job, digits, count, sums_of_three, ours, peers, squares(3))

    two, one = (foursq("squares({}, 3)", threads=threads) for threads in (2, 1))
    for digits, count in {100: 2000, 300: 2000, 1000: 300}.items():
        yield row("a number alone", digits, count, foursq("{}"), {"squares(n, 3)": one})
    for digits, count in {18: 2_000_000, 100: 200_000}.items():
        yield row("two threads, a file", digits, count, two, {"one thread": one})
        # What the machine's two cores give when they share nothing.
        halves = two_processes("squares({}, 3)")
        yield row("two processes, half a file each", digits, count, halves, {"one": one})
    for digits, count in {18: 500, 1000: 100, 3000: 30}.items():
        peers = {"one thread": one_by_one(one)}
        yield row("two threads, one number", digits, count, one_by_one(two), peers)


def rows() -> Iterator[Row]:
    three = {18: 200_000, 36: 100_000, 100: 10_000, 300: 1000, 1000: 150, 3000: 75}
    four = {18: 400_000, 36: 200_000, 100: 30_000, 300: 4000, 1000: 400, 3000: 75, 10_000: 10}
    two = {18: 200_000, 36: 100_000, 100: 10_000, 300: 1000, 1000: 100, 3000: 10}
    yield from square_rows(3, sums_of_three, three)
    yield from square_rows(4, seven_mod_eight, four)
    yield from square_rows(2, primes(4, 1), two)
    for k, inputs, counts in [(3, sums_of_three, three), (4, seven_mod_eight, four)]:
        long = {digits: count for digits, count in counts.items() if digits >= 100}
        yield from square_rows(k, inputs, long, "--no-simd")
    for digits, count in {300: 200, 1000: 15}.items():
        peers = {"gp": gp("next_prime")}
        yield Row(
            "prime(n)",
            digits,
            count,
            any_numbers,
            foursq("print prime({})"),
            peers,
            is_next_prime,
            unique=True,
        )
    for digits, count in {18: 5000, 30: 500, 40: 100, 50: 15, 60: 5}.items():
        ours, peers = foursq("factor({})"), {"gp": gp("factors")}
        yield Row(
            "factor(n)",
            digits,
            count,
            semiprimes,
            ours,
            peers,
            lambda n, v: len(v) == 2 and math.prod(v) == n,
        )
    yield from form_rows()
    yield from own_rows()
