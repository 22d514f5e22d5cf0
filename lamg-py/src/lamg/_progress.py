"""Progress bars. Each gives the function that takes Java's events, or None if it is not wanted."""

import contextlib
import math
from collections.abc import Callable, Iterator
from typing import Any

Show = Callable[[Any], None] | None


@contextlib.contextmanager
def residual_bar(tol: float, wanted: bool) -> Iterator[Show]:
    """A bar of the digits gained, which come at a steady rate; iterations have no known total."""

    bar: Any

    def show(event: tuple[int, float]) -> None:
        iteration, residual = event
        floor = max(tol, math.ulp(1))
        done = 1 if residual <= floor else math.log(residual, floor) if residual < 1 else 0
        if iteration <= 1 and bar.n:  # A wide block has moved on to its next columns.
            bar.reset()
        bar.set_postfix_str(f"iteration {iteration}, residual {residual:.1e}", refresh=False)
        _advance(bar, done)

    with _bar("lamg") if wanted else contextlib.nullcontext() as bar:
        yield show if wanted else None


@contextlib.contextmanager
def share_bar(title: str, wanted: bool) -> Iterator[Show]:
    """A bar for work that reports the share of it that is done."""
    with _bar(title) if wanted else contextlib.nullcontext() as bar:
        yield (lambda done: _advance(bar, done)) if wanted else None


def _bar(title: str) -> Any:
    from tqdm.auto import tqdm

    layout = title + ": {percentage:3.0f}%|{bar}| {elapsed}<{remaining}{postfix}"
    return tqdm(total=100, bar_format=layout)


def _advance(bar: Any, done: float) -> None:
    bar.update(max(0, int(100 * done) - bar.n))
