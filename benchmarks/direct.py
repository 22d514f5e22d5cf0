"""Times preset="direct" beside CHOLMOD, and prints a Markdown table.

    python benchmarks/direct.py [--folder DIR] [JOB:INPUT ...]

The jobs are those of race.py, at its sizes: "repeat" is a set-up and 50 solves, "block" a set-up
and 16 right-hand sides at once, "assembled" a set-up and one solve. The lead is CHOLMOD's time over
lamg's. CHOLMOD comes with scikit-sparse; peers.py says how to install it.
"""

import argparse
from pathlib import Path

from race import FOLDER, JOBS
from runs import Run, cached_graph, is_generated, measure

TARGETS = {"repeat": 1.25, "block": 1.0, "assembled": 1.0}
CASES = {
    "repeat": "grid2d mesh2d cotangent ibmpg2 road-NY mesh2d:16000",
    "block": "mesh2d road-NY",
    "assembled": "matting",
}


def cells(run: Run | str) -> str:
    if isinstance(run, str):
        return f"{run} | "
    return f"{run['setup']:.3f} | {run['total'] - run['setup']:.3f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    usual = [f"{job}:{name}" for job, names in CASES.items() for name in names.split()]
    parser.add_argument("cases", nargs="*", default=usual)
    parser.add_argument("--folder", type=Path, default=FOLDER, help="has NAME.mtx.gz")
    options = parser.parse_args()
    print("| Job | Input | Set-up, s | Solves, s | CHOLMOD's set-up | Its solves | Lead | Target |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for case in options.cases:
        job, name = case.split(":", 1)
        file = options.folder / f"{name}.mtx.gz"
        if not is_generated(name) and not file.exists():
            print(f"| {job} | {name} | not in the folder | | | | | |")
            continue
        graph = cached_graph(name if is_generated(name) else str(file), JOBS[job].scale)
        ours, theirs = (measure(job, e, graph, JOBS[job].limit) for e in ("lamg_direct", "cholmod"))
        lead = ""
        if isinstance(ours, dict) and isinstance(theirs, dict):
            lead = f"{theirs['total'] / ours['total']:.2f}"
        row = (job, name, cells(ours), cells(theirs), lead, str(TARGETS[job]))
        print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
