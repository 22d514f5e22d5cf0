"""Calls a command of `lamg.gateway.Commands`."""

import weakref
from collections.abc import Callable
from functools import partial
from typing import Any

from lamg import _codec, _jvm
from lamg._errors import (
    ConvergenceError,
    InconsistentError,
    IndefiniteError,
    InputError,
    JavaError,
)
from lamg._solution import Solution
from lamg._window import Window

_PLAIN_ERRORS = {
    "input": InputError,
    "inconsistent": InconsistentError,
    "indefinite": IndefiniteError,
    "io": OSError,
    "too-large": MemoryError,
}


class Handle(_codec.Held):
    """An object in the JVM, freed as soon as nothing in Python refers to it."""

    def __init__(self, jvm: _jvm.Jvm, number: int) -> None:
        super().__init__(number)
        self._jvm = jvm
        weakref.finalize(self, jvm.release, number)

    @property
    def alive(self) -> bool:
        """False once the JVM has died, and in a forked child."""
        return self._jvm.alive


def call(
    command: str, /, *, on_event: Callable[[Any], object] | None = None, **arguments: object
) -> Any:
    """Runs a command and returns its result, passing what it emits meanwhile to `on_event`.

    Whatever cuts the call short, Ctrl-C included, also stops the work in Java.
    """
    jvm = _jvm.current()
    if any(isinstance(value, Handle) and not value.alive for value in arguments.values()):
        raise JavaError("The JVM that held this object is gone. Make the object again.")
    number, window = next(jvm.numbers), None
    try:
        window = jvm.borrow()
        window.command(command, number)
        _codec.send(window, arguments)
        kind, value = _await_answer(window, jvm, on_event)
    except BaseException as error:
        if window:
            jvm.discard(window)
        jvm.release(number)
        if isinstance(error, ConnectionError):
            raise jvm.loss(error) from None
        raise
    jvm.give_back(window)
    if kind == "result":
        return value
    try:
        raise _translate(value) if kind == "failure" else value
    finally:
        del value  # It would tie the exception and this frame, with its handles, in a cycle.


def _await_answer(
    window: Window, jvm: _jvm.Jvm, on_event: Callable[[Any], object] | None
) -> tuple[str, Any]:
    handle = partial(Handle, jvm)
    while True:
        kind, value = _codec.receive(window, handle)
        if kind != "event":
            return kind, value
        try:
            if on_event:
                on_event(value)
        except Exception as error:
            _codec.send(window, False)
            _codec.receive(window, handle)
            return "raised", error
        _codec.send(window, True)


def _translate(failure: dict[str, Any]) -> Exception:
    kind = failure["kind"]
    if kind in _PLAIN_ERRORS:
        return _PLAIN_ERRORS[kind](failure["message"])
    if kind == "convergence":
        return ConvergenceError(failure["message"], Solution(**failure["solution"]))
    if kind == "memory":
        megabytes = failure["heap"] >> 20
        return MemoryError(
            f"Java's heap of {megabytes:,} MB is too small for this. Close solvers that you no "
            f"longer need, or start Python with more, such as LAMG_JAVA_OPTS=-Xmx{2 * megabytes}m."
        )
    error = JavaError("lamg has a defect. Please report it, with the Java trace shown above.")
    error.__cause__ = RuntimeError(failure["message"])
    return error
