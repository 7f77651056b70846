"""The measurements that are not a list of numbers given to each program."""

import re
import statistics
import subprocess
from collections.abc import Callable, Iterator
from random import Random

from jobs import sums_of_three
from programs import foursq, foursq_command, gp_output, whole_process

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


def latency(quick: bool) -> Iterator[Figure]:
    for line, runs in [("2026", 200), ("print ip(10^9)", 5), ("allsquares(10^10+1, 3)", 5)]:
        times = [
            whole_process(foursq_command(line)).seconds
            for _ in range(1 + runs // (5 if quick else 1))
        ]
        yield f"latency of `{line}`", f"{1000 * statistics.median(times):.1f} ms (median)"


def memory(quick: bool) -> Iterator[Figure]:
    """The searches that would take hours are stopped once they are past the first sieve."""
    for line, seconds in [
        ("squares(3^20959 + 4, 4)", 60),
        ("squares(3^209590 + 6, 4)", 4 if quick else 60),
    ]:
        # A child's peak starts from its parent's, so the measuring is left to a small program.
        command = ["time", "-f", "%M", *foursq_command("--timeout", str(seconds), line)]
        report = subprocess.run(command, capture_output=True, text=True, check=False).stderr
        yield f"memory of `{line}`", f"{int(report.split()[-1]) / 1024:.0f} MB"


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
    "shards": shards,
}
