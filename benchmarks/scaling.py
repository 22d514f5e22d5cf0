"""How lamg's time and memory grow with the graph, and what threads and vector kernels gain.

scaling.py size [--plot FILE]   time per edge at each scale, in a heap of 100 bytes per nonzero
scaling.py threads              one thread against all, against one solve per core, and under load
scaling.py scalar               16 right-hand sides with and without the Vector API
scaling.py memory               the heap that a solver holds after a solve
scaling.py resident             the JVM's resident memory: at its peak, and after its solvers
scaling.py workers              the same for eight worker processes with small graphs
scaling.py large                a 3-D grid and a social graph of 50 million edges
"""

import argparse
import multiprocessing
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import cycle
from pathlib import Path
from statistics import fmean, geometric_mean

import numpy as np
import scipy.sparse as sp
from runs import Run, cached_graph, measure

import lamg
from lamg._gateway import call

GRAPHS = ("grid2d", "grid3d", "road", "knn")
SCALES = (0.1, 1.0, 10.0)
HEAP_BYTES_PER_NONZERO = 100
LARGE = {"grid3d": 33.0, "social": 44.0}
LIMIT = 900
TURNS = 3
RESIDENT_SIDE, IDLE_SECONDS = 160, 45
WORKERS, WORKER_SIDE, WORKER_SOLVES = 8, 300, 40


def best(graph: Path, entrant: str = "lamg", job: str = "solve", java: str = "") -> Run:
    run = measure(job, entrant, graph, LIMIT, {"LAMG_JAVA_OPTS": java})
    if isinstance(run, str):
        sys.exit(f"{entrant} on {graph.stem}: {run}")
    return run


def counts(graph: Path) -> tuple[int, int]:
    """The nonzeros and the edges."""
    start = np.load(graph)["indptr"]
    return int(start[-1]), (int(start[-1]) - len(start) + 1) // 2


def size(plot: Path | None, names: list[str]) -> None:
    print("| Graph | " + " | ".join(f"ns per edge at scale {scale:g}" for scale in SCALES), end="")
    print(" | Largest over middle |\n|---" + "|--:" * (len(SCALES) + 1) + "|")
    curves, growths = {}, []
    for name in names:
        points = []
        for scale in SCALES:
            graph = cached_graph(name, scale)
            nonzeros, edges = counts(graph)
            heap = f"-Xmx{HEAP_BYTES_PER_NONZERO * nonzeros >> 20}m" if scale > 1 else ""
            points.append((edges, 1e9 * best(graph, java=heap)["total"] / edges))
        curves[name] = points
        growths.append(points[-1][1] / points[-2][1])
        costs = " | ".join(f"{cost:.0f}" for _, cost in points)
        print(f"| {name} | {costs} | {growths[-1]:.2f} |", flush=True)
    blanks = "| " * len(SCALES)
    print(f"| Geometric mean (target at most 1.3) {blanks}| {geometric_mean(growths):.2f} |")
    print(f"| Worst (target at most 1.6) {blanks}| {max(growths):.2f} |")
    if plot:
        draw(curves, plot)


def draw(curves: dict[str, list[tuple[int, float]]], path: Path) -> None:
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context("tableau-colorblind10"):
        figure = Figure(figsize=(6, 3.2), layout="constrained")
        axes = figure.subplots()
        for (name, points), marker in zip(curves.items(), cycle("os^D"), strict=False):
            axes.semilogx(*zip(*points, strict=True), marker=marker, label=name)
        axes.set(xlabel="edges", ylabel="set-up and solve, ns per edge", ylim=(0, None))
        axes.legend(ncols=len(curves), loc="lower center")
        figure.savefig(path, dpi=120)


def threads() -> None:
    cores = os.cpu_count() or 1
    for name in (*GRAPHS, "mesh2d", "social", "expander"):
        graph = cached_graph(name)
        # The machine's speed drifts, so the three take turns.
        turns = [
            (best(graph, "lamg_serial")["total"], best(graph)["total"], side_by_side(graph, cores))
            for _ in range(TURNS)
        ]
        one, every, apart = np.median(turns, axis=0)
        print(
            f"{name}: one thread {one:.3f} s, all {one / every:.2f} times as fast,"
            f" independent solves {cores * one / apart:.2f} times;"
            f" all beside a busy process per core take {beside_rivals(graph, cores) / one:.2f}",
            flush=True,
        )


def side_by_side(graph: Path, cores: int) -> float:
    """A one-thread solve while every core runs one. That shows what the hardware can give."""
    with ThreadPoolExecutor(cores) as pool:
        return fmean(pool.map(lambda _: best(graph, "lamg_serial")["total"], range(cores)))


def beside_rivals(graph: Path, cores: int) -> float:
    rivals = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(cores)]
    try:
        return best(graph)["total"]
    finally:
        for rival in rivals:
            rival.kill()
            rival.wait()


def scalar() -> None:
    without = "-Dlamg.kernels=scalar"
    for name in GRAPHS:
        for job, scale in (("solve", 1.0), ("block", 0.25)):
            graph = cached_graph(name, scale)
            vector, plain = (best(graph, job=job, java=java)["total"] for java in ("", without))
            print(
                f"{name}, {job}: {vector:.3f} s, scalar {plain / vector:.2f} times that", flush=True
            )


def live_bytes() -> int:
    """What the JVM's heap holds after a full collection, by the JDK's jcmd."""
    command = ["jcmd", str(call("status")["pid"]), "GC.class_histogram"]
    histogram = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return int(re.findall(r"^Total\s+\d+\s+(\d+)", histogram, re.MULTILINE)[0])


def memory() -> None:
    # The collector otherwise leaves dead arrays in place, and they would be counted.
    os.environ["LAMG_JAVA_OPTS"] = "-XX:MarkSweepAlwaysCompactCount=1"
    for name in (*GRAPHS, "social", "expander"):
        a = sp.csr_array(sp.load_npz(cached_graph(name)))
        with lamg.setup(a) as solver:
            ready = live_bytes() / a.nnz
            solver.solve(a @ np.arange(a.shape[0]))
            used = live_bytes() / a.nnz
        print(f"{name}: {ready:.0f} bytes per nonzero after set-up, {used:.0f} after a solve")


def resident_bytes(field: str) -> int:
    """From Linux: VmRSS for the JVM's resident memory now, and VmHWM for its peak."""
    status = Path(f"/proc/{call('status')['pid']}/status").read_text()
    return 1024 * int(re.findall(rf"^{field}:\s+(\d+)", status, re.MULTILINE)[0])


def solve_grid(shape: tuple[int, ...], times: int) -> tuple[int, int]:
    """Sets up and solves so many times. Gives the nonzeros, and the JVM's peak in bytes."""
    a = sp.csr_array((1, 1))
    for side in shape:  # Not from the gallery, which would add to the peak.
        steps = sp.eye_array(side - 1, side) - sp.eye_array(side - 1, side, k=1)
        a = sp.kronsum(a, steps.T @ steps, format="csr")
    b = a @ np.random.default_rng(0).standard_normal(a.shape[0])
    for _ in range(times):
        lamg.solve(a, b)
    return a.nnz, resident_bytes("VmHWM")


def resident() -> None:
    nonzeros, peak = solve_grid((RESIDENT_SIDE,) * 3, 2)
    time.sleep(IDLE_SECONDS)
    idle = resident_bytes("VmRSS") / 1e6
    print("| The JVM's resident memory | Measured | Target |\n|---|--:|--:|")
    print(f"| Peak on a {RESIDENT_SIDE}³ grid, bytes per nonzero | {peak / nonzeros:.1f} | 70 |")
    print(f"| {IDLE_SECONDS} s after its solvers are gone, MB | {idle:.0f} | 200 |")


def workers() -> None:
    with ProcessPoolExecutor(WORKERS, multiprocessing.get_context("spawn")) as pool:
        tasks = [pool.submit(solve_grid, (WORKER_SIDE,) * 2, WORKER_SOLVES) for _ in range(WORKERS)]
        peak = max(task.result()[1] for task in tasks)
    print("| The JVM's resident memory | |\n|---|--:|")
    print(f"| The peak among {WORKERS} workers on {WORKER_SIDE}² grids, MB | {peak / 1e6:.0f} |")


def large() -> None:
    for name, scale in LARGE.items():
        graph = cached_graph(name, scale)
        print(f"{name}: {counts(graph)[1]:,} edges, {best(graph)['total']:.1f} s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    jobs = {job.__name__: job for job in (threads, scalar, memory, resident, workers, large)}
    parser.add_argument("what", choices=["size", *jobs])
    parser.add_argument("--plot", type=Path)
    parser.add_argument("-g", "--graphs", default=",".join(GRAPHS), help="for size")
    options = parser.parse_args()
    if options.what == "size":
        size(options.plot, options.graphs.split(","))
    else:
        jobs[options.what]()


if __name__ == "__main__":
    main()
