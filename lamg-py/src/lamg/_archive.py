"""The class-data archive, from which Java starts sooner. `ClassArchive.java` makes it."""

import contextlib
from pathlib import Path

from lamg import _cache
from lamg._java import Java
from lamg._java_options import UserOptions

# Given an archive that it cannot use, Java does without its own too, and starts much later.
_CLASHING = (
    r"-Xshare|-Xbootclasspath|-\w*agent|--(\w+-module|module-path|add-)"
    r"|-XX:.*(Share|Archive|AOT|Compressed|CompactObject|CompactStrings|ObjectAlignment)"
)


def place(java: Java, jar: Path, user: UserOptions) -> Path | None:
    """Where the archive for this Java and this jar is or belongs. None if none would serve."""
    if user.last(_CLASHING):
        return None
    try:
        # A launcher script has no such file beside it, and may run another Java tomorrow.
        classes = Path(java.executable).resolve().parent.parent / "lib" / "modules"
        archive = _cache.place(".jsa", classes, jar)
    except OSError:
        return None
    if archive and not archive.exists():
        for suffix in (".jsa", ".list", ".draft"):
            _cache.make_room(archive.with_suffix(suffix))
    return archive


def options(archive: Path) -> list[str]:
    """What has Java use it, and refuse it if it is damaged."""
    return [
        f"-XX:SharedArchiveFile={archive}",
        "-XX:+VerifySharedSpaces",
        "-Xshare:on",
        # One archive then suits a heap of any size. Nearly all of the heap is numbers anyway.
        "-XX:-UseCompressedOops",
    ]


def discard(archive: Path) -> None:
    with contextlib.suppress(OSError):
        archive.unlink()
