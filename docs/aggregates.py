"""Draws the README's picture: the graph of the first notebook, coarsened and solved."""

from pathlib import Path

import numpy as np
import scipy.sparse as sp
from matplotlib.figure import Figure
from scipy.spatial import KDTree

import lamg


def slit_disc() -> tuple[KDTree, sp.csr_array]:
    """Points like a sunflower's seeds, and the Laplacian that joins near ones."""
    seeds = np.arange(1500)
    spiral = np.sqrt(seeds) * np.exp(1j * seeds * np.pi * (3 - np.sqrt(5)))
    spiral = spiral[(abs(spiral.imag) > 2) | (spiral.real < -10)]
    tree = KDTree(np.column_stack([spiral.real, spiral.imag]))
    W = tree.sparse_distance_matrix(tree, 2.4).tocsr()
    W.eliminate_zeros()
    W.data = 1 / W.data
    return tree, lamg.laplacian(W)


def main() -> None:
    tree, A = slit_disc()
    solver = lamg.setup(A, preset="multigrid", threads=1)
    b = np.zeros(tree.n)
    b[tree.query([(40, 2), (40, -2)])[1]] = 1, -1
    fine, coarse = [i for i, level in enumerate(solver.levels) if level.kind == "aggregation"][:2]

    figure = Figure(figsize=(12, 4.3), layout="constrained")
    left, middle, right = figure.subplots(1, 3, sharex=True, sharey=True)
    lamg.plot.aggregates(solver, tree.data, fine, left)
    left.set_title(f"{tree.n:,} nodes become {solver.levels[fine].nodes}")
    lamg.plot.aggregates(solver, tree.data, coarse, middle)
    middle.set_title(f"and then {solver.levels[coarse].nodes}")
    right.scatter(*tree.data.T, c=solver.solve(b), s=24)
    right.set(title="Voltages, with a current round the slit", aspect="equal")
    for axes in left, middle, right:
        axes.set_axis_off()
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=100, bbox_inches="tight")


if __name__ == "__main__":
    main()
