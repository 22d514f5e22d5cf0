"""The exceptions and the warning."""

from __future__ import annotations

import sys
import warnings
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lamg._solution import Solution


class InputError(ValueError):
    """Input that cannot be used. The message names the cause, the place and the remedy."""

    __module__ = "lamg"


class InconsistentError(InputError):
    """A right-hand side that does not sum to zero on a singular component."""

    __module__ = "lamg"


class IndefiniteError(InputError):
    """A symmetric matrix that is not positive semi-definite."""

    __module__ = "lamg"


class ConvergenceError(RuntimeError):
    """An iteration that ended short of its tolerance. `solution` holds the best iterate.

    That is a `Solution`, or from an eigensolver the pair (values, vectors).
    """

    __module__ = "lamg"

    def __init__(self, message: str, solution: Solution | tuple[Any, ...] | None = None) -> None:
        super().__init__(message)
        self.solution = solution


class JavaError(RuntimeError):
    """No suitable Java was found, or the JVM died."""

    __module__ = "lamg"


class AccuracyWarning(RuntimeWarning):
    """The answer is as accurate as doubles allow, which is less than was asked for."""

    __module__ = "lamg"


def warn_accuracy(message: str) -> None:
    """Issues an `AccuracyWarning` at the line that called into lamg."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "lamg":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, AccuracyWarning, stacklevel=level)
