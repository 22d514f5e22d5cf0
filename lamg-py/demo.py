"""Solves a grid of a million edges, and checks the answer. `make demo` runs this."""

import time

import numpy as np

import lamg

A = lamg.gallery.grid((708, 708))
b = np.random.default_rng(0).standard_normal(A.shape[0])
b -= b.mean()

for run in ("First run, while Java compiles", "Second run"):
    start = time.perf_counter()
    solver = lamg.setup(A)
    ready = time.perf_counter()
    solution = solver.solve_detailed(b)
    print(f"{run}: set-up {ready - start:.2f} s, solve {time.perf_counter() - ready:.2f} s")

print(f"\n{solver}\n")
residual = np.linalg.norm(b - A @ solution.x) / np.linalg.norm(b)
print(f"{solution.status} in {solution.iterations} iterations; true residual {residual:.1e}")
