"""lamg on Spark against its targets, with two executor processes of one core each.

spark.py iterations   at 4, 16 and 64 partitions, against one machine
spark.py shuffle      bytes per edge and iteration, as edges and partitions both grow fourfold
spark.py heap         a graph that fits neither an executor's heap nor the driver's
spark.py kill         an executor is killed during a solve
spark.py speed        against Jacobi CG and against one machine, and the estimate for 10^10 edges
"""

import argparse
import math
import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import families
import numpy as np
import psutil
import pyspark
import scipy.sparse as sp
from pyspark.sql import DataFrame, SparkSession
from scipy.signal import convolve2d

import lamg
import lamg.spark

SOURCES = Path(__file__).resolve().parents[1] / "lamg-spark/src/test/java"
CLASSPATH = os.pathsep.join([str(lamg.spark.jar()), str(Path(pyspark.__file__).parent / "jars/*")])
GRAPHS = ("grid2d", "road", "knn", "social", "bipartite", "image", "layered")
PARTITIONS = (4, 16, 64)
CORES = 2
USUAL_STEPS = 20
JACOBI_STEPS, JACOBI_SECONDS = 30, 90
# The cluster of the estimate.
HUGE_EDGES, HUGE_CORES, HUGE_PARTITIONS, HUGE_LOCAL_EDGES = 10**10, 1000, 4000, 10**7


def compile_peers(folder: Path) -> Path:
    """A jar of the benchmark's own Java classes."""
    mains = [SOURCES / "lamg/spark/JacobiCg.java", SOURCES / "lamg/spark/solve/Counts.java"]
    paths = "-cp", CLASSPATH, "-sourcepath", SOURCES, "-d", folder / "classes"
    subprocess.run(["javac", "-proc:none", "-nowarn", *paths, *mains], check=True)
    subprocess.run(["jar", "cf", folder / "peers.jar", "-C", folder / "classes", "."], check=True)
    return folder / "peers.jar"


def count(peers: Path, a: sp.csr_array, b: np.ndarray, *what: str) -> list[int]:
    """Iterations, from Counts.java."""
    upper = sp.triu(a, 1).tocoo()
    file = peers.with_name("problem")
    np.r_[len(b), b, np.c_[upper.row, upper.col, -upper.data].ravel()].tofile(file)
    java = "java", "-XX:MaxRAMPercentage=50", "-cp", f"{peers}{os.pathsep}{CLASSPATH}"
    output = subprocess.check_output([*java, "lamg.spark.solve.Counts", file, *what])
    return [int(line) for line in output.split()]


def random_b(nodes: int) -> np.ndarray:
    b = np.random.default_rng(1).standard_normal(nodes)
    return b - b.mean()


def start(heap_mb: int = 2048, *jars: Path) -> SparkSession:
    """A cluster on loopback, once both executors are up. The driver has the same heap."""
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    settings = {
        "spark.jars": ",".join(map(str, [lamg.spark.jar(), *jars])),
        "spark.driver.host": "127.0.0.1",
        "spark.driver.memory": f"{heap_mb}m",
        "spark.executor.memory": f"{heap_mb}m",
        "spark.locality.wait": "60s",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.ui.liveUpdate.period": "0",
    }
    builder = SparkSession.builder.master(f"local-cluster[{CORES},1,{heap_mb}]")
    spark = builder.config(map=settings).getOrCreate()
    while len(executors(spark)) <= CORES:
        time.sleep(0.1)
    return spark


def executors(spark: SparkSession) -> list:
    """What Spark's UI shows of each executor, and of the driver."""
    context = spark.sparkContext._jsc.sc()
    context.listenerBus().waitUntilEmpty()
    listed = context.statusStore().executorList(True)
    return [listed.apply(i) for i in range(listed.size())]


def shuffled(spark: SparkSession) -> int:
    return sum(executor.totalShuffleWrite() for executor in executors(spark))


def grid(spark: SparkSession, side: int) -> tuple[DataFrame, DataFrame]:
    """The edges of a square grid under scrambled ids, and a random b."""
    nodes = spark.range(side * side)
    across, down = (
        nodes.where(condition).selectExpr("xxhash64(id) AS src", f"xxhash64(id - {step}) AS dst")
        for condition, step in [(f"id % {side} > 0", 1), (f"id >= {side}", side)]
    )
    return across.union(down), nodes.selectExpr("xxhash64(id) AS id", "randn(1) AS value")


def iterations(folder: Path, edges: int = 500_000) -> None:
    peers = compile_peers(folder)
    header("Graph", "Edges", "One machine", "4 partitions", "16", "64", "16, deep", "Target")
    for name in GRAPHS:
        family = getattr(families, name)
        sample = family(20_000, np.random.default_rng(0))
        a = family(round(edges * 40_000 / (sample.nnz - sample.shape[0])), np.random.default_rng(0))
        size = (a.nnz - a.shape[0]) // 2
        shapes = [f"{parts}:{size // 5}" for parts in PARTITIONS] + [f"16:{size // 200}"]
        counts = count(peers, a, random_b(a.shape[0]), "local", *shapes)
        row(name, f"{size:,}", *counts, 2 * counts[0] + 10)


def shuffle(folder: Path, edges: int = 100_000) -> None:
    """A solve shuffles b and x once, and the values on the cut in every iteration."""
    names = "Edges", "Partitions", "b and x", "An iteration", "Growth", "In all", "Growth", "Target"
    header(*names)
    with start() as spark:
        before = None
        for parts in PARTITIONS:
            table, b = grid(spark, math.isqrt(edges * parts // 8))
            with lamg.spark.setup(
                table, partitions=parts, local_edges=edges * parts // 20
            ) as solver:
                marks = [shuffled(spark)]
                for maxiter in (1, 2):
                    solver.solve_detailed(b, maxiter=maxiter, project=True)
                    marks.append(shuffled(spark))
            size = solver.levels[0].edges
            one, two = np.diff(marks) / size
            each, once = two - one, 2 * one - two
            now = np.array([each, each + once / USUAL_STEPS])
            growth = ["", ""] if before is None else [f"{ratio:.2f}" for ratio in now / before]
            cells = f"{once:.1f}", f"{now[0]:.2f}", growth[0], f"{now[1]:.2f}", growth[1]
            row(f"{size:,}", parts, *cells, "" if before is None else 1.3)
            before = now


def heap(folder: Path, edges: int = 23_000_000, heap_mb: int = 512) -> None:
    """A picture whose pixels are linked to all others in a window of 9 by 9."""
    side = math.isqrt(edges // 40)
    with start(heap_mb) as spark:
        table = (
            spark.range(40 * side * side)
            .selectExpr(
                "id DIV 40 AS src", "(id % 40 + 5) DIV 9 AS down", "(id % 40 + 5) % 9 - 4 AS right"
            )
            .where(
                f"src DIV {side} + down < {side} AND src % {side} + right BETWEEN 0 AND {side - 1}"
            )
            .selectExpr("src", f"src + {side} * down + right AS dst")
        )
        b = spark.sql(f"SELECT * FROM VALUES (0, 1), ({side * side - 1}, -1) AS b(id, value)")
        with lamg.spark.setup(table, partitions=edges // 500_000, local_edges=200_000) as solver:
            solution = solver.solve_detailed(b)
        size = solver.levels[0].edges
        x = np.zeros((side, side))
        for node, value in solution.x.toLocalIterator():
            x.flat[node] = value
    window = np.ones((9, 9))
    r = x * convolve2d(np.ones_like(x), window, "same") - convolve2d(x, window, "same")
    r.flat[[0, -1]] -= [1, -1]
    residual = np.linalg.norm(r) / math.sqrt(2)
    header("Edges", "The matrix alone, MB", "Each heap, MB", "Iterations", "Residual", "Target")
    row(f"{size:,}", 24 * size >> 20, heap_mb, solution.iterations, f"{residual:.1e}", 1e-8)


def kill(folder: Path, edges: int = 250_000) -> None:
    with start() as spark:
        table, b = grid(spark, math.isqrt(edges // 2))
        solver = lamg.spark.setup(table, partitions=4, local_edges=edges // 5)
        tracker = spark.sparkContext.statusTracker()
        first = max(tracker.getJobIdsForGroup())
        whole = solver.solve_detailed(b, project=True)
        expected = dict(whole.x.collect())
        last = max(tracker.getJobIdsForGroup())
        victim = next(
            child
            for child in psutil.Process().children(recursive=True)
            if any("ExecutorBackend" in word for word in child.as_dict(["cmdline"], [])["cmdline"])
        )

        def kill_halfway() -> None:
            while max(tracker.getJobIdsForGroup()) < last + (last - first) // 2:
                time.sleep(0.05)
            victim.kill()

        threading.Thread(target=kill_halfway, daemon=True).start()
        hit = solver.solve_detailed(b, project=True)
        if victim.is_running():
            sys.exit("The solve ended before the executor was killed.")
        difference = max(abs(value - expected[node]) for node, value in hit.x.collect())
    header("Iterations", "With a killed executor", "Largest difference in x", "Target")
    row(whole.iterations, hit.iterations, difference, 0)


def driver_seconds_per_task(spark: SparkSession) -> float:
    """The driver's processor time for each task of an iteration on many empty partitions."""
    parts, steps = 32, 20
    driver = psutil.Process(spark.sparkContext._gateway.proc.pid)
    with lamg.spark.setup(grid(spark, 30)[0], partitions=parts) as tiny:
        before = sum(driver.cpu_times()[:2])
        spark._jvm.lamg.spark.JacobiCg.secondsPerIteration(tiny._solver, steps)
        return (sum(driver.cpu_times()[:2]) - before) / (2 * steps * parts)


def speed(folder: Path, edges: int = 5_000_000) -> None:
    side = math.isqrt(edges // 2) + 1
    peers = compile_peers(folder)
    with start(2048, peers) as spark:
        table, b = grid(spark, side)
        marks = [(time.perf_counter(), 0)]
        with lamg.spark.setup(table, local_edges=edges // 5) as solver:
            marks.append((time.perf_counter(), shuffled(spark)))
            solution = solver.solve_detailed(b, project=True)
            marks.append((time.perf_counter(), shuffled(spark)))
            step = spark._jvm.lamg.spark.JacobiCg.secondsPerIteration(solver._solver, JACOBI_STEPS)
        if not solution.converged:
            sys.exit(f"The solve ended with {solution.status}.")
        levels = [level.edges for level in solver.levels]
        task = driver_seconds_per_task(spark)
    costs = np.diff(marks, axis=0)
    setup, solve = costs[:, 0]

    a, vector = families.grid((side, side), families.AXES_2D), random_b(side * side)
    (steps,) = count(peers, a, vector, f"jacobi:{JACOBI_SECONDS}")
    lamg.warm_up(wait=True)
    begin = time.perf_counter()
    lamg.solve(a, vector)
    local = time.perf_counter() - begin

    total, jacobi, over = setup + solve, abs(steps) * step, "over " if steps < 0 else ""
    header(
        f"A grid of {levels[0]:,} edges", "Iterations", "Seconds", "Over lamg on Spark", "Target"
    )
    row("lamg on Spark, set-up + solve", solution.iterations, f"{setup:.0f} + {solve:.0f}", 1, "")
    row(
        f"Jacobi CG on the same partitions, at {step:.2f} s an iteration",
        f"{over}{abs(steps):,}",
        f"{over}{jacobi:,.0f}",
        f"{over}{jacobi / total:.1f}",
        10,
    )
    row("lamg on one machine, with set-up", "", f"{local:.1f}", f"1/{total / local:.0f}", "")
    print()
    estimate(levels, costs / levels[0], solution.iterations, task)


def estimate(levels: list[int], per_edge: np.ndarray, steps: int, task: float) -> None:
    """Scales up the seconds and bytes per edge of a set-up and of a solve."""
    coarsening = (levels[0] / levels[-1]) ** (1 / (len(levels) - 1))
    depth = math.ceil(math.log(HUGE_EDGES / HUGE_LOCAL_EDGES, coarsening))
    # Level k is visited 2^k times, at three stages each; the last visits also gather.
    stages = 3 * (2**depth - 1) + 2 ** (depth - 1)
    header("", "Measured", "Estimate for 10 billion edges")
    for name, (seconds, size) in zip(("Set-up", "Solve"), per_edge, strict=True):
        work = seconds * CORES
        minutes = work * HUGE_EDGES / HUGE_CORES / 60
        row(f"{name}, executors", f"{work * 1e6:.0f} µs of a core per edge", f"{minutes:.0f} min")
        row(f"{name}, shuffled", f"{size:.0f} bytes per edge", f"{size * HUGE_EDGES / 1e9:,.0f} GB")
    row("Levels on the executors", f"{coarsening:.1f} times fewer edges on each", depth)
    row("Stages per iteration", 4, stages)
    minutes = steps * stages * HUGE_PARTITIONS * task / 60
    row("Solve, driver", f"{task * 1e3:.1f} ms of a core per task", f"{minutes:.0f} min")


def header(*names: str) -> None:
    row(*names)
    print("|---" + "|--:" * (len(names) - 1) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def main() -> None:
    jobs = {job.__name__: job for job in (iterations, shuffle, heap, kill, speed)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("job", choices=jobs)
    parser.add_argument("--edges", type=int, help="about how many, instead of the job's default")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        jobs[arguments.job](Path(folder), *([arguments.edges] if arguments.edges else []))


if __name__ == "__main__":
    main()
