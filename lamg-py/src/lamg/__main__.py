"""The `lamg` command: finds Java, and runs the jar with the same options as the package does."""

import os
import signal
import subprocess
import sys
from typing import IO

from lamg import _java
from lamg._errors import JavaError
from lamg._java_options import UserOptions

# The JVM says this whenever the vector kernels are on, and no option silences it.
_NOISE = b"WARNING: Using incubator modules: jdk.incubator.vector"
# Standard output is for results, so what the JVM would print there goes elsewhere or nowhere.
_QUIET = ("-XX:+DisplayVMOutputToStderr", "-Xlog:all=off:stdout")
_USAGE_ERROR = 2


def main() -> int:
    """Runs the command line, and returns its exit status."""
    try:
        java = subprocess.Popen(
            _command() + sys.argv[1:],
            stderr=subprocess.PIPE,
            env=_java.environment(),
            close_fds=False,  # For files given as <(command).
        )
    except (JavaError, OSError) as error:
        print(f"lamg: {error}", file=sys.stderr)
        return _USAGE_ERROR
    stopped_by = []

    def stop(number: int, _frame: object) -> None:
        stopped_by.append(number)
        java.terminate()

    signal.signal(signal.SIGTERM, stop)
    # In JShell, Ctrl-C only cancels a snippet.
    signal.signal(signal.SIGINT, signal.SIG_IGN if sys.argv[1:2] == ["shell"] else stop)
    with java:
        assert java.stderr
        _relay(java.stderr)
    if stopped_by:
        return 128 + stopped_by[0]
    return java.returncode if java.returncode >= 0 else 128 - java.returncode


def _command() -> list[str]:
    user = UserOptions()
    # This would replace a log that the user has sent there.
    warnings = [] if user.last("-Xlog:.*:stderr") else ["-Xlog:all=warning:stderr"]
    java = _java.command(_java.find(), user, *warnings)
    return [
        # In Java 25 this option writes to standard output whatever follows it.
        *("-Xlog:gc:stderr" if option == "-verbose:gc" else option for option in java),
        *_QUIET,
        f"-Dlamg.launcher={os.getpid()}",
        f"-Dlamg.terminal={sys.stderr.isatty()}",
        "-jar",
        str(_java.jar()),
    ]


def _relay(reports: IO[bytes]) -> None:
    """Passes on what Java reports as it comes, since a progress line has no line end."""
    held = b""
    while chunk := os.read(reports.fileno(), 1 << 16):
        lines = (held + chunk).splitlines(keepends=True)
        held = lines.pop() if _NOISE.startswith(lines[-1]) else b""
        sys.stderr.buffer.write(b"".join(line for line in lines if line.rstrip() != _NOISE))
        sys.stderr.buffer.flush()
    sys.stderr.buffer.write(held)


if __name__ == "__main__":
    sys.exit(main())
