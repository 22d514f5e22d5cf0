"""A set-up that lives in the JVM, and what it takes to make it again in another one."""

import os
import threading
from typing import Any

from lamg._arrays import csr_parts
from lamg._errors import InputError
from lamg._gateway import Handle, call

_FORMAT = 1
# A worker unpickles its solver anew for each task, so the last few set-ups outlive their solvers.
_KEPT_FOR_WORKERS = 4
_unpickled: dict[str, "Hierarchy"] = {}


class Hierarchy:
    """Sets up on first use, and again after a fork or the JVM's death.

    A copy of the matrix would cost a good part of the set-up time, so this refers to the caller's
    arrays. A fingerprint tells whether the caller has since changed them.
    """

    def __init__(self, matrix: dict[str, Any], options: dict[str, Any]) -> None:
        self.nodes = len(matrix["indptr"]) - 1
        self._matrix = matrix
        self._options = options
        self._identity = os.urandom(16).hex()
        self._fingerprint: int | None = None
        self._handle: Handle | None = None
        self._locks: dict[int, threading.Lock] = {}

    def handle(self, earlier: Handle | None = None) -> Handle:
        """The set-up, made now if need be: from the structure of `earlier`, if given."""
        # A lock per process: a forked child may inherit one that is held.
        with self._locks.setdefault(os.getpid(), threading.Lock()):
            if self._handle is None or not self._handle.alive:
                handle, fingerprint = call(
                    "setup", A=self._matrix, options=self._options, solver=earlier
                )
                if self._fingerprint not in (None, fingerprint):
                    raise _changed_matrix()
                self._handle, self._fingerprint = handle, fingerprint
            return self._handle

    def update(self, matrix: dict[str, Any]) -> "Hierarchy":
        """A set-up for another matrix, with these options. It keeps no reference to this one."""
        fits = len(matrix["indptr"]) - 1 == self.nodes
        options = {name: value for name, value in self._options.items() if fits or name != "B"}
        updated = Hierarchy(matrix, options)
        handle = self._handle
        updated.handle(handle if handle and handle.alive else None)
        return updated

    def save(self) -> dict[str, Any]:
        """The state in a pickle: builtins and NumPy arrays only."""
        matrix = self._matrix
        if self._fingerprint is not None and self._fingerprint != call("fingerprint", A=matrix):
            matrix = csr_parts(call("level-matrix", solver=self.handle(), level=0, name="A"))
        return {
            "format": _FORMAT,
            "identity": self._identity,
            "matrix": matrix,
            "options": self._options,
        }

    @staticmethod
    def load(state: dict[str, Any]) -> "Hierarchy":
        if state["format"] > _FORMAT:
            raise InputError(
                f"This solver was pickled in format version {state['format']}, by a newer lamg; "
                f"this one reads up to version {_FORMAT}. Upgrade lamg, or call lamg.setup again."
            )
        fresh = Hierarchy(state["matrix"], state["options"])
        fresh._identity = state["identity"]
        hierarchy = _unpickled.setdefault(fresh._identity, fresh)
        for identity in list(_unpickled)[:-_KEPT_FOR_WORKERS]:
            _unpickled.pop(identity, None)
        return hierarchy

    def forget(self) -> None:
        """Stops keeping this set-up for tasks to come."""
        if _unpickled.get(self._identity) is self:
            _unpickled.pop(self._identity, None)


def _changed_matrix() -> InputError:
    return InputError(
        "The solver must set up again, in a new JVM, but its matrix was changed in place since "
        "lamg.setup. Call lamg.setup again, on a copy if you mean to change the matrix."
    )
