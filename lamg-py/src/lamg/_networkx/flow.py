"""NetworkX's functions of resistances, currents and random walks."""

import math
import random
from collections.abc import Hashable, Iterable, Mapping
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp

from lamg import _centrality
from lamg._arrays import Floats
from lamg._electrical import resistance
from lamg._laplacian import laplacian
from lamg._networkx.graphs import (
    Graph,
    adjacency,
    conductance,
    conducting,
    declining,
    is_connected,
)
from lamg._solver import Solver, setup

ByNode = dict[Hashable, float]
ByEdge = dict[tuple[Hashable, Hashable], float]

_SOLVERS = ("full", "lu", "cg")

# NetworkX takes any epsilon, but from 1 up it promises nothing.
_MAX_EPSILON = 0.9

# NetworkX shows no progress, and has no argument that would turn a bar off.
_measure = partial(_centrality.measure, progress=False)


@declining()
def resistance_distance(
    G: Graph,
    nodeA: Hashable = None,
    nodeB: Hashable = None,
    weight: Hashable = None,
    invert_weight: bool = True,
) -> float | ByNode | dict[Hashable, ByNode]:
    if not _has_one_component(G):
        raise nx.NetworkXError("Graph G must be strongly connected.")
    for letter, node in ("A", nodeA), ("B", nodeB):
        if node is not None and node not in G:
            raise nx.NetworkXError(f"Node {letter} is not in graph G.")
    matrix = _resistors(G, weight, invert_weight)
    ends = _rows(G, [node for node in (nodeA, nodeB) if node is not None])
    if len(ends) == 2:
        return float(resistance(matrix, ends))
    if len(ends) == 1:
        return _by_node(G, _measure("resistances-from", matrix, node=int(ends[0])))
    table = np.zeros((len(G), len(G)))
    above = np.triu_indices(len(G), 1)
    table[above] = resistance(matrix, np.transpose(above))
    return {node: _by_node(G, row) for node, row in zip(G, table + table.T, strict=True)}


@declining()
def effective_graph_resistance(
    G: Graph, weight: Hashable = None, invert_weight: bool = True
) -> float:
    if not _has_one_component(G):
        return math.inf
    return float(_measure("kirchhoff-index", _resistors(G, weight, invert_weight)))


@declining()
def current_flow_closeness_centrality(
    G: Graph, weight: Hashable = None, dtype: object = float, solver: str = "lu"
) -> ByNode:
    matrix = _network(G, weight, solver)
    if len(G) == 1:
        raise ZeroDivisionError("float division by zero")
    return _by_node(G, _measure("closeness", matrix))


@declining()
def current_flow_betweenness_centrality(
    G: Graph,
    normalized: bool = True,
    weight: Hashable = None,
    dtype: object = float,
    solver: str = "full",
) -> ByNode:
    matrix = _network(G, weight, solver)
    scale = _divisor(G, True) / _divisor(G, normalized)
    return _by_node(G, scale * _measure("betweenness", matrix))


@declining()
def approximate_current_flow_betweenness_centrality(
    G: Graph,
    normalized: bool = True,
    weight: Hashable = None,
    dtype: object = float,
    solver: str = "full",
    epsilon: float = 0.5,
    kmax: int = 10000,
    seed: Any = None,
    *,
    sample_weight: float = 1,
) -> ByNode:
    matrix = _network(G, weight, solver)
    n = len(G)
    if n < 3:
        return dict.fromkeys(G, 0.0)
    if epsilon <= 0:
        raise nx.NetworkXError(f"Epsilon must be positive. Got {epsilon=}.")
    if sample_weight <= 0:
        raise nx.NetworkXError(f"Sample weight must be positive. Got {sample_weight=}.")
    pairs = int(sample_weight * math.ceil(math.log(n) * (n / (n - 2) / epsilon) ** 2))
    if pairs > kmax:
        raise nx.NetworkXError(
            f"Number random pairs k>kmax ({pairs}>{kmax}) ", "Increase kmax or epsilon"
        )
    # The dispatcher has made a generator of the seed.
    drawn = (seed or random).getrandbits(63)
    allowed = min(epsilon / math.sqrt(sample_weight), _MAX_EPSILON)
    values = _measure("betweenness", matrix, allowed, seed=drawn)
    return _by_node(G, _divisor(G, True) / _divisor(G, normalized) * values)


@declining()
def edge_current_flow_betweenness_centrality(
    G: Graph,
    normalized: bool = True,
    weight: Hashable = None,
    dtype: object = float,
    solver: str = "full",
) -> ByEdge:
    return _by_edge(G, _measure("edge-loads", _network(G, weight, solver)), normalized)


@declining()
def current_flow_betweenness_centrality_subset(
    G: Graph,
    sources: Iterable[Hashable],
    targets: Iterable[Hashable],
    normalized: bool = True,
    weight: Hashable = None,
    dtype: object = float,
    solver: str = "lu",
) -> ByNode:
    sums = _subset_loads(G, sources, targets, weight, solver) @ np.ones(len(G))
    # NetworkX takes off the same amount for the currents' ends, whatever the subsets are.
    return _by_node(G, sums * (1 / _divisor(G, normalized)) - 1 / (len(G) - 2))


@declining()
def edge_current_flow_betweenness_centrality_subset(
    G: Graph,
    sources: Iterable[Hashable],
    targets: Iterable[Hashable],
    normalized: bool = True,
    weight: Hashable = None,
    dtype: object = float,
    solver: str = "lu",
) -> ByEdge:
    return _by_edge(G, _subset_loads(G, sources, targets, weight, solver), normalized)


@declining()
def pagerank(
    G: Graph,
    alpha: float = 0.85,
    personalization: Mapping[Hashable, float] | None = None,
    max_iter: int = 100,
    tol: float = 1e-6,
    nstart: object = None,
    weight: Hashable = "weight",
    dangling: object = None,
) -> ByNode:
    matrix = laplacian(adjacency(G, conductance(weight)))
    if len(G) == 0:
        return {}
    jumps = None if personalization is None else [personalization.get(node, 0) for node in G]
    if jumps is not None and sum(jumps) == 0:
        raise ZeroDivisionError
    return _by_node(G, _centrality.pagerank(matrix, alpha, jumps))


def _has_one_component(graph: Graph) -> bool:
    weights = adjacency(graph, conductance(None))
    if len(graph) == 0:
        raise nx.NetworkXError("Graph G must contain at least one node.")
    return is_connected(weights)


def _resistors(graph: Graph, weight: Hashable, invert: bool) -> sp.csr_array | Solver:
    """NetworkX reads a weight as a resistance unless told otherwise, and allows negative ones."""
    inverted = invert and weight is not None
    weights = adjacency(graph, (lambda edge: 1 / edge[weight]) if inverted else conductance(weight))
    matrix = conducting(weights)
    return setup(matrix, indefinite=True) if (weights.data < 0).any() else matrix


def _network(graph: Graph, weight: Hashable, solver: str) -> sp.csr_array:
    """The Laplacian for a current-flow centrality."""
    weights = adjacency(graph, conductance(weight))
    if len(graph) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    if not is_connected(weights):
        raise nx.NetworkXError("Graph not connected.")
    if solver not in _SOLVERS:
        raise KeyError(solver)
    return conducting(weights)


def _subset_loads(
    graph: Graph,
    sources: Iterable[Hashable],
    targets: Iterable[Hashable],
    weight: Hashable,
    solver: str,
) -> sp.csr_array:
    """Each pair counts half, as if it came again in the other direction."""
    matrix = _network(graph, weight, solver)
    ends: dict[str, Any] = {"sources": _rows(graph, sources), "targets": _rows(graph, targets)}
    return _measure("subset-loads", matrix, **ends) / 2


def _divisor(graph: Graph, normalized: bool) -> float:
    return (len(graph) - 1.0) * (len(graph) - 2.0) if normalized else 2.0


def _rows(graph: Graph, nodes: Iterable[Hashable]) -> np.ndarray[Any, np.dtype[np.int32]]:
    row = {node: i for i, node in enumerate(graph)}
    return np.array([row[node] for node in nodes], np.int32)


def _by_node(graph: Graph, values: Floats) -> ByNode:
    return dict(zip(graph, values.tolist(), strict=True))


def _by_edge(graph: Graph, loads: sp.csr_array, normalized: bool) -> ByEdge:
    """NetworkX names first the end that comes first in its banded order, and so must we."""
    place = {node: i for i, node in enumerate(nx.utils.reverse_cuthill_mckee_ordering(graph))}
    edges = [(u, v) if place[u] < place[v] else (v, u) for u, v in graph.edges()]
    if not edges:
        return {}
    values = loads[_rows(graph, (u for u, _ in edges)), _rows(graph, (v for _, v in edges))]
    return dict(zip(edges, (values * (1 / _divisor(graph, normalized))).tolist(), strict=True))
