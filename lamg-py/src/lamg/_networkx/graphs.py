"""From a NetworkX graph to a Laplacian, and from lamg's refusals to NetworkX's way of declining."""

import contextlib
from collections.abc import Callable, Hashable, Iterator
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components

from lamg._errors import InputError
from lamg._laplacian import laplacian

Graph: TypeAlias = Any
Weigh: TypeAlias = Callable[[dict[Any, Any]], Any]
"""Makes a conductance of an edge's attributes."""


def conductance(weight: Hashable) -> Weigh:
    """The named attribute, or 1."""
    return lambda attributes: 1 if weight is None else attributes.get(weight, 1)


def adjacency(graph: Graph, weigh: Weigh) -> sp.csr_array:
    """The conductances, rows in node order. Parallel edges add up, and zeros stay as entries."""
    # NetworkX would warn next time that its cached conversion may be stale. Ours is made afresh.
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("lamg", None)
    row = {node: i for i, node in enumerate(graph)}
    neighbors = dict(graph.adjacency())
    around = [neighbors[node] for node in row]
    starts = np.cumsum([0, *map(len, around)])
    columns = np.fromiter(map(row.__getitem__, chain.from_iterable(around)), np.int32)
    edges = chain.from_iterable(ends.values() for ends in around)
    if graph.is_multigraph():
        weights = [sum(map(weigh, parallel.values())) for parallel in edges]
    else:
        weights = list(map(weigh, edges))
    values = np.asarray(weights)
    if values.dtype.kind not in "iubfO":
        raise NotImplementedError("lamg needs weights that are real numbers.")
    return sp.csr_array((values.astype(np.float64), columns, starts), shape=(len(row), len(row)))


def is_connected(weights: sp.csr_array) -> bool:
    """Whether the entries, zeros included, join all nodes."""
    return bool(connected_components(weights, directed=False, return_labels=False) == 1)


def conducting(weights: sp.csr_array) -> sp.csr_array:
    """The Laplacian of a connected graph. Declines one that hangs together by weights of 0."""
    matrix = laplacian(weights)
    if not weights.data.all() and not is_connected(matrix):
        raise NotImplementedError("Only edges of weight 0 join some parts of the graph.")
    return matrix


@contextlib.contextmanager
def declining() -> Iterator[None]:
    """Leaves to the next backend what lamg refuses."""
    try:
        yield
    except InputError as error:
        raise NotImplementedError(
            f"lamg's own function, called on lamg.laplacian(G), refuses this: {error}"
        ) from error
