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

import families
import numpy as np
import scipy.sparse as sp
from peers import EIGEN_TOLERANCE, EIGENSOLVERS, SOLVERS, TOLERANCE

CACHE = Path(tempfile.gettempdir()) / "lamg-benchmarks"
FAMILIES = {family.__name__: (family, n) for family, n in families.FAMILIES.items()}
BLOCK_COLUMNS, EIGENPAIRS = 16, 8
PEER_SLACK = 3  # A peer that stops on its recurrence residual may end slightly above the tolerance.
ABSENT = 3  # The exit status of an entrant that is not installed.

Run = dict[str, float]


def cached_graph(name: str, scale: float = 1.0) -> Path:
    """The largest component of a family at a scale, or of any file that `lamg.read` takes."""
    if name in FAMILIES:
        family, n = FAMILIES[name]
        path = CACHE / f"{name}-{scale:g}.npz"
        if path.exists():
            return path
        a = family(int(n * scale), np.random.default_rng(1))
    else:
        import lamg

        path = CACHE / f"file-{Path(name).name}.npz"
        a = lamg.read(name).matrix
    CACHE.mkdir(exist_ok=True)
    sp.save_npz(path, families.largest_component(a), compressed=False)
    return path


def norms(columns: np.ndarray) -> np.ndarray:
    """Not numpy.linalg.norm, whose BLAS threads would still be spinning during the next run."""
    return np.asarray(np.sqrt(np.square(columns).sum(axis=0)))


def run_once(job: str, entrant: str, a: sp.csr_array, rng: np.random.Generator) -> Run:
    """Times one run. Its miss is the worst residual over the one allowed."""
    b = rng.standard_normal((a.shape[0], BLOCK_COLUMNS) if job == "block" else a.shape[0])
    b -= b.mean(axis=0)
    matrix = a.copy()
    start = time.perf_counter()
    if job == "eigen":
        values, x = EIGENSOLVERS[entrant](matrix)(EIGENPAIRS)
        total = time.perf_counter() - start
        residual = np.max(norms(a @ x - x * values)) / values.max() / EIGEN_TOLERANCE
        skew = np.abs(np.einsum("ij,ik->jk", x, x) - np.eye(EIGENPAIRS)).max() / 1e-6
        miss = float(np.max([residual, skew]))
        return {"total": total, "nnz": a.nnz, "miss": miss, "largest": float(values.max())}
    solve = SOLVERS[entrant](matrix)
    if job == "block" and not entrant.startswith("lamg"):
        x = np.column_stack([solve(column) for column in b.T.copy()])
    else:
        x = solve(b)
    total = time.perf_counter() - start
    miss = float(np.max(norms(b - a @ x) / norms(b))) / TOLERANCE
    return {"total": total, "nnz": a.nnz, "miss": miss}


def run_repeatedly(job: str, entrant: str, graph: str) -> None:
    """Prints one line of JSON per run: at least two, and more while they are short."""
    a, rng = sp.csr_array(sp.load_npz(graph)), np.random.default_rng(0)
    spent: list[float] = []
    while len(spent) < 2 or (sum(spent[1:]) < 2 and len(spent) < 30):
        try:
            run = run_once(job, entrant, a, rng)
        except ImportError:
            sys.exit(ABSENT)
        print("\nresult", json.dumps(run), flush=True)
        spent.append(run["total"])
        if not run["miss"] <= PEER_SLACK or (not entrant.startswith("lamg") and run["total"] > 10):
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
    if any(not run["miss"] <= (1.01 if entrant.startswith("lamg") else PEER_SLACK) for run in runs):
        return "missed"
    if not runs or failure == "crashed":
        return failure or "crashed"
    return min(runs, key=lambda run: run["total"]) | {"first": runs[0]["total"]}


if __name__ == "__main__":
    run_repeatedly(*sys.argv[1:])
