"""Times lamg, PyAMG's root-node solver and SciPy's splu on the paper's four hard grids.

    python benchmarks/negative_weights.py [NAME ...] [--side 512] [--angle DEGREES] [--shuffle]

Each solves for a source and a sink, from zero, to a relative residual of 1e-8 that is recomputed
here. Times include the set-up, but not the start of Java, which has solved one small grid before.
The factor is the mean reduction per iteration, and work is what one
of lamg's iterations takes, in products with the matrix as SciPy computes them.
"""

import argparse
import time
from collections.abc import Callable

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray
from scipy.sparse.linalg import splu

import lamg

Vector = NDArray[np.float64]
Solve = Callable[[Vector], tuple[Vector, int]]
TOL = 1e-8
MAX_ITERATIONS = 500
PUBLISHED = {
    "rotated-agnostic": 0.713,
    "rotated-misaligned": 0.680,
    "stretched": 0.725,
    "biharmonic": 0.731,
}


def by_lamg(a: sp.csr_array) -> Solve:
    solver = lamg.setup(a)

    def solve(b: Vector) -> tuple[Vector, int]:
        solution = solver.solve_detailed(b, tol=TOL, maxiter=MAX_ITERATIONS)
        return solution.x, solution.iterations

    return solve


def by_root_node(a: sp.csr_array) -> Solve:
    import pyamg

    solver = pyamg.rootnode_solver(
        sp.csr_matrix(a),
        strength=("evolution", {"epsilon": 4.0, "k": 2}),
        smooth=("energy", {"degree": 2}),
        # With its defaults the coarsest solve inverts a null vector, and CG breaks down.
        max_coarse=300,
        coarse_solver=("pinv", {"rtol": 1e-10}),
    )

    def solve(b: Vector) -> tuple[Vector, int]:
        norms: list[float] = []
        x = solver.solve(b, tol=TOL, maxiter=MAX_ITERATIONS, accel="cg", residuals=norms)
        return x, len(norms) - 1

    return solve


def by_splu(a: sp.csr_array) -> Solve:
    """A shift at the level of rounding stands in for grounding a null space that is not known."""
    shifted = sp.csc_array(a + sp.diags_array(1e-14 * a.diagonal()))
    factors = splu(shifted, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})

    def solve(b: Vector) -> tuple[Vector, int]:
        x = factors.solve(b)
        return x + factors.solve(b - a @ x), 0

    return solve


SOLVERS = {"lamg": by_lamg, "root-node": by_root_node, "splu": by_splu}


def problem(name: str, arguments: argparse.Namespace) -> tuple[sp.csr_array, Vector]:
    side = arguments.side
    rotated = name.startswith("rotated") and arguments.angle is not None
    a = lamg.gallery.stencil_grid(
        name, side, angle=np.radians(arguments.angle) if rotated else None
    )
    b = np.zeros((side, side))
    b[side // 3, side // 4], b[3 * side // 4, side // 4] = (
        1,
        -1,
    )  # One column: "stretched" needs it.
    order = np.random.default_rng(0).permutation(b.size) if arguments.shuffle else slice(None)
    return sp.csr_array(a[order][:, order]).sorted_indices(), b.ravel()[order]


def product_time(a: sp.csr_array, x: Vector) -> float:
    start = time.perf_counter()
    for _ in range(10):
        a @ x
    return (time.perf_counter() - start) / 10


def measure(entrant: str, name: str, a: sp.csr_array, b: Vector) -> bool:
    """Prints one row, and returns whether it is as it should be."""
    start = time.perf_counter()
    solve = SOLVERS[entrant](a.copy())
    ready = time.perf_counter()
    x, iterations = solve(b)
    done = time.perf_counter()
    residual = float(np.sqrt(np.square(b - a @ x).sum() / np.square(b).sum()))
    factor = residual ** (1 / iterations) if iterations else 0
    work = (done - ready) / iterations / product_time(a, x) if iterations else 0
    rate = f"{iterations} | {factor:.2f} | {work:.0f}" if iterations else " | | "
    times = f"{ready - start:.2f} | {done - start:.2f}"
    print(f"| {name} | {entrant} | {times} | {rate} | {residual:.0e} |", flush=True)
    return entrant != "lamg" or (residual <= TOL and factor <= PUBLISHED[name])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", default=list(PUBLISHED), metavar="NAME")
    parser.add_argument("--side", type=int, default=512)
    parser.add_argument("--angle", type=float, help="of the rotated grids, in degrees")
    parser.add_argument("--shuffle", action="store_true", help="number the nodes at random")
    parser.add_argument("--solvers", nargs="+", default=list(SOLVERS), choices=list(SOLVERS))
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(PUBLISHED):
        parser.error(f"There is no grid {min(unknown)}. Choose from {', '.join(PUBLISHED)}.")
    print("| Grid | Solver | Set-up, s | Total, s | Iterations | Factor | Work | Residual |")
    print("|---|---|---|---|---|---|---|---|")
    warm_up = lamg.gallery.stencil_grid("biharmonic", 128)
    lamg.solve(warm_up, warm_up @ np.random.default_rng(0).random(128**2))
    missed = []
    for name in arguments.names:
        a, b = problem(name, arguments)
        missed += [name for entrant in arguments.solvers if not measure(entrant, name, a, b)]
    if missed:
        raise SystemExit(f"lamg missed the tolerance or the published factor on {missed}.")


if __name__ == "__main__":
    main()
