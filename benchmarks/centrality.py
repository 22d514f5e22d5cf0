"""Times the electrical measures and PageRank beside NetworkX, NetworKit and igraph.

    pip install networkx networkit igraph
    python benchmarks/centrality.py [--only exact,closeness,pagerank,edges] [--road FILE]

Java is started beforehand on three nodes. lamg is timed on its first call and its best of three; a
peer runs once, and NetworKit for at most --limit seconds.
Each error is against an answer that SciPy's sparse LU checks or gives.
"""

import argparse
import multiprocessing
import time
from collections.abc import Callable
from typing import Any

import families
import networkx as nx
import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

import lamg

ALPHA = 0.99


def timed(work: Callable[[], Any], runs: int = 1) -> tuple[list[float], Any]:
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return seconds, result


def row(
    task: str, peer: str, theirs: list[float], ours: list[float], target: float, errors: str
) -> None:
    best = min(theirs)
    times = f"{best:.3g} | {ours[0]:.3g} | {min(ours):.3g}"
    ratios = f"{best / ours[0]:.3g} | {best / min(ours):.3g} | {target:.2g}"
    print(f"| {task} | {peer} | {times} | {ratios} | {errors} |", flush=True)


def pattern(A: sp.csr_array) -> tuple[sp.csr_array, np.ndarray]:
    """The Laplacian without weights, and the edges."""
    upper = sp.triu(A, 1).tocoo()
    return families.from_edges(A.shape[0], upper.row, upper.col), np.c_[upper.row, upper.col]


def as_networkx(nodes: int, edges: np.ndarray) -> nx.Graph:
    graph = nx.empty_graph(nodes)
    graph.add_edges_from(edges.tolist())
    return graph


def lu(A: sp.csr_array) -> Any:
    options = {"SymmetricMode": True}
    return splu(A.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options)


def exact(options: argparse.Namespace, rng: np.random.Generator) -> None:
    """From NetworkX's graph to its dictionary."""
    A, edges = pattern(getattr(families, options.family)(5_000, rng))
    graph = as_networkx(A.shape[0], edges)
    for name in "closeness", "betweenness":
        function = getattr(nx, f"current_flow_{name}_centrality")
        ours, found = timed(lambda: function(graph, backend="lamg"), 3)  # noqa: B023
        theirs, expected = timed(lambda: function(graph))  # noqa: B023
        gap = max(abs(found[node] - expected[node]) for node in graph) / max(expected.values())
        task = f"Exact {name}, {options.family}, {len(graph):,} nodes"
        row(task, "NetworkX", theirs, ours, 20, f"they differ by {gap:.0e}")


def networkit_diagonal(nodes: int, edges: np.ndarray) -> tuple[list[float], list[float]]:
    import networkit as nk

    graph = nk.Graph(nodes)
    for u, v in edges.tolist():
        graph.addEdge(u, v)
    return timed(lambda: nk.centrality.ApproxElectricalCloseness(graph, 0.1).run().getDiagonal())


def closeness(options: argparse.Namespace, rng: np.random.Generator) -> None:
    """The error is the largest relative one at 200 nodes, where the diagonal is solved for."""
    whole = lamg.read(options.road).matrix if options.road else families.road(30_000, rng)
    A, edges = pattern(families.largest_component(whole))
    n = A.shape[0]
    ours, found = timed(lambda: lamg.current_flow_closeness(A, 0.1), 3)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            theirs, peer = pool.apply_async(networkit_diagonal, (n, edges)).get(options.limit)
        except multiprocessing.TimeoutError:
            theirs, peer = [options.limit], None

    # Farness is n times the pseudoinverse's diagonal plus its trace, and sums to 2n traces.
    def diagonal(values: np.ndarray) -> np.ndarray:
        return (1 / values - np.sum(1 / values) / (2 * n)) / n

    nodes, factor = rng.choice(n, 200, replace=False), lu(A[1:, 1:])
    columns = (np.r_[0, factor.solve((np.arange(n) == v)[1:] - 1 / n)] for v in nodes)
    expected = np.array([x[v] - x.mean() for v, x in zip(nodes, columns, strict=True)])
    errors = [
        "no answer"
        if estimate is None
        else f"{max(abs(np.take(estimate, nodes) / expected - 1)):.0e}"
        for estimate in (diagonal(found), peer)
    ]
    task = f"Closeness, `epsilon=0.1`, road, {n:,} nodes"
    row(task, "NetworKit" if peer else "NetworKit, cut off", theirs, ours, 3, "; ".join(errors))


def pagerank(options: argparse.Namespace, rng: np.random.Generator) -> None:
    """The errors are summed over the nodes. NetworkX is asked for about igraph's accuracy."""
    import igraph

    A, edges = pattern(families.road(720_000, rng))
    n, degrees = A.shape[0], sp.diags_array(A.diagonal())
    expected = degrees @ lu(ALPHA * A + (1 - ALPHA) * degrees).solve(np.full(n, (1 - ALPHA) / n))
    ours, found = timed(lambda: lamg.pagerank(A, ALPHA), 3)
    ig, graph = igraph.Graph(n, edges), as_networkx(n, edges)
    for peer, work in {
        "igraph": lambda: ig.pagerank(damping=ALPHA, directed=False),
        "NetworkX": lambda: list(nx.pagerank(graph, ALPHA, max_iter=9999, tol=1e-13 / n).values()),
    }.items():
        theirs, ranks = timed(work)
        errors = f"{abs(found - expected).sum():.0e}; {abs(ranks - expected).sum():.0e}"
        task = f"PageRank, `alpha={ALPHA}`, road, {len(edges):,} edges"
        row(task, peer, theirs, ours, 10, errors)


def edges(options: argparse.Namespace, rng: np.random.Generator) -> None:
    """The error is in Foster's sum: weights times resistances add up to the nodes less one."""
    A = families.mesh2d(330_000, rng)
    ours, found = timed(lambda: lamg.edge_resistances(A), 3)
    theirs, _ = timed(lambda: lamg.setup(A, preset="direct").close(), 3)
    error = abs(-A.multiply(found).sum() / 2 / (A.shape[0] - 1) - 1)
    task = f"All resistances, planar mesh, {found.nnz // 2:,} edges"
    row(task, "A direct set-up, best of three", theirs, ours, 1 / 3, f"{error:.0e}")


TASKS = {task.__name__: task for task in (exact, closeness, pagerank, edges)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", default=",".join(TASKS))
    parser.add_argument("--family", default="road", help="of families.py, for the exact measures")
    parser.add_argument("--road", help="a graph's file, for closeness with epsilon")
    parser.add_argument("--limit", type=float, default=60, help="seconds for NetworKit")
    options = parser.parse_args()
    lamg.kirchhoff_index(lamg.laplacian(nx.path_graph(3)))
    print(
        "| Task | Peer | Peer, s | lamg, first, s | lamg, best, s | Peer / first | Peer / best "
        "| Target | Error: lamg; peer |\n|---|---|--:|--:|--:|--:|--:|--:|---|"
    )
    for name in options.only.split(","):
        TASKS[name](options, np.random.default_rng(0))


if __name__ == "__main__":
    main()
