"""Times lamg's default, its multigrid and SciPy's splu on the paper's four hard grids.

    python benchmarks/negative_weights.py [NAME ...] [--side 512] [--angle DEGREES] [--shuffle]

`--solvers` can add PyAMG's root-node solver. Each solves for a source and a sink, from zero, to a
relative residual of 1e-8 that is recomputed here. Times include the set-up, but not the start of
Java: each solver has solved a smaller grid before. The lead is splu's time over the row's. The
factor is the mean reduction per iteration, and work is what an iteration takes, in products with
the matrix as SciPy computes them.
"""

import argparse
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray
from peers import superlu

import lamg

Vector = NDArray[np.float64]
Solve = Callable[[Vector], tuple[Vector, int]]
# The kind of method, and its solve.
Prepared = tuple[str, Solve]
TOL = 1e-8
MAX_ITERATIONS = 500
PUBLISHED = {
    "rotated-agnostic": 0.713,
    "rotated-misaligned": 0.680,
    "stretched": 0.725,
    "biharmonic": 0.731,
}


def by_lamg(a: sp.csr_array, **options: str) -> Prepared:
    solver = lamg.setup(a, **options)

    def solve(b: Vector) -> tuple[Vector, int]:
        solution = solver.solve_detailed(b, tol=TOL, maxiter=MAX_ITERATIONS)
        return solution.x, solution.iterations

    return solver.method, solve


def by_root_node(a: sp.csr_array) -> Prepared:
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

    return "multigrid", solve


def by_splu(a: sp.csr_array) -> Prepared:
    """A shift at the level of rounding stands in for grounding a null space that is not known."""
    inverse = superlu(a + sp.diags_array(1e-14 * a.diagonal()))

    def solve(b: Vector) -> tuple[Vector, int]:
        x = inverse(b)
        return x + inverse(b - a @ x), 0

    return "direct", solve


SOLVERS: dict[str, Callable[[sp.csr_array], Prepared]] = {
    "lamg": by_lamg,
    "multigrid": partial(by_lamg, preset="multigrid"),
    "splu": by_splu,
    "root-node": by_root_node,
}


def problem(name: str, arguments: argparse.Namespace) -> tuple[sp.csr_array, Vector]:
    side = arguments.side
    rotated = name.startswith("rotated") and arguments.angle is not None
    a = lamg.gallery.stencil_grid(
        name, side, angle=np.radians(arguments.angle) if rotated else None
    )
    b = np.zeros((side, side))
    b[[side // 3, 3 * side // 4], side // 4] = 1, -1  # One column: "stretched" needs it.
    order = np.random.default_rng(0).permutation(b.size) if arguments.shuffle else slice(None)
    return sp.csr_array(a[order][:, order]).sorted_indices(), b.ravel()[order]


def product_time(a: sp.csr_array, x: Vector) -> float:
    start = time.perf_counter()
    for _ in range(10):
        a @ x
    return (time.perf_counter() - start) / 10


@dataclass
class Outcome:
    method: str
    setup: float
    total: float
    iterations: int
    residual: float

    @property
    def factor(self) -> float:
        return float(self.residual ** (1 / max(1, self.iterations)))


def measure(entrant: str, a: sp.csr_array, b: Vector) -> Outcome:
    matrix = a.copy()
    start = time.perf_counter()
    method, solve = SOLVERS[entrant](matrix)
    setup = time.perf_counter() - start
    x, iterations = solve(b)
    total = time.perf_counter() - start
    residual = float(np.sqrt(np.square(b - a @ x).sum() / np.square(b).sum()))
    return Outcome(method, setup, total, iterations, residual)


def report(name: str, outcomes: dict[str, Outcome], product: float) -> None:
    for entrant, run in outcomes.items():
        lead = f"{outcomes['splu'].total / run.total:.2f}" if "splu" in outcomes else ""
        rate = " | | "
        if run.method != "direct":
            work = (run.total - run.setup) / max(1, run.iterations) / product
            rate = f"{run.iterations} | {run.factor:.2f} | {work:.0f}"
        times = f"{run.setup:.2f} | {run.total:.2f} | {lead}"
        print(
            f"| {name} | {entrant} | {run.method} | {times} | {rate} | {run.residual:.0e} |",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", default=list(PUBLISHED), metavar="NAME")
    parser.add_argument("--side", type=int, default=512)
    parser.add_argument("--angle", type=float, help="of the rotated grids, in degrees")
    parser.add_argument("--shuffle", action="store_true", help="number the nodes at random")
    parser.add_argument("--solvers", nargs="+", default=list(SOLVERS)[:3], choices=list(SOLVERS))
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(PUBLISHED):
        parser.error(f"There is no grid {min(unknown)}. Choose from {', '.join(PUBLISHED)}.")
    print(
        "| Grid | Solver | Method | Set-up, s | Total, s | Lead (target 1)"
        " | Iterations | Factor | Work | Residual |"
    )
    print("|---|---|---|--:|--:|--:|--:|--:|--:|--:|")
    small = lamg.gallery.stencil_grid("biharmonic", arguments.side // 3)
    for entrant in arguments.solvers:
        measure(entrant, small, small @ np.random.default_rng(0).random(small.shape[0]))
    missed = []
    for name in arguments.names:
        a, b = problem(name, arguments)
        outcomes = {entrant: measure(entrant, a, b) for entrant in arguments.solvers}
        report(name, outcomes, product_time(a, b))
        ours = [run for entrant, run in outcomes.items() if entrant in ("lamg", "multigrid")]
        if not all(run.residual <= TOL and run.factor <= PUBLISHED[name] for run in ours):
            missed.append(name)
    if missed:
        raise SystemExit(f"lamg missed the tolerance or the published factor on {missed}.")


if __name__ == "__main__":
    main()
