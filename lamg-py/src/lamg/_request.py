"""One solve: its arguments on the way in, its progress, and its result on the way out."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lamg._arrays import Floats, real_array, vectors
from lamg._errors import ConvergenceError, InputError, warn_accuracy
from lamg._gateway import Handle, call
from lamg._progress import residual_bar
from lamg._solution import Solution

DEFAULT_TOL = 1e-8


class Request:
    """The arguments of `Solver.solve`, with their shapes checked. Java checks their values."""

    def __init__(
        self,
        nodes: int,
        b: ArrayLike,
        x0: ArrayLike | None,
        tol: float,
        rtol: float | None,
        maxiter: int,
        project: bool,
        sums: ArrayLike | None,
    ) -> None:
        if rtol is not None and tol not in (DEFAULT_TOL, rtol):
            raise InputError(
                f"tol is {tol} and rtol is {rtol}, but they are one setting. Give one."
            )
        self._tol = tol if rtol is None else rtol
        self._b = vectors(b, "b", nodes)
        self._arguments: dict[str, Any] = {"maxiter": maxiter, "project": project}
        if x0 is not None:
            self._arguments["x0"] = vectors(x0, "x0", nodes)
        if sums is not None:
            self._arguments["sums"] = np.atleast_1d(real_array(sums, "sums")).astype(np.float64)

    def run(
        self,
        solver: Handle,
        callback: Callable[[Floats], object] | None,
        residuals: list[float] | None,
        progress: bool,
        *,
        strict: bool,
    ) -> Solution:
        """Solves. If `strict`, ending short of both tolerance and rounding floor is an error."""
        with residual_bar(self._tol, progress) as show:

            def on_event(event: Any) -> None:
                if isinstance(event, list) and show:
                    show(event)
                elif callback:
                    callback(event.reshape(self._b.shape))

            fields, summary = call(
                "solve",
                on_event=on_event,
                solver=solver,
                b=self._b,
                tol=self._tol,
                iterates=callback is not None,
                progress=bool(progress),
                **self._arguments,
            )
        solution = Solution(**fields | {"x": fields["x"].reshape(self._b.shape)})
        if residuals is not None:
            residuals[:] = solution.history.tolist()
        if solution.status == "rounding-limit":
            warn_accuracy(summary)
        elif strict and not solution.converged:
            raise ConvergenceError(summary, solution)
        return solution
