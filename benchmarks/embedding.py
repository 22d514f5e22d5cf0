"""Times spectral embedding of a precomputed neighbour graph, beside scikit-learn's solvers.

    python benchmarks/embedding.py [--points 200000] [--data swiss-roll] [--solvers lamg,amg]

Each solver runs in a process of its own, from the affinity matrix to the coordinates, and is timed
on its first call and its best of three. The error is the sine of the largest angle between its
coordinates and accurate ones.
"""

import argparse
import multiprocessing
import time
from multiprocessing.connection import Connection

import numpy as np
import scipy.sparse as sp
from scipy.linalg import subspace_angles
from sklearn import datasets, manifold
from sklearn.neighbors import kneighbors_graph

import lamg
import lamg.sklearn

DATA = {
    "swiss-roll": lambda n: datasets.make_swiss_roll(n, noise=0.05, random_state=0)[0],
    "box": lambda n: np.random.default_rng(0).random((n, 4)) * [1.6, 1.4, 1.2, 1],
}
SECONDS_WORTH_REPEATING = 10


def embed(solver: str, affinity: sp.csr_matrix, pipe: Connection) -> None:
    """Sends the seconds and the coordinates of up to three calls."""
    model = lamg.sklearn.SpectralEmbedding(affinity="precomputed")
    if solver != "lamg":
        model = manifold.SpectralEmbedding(
            affinity="precomputed", eigen_solver=solver, random_state=0
        )
    seconds: list[float] = []
    while len(seconds) < 3 and sum(seconds) < SECONDS_WORTH_REPEATING:
        start = time.perf_counter()
        coordinates = model.fit_transform(affinity)
        seconds.append(time.perf_counter() - start)
    pipe.send((seconds, coordinates))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--points", type=int, default=200_000)
    parser.add_argument("--data", choices=DATA, default="swiss-roll")
    parser.add_argument("--solvers", default="lamg,amg,arpack,lobpcg")
    parser.add_argument("--limit", type=float, default=45, help="seconds per solver")
    options = parser.parse_args()

    directed = kneighbors_graph(DATA[options.data](options.points), 10, include_self=True)
    affinity = (directed + directed.T) / 2
    accurate = lamg.spectral_embedding(lamg.laplacian(affinity), tol=1e-8)
    context = multiprocessing.get_context("spawn")
    print("| Solver | First, s | Best, s | Error |\n|---|--:|--:|--:|")
    for solver in options.solvers.split(","):
        ours, theirs = context.Pipe()
        child = context.Process(target=embed, args=(solver, affinity, theirs))
        child.start()
        theirs.close()
        if ours.poll(options.limit):
            seconds, coordinates = ours.recv()
            error = np.sin(subspace_angles(coordinates, accurate).max())
            print(f"| {solver} | {seconds[0]:.2f} | {min(seconds):.2f} | {error:.1e} |", flush=True)
        else:
            print(f"| {solver} | over {options.limit:g} | | |", flush=True)
        child.kill()
        child.join()


if __name__ == "__main__":
    main()
