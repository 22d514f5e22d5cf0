"""Times `lamg.read` beside `scipy.io.mmread` and `pandas.read_csv`.

    python benchmarks/reading.py [--edges N] [FILE.mtx[.gz] ...]

The targets: Matrix Market at least half as fast as SciPy, and integer edge lists at least as fast
as pandas. The peers only parse; lamg's time includes merging repeats, naming the nodes, forming the
Laplacian and passing it from Java to Python. Each time is the median of several readings after a
first one, which is shown apart because it includes compiling the reader. The last column is the
peer's time together with that of forming the Laplacian in SciPy, which is the same job as lamg's.
"""

import argparse
import statistics
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse as sp

import lamg

MATRIX_MARKET_TARGET = 0.5
EDGE_LIST_TARGET = 1.0


def write_cases(folder, edges):
    """Yields each case's name, file, peer and target."""
    rng = np.random.default_rng(0)
    side = round((edges / 2) ** 0.5)
    mesh = -sp.tril(lamg.gallery.grid((side, side)), -1, format="csr")
    mesh.data = rng.uniform(0.1, 10, mesh.nnz)
    ends = rng.integers(edges // 8, size=(edges, 2))
    scattered = sp.coo_array((np.ones(edges), ends.T), shape=(edges // 8, edges // 8))
    scattered = sp.tril(scattered + scattered.T, -1, format="csr")
    matrices = {
        "mesh, 16 digits": (mesh, {"symmetry": "symmetric"}),
        "mesh, both triangles": (mesh + mesh.T, {"symmetry": "general"}),
        "mesh Laplacian, 6 digits": (
            lamg.laplacian(mesh + mesh.T),
            {"symmetry": "symmetric", "precision": 6},
        ),
        "random, pattern": (scattered, {"symmetry": "symmetric", "field": "pattern"}),
    }
    for name, (matrix, style) in matrices.items():
        path = folder / "graph.mtx"
        scipy.io.mmwrite(path, matrix, **style)
        yield f"Matrix Market: {name}", path, scipy.io.mmread, MATRIX_MARKET_TARGET

    lists = {
        "mesh": np.column_stack(mesh.nonzero()),
        "random, by source": ends[np.argsort(ends[:, 0])],
        "random, shuffled": ends,
    }
    for name, rows in lists.items():
        path = folder / "edges.txt"
        pd.DataFrame(rows).to_csv(path, sep="\t", header=False, index=False)
        peer = partial(pd.read_csv, sep="\t", header=None)
        yield f"Edge list: {name}", path, peer, EDGE_LIST_TARGET


def laplacian_by(peer, path):
    parsed = peer(path)
    if isinstance(parsed, pd.DataFrame):
        ends = parsed.to_numpy(np.int32).T
        parsed = sp.coo_array((np.ones(len(parsed)), ends), shape=(ends.max() + 1,) * 2).tocsr()
        parsed = (parsed + parsed.T).sign()
    weights = sp.csr_array(parsed)
    if weights.diagonal().all():
        return weights
    return sp.diags(weights @ np.ones(weights.shape[0]), format="csr") - weights


def seconds(read, path):
    began = time.perf_counter()
    read(path)
    return time.perf_counter() - began


def compare(name, path, peer, target, repeats):
    """Prints a row of the table, and says whether it meets its target."""
    rounds = [(seconds(lamg.read, path), seconds(peer, path)) for _ in range(repeats + 1)]
    ours, theirs = (statistics.median(times) for times in zip(*rounds[1:], strict=True))
    speed = theirs / ours
    whole = min(seconds(partial(laplacian_by, peer), path) for _ in range(2))
    print(
        f"{name:42}{path.stat().st_size / 1e6:6.0f}{rounds[0][0]:8.3f}{ours:8.3f}{theirs:8.3f}"
        f"{speed:8.2f}{target:8.1f}{whole:12.3f}{'' if speed >= target else '  missed'}",
        flush=True,
    )
    return speed >= target


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="in place of the generated cases")
    parser.add_argument("--edges", type=int, default=3_000_000)
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    lamg.gallery.grid(2)  # Starts the JVM.
    titles = "".join(f"{title:>8}" for title in ["first", "lamg", "peer", "speed", "target"])
    print(f"{'':42}{'MB':>6}{titles}{'peer+SciPy':>12}")
    with tempfile.TemporaryDirectory() as folder:
        given = [(f.name, f, scipy.io.mmread, MATRIX_MARKET_TARGET) for f in arguments.files]
        cases = given or write_cases(Path(folder), arguments.edges)
        met = [compare(*case, arguments.repeats) for case in cases]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
