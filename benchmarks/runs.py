"""Times one entrant on one graph, in a process of its own, and checks every answer."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import families
import matrices
import numpy as np
import scipy.sparse as sp
from peers import (
    EIGEN_TOLERANCE,
    EIGENSOLVERS,
    LAMG,
    SOLVERS,
    TOLERANCE,
    Lamg,
    lamg_eigenpairs,
)

CACHE = Path(tempfile.gettempdir()) / "lamg-benchmarks"
FAMILIES = {family.__name__: (family, n) for family, n in families.FAMILIES.items()}
MATRICES = {matrix.__name__: (matrix, n) for matrix, n in matrices.MATRICES.items()}
RIGHT_HAND_SIDES = {"solve": 1, "assembled": 1, "block": 16, "repeat": 50}
EIGENPAIRS = 8
PEER_SLACK = 3  # A peer that stops on its recurrence residual may end slightly above the tolerance.
ABSENT = 3  # The exit status of an entrant that is not installed.

Run = dict[str, Any]


def is_generated(name: str) -> bool:
    return name.partition(":")[0] in FAMILIES | MATRICES


def cached_graph(name: str, scale: float = 1.0) -> Path:
    """A family or assembled matrix at a scale, or a file that `lamg.read` takes.

    `grid2d:4000` has that many nodes at scale 1. Of a graph, only the largest component is kept.
    """
    kind, _, nodes = name.partition(":")
    if is_generated(name):
        make, usual = (FAMILIES | MATRICES)[kind]
        n = int(int(nodes or usual) * scale)
        path = CACHE / f"{kind}-{n}-nodes.npz"
        if path.exists():
            return path
        a = make(n, np.random.default_rng(1))
    else:
        import lamg

        path = CACHE / f"file-{Path(name).name}.npz"
        a = lamg.read(name).matrix
    CACHE.mkdir(exist_ok=True)
    sp.save_npz(path, a if kind in MATRICES else families.largest_component(a), compressed=False)
    return path


def load(graph: Path | str) -> sp.csr_array:
    return sp.csr_array(sp.load_npz(graph))


def norms(columns: np.ndarray) -> np.ndarray:
    """Not numpy.linalg.norm, whose BLAS threads would still be spinning during the next run."""
    return np.asarray(np.sqrt(np.square(columns).sum(axis=0)))


def run_once(job: str, entrant: str, a: sp.csr_array, rng: np.random.Generator) -> Run:
    """Times one run. Its miss is the worst residual over the one allowed."""
    run = run_eigensolver(entrant, a) if job == "eigen" else run_solver(job, entrant, a, rng)
    return run | {"nnz": a.nnz}


def run_eigensolver(entrant: str, a: sp.csr_array) -> Run:
    setup = lamg_eigenpairs if entrant == "lamg" else EIGENSOLVERS[entrant]
    matrix = a.copy()
    start = time.perf_counter()
    values, x = setup(matrix)(EIGENPAIRS)
    total = time.perf_counter() - start
    residual = np.max(norms(a @ x - x * values)) / values.max() / EIGEN_TOLERANCE
    skew = np.abs(np.einsum("ij,ik->jk", x, x) - np.eye(EIGENPAIRS)).max() / 1e-6
    return {"total": total, "miss": float(np.max([residual, skew])), "largest": float(values.max())}


def run_solver(job: str, entrant: str, a: sp.csr_array, rng: np.random.Generator) -> Run:
    b = rng.standard_normal((a.shape[0], RIGHT_HAND_SIDES[job]))
    b -= b.mean(axis=0)
    takes_block = job == "block" and (entrant in LAMG or entrant == "cholmod")
    calls = [b] if takes_block else b.T.copy()
    hint = {"solves": len(calls)} if job == "repeat" else {}
    matrix = a.copy()
    start = time.perf_counter()
    solve = Lamg(matrix, **LAMG[entrant], **hint) if entrant in LAMG else SOLVERS[entrant](matrix)
    setup = time.perf_counter() - start
    answers = [solve(each) for each in calls]
    run: Run = {"total": time.perf_counter() - start, "setup": setup}
    if isinstance(solve, Lamg):
        run["method"] = solve.solver.method
    residuals = norms(b - a @ np.column_stack(answers)) / norms(b)
    return run | {"miss": float(np.max(residuals)) / TOLERANCE}


def is_right(run: Run, entrant: str) -> bool:
    return bool(run["miss"] <= (1.01 if entrant in LAMG else PEER_SLACK))


def run_repeatedly(job: str, entrant: str, graph: str) -> None:
    """Prints one line of JSON per run: at least two, and more while they are short."""
    a, rng = load(graph), np.random.default_rng(0)
    spent: list[float] = []
    while len(spent) < 2 or (sum(spent[1:]) < 2 and len(spent) < 30):
        try:
            run = run_once(job, entrant, a, rng)
        except ImportError:
            if entrant in LAMG:
                raise
            sys.exit(ABSENT)
        print("\nresult", json.dumps(run), flush=True)
        spent.append(run["total"])
        if not is_right(run, entrant) or (entrant not in LAMG and run["total"] > 10):
            return


def measure(
    job: str, entrant: str, graph: Path, limit: float, environment: Mapping[str, str] | None = None
) -> Run | str:
    """The best run, with the time of the first; or a word for why there is none."""
    command = [sys.executable, __file__, job, entrant, str(graph)]
    variables = {**os.environ, **(environment or {})}
    with tempfile.TemporaryFile("w+") as output:
        child = subprocess.Popen(
            command, stdout=output, stderr=output, env=variables, start_new_session=True
        )
        try:
            failure = {0: "", ABSENT: "absent"}.get(child.wait(limit), "crashed")
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            child.wait()
            failure = "slow"
        output.seek(0)
        lines = output.readlines()
    if failure == "crashed":
        print("".join(lines[-8:]), file=sys.stderr)
    runs: list[Run] = [json.loads(line[7:]) for line in lines if line.startswith("result ")]
    if not all(is_right(run, entrant) for run in runs):
        return "missed"
    if not runs or failure == "crashed":
        return failure or "crashed"
    return min(runs, key=lambda run: run["total"]) | {"first": runs[0]["total"]}


if __name__ == "__main__":
    run_repeatedly(*sys.argv[1:])
