"""Matplotlib pictures of a solve and of a hierarchy. Needs the `plot` extra.

Each function draws on `ax`, or on the axes of a new figure, and returns the axes.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike

from lamg._arrays import Floats, Matrix, real_array, vectors
from lamg._errors import InputError
from lamg._solution import Solution
from lamg._solver import Solver, setup
from lamg._spectral import spectral_embedding

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["aggregates", "convergence", "hierarchy"]

# Okabe and Ito's colours, which colour-blind readers can tell apart; those that differ most first.
_COLORS = ("#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#000000")
_GREY = "#BBBBBB"
_MARKERS = "os^Dv"
# More markers on a line would merge, and more edges would fill the axes with grey.
_MAX_MARKERS = 40
_MAX_EDGES = 50_000


def convergence(
    solution: Solution | ArrayLike | Mapping[Any, Solution | ArrayLike],
    ax: Axes | None = None,
    *,
    label: str | None = None,
) -> Axes:
    """The residual after each iteration, over the first one.

    Args:
        solution: A `Solution`; a list of residual norms, as `residuals=` fills it; or a dictionary
            of either, whose keys go into a legend.
        ax: The axes to draw on. A second call on them adds a line in another colour.
        label: The name of a single line.
    """
    named = solution if isinstance(solution, Mapping) else {label: solution}
    histories = {name: _history(each) for name, each in named.items()}
    ax = _axes(ax)
    for name, history in histories.items():
        _line(ax, history / history[0] if history[:1].any() else history, name)
    return _finish(ax, "iteration", "residual / initial residual")


def hierarchy(solver: Solver | Matrix, ax: Axes | None = None) -> Axes:
    """The nodes and edges of each level."""
    levels = _solver(solver).levels
    ax = _axes(ax)
    _line(ax, np.array([level.nodes for level in levels], float), "nodes")
    _line(ax, np.array([level.edges for level in levels], float), "edges")
    return _finish(ax, "level", "count")


def aggregates(
    solver: Solver | Matrix,
    coordinates: ArrayLike | None = None,
    level: int | None = None,
    ax: Axes | None = None,
    *,
    names: Sequence[object] | None = None,
) -> Axes:
    """The graph, with the nodes that make up one node of a coarser level joined in one colour.

    An eliminated node is shown with the neighbour that it takes most of its value from. A node
    that is left to relaxation is grey.

    Args:
        solver: A solver, or a matrix to set up.
        coordinates: `(n, 2)` places of the nodes. By default, the spectral embedding.
        level: An index into `solver.levels`. By default the first aggregation, or else the last.
        ax: The axes to draw on.
        names: Text to write beside each node, such as a `Graph`'s `nodes`.
    """
    solver = _solver(solver)
    levels = solver.levels
    if level is None:
        kinds = [each.kind for each in levels]
        level = kinds.index("aggregation") if "aggregation" in kinds else len(levels) - 1
    elif -len(levels) <= level < 0:
        level += len(levels)
    title, owners, shades = solver._call("plot-aggregates", level=level)
    points = _places(solver, coordinates)
    if names is not None and len(names) != len(points):
        raise InputError(f"There are {len(names)} names for {len(points)} nodes. Give one each.")

    ax = _axes(ax)
    from matplotlib.collections import LineCollection
    from matplotlib.colors import to_rgba_array

    colors = to_rgba_array([*_COLORS, _GREY])[shades]
    side = min(ax.bbox.size) * 72 / ax.figure.dpi
    dot = np.clip(0.55 * side / np.sqrt(max(len(points), 1)), 1, 8)
    if levels[0].edges <= _MAX_EDGES:
        u, v = sp.triu(levels[0].A, 1).nonzero()
        ends = np.stack([points[u], points[v]], axis=1)
        inside = (owners[u] == owners[v]) & (owners[u] >= 0)
        for chosen, color, width in (~inside, "#D0D0D0", 0.5), (inside, colors[u[inside]], dot / 2):
            lines = LineCollection(list(ends[chosen]), colors=color, linewidths=width, zorder=1)
            ax.add_collection(lines)
    x, y = points.T
    ax.scatter(x, y, s=dot**2, c=colors, linewidths=0, zorder=2, rasterized=len(x) > _MAX_EDGES)
    for name, point in zip(() if names is None else names, points, strict=names is not None):
        ax.annotate(_text(name), tuple(point), xytext=(4, 4), textcoords="offset points")
    if len(points):  # One scale for both axes must not squeeze a thin graph's into a line.
        middle, reach = points.mean(axis=0), np.ptp(points, axis=0).max() / 4
        ax.update_datalim([middle - reach, middle + reach])
    ax.set(title=title, xlabel="x", ylabel="y", aspect="equal")
    return ax


def _solver(solver: Solver | Matrix) -> Solver:
    return solver if isinstance(solver, Solver) else setup(solver)


def _history(solution: Solution | ArrayLike) -> Floats:
    if isinstance(solution, Solution):
        return solution.history
    if isinstance(solution, Solver):
        raise InputError("A solver has no residuals to draw. Pass solver.solve_detailed(b).")
    norms = real_array(solution, "solution").astype(np.float64)
    if norms.ndim != 1 or (norms < 0).any():
        raise InputError(
            "solution must be a Solution or a list of residual norms, none of them negative. "
            "Use solve_detailed, or pass residuals=[] to solve."
        )
    return norms


def _places(solver: Solver, coordinates: ArrayLike | None) -> Floats:
    nodes = solver.shape[0]
    if coordinates is None:
        return spectral_embedding(solver) if nodes > 2 else np.eye(nodes, 2)
    points = vectors(coordinates, "coordinates", nodes)
    if points.shape[1:] != (2,):
        raise InputError(f"coordinates has shape {points.shape}, but must be ({nodes}, 2).")
    if (lost := np.flatnonzero(~np.isfinite(points).all(axis=1))).size:
        raise InputError(f"Node {lost[0]} is at {points[lost[0]]}. Give it finite coordinates.")
    return points


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("lamg.plot needs Matplotlib: pip install matplotlib") from error
    return pyplot.subplots(figsize=(5, 3.6), layout="constrained")[1]


def _line(ax: Axes, values: Floats, name: object) -> None:
    """Lines differ in marker as well as colour. A zero has no place on the scale: it is a gap."""
    index = len(ax.lines)
    ax.plot(
        np.where(values > 0, values, np.nan),
        color=_COLORS[index % len(_COLORS)],
        marker=_MARKERS[index % len(_MARKERS)],
        markersize=4,
        markevery=len(values) // _MAX_MARKERS + 1,
        label=None if name is None else _text(name),
    )


def _finish(ax: Axes, xlabel: str, ylabel: str) -> Axes:
    from matplotlib.ticker import MaxNLocator

    if not np.isfinite(ax.dataLim.y1):
        ax.set_ylim(0.1, 10)
    ax.set(xlabel=xlabel, ylabel=ylabel, yscale="log")
    ax.xaxis.set_major_locator(
        MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
    )
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    return ax


def _text(name: object) -> str:
    """Matplotlib reads $...$ as a formula, and keeps a leading underscore out of a legend."""
    text = str(name).replace("$", r"\$")
    return f" {text}" if text.startswith("_") else text
