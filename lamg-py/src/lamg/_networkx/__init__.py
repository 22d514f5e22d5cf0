"""The NetworkX backend: its functions under NetworkX's names, and what the dispatcher asks of it.

Arguments, defaults and errors are NetworkX's. The functions only convert, and scale the results.
"""

import inspect
from collections.abc import Mapping, Sequence
from typing import Any

from lamg._networkx.flow import (
    approximate_current_flow_betweenness_centrality,
    current_flow_betweenness_centrality,
    current_flow_betweenness_centrality_subset,
    current_flow_closeness_centrality,
    edge_current_flow_betweenness_centrality,
    edge_current_flow_betweenness_centrality_subset,
    effective_graph_resistance,
    pagerank,
    resistance_distance,
)
from lamg._networkx.spectral import (
    algebraic_connectivity,
    fiedler_vector,
    spectral_bisection,
    spectral_ordering,
)

__all__ = [
    "algebraic_connectivity",
    "approximate_current_flow_betweenness_centrality",
    "current_flow_betweenness_centrality",
    "current_flow_betweenness_centrality_subset",
    "current_flow_closeness_centrality",
    "edge_current_flow_betweenness_centrality",
    "edge_current_flow_betweenness_centrality_subset",
    "effective_graph_resistance",
    "fiedler_vector",
    "pagerank",
    "resistance_distance",
    "spectral_bisection",
    "spectral_ordering",
]

# Below these sizes NetworkX is done in about the time that Java takes to start.
_MIN_NODES = 1_500
_MIN_NODES_TIMES_EDGES = 2_000_000
_MIN_NODES_FOR_ALL_PAIRS = 400


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True, or the reason why not. What only the weights tell is declined by the function."""
    given = _arguments(name, args, kwargs)
    if given is None:
        return "the arguments are not those that lamg knows"
    graph = given["G"]
    if callable(given["weight"]):
        return "weight is a function"
    if name == "pagerank":
        if graph.is_directed() or any(node in around for node, around in graph.adjacency()):
            return "a Laplacian holds neither directions nor loops"
        if given["dangling"] is not None:
            return "isolated nodes jump as all others do"
    return True


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True, or the reason why NetworkX would be as fast."""
    given = _arguments(name, args, kwargs) or {}
    graph = given["G"]
    if name == "pagerank":
        return "converting the graph takes about as long as NetworkX's few steps"
    if "betweenness" in name:
        large = len(graph) * graph.number_of_edges() >= _MIN_NODES_TIMES_EDGES
    elif name == "resistance_distance" and given["nodeA"] is None and given["nodeB"] is None:
        large = len(graph) >= _MIN_NODES_FOR_ALL_PAIRS
    else:
        large = len(graph) >= _MIN_NODES
    return large or "the graph is too small to repay starting Java"


def convert_from_nx(graph: Any, *args: object, **kwargs: object) -> Any:
    """The graph itself: each function reads weights by rules of its own."""
    return graph


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    """The result itself, which is already what NetworkX would give."""
    return result


def _arguments(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> dict[str, Any] | None:
    try:
        bound = inspect.signature(globals()[name]).bind(*args, **kwargs)
    except TypeError:
        return None
    bound.apply_defaults()
    return bound.arguments
