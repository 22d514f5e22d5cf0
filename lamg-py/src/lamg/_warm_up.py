"""Gets Java ready before the first call."""

from lamg import _jvm
from lamg._gateway import call
from lamg._solver import solve


def warm_up(wait: bool = False) -> None:
    """Starts Java and has it compile the hot loops, which the first calls would otherwise wait for.

    It takes a few seconds, so call it before loading data, or in a notebook's first cell. It
    changes no result, makes way for other calls, and works once in a process.

    Args:
        wait: Return only when it is done. Otherwise it goes on in the background.
    """
    if wait:
        call("warm-up")
        solve([[1.0]], [1.0])  # The bridge has classes of its own to load.
    else:
        _jvm.launched().warm_up()
