"""The user's cache: files that lamg can make again, each named after what it was made from."""

import contextlib
import os
import re
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path

# Of each kind of file, enough for the environments that one user has in use.
_KEPT = 8


def obstacle(path: Path) -> str:
    """A character for which Java cannot have this path on a class path; empty if there is none."""
    # Java's class loader misspells what lies beyond 16 bits; a surrogate stands for a stray byte.
    found = re.search(
        rf"[{os.pathsep}\ud800-\udfff\U00010000-\U0010ffff]", f"{path}{path.resolve()}"
    )
    return found[0] if found else ""


def place(suffix: str, *sources: Path) -> Path | None:
    """Where the file made from these sources belongs, as they are now. None without a cache."""
    states = [(str(source), source.stat().st_size, source.stat().st_mtime_ns) for source in sources]
    text = ascii(states).encode()
    name = f"lamg-{zlib.crc32(text):08x}{zlib.adler32(text):08x}{suffix}"
    return next((folder / name for folder in _folders() if _usable(folder)), None)


def copy_of(source: Path) -> Path | None:
    """A copy in the cache, which appears whole or not at all. None if it cannot be made."""
    copy = place(source.suffix, source)
    if copy is None or copy.exists():
        return copy
    make_room(copy)
    try:
        with tempfile.TemporaryDirectory(dir=copy.parent) as scratch:
            draft = Path(scratch, copy.name)
            shutil.copyfile(source, draft)
            # Two processes that copy at once must give one file, down to its time.
            os.utime(draft, ns=(source.stat().st_mtime_ns,) * 2)
            draft.replace(copy)
    except OSError:
        return copy if copy.exists() else None
    return copy


def make_room(file: Path) -> None:
    """Removes the oldest files of this one's kind. A JVM that has one open can still read it."""
    with contextlib.suppress(OSError):  # Another process is doing the same.
        kin = file.parent.glob(f"lamg-{'[0-9a-f]' * 16}{file.suffix}")
        for old in sorted(kin, key=lambda other: other.stat().st_ctime)[: 1 - _KEPT]:
            old.unlink()


def _folders() -> Iterator[Path]:
    if "LAMG_CACHE" in os.environ:
        if chosen := os.environ["LAMG_CACHE"]:
            yield Path(chosen).absolute()
        return
    base = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME", "")
    if Path(base).is_absolute():
        yield Path(base, "lamg")
    else:
        with contextlib.suppress(RuntimeError):  # The user has no home.
            caches = "Library/Caches" if sys.platform == "darwin" else ".cache"
            yield Path.home() / caches / "lamg"
    if sys.platform != "win32":
        with contextlib.suppress(FileNotFoundError):
            yield Path(tempfile.gettempdir(), f"lamg-cache-{os.geteuid()}")


def _usable(folder: Path) -> bool:
    """Makes the folder if need be. Java runs what is in it, so nobody else may write there."""
    try:
        if obstacle(folder):
            return False
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if sys.platform != "win32":
            owners = {folder.lstat().st_uid, folder.stat().st_uid}
            if owners != {os.geteuid()} or folder.stat().st_mode & 0o022:
                return False
        return os.access(folder, os.W_OK)
    except OSError:
        return False
