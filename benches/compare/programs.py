"""The programs under comparison, each as a function from numbers to a timed run."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Run:
    seconds: float
    lines: list[str]

    def answers(self) -> list[list[int]]:
        """The integers of each answer, without exponents and without what it restates."""
        bases = re.compile(r"(?<![\^\d])-?\d+")
        right_sides = (line.partition("#")[0].rpartition("=")[2] for line in self.lines)
        return [[int(n) for n in bases.findall(text)] for text in right_sides]


Program = Callable[[list[int]], Run]


@contextmanager
def file_of(lines: list[str]) -> Iterator[str]:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write("".join(f"{line}\n" for line in lines))
        file.flush()
        yield file.name


def at_once(commands: list[list[str]], stdin: str = os.devnull) -> Run:
    """Times commands from start to last exit. They write to files, so no reader competes."""
    with ExitStack() as stack:
        source = stack.enter_context(open(stdin))
        outputs = [stack.enter_context(tempfile.TemporaryFile("w+")) for _ in commands]
        start = time.perf_counter()
        processes = [
            subprocess.Popen(command, stdin=source, stdout=output)
            for command, output in zip(commands, outputs, strict=True)
        ]
        statuses = [process.wait() for process in processes]
        seconds = time.perf_counter() - start
        if any(statuses):
            raise SystemExit(f"{commands} ended with {statuses}")
        for output in outputs:
            output.seek(0)
        return Run(seconds, [line for output in outputs for line in output.read().splitlines()])


def whole_process(command: list[str]) -> Run:
    return at_once([command])


def foursq_command(*arguments: str) -> list[str]:
    return [os.environ["FOURSQ"], *arguments]


def foursq(template: str, *flags: str, threads: int = 1) -> Program:
    def run(numbers: list[int]) -> Run:
        with file_of([template.format(n) for n in numbers]) as path:
            return whole_process(foursq_command("--threads", str(threads), *flags, "-f", path))

    return run


def gp_output(statements: str) -> list[str]:
    command = ["gp", "-q", "-f", "-D", "nbthreads=1", "-s", "1000M", str(HERE / "peer.gp")]
    with file_of([statements]) as path:
        return at_once([command], path).lines


def gp(function: str, candidate_bits: int = 0) -> Program:
    def run(numbers: list[int]) -> Run:
        with file_of([str(n) for n in numbers]) as path:
            seconds, *lines = gp_output(f'prepare({candidate_bits}); run({function}, "{path}");')
        return Run(float(seconds.replace(" ", "")), lines)

    return run


def python(module: str, function: str) -> Program:
    def run(numbers: list[int]) -> Run:
        with file_of([str(n) for n in numbers]) as path:
            command = [sys.executable, str(HERE / "python_peer.py"), module, function, path]
            seconds, *lines = whole_process(command).lines
        return Run(float(seconds), lines)

    return run


def one_by_one(program: Program) -> Program:
    """A process for each number."""

    def run(numbers: list[int]) -> Run:
        runs = [program([n]) for n in numbers]
        return Run(sum(run.seconds for run in runs), [run.lines[0] for run in runs])

    return run


def two_processes(template: str) -> Program:
    """foursq twice at once, on one thread and half of the numbers each."""

    def run(numbers: list[int]) -> Run:
        lines, half = [template.format(n) for n in numbers], len(numbers) // 2
        with file_of(lines[:half]) as first, file_of(lines[half:]) as second:
            return at_once([foursq_command("--threads", "1", path) for path in (first, second)])

    return run
