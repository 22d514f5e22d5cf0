"""Measures of a whole network: centralities, the resistances of all edges, and sparsification."""

from __future__ import annotations

import contextlib
import sys
import time
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from lamg._arrays import Floats, Matrix, real_array
from lamg._errors import InputError
from lamg._gateway import call
from lamg._progress import Show, residual_bar, share_bar
from lamg._solver import Solver, argument

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_PATIENCE = 3.0
"""The seconds after which a person who waits gets a progress bar unasked."""

_BAR_TOL = 1e-9
"""About where PageRank's solve ends; it only scales the bar."""


def edge_resistances(
    A: Matrix | Solver,
    epsilon: float | None = None,
    *,
    seed: int | None = None,
    failure_probability: float = 0.01,
    progress: bool | None = None,
) -> csr_array:
    """The effective resistance across each edge, as a symmetric sparse matrix.

    Args:
        A: A Laplacian, or a solver that is set up on one.
        epsilon: The relative error allowed in every value. None asks for exact values, and is
            refused at once if they would take hours.
        seed: Seeds the sketch. By default the solver's seed does, or 0.
        failure_probability: A bound on the chance that any value at all has a larger error.
        progress: Show a progress bar. By default, one appears in a terminal or a notebook once the
            work has taken some seconds.

    >>> edge_resistances([[2, -1, -1], [-1, 2, -1], [-1, -1, 2]]).toarray().round(3)
    array([[0.   , 0.667, 0.667],
           [0.667, 0.   , 0.667],
           [0.667, 0.667, 0.   ]])
    """
    return measure("edge-resistances", A, epsilon, seed, failure_probability, progress)


def current_flow_closeness(
    A: Matrix | Solver,
    epsilon: float | None = None,
    *,
    seed: int | None = None,
    failure_probability: float = 0.01,
    progress: bool | None = None,
) -> Floats:
    """For each node of a connected graph, 1 over the sum of its resistances to all others.

    This is also called information centrality. The arguments are those of `edge_resistances`.

    >>> current_flow_closeness([[1, -1, 0], [-1, 2, -1], [0, -1, 1]]).round(3)
    array([0.333, 0.5  , 0.333])
    """
    closeness: Floats = measure("closeness", A, epsilon, seed, failure_probability, progress)
    return closeness


def current_flow_betweenness(
    A: Matrix | Solver,
    epsilon: float | None = None,
    *,
    seed: int | None = None,
    failure_probability: float = 0.01,
    progress: bool | None = None,
) -> Floats:
    """For each node of a connected graph, its mean share of a current between two others.

    This is also called random-walk betweenness. The arguments are those of `edge_resistances`, but
    `epsilon` is an absolute error.

    >>> current_flow_betweenness([[1, -1, 0], [-1, 2, -1], [0, -1, 1]]).round(3)
    array([0., 1., 0.])
    """
    betweenness: Floats = measure("betweenness", A, epsilon, seed, failure_probability, progress)
    return betweenness


def kirchhoff_index(
    A: Matrix | Solver,
    epsilon: float | None = None,
    *,
    seed: int | None = None,
    failure_probability: float = 0.01,
    progress: bool | None = None,
) -> float:
    """The sum of the resistances of all pairs; `inf` if the graph is not connected.

    The arguments are those of `edge_resistances`.

    >>> round(kirchhoff_index([[1, -1, 0], [-1, 2, -1], [0, -1, 1]]), 6)
    4.0
    """
    index: float = measure("kirchhoff-index", A, epsilon, seed, failure_probability, progress)
    return index


def sparsify(
    A: Matrix | Solver,
    epsilon: float = 0.5,
    seed: int = 0,
    *,
    failure_probability: float = 0.01,
    progress: bool | None = None,
) -> csr_array:
    """The Laplacian of a reweighted subgraph that keeps every energy x'Ax within 1 ± epsilon.

    At most about 120 edges per node remain at the default, so a graph that is sparser than that
    may come back whole. Row sums are kept. The keywords are those of `edge_resistances`.
    """
    if epsilon is None:
        raise InputError("epsilon is None, but must lie between 0 and 1. Only A itself is exact.")
    return measure("sparsify", A, epsilon, seed, failure_probability, progress)


def pagerank(
    A: Matrix | Solver,
    alpha: float = 0.85,
    personalization: ArrayLike | Mapping[int, float] | None = None,
    *,
    progress: bool = False,
) -> Floats:
    """PageRank of the undirected graph. The ranks sum to 1, and their errors to at most 1e-9.

    Args:
        A: A Laplacian, or a solver that is set up on one.
        alpha: The chance that the walk follows an edge, from 0 to 1. Otherwise it jumps.
        personalization: Where it jumps to: a weight per node, or a dictionary of weights by row.
            By default, to all nodes alike.
        progress: Show a progress bar.

    >>> pagerank([[1, -1, 0], [-1, 2, -1], [0, -1, 1]], 0.5, {0: 1}).round(3)
    array([0.583, 0.333, 0.083])
    """
    matrix = argument(A)
    jumps = None if personalization is None else _weights(personalization, np.shape(A)[0])
    with residual_bar(_BAR_TOL, progress) as show:
        ranks: Floats = call(
            "pagerank",
            on_event=show,
            A=matrix,
            alpha=alpha,
            personalization=jumps,
            progress=bool(progress),
        )
    return ranks


def measure(
    name: str,
    A: Matrix | Solver,
    epsilon: float | None = None,
    seed: int | None = None,
    failure_probability: float | None = None,
    progress: bool | None = None,
    **arguments: Any,
) -> Any:
    """Runs one of the measures of `CentralityCommands`."""
    with _bar(progress) as show:
        return call(
            "measure",
            on_event=show,
            measure=name,
            A=argument(A),
            epsilon=epsilon,
            seed=seed,
            failure_probability=failure_probability,
            progress=show is not None,
            **arguments,
        )


@contextlib.contextmanager
def _bar(wanted: bool | None) -> Iterator[Show]:
    """A bar as wanted; or, if nothing was said and someone may be watching, one that comes late."""
    watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    with contextlib.ExitStack() as stack:
        if wanted is not None or not watched:
            yield stack.enter_context(share_bar("lamg", bool(wanted)))
            return
        due = time.monotonic() + _PATIENCE
        opened: Show = None

        def show(done: float) -> None:
            nonlocal opened
            if opened is None and done < 1 and time.monotonic() > due:
                opened = stack.enter_context(share_bar("lamg", True))
            if opened:
                opened(done)

        yield show


def _weights(personalization: ArrayLike | Mapping[int, float], nodes: int) -> Floats:
    if not isinstance(personalization, Mapping):
        return real_array(personalization, "personalization").astype(np.float64, copy=False)
    for row in personalization:
        if not isinstance(row, int | np.integer) or not 0 <= row < nodes:
            raise InputError(
                f"personalization has the key {row!r}, but its keys are rows: "
                f"whole numbers from 0 to {nodes - 1}."
            )
    weights = np.zeros(nodes)
    weights[list(personalization)] = real_array(list(personalization.values()), "personalization")
    return weights
