"""Times `lamg.read` and `lamg.from_edges` beside their peers, and each reader at two sizes.

    python benchmarks/reading.py [--only peers|columns|growth] [--edges N] [FILE.mtx[.gz] ...]

peers: Matrix Market should be read at least half as fast as by SciPy, and integer edge lists at
least as fast as by pandas. The peers only parse; lamg's time includes merging repeats, naming the
nodes, forming the Laplacian and passing it from Java to Python. Each time is the median of several
readings after a first one, which is shown apart because it includes compiling the reader. The last
column is the peer's time together with that of forming the Laplacian in SciPy, which is lamg's job.

columns: on 10 million edges with scattered ids, `from_edges` should be no slower than
`numpy.unique` followed by SciPy's COO to CSR.

growth: ten times the edges should take at most 15 times the time and the memory, which allows for
caches. Memory is the peak resident size of the `lamg` command, less that for a tiny graph.
"""

import argparse
import bz2
import json
import lzma
import os
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse as sp

import lamg

MATRIX_MARKET_TARGET = 0.5
EDGE_LIST_TARGET = 1.0
COLUMNS_TARGET = 1.0
GROWTH_TARGET = 15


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
    times = (f"{value:.3f}" for value in (rounds[0][0], ours, theirs))
    size = f"{path.stat().st_size / 1e6:.0f}"
    return verdict(speed >= target, name, size, *times, f"{speed:.2f}", target, f"{whole:.3f}")


def row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*titles):
    print()
    row(*titles, "Met")
    print("|---" * (len(titles) + 1) + "|")


def verdict(met, *cells):
    row(*cells, "yes" if met else "no")
    return met


def peers(folder, arguments):
    heading("File", "MB", "First, s", "lamg, s", "Peer, s", "Speed", "Target", "Peer and SciPy, s")
    given = [(f.name, f, scipy.io.mmread, MATRIX_MARKET_TARGET) for f in arguments.files]
    cases = given or write_cases(folder, arguments.edges)
    return [compare(*case, arguments.repeats) for case in cases]


def by_numpy(source, target, weight):
    nodes, rows = np.unique(np.concatenate([source, target]), return_inverse=True)
    return sp.coo_array((weight, rows.reshape(2, -1)), shape=(len(nodes),) * 2).tocsr()


def columns(_folder, arguments):
    heading("`from_edges`", "lamg, s", "NumPy and SciPy, s", "Speed", "Target")
    rng = np.random.default_rng(0)
    edges = arguments.edges * 10 // 3
    met = []
    for nodes in edges // 10, edges // 2:
        table = (*rng.choice(rng.integers(2**63, size=nodes), (2, edges)), rng.random(edges))
        ours, theirs = (
            min(seconds(lambda t, build=build: build(*t), table) for _ in range(2))
            for build in (partial(lamg.from_edges, symmetrize="sum"), by_numpy)
        )
        cells = f"{ours:.2f}", f"{theirs:.2f}", f"{theirs / ours:.2f}", COLUMNS_TARGET
        name = f"{edges:,} edges, {nodes:,} ids of 63 bits"
        met.append(verdict(theirs / ours >= COLUMNS_TARGET, name, *cells))
    return met


def texts(nodes):
    """A ring with chords in each format, by a file's name. It has four edges per node."""
    near = [[(u + step) % nodes + 1 for step in (1, 3, 7, 12)] for u in range(nodes)]
    pairs = [(u + 1, v) for u in range(nodes) for v in near[u]]
    both = [[*vs, *((2 * u + 1 - v) % nodes + 1 for v in vs)] for u, vs in enumerate(near)]

    def each_node(form):
        return "".join(form.format(u + 1) + "\n" for u in range(nodes))

    def each_edge(form):
        return "".join(form.format(u, v, (u * v) % 9 + 1) + "\n" for u, v in pairs)

    def xml(edge):
        return each_node('<node id="{}"/>') + each_edge('<edge source="{}" target="{}"' + edge)

    size = f"{nodes} {len(pairs)}\n"
    yield "g.csv", "source,target,weight\n" + each_edge("n{},n{},{}")
    yield "g.edgelist", each_edge("{} {} {{'weight': {}}}")
    banner = "%%MatrixMarket matrix coordinate real general"
    yield "g.mtx", f"{banner}\n{nodes} {size}" + each_edge("{} {} {}")
    yield "g.metis", size + "".join(" ".join(map(str, vs)) + "\n" for vs in both)
    yield "g.gr", f"p sp {size}" + each_edge("a {} {} {}")
    yield "g.adjlist", "".join(f"{u + 1} {' '.join(map(str, vs))}\n" for u, vs in enumerate(near))
    yield "g.sif", each_edge("n{} pp n{}")
    yield (
        "g.net",
        f"*Vertices {nodes}\n" + each_node('{0} "n{0}"') + "*Edges\n" + each_edge("{} {} {}"),
    )
    gml = each_node("node [ id {} ]") + each_edge("edge [ source {} target {} weight {} ]")
    yield "g.gml", f"graph [\n{gml}]"
    graphml = xml('><data key="weight">{}</data></edge>')
    yield "g.graphml", f"<graphml><graph>{graphml}</graph></graphml>"
    gexf = xml(' weight="{}"/>')
    yield "g.gexf", f"<gexf><graph>{gexf}</graph></gexf>"
    links = [{"source": u, "target": v} for u, v in pairs]
    yield "g.json", json.dumps({"nodes": [{"id": u + 1} for u in range(nodes)], "links": links})


def write_formats(folder, edges):
    """The paths of a file in each format, and of some that are packed."""
    folder.mkdir()
    for name, text in texts(edges // 4):
        (folder / name).write_text(text)
    side = max(5, round(edges**0.5))
    np.savetxt(folder / "matrix.txt", 1 - np.eye(side), "%d")
    plain = (folder / "g.mtx").read_bytes()
    (folder / "g.mtx.bz2").write_bytes(bz2.compress(plain))
    (folder / "g.mtx.xz").write_bytes(lzma.compress(plain, preset=1))
    with zipfile.ZipFile(folder / "g.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("g.mtx", plain)
    return sorted(folder.iterdir())


def peak_megabytes(path):
    """The command reads the graph, and stops since it has no such node."""
    command = [sys.executable, "-m", "lamg", "resistance", path, "absent", "absent"]
    # A small young generation keeps the heap close to what is alive.
    environment = os.environ | {"LAMG_JAVA_OPTS": "-Xms16m -Xmn8m"}
    # A child inherits its parent's peak, so a small process stands between.
    between = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:]);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    done = subprocess.run(
        [sys.executable, "-c", between, *command], env=environment, capture_output=True, text=True
    )
    if 'no node "absent"' not in done.stderr:
        raise RuntimeError(done.stderr)
    return int(done.stdout) / (2**20 if sys.platform == "darwin" else 2**10)


def growth(folder, arguments):
    edges = arguments.edges // 3
    sizes = f"{edges // 10:,} edges", f"{edges:,} edges"
    heading(
        "File",
        *(f"{n}, s" for n in sizes),
        "Ratio",
        *(f"{n}, MB" for n in sizes),
        "Ratio",
        "Target",
    )
    met = []
    files = [write_formats(folder / f"{k}", n) for k, n in enumerate([120, edges // 10, edges])]
    for tiny, *paths in zip(*files, strict=True):
        large, small = (min(seconds(lamg.read, p) for _ in range(2)) for p in reversed(paths))
        empty = peak_megabytes(tiny)
        little, much = (max(1, peak_megabytes(path) - empty) for path in paths)
        times = f"{small:.3f}", f"{large:.3f}", f"{large / small:.1f}"
        memory = f"{little:.0f}", f"{much:.0f}", f"{much / little:.1f}"
        linear = max(large / small, much / little) <= GROWTH_TARGET
        met.append(verdict(linear, f"`{tiny.name}`", *times, *memory, GROWTH_TARGET))
    return met


def main():
    parts = {"peers": peers, "columns": columns, "growth": growth}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="in place of the generated cases")
    parser.add_argument("--only", choices=parts)
    parser.add_argument("--edges", type=int, default=3_000_000, help="the other sizes follow it")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    only = "peers" if arguments.files else arguments.only
    lamg.gallery.grid(2)  # Starts the JVM.
    met = []
    with tempfile.TemporaryDirectory() as folder:
        for name in [only] if only else parts:
            met += parts[name](Path(folder), arguments)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
