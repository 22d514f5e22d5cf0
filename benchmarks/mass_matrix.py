"""Times the lowest pairs of A v = λ M v on meshes, beside SciPy's shift-invert eigsh.

    python benchmarks/mass_matrix.py [--vertices 100000] [--pairs 20] [--runs 2]

Each time is the best of the runs, from the two matrices to the pairs, in a warm process. eigsh runs
as it is usually called, and as an expert would call it: with SuperLU's symmetric ordering and a
tolerance like lamg's. The lead is the faster of those times over lamg's. The error is the largest
difference from the first eigsh's values, over the largest value.
"""

import argparse
import time
from collections.abc import Callable

import matrices
import numpy as np
import scipy.sparse as sp
from families import side
from scipy.sparse.linalg import LinearOperator, eigsh, splu

import lamg

Pencil = tuple[sp.csr_array, sp.csr_array]
Eigensolver = Callable[[sp.csr_array, sp.csr_array, int], np.ndarray]


def meshes(vertices: int) -> dict[str, Pencil]:
    rng = np.random.default_rng(1)
    a, m = matrices.linear_elements(*matrices.surface_mesh(vertices, rng))
    points, cells, wall = matrices.jittered(side(vertices, 2), rng)
    stiffness, mass = matrices.linear_elements(points, cells)
    return {
        "Surface, lumped mass": (a, sp.diags_array(m.sum(axis=1)).tocsr()),
        "Surface, consistent mass": (a, m),
        "Clamped membrane": (matrices.without(stiffness, wall), matrices.without(mass, wall)),
    }


def shift(a: sp.csr_array, m: sp.csr_array) -> float:
    """Just below zero, where a singular matrix can still be factored."""
    return -1e-10 * a.trace() / m.trace()


def by_lamg(a: sp.csr_array, m: sp.csr_array, k: int) -> np.ndarray:
    return lamg.eigenpairs(a, k, m)[0]


def by_eigsh(a: sp.csr_array, m: sp.csr_array, k: int) -> np.ndarray:
    return eigsh(a, k, m, sigma=shift(a, m))[0]


def by_tuned_eigsh(a: sp.csr_array, m: sp.csr_array, k: int) -> np.ndarray:
    shifted = sp.csc_array(a - shift(a, m) * m)
    lu = splu(shifted, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    inverse = LinearOperator(a.shape, lu.solve, dtype=float)
    return eigsh(a, k, m, sigma=shift(a, m), OPinv=inverse, tol=1e-7)[0]


def best(solver: Eigensolver, pencil: Pencil, k: int, runs: int) -> tuple[float, np.ndarray]:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        values = solver(*pencil, k)
        seconds.append(time.perf_counter() - start)
    time.sleep(0.3)  # BLAS threads spin for a while.
    return min(seconds), np.sort(values)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--vertices", type=int, default=100_000)
    parser.add_argument("--pairs", type=int, default=20)
    parser.add_argument("--runs", type=int, default=2)
    options = parser.parse_args()
    pencils = meshes(options.vertices)
    by_lamg(*pencils["Surface, consistent mass"], options.pairs)
    print("| Mesh | lamg, s | `eigsh`, s | Tuned `eigsh`, s | Lead | Target | Error |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, pencil in pencils.items():
        (ours, values), (usual, expected), (tuned, _) = (
            best(solver, pencil, options.pairs, options.runs)
            for solver in (by_lamg, by_eigsh, by_tuned_eigsh)
        )
        error = abs(values - expected).max() / expected[-1]
        times = f"{ours:.2f} | {usual:.2f} | {tuned:.2f}"
        print(
            f"| {name} | {times} | {min(usual, tuned) / ours:.2f} | 1 | {error:.0e} |", flush=True
        )


if __name__ == "__main__":
    main()
