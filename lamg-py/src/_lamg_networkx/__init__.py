"""Tells NetworkX what lamg's backend offers.

Every `import networkx` runs this, so it stands outside the package `lamg` and imports nothing. The
backend itself, `lamg._networkx`, is loaded when it is first asked for.
"""

_SPECTRAL = "lamg's eigensolver serves every `method`, and needs no `seed`."
_FLOW = "Computes in doubles by lamg's solver, whatever `dtype` and `solver` say."
_RESISTANCE = "Forms no dense matrix."

_FUNCTIONS = {
    "algebraic_connectivity": _SPECTRAL,
    "fiedler_vector": _SPECTRAL,
    "spectral_bisection": _SPECTRAL,
    "spectral_ordering": _SPECTRAL,
    "resistance_distance": _RESISTANCE,
    "effective_graph_resistance": _RESISTANCE,
    "current_flow_closeness_centrality": _FLOW,
    "current_flow_betweenness_centrality": _FLOW,
    "current_flow_betweenness_centrality_subset": _FLOW,
    "approximate_current_flow_betweenness_centrality": _FLOW,
    "edge_current_flow_betweenness_centrality": _FLOW,
    "edge_current_flow_betweenness_centrality_subset": _FLOW,
    "pagerank": "For undirected graphs without loops. Solves to 1e-9, whatever `tol` says.",
}


def get_info() -> dict[str, object]:
    """The entry point `networkx.backend_info`."""
    return {
        "backend_name": "lamg",
        "project": "lamg",
        "package": "lamg",
        "short_summary": "Fast solvers for graph Laplacians.",
        "functions": {name: {"additional_docs": text} for name, text in _FUNCTIONS.items()},
    }
