"""The result of a solve."""

import html
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Solution:
    """The answer and how it was reached; for a block, the worst and slowest column's figures.

    Attributes:
        x: The best iterate, shaped like `b`.
        status: "converged", "rounding-limit", "max-iterations" or "stalled".
        converged: Whether the residual is within the tolerance.
        iterations: The number of cycles.
        residual: |b - A x| / |b|, recomputed in doubles from the caller's matrix.
        history: The residual's absolute norm at the start and after each iteration.
        convergence_factor: The mean factor by which an iteration shrank the residual.
    """

    __module__ = "lamg"

    x: NDArray[np.float64] = field(repr=False)
    status: str
    converged: bool
    iterations: int
    residual: float
    history: NDArray[np.float64] = field(repr=False)
    convergence_factor: float

    def _repr_html_(self) -> str:
        cells = {
            "status": html.escape(self.status),
            "iterations": self.iterations,
            "residual": f"{self.residual:.2e}",
            "convergence factor": f"{self.convergence_factor:.3f}",
        }
        head = "".join(f"<th>{name}</th>" for name in cells)
        body = "".join(f"<td>{value}</td>" for value in cells.values())
        return f"<table><thead><tr>{head}</tr></thead><tbody><tr>{body}</tr></tbody></table>"
