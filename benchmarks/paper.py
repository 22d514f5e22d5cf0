"""Measures the tables of docs/paper.md, and writes them between that page's markers.

    python benchmarks/paper.py [GRAPH ...] [--only TABLES] [--side 512] [--page FILE]

The published figures are those of Livne and Brandt, section 4. A table that needs graph files stays
as it is if none is named. Nothing here is timed, so the machine need not be quiet.
"""

import argparse
import json
import re
import statistics
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp

import lamg

Rows = Iterator[Sequence[object]]

REDUCTION = 1e-8
MAX_CYCLES = 100
# A run cut off here gives about the published factors of the hard grids.
EARLY_CYCLES = 30
CORRECTIONS = ("flat", "adaptive")
# The columns of the two main tables.
COLUMNS = {
    **{name.title(): {"preset": "paper", "correction": name} for name in (*CORRECTIONS, "local")},
    "Multigrid": {"preset": "multigrid"},
}
# The corrections are compared on the graphs up to this size.
MODEST_EDGES = 600_000

# Flat and adaptive factors.
GRIDS = {
    "five-point": (0.279, 0.136),
    "fourth-order": (0.358, 0.196),
    "rotated-agnostic": (0.763, 0.713),
    "rotated-misaligned": (0.763, 0.680),
    "stretched": (0.807, 0.725),
    "biharmonic": (0.789, 0.731),
}
HARD_GRIDS = list(GRIDS)[2:]
MEDIAN = (0.180, 0.048)
AIRFOIL = (0.358, 0.157)
# Nodes and edges.
AIRFOIL_LEVELS = [
    (8034, 11813), (3858, 11279), (1561, 4523), (1323, 4059),
    (615, 1754), (472, 1451), (198, 530), (114, 339),
]  # fmt: skip
# Factor and work: by two-level analysis, then measured.
GEOMETRIC = {
    ("lean", (1, 0)): ((0.500, 1.5), (0.470, 2.1)),
    ("lean", (1, 1)): ((0.125, 2.5), (0.119, 3.6)),
    ("lean", (1, 2)): ((0.034, 3.5), (0.032, 5.0)),
    ("lean", (2, 2)): ((0.024, 4.5), (0.022, 6.4)),
    ("classical", (1, 0)): ((0.250, 3.3), (0.261, 4.4)),
    ("classical", (1, 1)): ((0.074, 4.3), (0.101, 5.7)),
    ("classical", (1, 2)): ((0.051, 5.3), (0.060, 7.1)),
    ("classical", (2, 2)): ((0.039, 6.3), (0.045, 8.4)),
}


def measure(A: sp.csr_array, pair: Sequence[int] | None = None, **options: Any) -> lamg.Solution:
    """The paper's experiment. By default, source and sink are random in the largest component."""
    random = np.random.default_rng(0)
    x0 = random.uniform(-1, 1, A.shape[0])
    with lamg.setup(A, **options) as solver:
        largest = np.flatnonzero(solver.components == np.bincount(solver.components).argmax())
        b = np.zeros_like(x0)
        b[list(pair or random.choice(largest, 2, replace=False))] = 1, -1
        tol = float(REDUCTION * np.linalg.norm(b - A @ x0) / np.linalg.norm(b))
        return solver.solve_detailed(b, x0, tol, MAX_CYCLES)


@cache
def measure_grid(name: str, side: int, **options: Any) -> tuple[float, ...]:
    """The residual history, with source and sink in one column as the stretched grid needs."""
    pair = [side // 4 * side + side // 3, 3 * side // 4 * side + side // 3]
    return tuple(measure(lamg.gallery.stencil_grid(name, side), pair, **options).history)


def factor(history: Sequence[float]) -> float:
    return float((history[-1] / history[0]) ** (1 / max(1, len(history) - 1)))


def shown(history: Sequence[float]) -> str:
    return digits(factor(history)) + ("" if history[-1] <= REDUCTION * history[0] else " †")


def digits(*values: float) -> str:
    return " / ".join(f"{value:.3f}".removeprefix("0") for value in values)


def both(run: Callable[..., Sequence[float]], **options: object) -> list[Sequence[float]]:
    return [run(preset="paper", correction=correction, **options) for correction in CORRECTIONS]


def on_graph(A: sp.csr_array) -> Callable[..., Sequence[float]]:
    return lambda **options: list(measure(A, **options).history)


def grids(side: int) -> Rows:
    yield f"{side} x {side} grid", "Published flat / adaptive", *COLUMNS
    for name, published in GRIDS.items():
        histories = [measure_grid(name, side, **options) for options in COLUMNS.values()]
        yield f"`{name}`", digits(*published), *map(shown, histories)


def stretches(side: int) -> Rows:
    yield "Flat / adaptive", "Published", f"First {EARLY_CYCLES} cycles", "Last 20 cycles"
    for name in HARD_GRIDS:
        histories = both(partial(measure_grid, name, side))
        early = [factor(history[: EARLY_CYCLES + 1]) for history in histories]
        late = [factor(history[-21:]) for history in histories]
        yield f"`{name}`", digits(*GRIDS[name]), digits(*early), digits(*late)


def as_code(options: dict[str, Any]) -> str:
    return ", ".join(f"`{name}={json.dumps(value)}`" for name, value in options.items())


def remedies(side: int) -> Rows:
    variations = [{"test_vector_sweeps": sweeps} for sweeps in (3, 30, 300)]
    yield f"{side} x {side} grid", *map(as_code, variations)
    for name in HARD_GRIDS:
        run = partial(measure_grid, name, side, preset="paper")
        yield f"`{name}`", *(shown(run(**options)) for options in variations)


def corrections(files: list[Path], side: int) -> Rows:
    matrices = [lamg.gallery.stencil_grid(name, side) for name in GRIDS if name not in HARD_GRIDS]
    for file in files:
        with suppress(lamg.IndefiniteError):
            A = lamg.read(file).matrix
            if sp.triu(A, 1).nnz <= MODEST_EDGES and len(lamg.setup(A, preset="paper").levels) > 1:
                matrices.append(A)
    yield (
        f"On {len(matrices)} graphs",
        *("Mean factor", "Worst", "Better than flat on", "Cycles", "Edges of all levels"),
    )
    variations: list[dict[str, Any]] = [
        {"correction": "flat"}, {"correction": "flat", "mu": 1.5},
        {"correction": "local"}, {"correction": "adaptive"},
    ]  # fmt: skip
    flat = None
    for options in variations:
        runs = [measure(A, preset="paper", **options) for A in matrices]
        factors = np.array([factor(run.history) for run in runs])
        edges = [edge_growth(lamg.setup(A, preset="paper", **options)) for A in matrices]
        yield (
            as_code(options),
            digits(statistics.geometric_mean(factors)),
            digits(factors.max()),
            "" if flat is None else np.sum(factors < flat),
            f"{statistics.fmean(run.iterations for run in runs):.1f}",
            f"{statistics.fmean(edges):.2f}x",
        )
        flat = factors if flat is None else flat


def edge_growth(solver: lamg.Solver) -> float:
    return sum(level.edges for level in solver.levels) / solver.levels[0].edges


def graphs(files: list[Path]) -> Rows:
    yield "Graph", "Nodes", "Edges", "Levels", *COLUMNS
    factors = []
    for file in files:
        name = re.sub(r"[^\w-]", "_", file.name.partition(".")[0])
        try:
            A = lamg.read(file).matrix
            levels = lamg.setup(A, preset="paper").levels
            histories = [on_graph(A)(**options) for options in COLUMNS.values()]
        except lamg.IndefiniteError:
            yield f"`{name}`", "", "", "", *["indefinite"] * len(COLUMNS)
            continue
        sizes = f"{levels[0].nodes:,}", f"{levels[0].edges:,}", len(levels)
        yield f"`{name}`", *sizes, *map(shown, histories)
        if len(levels) > 1:
            factors.append([factor(history) for history in histories])
    medians = [digits(statistics.median(column)) for column in zip(*factors, strict=True)]
    yield "Median, of those with several levels", "", "", "", *medians
    yield "Published median, of 1,666 graphs", "", "", "", *map(digits, MEDIAN), "", ""


def airfoil_levels(file: Path) -> Rows:
    yield "Level", "Kind", "Published nodes / edges", "Measured"
    levels = lamg.setup(lamg.read(file).matrix, preset="paper").levels
    for index, (level, size) in enumerate(zip_longest(levels, AIRFOIL_LEVELS)):
        published = "{:,} / {:,}".format(*size) if size else ""
        measured = f"{level.nodes:,} / {level.edges:,}" if level else ""
        yield index, level.kind if level else "", published, measured


def airfoil_options(file: Path) -> Rows:
    yield "`airfoil1_dual`", "First aggregates", "Edges of all levels", "Flat", "Adaptive"
    edges = np.array([edges for _, edges in AIRFOIL_LEVELS])
    yield "Published", AIRFOIL_LEVELS[2][0], f"{edges.sum() / edges[0]:.1f}x", *map(digits, AIRFOIL)
    A = lamg.read(file).matrix
    variations: list[dict[str, Any]] = [
        {}, {"mu": 1}, {"delta": 0.54}, {"test_vector_sweeps": 10}, {"energy_ratio": 3.5},
    ]  # fmt: skip
    for options in variations:
        solver = lamg.setup(A, preset="paper", **options)
        sizes = solver.levels[2].nodes, f"{edge_growth(solver):.1f}x"
        yield as_code(options) or "Measured", *sizes, *map(shown, both(on_graph(A), **options))


def geometric() -> Rows:
    yield "Method", "Sweeps", "Analysis, published", "Ours", "Cycle, published", "Ours"
    for (method, sweeps), (analysis, cycle) in GEOMETRIC.items():
        predicted = lamg.geometric.local_mode_analysis(method, sweeps)
        measured = lamg.geometric.convergence(method, sweeps)
        cells = (
            analysis,
            (predicted.factor, predicted.work),
            cycle,
            (measured.factor, measured.work),
        )
        yield method, sweeps, *(f"{digits(gain)} ({work:.1f})" for gain, work in cells)


def write(page: Path, name: str, rows: Rows) -> None:
    lines = []
    for row in rows:
        lines.append("| " + " | ".join(map(str, row)) + " |")
        print(lines[-1], flush=True)
    lines.insert(1, "|---" * (lines[0].count("|") - 1) + "|")
    begin, end = f"<!-- {name} -->", f"<!-- /{name} -->"
    before, _, rest = page.read_text("utf-8").partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        sys.exit(f"{page} lacks the markers {begin} and {end}. Put them where the table belongs.")
    page.write_text("\n".join([before + begin, "", *lines, "", end + after]), "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("graphs", nargs="*", type=Path, metavar="GRAPH")
    parser.add_argument("--only", metavar="TABLES", help="names of markers, joined by commas")
    parser.add_argument("--side", type=int, default=512)
    parser.add_argument("--page", type=Path, default=Path(__file__).parents[1] / "docs/paper.md")
    arguments = parser.parse_args()
    tables = {
        "geometric": geometric(),
        "grids": grids(arguments.side),
        "stretches": stretches(arguments.side),
        "remedies": remedies(arguments.side // 4),
    }
    for file in arguments.graphs:
        tables["graphs"] = graphs(arguments.graphs)
        tables["corrections"] = corrections(arguments.graphs, arguments.side // 2)
        if file.name.startswith("airfoil1_dual."):
            tables["airfoil-levels"] = airfoil_levels(file)
            tables["airfoil-options"] = airfoil_options(file)
    for name in arguments.only.split(",") if arguments.only else tables:
        if name not in tables:
            parser.error(f"{name} is none of the tables for these files: {', '.join(tables)}")
        write(arguments.page, name, tables[name])


if __name__ == "__main__":
    main()
