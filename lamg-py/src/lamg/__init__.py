"""Lean Algebraic Multigrid: a fast solver for graph Laplacians."""

from lamg import gallery, geometric
from lamg._errors import (
    AccuracyWarning,
    ConvergenceError,
    InconsistentError,
    IndefiniteError,
    InputError,
    JavaError,
)
from lamg._laplacian import laplacian
from lamg._read import Graph, read
from lamg._solution import Solution
from lamg._solver import Level, Solver, setup, solve

__version__ = "0.1.0"

__all__ = [
    "AccuracyWarning",
    "ConvergenceError",
    "Graph",
    "InconsistentError",
    "IndefiniteError",
    "InputError",
    "JavaError",
    "Level",
    "Solution",
    "Solver",
    "gallery",
    "geometric",
    "laplacian",
    "read",
    "setup",
    "solve",
]
