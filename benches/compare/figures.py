"""The measurements that are not a list of numbers given to each program."""

import re
import statistics
import subprocess
from collections.abc import Callable, Iterator
from random import Random

from jobs import any_numbers, sums_of_three
from programs import file_of, foursq, foursq_command, gp_output, whole_process

Figure = tuple[str, str]


def prime_table(quick: bool) -> Iterator[Figure]:
    power = 7 if quick else 8
    *table, seconds = gp_output(f"prime_table(10^{power});")
    ours = foursq("primetable(1, {})")([10**power])
    if ours.lines != table:
        raise SystemExit("the tables of primes differ")
    ratio = float(seconds) / ours.seconds
    yield (
        f"primetable(1, 10^{power})",
        f"{ours.seconds:.2f} s; gp {float(seconds):.2f} s; ratio {ratio:.1f}",
    )


def median_time(*arguments: str, runs: int) -> str:
    command = foursq_command(*arguments)
    seconds = statistics.median(whole_process(command).seconds for _ in range(runs))
    return f"{1000 * seconds:,.1f} ms"


def peak_memory(*arguments: str) -> str:
    # A child's peak starts from its parent's, so the measuring is left to a small program.
    command = ["time", "-f", "%M", *foursq_command(*arguments)]
    done = subprocess.run(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, check=False
    )
    return f"{int(done.stderr.split()[-1]) / 1024:.0f} MB"


def latency(quick: bool) -> Iterator[Figure]:
    for line, runs in [
        ("2026", 201),
        ("print ip(10^9)", 5),
        ("allsquares(10^10+1, 3)", 5),
        ("countsquares(10^14 + 3, 3)", 3),
        ("gcd(7^1183 + 3^2095*i, 5^1430 + 11^960*i)", 11),
        ("gcd(7^1183 + 3^2095*w, 5^1430 + 11^960*w)", 11),
    ]:
        yield f"time of `{line}`", median_time(line, runs=1 + runs // 5 if quick else runs)


def memory(quick: bool) -> Iterator[Figure]:
    """A search that would take hours is stopped once it is past the first sieve.

    The powers are odd: a square and a little more would need no search.
    """
    for line, seconds in [
        ("squares(3^20959 + 4, 4)", 60),
        ("squares(3^209589 + 4, 4)", 2 if quick else 60),
        ("squares(3^209589 + 2, 3)", 2 if quick else 60),
        ("primetable(1, 10^8)", 60),
        ("primetable(10^18, 10^18 + 10^7)", 60),
    ]:
        yield f"memory of `{line}`", peak_memory("--timeout", str(seconds), line)


def scaling(quick: bool) -> Iterator[Figure]:
    """Long input, and then ten times as much."""
    jobs: list[tuple[str, int, Callable[[int], list[str]]]] = [
        ("a literal of {:,} digits", 500_000, lambda size: [f"print {'7' * size} % 1000"]),
        ("a sum of {:,} terms", 100_000, lambda size: ["print " + "+".join(["17"] * size)]),
        ("a file of {:,} lines", 1_000_000, lambda size: [str(n) for n in range(size)]),
    ]
    for name, least, lines in jobs:
        for size in [least] if quick else [least, 10 * least]:
            with file_of(lines(size)) as path:
                yield name.format(size), f"{median_time(path, runs=3)}, {peak_memory(path)}"


def undecided(quick: bool) -> Iterator[Figure]:
    for digits, count in {20: 5000, 36: 5000, 100: 5000, 1000: 1000}.items():
        numbers = any_numbers(Random(1), digits, count // 10 if quick else count)
        run = foursq("{}")(numbers)
        share = sum("not ruled out" in line for line in run.lines) / len(numbers)
        each = f"{1000 * run.seconds / len(numbers):.2g} ms each"
        yield f"undecided, of {len(numbers):,} numbers of {digits:,} digits", f"{share:.1%}; {each}"


def shards(quick: bool) -> Iterator[Figure]:
    """Shards that run in step have together tested this many candidates when the first succeeds."""
    numbers = sums_of_three(Random(1), 300, 100 if quick else 1000)
    for count in (1, 2, 4, 16):
        places = []
        for k in range(count):
            lines = foursq(
                "explain squares({}, 3)", "--format", "json", "--shard", f"{k + 1}/{count}"
            )(numbers).lines
            accounts = (line for line in lines if "gives p =" in line)
            tested = (re.search(r"left (\d+) of them", line) for line in accounts)
            places.append([(int(match[1]) if match else 0) * count + k + 1 for match in tested])
        totals = [min(race) for race in zip(*places, strict=True)]
        error = statistics.stdev(totals) / len(totals) ** 0.5
        yield (
            f"candidates tested, 300 digits, {count} shards",
            f"{statistics.mean(totals):.1f} ± {error:.1f}",
        )


FIGURES: dict[str, Callable[[bool], Iterator[Figure]]] = {
    "primetable": prime_table,
    "latency": latency,
    "memory": memory,
    "scaling": scaling,
    "undecided": undecided,
    "shards": shards,
}
