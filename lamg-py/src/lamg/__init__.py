"""Lean Algebraic Multigrid: a fast solver for graph Laplacians."""

import importlib as _importlib
import typing as _typing

from lamg import gallery, geometric, plot
from lamg._centrality import (
    current_flow_betweenness,
    current_flow_closeness,
    edge_resistances,
    kirchhoff_index,
    pagerank,
    sparsify,
)
from lamg._electrical import (
    ResistanceSketch,
    SketchPlan,
    electrical_flow,
    harmonic,
    plan_resistance_sketch,
    propagate_labels,
    resistance,
    resistance_sketch,
)
from lamg._errors import (
    AccuracyWarning,
    ConvergenceError,
    InconsistentError,
    IndefiniteError,
    InputError,
    JavaError,
)
from lamg._from_edges import from_edges
from lamg._laplacian import laplacian
from lamg._read import Graph, InputWarning, read
from lamg._solution import Solution
from lamg._solver import Level, Solver, setup, solve
from lamg._spectral import eigenpairs, fiedler, spectral_clustering, spectral_embedding
from lamg._warm_up import warm_up

__version__ = "0.1.0"

__all__ = [
    "AccuracyWarning",
    "ConvergenceError",
    "Graph",
    "InconsistentError",
    "IndefiniteError",
    "InputError",
    "InputWarning",
    "JavaError",
    "Level",
    "ResistanceSketch",
    "SketchPlan",
    "Solution",
    "Solver",
    "current_flow_betweenness",
    "current_flow_closeness",
    "edge_resistances",
    "eigenpairs",
    "electrical_flow",
    "fiedler",
    "from_edges",
    "gallery",
    "geometric",
    "harmonic",
    "kirchhoff_index",
    "laplacian",
    "pagerank",
    "plan_resistance_sketch",
    "plot",
    "propagate_labels",
    "read",
    "resistance",
    "resistance_sketch",
    "setup",
    "solve",
    "sparsify",
    "spectral_clustering",
    "spectral_embedding",
    "warm_up",
]

if not _typing.TYPE_CHECKING:  # A type checker would take every misspelt name for this one's.

    def __getattr__(name: str) -> object:
        """Imports `lamg.sklearn` on first use, since scikit-learn is optional and slow to load."""
        if name == "sklearn":
            return _importlib.import_module("lamg.sklearn")
        raise AttributeError(f"module 'lamg' has no attribute {name!r}")
