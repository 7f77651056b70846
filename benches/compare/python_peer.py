"""Run one function of Sage or SymPy: python_peer.py MODULE FUNCTION FILE.

Prints the seconds that it takes on the numbers in the file, then its answers.
"""

import importlib
import sys
import time
from collections.abc import Callable
from pathlib import Path


def main() -> None:
    sys.set_int_max_str_digits(0)
    module, name, path = sys.argv[1:]
    number: Callable[[int], object] = int
    if module.startswith("sage."):
        number = importlib.import_module("sage.all__sagemath_pari").Integer
    function = getattr(importlib.import_module(module), name)
    inputs = [number(int(line)) for line in Path(path).read_text().split()]
    # The first call imports more modules.
    function(number(10**30 + 57))
    start = time.perf_counter()
    answers = [function(n) for n in inputs]
    print(time.perf_counter() - start)
    for answer in answers:
        print(answer)


if __name__ == "__main__":
    main()
