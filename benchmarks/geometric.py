"""Times both geometric cycles beside the algebraic solver and SciPy's FFT.

    python benchmarks/geometric.py [--side 2048] [--repeats 5]

The problem is the periodic five-point one with a random source. Each time is the best of the
repeats, from NumPy array to NumPy array, and each residual is recomputed here.
"""

import argparse
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import scipy.fft
from numpy.typing import NDArray

import lamg

Grid = NDArray[np.float64]
TOL = 1e-8


def by_fft(f: Grid) -> Grid:
    line = 2 - 2 * np.cos(2 * np.pi * scipy.fft.fftfreq(len(f)))
    symbol = line[:, None] + line[: len(f) // 2 + 1]
    symbol[0, 0] = np.inf
    x: Grid = scipy.fft.irfft2(scipy.fft.rfft2(f, workers=-1) / symbol, f.shape, workers=-1)
    return x


def residual(f: Grid, x: Grid) -> float:
    neighbors = sum(np.roll(x, step, axis) for step in (1, -1) for axis in (0, 1))
    return float(np.linalg.norm(f - 4 * x + neighbors) / np.linalg.norm(f))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--side", type=int, default=2048)
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    f = np.random.default_rng(0).standard_normal((arguments.side, arguments.side))
    f -= f.mean()
    A = lamg.gallery.grid(f.shape, periodic=True)
    solvers: dict[str, Callable[[], Grid]] = {
        "Lean cycle (1, 2)": partial(lamg.geometric.solve, f, TOL),
        "Classical V-cycle (1, 2)": partial(lamg.geometric.solve, f, TOL, method="classical"),
        "Algebraic, with set-up": lambda: lamg.solve(A, f.ravel(), tol=TOL).reshape(f.shape),
        "SciPy FFT": partial(by_fft, f),
    }
    times = dict.fromkeys(solvers, np.inf)
    reached = {}
    # By turns, so that no solver alone pays for the JVM's warm-up and the growth of its heap.
    for _ in range(arguments.repeats):
        for name, solve in solvers.items():
            start = time.perf_counter()
            x = solve()
            times[name] = min(times[name], time.perf_counter() - start)
            reached[name] = residual(f, x)
            if not reached[name] <= TOL:
                raise SystemExit(f"{name} left a residual of {reached[name]}, above {TOL}.")
    print("| Solver | Seconds | Residual |\n|---|---|---|")
    for name, seconds in times.items():
        print(f"| {name} | {seconds:.3f} | {reached[name]:.1e} |")


if __name__ == "__main__":
    main()
