"""Run foursq and its peers on the same seeded inputs, check every answer, and print the ratios."""

import argparse
import re
import sys
from importlib.metadata import version
from pathlib import Path
from random import Random

from figures import FIGURES
from jobs import Row, rows
from programs import Program, foursq_command, gp_output, whole_process

ROUNDS = 5

# A quick run has this share of the inputs, and leaves out the rows that would have too few.
QUICK_SHARE = 1 / 12

# Nor has it longer numbers than this.
QUICK_DIGITS = 1000

# After the first round, a peer that took this many times as long as the best one drops out.
OUTCLASSED = 1.5

# From this size only gp runs, unless all peers are asked for: the others would add hours.
GP_ALONE_DIGITS = 3000


def checked(
    row: Row, name: str, program: Program, inputs: list[int]
) -> tuple[float, list[list[int]]]:
    run = program(inputs)
    answers = run.answers()
    for n, answer in zip(inputs, answers, strict=True):
        if not row.check(n, answer):
            raise SystemExit(f"{row.job}: {name} is wrong for {n}")
    return run.seconds, answers


def duration(seconds: float) -> str:
    unit, scale = next(
        (u, s) for u, s in [("s", 1), ("ms", 1e-3), ("µs", 1e-6)] if seconds >= s or u == "µs"
    )
    return f"{float(f'{seconds / scale:.3g}'):g} {unit}"


def measure(row: Row, count: int, seed: int, all_peers: bool) -> str:
    random = Random(f"{seed} {row.job.removesuffix(' --no-simd')} {row.digits}")
    running = dict(row.peers)
    if row.digits >= GP_ALONE_DIGITS and not all_peers:
        running = dict([next(iter(running.items()))])
    ours: list[float] = []
    theirs: dict[str, list[float]] = {name: [] for name in running}
    size = count // ROUNDS
    for _ in range(ROUNDS):
        inputs = row.inputs(random, row.digits, size)
        seconds, our_answers = checked(row, "foursq", row.ours, inputs)
        ours.append(seconds / size)
        for name, program in running.items():
            seconds, answers = checked(row, name, program, inputs)
            if row.unique and answers != our_answers:
                raise SystemExit(f"{row.job}: {name} and foursq disagree")
            theirs[name].append(seconds / size)
        if not all_peers:
            least = min(sum(theirs[name]) for name in running)
            running = {
                name: p for name, p in running.items() if sum(theirs[name]) <= OUTCLASSED * least
            }
    best = min(running, key=lambda name: sum(theirs[name]))
    ratios = [peer / own for peer, own in zip(theirs[best], ours, strict=True)]
    cells = [
        f"`{row.job}`" if "(" in row.job else row.job,
        f"{row.digits:,}",
        f"{size * ROUNDS:,}",
        duration(sum(ours) / ROUNDS),
        ", ".join(f"{name} {duration(sum(times) / len(times))}" for name, times in theirs.items()),
        f"**{sum(theirs[best]) / sum(ours):.2f}**",
        f"{min(ratios):.1f} to {max(ratios):.1f}",
    ]
    return f"| {' | '.join(cells)} |"


def describe_machine() -> None:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    print("Processor:", model[1] if model else "unknown")
    print(*whole_process(foursq_command("--version")).lines)
    peers = [f"{name} {version(name)}" for name in ("passagemath-pari", "sympy", "gmpy2")]
    print("gp", gp_output('print(strjoin(version(), "."))')[0] + ",", ", ".join(peers), end="\n\n")


def main() -> None:
    sys.set_int_max_str_digits(0)
    parser = argparse.ArgumentParser(prog="scripts/compare", description=__doc__)
    parser.add_argument("job", nargs="?", default="", help="only the jobs whose names contain this")
    parser.add_argument("--quick", action="store_true", help="fewer, shorter inputs: two minutes")
    parser.add_argument("--digits", type=int, nargs="+", help="only the rows of these sizes")
    parser.add_argument(
        "--all-peers", action="store_true", help="keep the slow peers in every round"
    )
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    describe_machine()
    print(
        "| Job | Digits | Inputs | foursq | Peers | Ratio | Rounds |\n|---|--:|--:|--:|---|--:|---|"
    )
    for row in rows():
        count = int(row.count * QUICK_SHARE) if options.quick else row.count
        if (
            options.job in row.job
            and row.digits in (options.digits or [row.digits])
            and count >= ROUNDS
            and not (options.quick and row.digits > QUICK_DIGITS)
        ):
            print(measure(row, count, options.seed, options.all_peers), flush=True)
    chosen = [
        figures for name, figures in FIGURES.items() if options.job in name and not options.digits
    ]
    if chosen:
        print("\n| Measure | Result |\n|---|---|")
    for figures in chosen:
        for name, result in figures(options.quick):
            print(f"| {name} | {result} |", flush=True)


if __name__ == "__main__":
    main()
