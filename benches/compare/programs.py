"""The programs under comparison, each as a function from numbers to a timed run."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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


def whole_process(command: list[str], stdin: str = "") -> Run:
    """Times a command from start to exit. Its output goes to a file, so no reader competes."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        subprocess.run(command, input=stdin, stdout=output, text=True, check=True)
        seconds = time.perf_counter() - start
        output.seek(0)
        return Run(seconds, output.read().splitlines())


def foursq_command(*arguments: str) -> list[str]:
    return [os.environ["FOURSQ"], *arguments]


def foursq(template: str, *flags: str, threads: int = 1) -> Program:
    def run(numbers: list[int]) -> Run:
        with file_of([template.format(n) for n in numbers]) as path:
            return whole_process(foursq_command("--threads", str(threads), *flags, "-f", path))

    return run


def gp_output(statements: str) -> list[str]:
    command = ["gp", "-q", "-f", "-D", "nbthreads=1", "-s", "1000M", str(HERE / "peer.gp")]
    return whole_process(command, statements + "\n").lines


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
