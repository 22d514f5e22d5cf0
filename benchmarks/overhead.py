"""What the bridge from Python to Java costs: a fresh process, a small call, and a large array."""

import statistics
import subprocess
import sys
import timeit
from collections.abc import Callable

import numpy as np

import lamg
from lamg._gateway import call

FIRST_SOLVE = """
import lamg, numpy as np
W = np.eye(100, k=1)
lamg.solve(lamg.laplacian(W + W.T), np.arange(100) - 49.5)
"""


def seconds(action: Callable[[], object], runs: int) -> float:
    """The median of so many runs."""
    return statistics.median(timeit.repeat(action, number=1, repeat=runs))


def fresh_process(code: str) -> float:
    return seconds(lambda: subprocess.run([sys.executable, "-c", code], check=True), 7)


def main() -> None:
    scipy_alone, first = fresh_process("import scipy.sparse.linalg"), fresh_process(FIRST_SOLVE)
    print(f"import scipy.sparse.linalg          {scipy_alone:6.2f} s")
    print(f"import lamg and solve 100 nodes     {first:6.2f} s ({first - scipy_alone:+.2f})")

    solver = lamg.setup(lamg.gallery.grid((40, 25)))
    cycle, b, zero = solver.aspreconditioner(), np.arange(1000) - 499.5, np.zeros(1000)
    for name, action in [
        ("solve, with nothing to do (b = 0)", lambda: solver.solve(zero)),
        ("solve", lambda: solver.solve(b)),
        ("preconditioner", lambda: cycle @ b),
    ]:
        print(f"{name:35} {1e3 * seconds(action, 2000):6.2f} ms on 1,000 nodes")

    for shape in [(8_000_000,), (500_000, 16)]:
        array = np.ones(shape)
        trip = seconds(lambda array=array: call("echo", value=array), 9)
        print(f"64 MB there and back, {shape!s:13} {1e3 * trip:6.1f} ms")


if __name__ == "__main__":
    main()
