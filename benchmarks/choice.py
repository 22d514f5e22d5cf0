"""Measures how well lamg chooses its method, and what `Solver.update` saves.

    choice.py                   both tables
    choice.py choice            the default beside the presets "multigrid" and "direct", on every
                                input of the race's jobs "assembled" and "repeat"
    choice.py update            an update beside a fresh set-up, on the graphs of "repeat"

All runs share one JVM, which has done each task on a small input before. A time is the best of up
to three runs, and every answer is checked.
"""

import argparse
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import families
import numpy as np
import scipy.sparse as sp
from peers import LAMG, TOLERANCE
from race import FOLDER, JOBS, label
from runs import MATRICES, Run, cached_graph, is_right, load, norms, run_once

import lamg

ENTRANTS = ("lamg", "lamg_multigrid", "lamg_direct")
# These have no small separators, so a factor takes many times as long as multigrid.
HOPELESS = {"grid3d", "knn", "social", "tetrahedra", "bricks"}
MAX_RUNS, ENOUGH_SECONDS = 3, 1.5
WARM_UP = ("grid3d:8000", "mesh2d:30000", "quadratic:30000", "matting:10000")


def inputs(job: str, options: argparse.Namespace) -> Iterator[tuple[str, sp.csr_array, list[str]]]:
    """Each input's name and matrix, and the entrants that are worth running on it."""
    for name in JOBS[job].inputs(options.folder):
        a = load(cached_graph(name, options.scale * JOBS[job].scale))
        hopeless = name in HOPELESS and not options.factor_all
        yield label(name), a, [e for e in ENTRANTS if e != "lamg_direct" or not hopeless]


def best(attempt: Callable[[], Run]) -> Run:
    runs = [attempt()]
    while len(runs) < MAX_RUNS and sum(run["total"] for run in runs) < ENOUGH_SECONDS:
        runs.append(attempt())
    return min(runs, key=lambda run: run["total"])


def checked(job: str, entrant: str, a: sp.csr_array) -> Run:
    run = run_once(job, entrant, a, np.random.default_rng(0))
    if not is_right(run, entrant):
        sys.exit(f"{entrant} ended {run['miss']:.3g} times above the tolerance.")
    return run


def choice(options: argparse.Namespace) -> None:
    print("| Job | Input | Chosen | Default, s | Multigrid, s | Direct, s | Default over best |")
    print("|---|---|---|--:|--:|--:|--:|")
    ratios = []
    for job in "assembled", "repeat":
        for name, a, entrants in inputs(job, options):
            default, *presets = (best(partial(checked, job, entrant, a)) for entrant in entrants)
            ratios.append(default["total"] / min(run["total"] for run in presets))
            times = [f"{run['total']:.2f}" for run in (default, *presets)]
            times += ["not run"] * (len(ENTRANTS) - len(times))
            cells = job, name, default["method"], *times, f"{ratios[-1]:.2f}"
            print(f"| {' | '.join(cells)} |", flush=True)
    print(f"| Worst (target at most 1.5) | | | | | | {max(ratios):.2f} |\n")


def changes(a: sp.csr_array) -> tuple[sp.csr_array, sp.csr_array]:
    """The graph with each weight 20% up or down at random; and with half of them times 1e4."""
    edges = sp.triu(a, 1).tocoo()
    chosen = np.random.default_rng(0).random(edges.nnz) < 0.5
    slight, drastic = (
        families.from_edges(a.shape[0], edges.row, edges.col, -edges.data * factors)
        for factors in (np.where(chosen, 1.2, 0.8), np.where(chosen, 1e4, 1))
    )
    return slight, drastic


def timed(make: Callable[[], lamg.Solver]) -> Run:
    start = time.perf_counter()
    with make():
        return {"total": time.perf_counter() - start}


def iterations(solver: lamg.Solver, a: sp.csr_array) -> int:
    """For a known x, since after a drastic change a random b can ask for more digits than exist."""
    b = a @ np.random.default_rng(0).standard_normal(a.shape[0])
    solution = solver.solve_detailed(b, tol=TOLERANCE)
    if not norms(b - a @ solution.x) <= 1.01 * TOLERANCE * norms(b):
        sys.exit(f"A solve missed the tolerance: {solution}")
    return solution.iterations


def update(options: argparse.Namespace) -> None:
    print(
        "| Graph | Method | Set-up, s | Update, s | Ratio"
        " | Iterations after 20%, updated / fresh | After 1e4, updated / fresh |"
    )
    print("|---|---|--:|--:|--:|--:|--:|")
    print("| Target | | | | at most 0.6 | | at most twice the fresh, plus 15 |")
    for name, a, entrants in inputs("repeat", options):
        if name in MATRICES:  # Changing their weights one by one would make them indefinite.
            continue
        slight, drastic = changes(a)
        seen = set()
        for entrant in entrants:
            setup = partial(lamg.setup, **LAMG[entrant])
            solver = setup(a)
            if solver.method in seen:
                continue
            seen.add(solver.method)
            fresh, updated = (
                best(partial(timed, partial(make, slight)))["total"]
                for make in (setup, solver.update)
            )
            counts = " | ".join(
                f"{iterations(solver.update(new), new)} / {iterations(setup(new), new)}"
                for new in (slight, drastic)
            )
            times = f"{fresh:.3f} | {updated:.3f} | {updated / fresh:.2f}"
            print(f"| {name} | {solver.method} | {times} | {counts} |", flush=True)


def warm_up(scale: float) -> None:
    for name in WARM_UP:
        a = load(cached_graph(name, scale))
        for entrant in ENTRANTS:
            checked("solve", entrant, a)
            lamg.setup(a, **LAMG[entrant]).update(2 * a)


TABLES = {"choice": choice, "update": update}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("table", nargs="?", choices=TABLES)
    parser.add_argument("--folder", type=Path, default=FOLDER, help="of the public graphs")
    parser.add_argument("--scale", type=float, default=1.0, help="of the race's node counts")
    parser.add_argument("--factor-all", action="store_true", help="even where it is hopeless")
    options = parser.parse_args()
    warm_up(options.scale)
    for name in [options.table] if options.table else TABLES:
        TABLES[name](options)


if __name__ == "__main__":
    main()
