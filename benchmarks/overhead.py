"""What Java costs a Python user: the bridge, the first call, and what is left after `warm_up`.

overhead.py bridge             a fresh process, a small call, and a large array
overhead.py first [GRAPH ...]  the first call of a process against the fastest peer
overhead.py warm [GRAPH ...]   the first call after warm_up(wait=True) against later ones

A graph is the name of a family or the path of a file, as for race.py.
"""

import argparse
import multiprocessing
import statistics
import subprocess
import sys
import time
import timeit
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from peers import SOLVERS
from race import FOLDER, JOBS, label
from runs import cached_graph, is_right, load, measure, run_once

import lamg
from lamg import _archive, _java
from lamg._gateway import call
from lamg._java_options import UserOptions

FIRST_SOLVE = """
import lamg, numpy as np
W = np.eye(100, k=1)
lamg.solve(lamg.laplacian(W + W.T), np.arange(100) - 49.5)
"""
FAMILIES, FILES = ("grid2d", "mesh2d"), ("road-FLA", "spe10", "cnr-2000")
PROCESSES, LATER_CALLS, LIMIT = 3, 4, 60


def seconds(action: Callable[[], object], runs: int) -> float:
    """The median of so many runs."""
    return statistics.median(timeit.repeat(action, number=1, repeat=runs))


def fresh_process(code: str, runs: int = 7) -> float:
    return seconds(lambda: subprocess.run([sys.executable, "-c", code], check=True), runs)


def await_archive() -> None:
    """The class-data archive is made once for an installation, and is no part of a first call."""
    fresh_process(FIRST_SOLVE, runs=1)
    archive = _archive.place(_java.find(), _java.jar(), UserOptions())
    deadline = time.monotonic() + LIMIT
    while archive and not archive.exists() and time.monotonic() < deadline:
        time.sleep(0.2)
    if not (archive and archive.exists()):
        print("Java starts without a class-data archive here; see docs/jvm.md.", file=sys.stderr)


def bridge() -> None:
    print("| What | ms |\n|---|--:|")
    extra = fresh_process(FIRST_SOLVE) - fresh_process("import scipy.sparse.linalg")
    print(f"| Import lamg and solve 100 nodes, less SciPy's own import | {1e3 * extra:.0f} |")
    a = lamg.gallery.grid((40, 25))
    solver = lamg.setup(a)
    cycle, b, zero = solver.aspreconditioner(), np.arange(1000) - 499.5, np.zeros(1000)
    for name, action in [
        ("Solve with nothing to do (b = 0)", lambda: solver.solve(zero)),
        ("Solve", lambda: solver.solve(b)),
        ("Set up and solve", lambda: lamg.solve(a, b)),
        ("Precondition", lambda: cycle @ b),
    ]:
        print(f"| {name}, on 1,000 nodes | {1e3 * seconds(action, 2000):.2f} |")
    for shape in [(8_000_000,), (500_000, 16)]:
        array = np.ones(shape)
        trip = seconds(lambda array=array: call("echo", value=array), 9)
        print(f"| 64 MB there and back, of shape {shape} | {1e3 * trip:.1f} |")


def calls(graph: Path, count: int, warm: bool) -> list[float]:
    """The seconds of this process's first calls. Each answer is checked."""
    a, rng = load(graph), np.random.default_rng(0)
    if warm:
        lamg.warm_up(wait=True)
    runs = [run_once("solve", "lamg", a, rng) for _ in range(count)]
    if not all(is_right(run, "lamg") for run in runs):
        sys.exit(f"lamg missed the tolerance on {graph.stem}.")
    return [run["total"] for run in runs]


def in_fresh_processes(graph: Path, count: int, warm: bool) -> np.ndarray:
    """Those seconds, a row per process."""
    rows = []
    for _ in range(PROCESSES):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            rows.append(process.submit(calls, graph, count, warm).result())
    return np.array(rows)


def first(graphs: dict[str, Path]) -> None:
    print("| Graph | Fastest peer | Its seconds | First call | Lead |\n|---|---|--:|--:|--:|")
    leads = []
    for name, graph in graphs.items():
        peers = JOBS["solve"].favourites(name) or SOLVERS
        runs = {peer: measure("solve", peer, graph, LIMIT) for peer in peers}
        times = {peer: run["total"] for peer, run in runs.items() if isinstance(run, dict)}
        if not times:
            sys.exit(f"No peer solved {name}: {runs}")
        peer = min(times, key=times.__getitem__)
        ours = float(np.median(in_fresh_processes(graph, 1, warm=False)))
        leads.append(times[peer] / ours)
        print(f"| {name} | {peer} | {times[peer]:.2f} | {ours:.2f} | {leads[-1]:.2f} |", flush=True)
    print(f"| Geometric mean (target 1.2) | | | | {statistics.geometric_mean(leads):.2f} |")
    print(f"| Worst (target 0.6) | | | | {min(leads):.2f} |")


def warm(graphs: dict[str, Path]) -> None:
    print("| Graph | First call after `warm_up` | Later calls | Ratio |\n|---|--:|--:|--:|")
    ratios = []
    for name, graph in graphs.items():
        times = in_fresh_processes(graph, 1 + LATER_CALLS, warm=True)
        early, later = np.median(times[:, 0]), np.median(times[:, 1:])
        ratios.append(early / later)
        print(f"| {name} | {early:.3f} | {later:.3f} | {ratios[-1]:.2f} |", flush=True)
    print(f"| Worst (target at most 1.4) | | | {max(ratios):.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("what", nargs="?", choices=["bridge", "first", "warm"], default="bridge")
    files = [FOLDER / f"{name}.mtx.gz" for name in FILES]
    usual = [*FAMILIES, *(str(file) for file in files if file.exists())]
    parser.add_argument("graphs", nargs="*", default=usual)
    options = parser.parse_args()
    await_archive()
    if options.what == "bridge":
        bridge()
        return
    graphs = {label(name): cached_graph(name) for name in options.graphs}
    if options.what == "first":
        first(graphs)
    else:
        warm(graphs)


if __name__ == "__main__":
    main()
