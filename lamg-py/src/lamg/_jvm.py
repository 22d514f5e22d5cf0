"""The JVM's life: one per process, started on first use and again after a death or a fork."""

import atexit
import contextlib
import itertools
import os
import re
import subprocess
import sys
import threading
from pathlib import Path

from py4j.java_gateway import GatewayParameters

from lamg import _archive, _java
from lamg._errors import JavaError
from lamg._java_options import IMPLICIT, UserOptions
from lamg._window import Window

# A dying JVM closes its sockets just before it has an exit status.
_EXIT_SECONDS = 2


class Jvm:
    """A `lamg.gateway.Server`, and the connections to it. Making one does not wait for Java."""

    def __init__(self, *, archived: bool = True) -> None:
        self.numbers = itertools.count()
        self._open: set[Window] = set()
        self._idle: list[Window] = []
        self._token = os.urandom(24).hex()
        self._parameters: GatewayParameters | None = None
        self._warming = False
        self._process, self._archive = _launch(archived)
        assert self._process.stdin and self._process.stdout
        self._lifeline, self._output = self._process.stdin, self._process.stdout
        self._tell(self._token)

    @property
    def starting(self) -> bool:
        """Whether Java has yet to be heard from. If it has failed, its reason is still unread."""
        return not self._output.closed

    def started(self) -> "Jvm":
        """Waits for Java. If it fails with an archive, gives one that has started without."""
        try:
            address, port = self._await_address()
        except BaseException as failure:
            self._process.kill()
            self._process.wait()
            self._lifeline.close()
            if not (self._archive and isinstance(failure, JavaError)):
                raise
        else:
            self._parameters = GatewayParameters(address, port, auth_token=self._token)
            return self
        plain = Jvm(archived=False).started()
        _archive.discard(self._archive)
        if self._warming:
            plain.warm_up()
        return plain

    @property
    def alive(self) -> bool:
        return not self._lifeline.closed and self._process.poll() is None

    def borrow(self) -> Window:
        """A connection for the caller alone, until it is given back or discarded."""
        with contextlib.suppress(IndexError):
            return self._idle.pop()
        window = Window(self._parameters, next(self.numbers))
        self._open.add(window)
        try:
            window.open()
        except BaseException:
            self.discard(window)
            raise
        return window

    def give_back(self, window: Window) -> None:
        self._idle.append(window)

    def discard(self, window: Window) -> None:
        """Closes a connection, and stops whatever Java is doing for it."""
        self.release(window.number)
        self._open.discard(window)
        window.close()

    def release(self, number: int) -> None:
        """Lets go of an object or a connection. Takes no lock, so a finalizer may call it."""
        if self.alive:
            self._tell(str(number))

    def warm_up(self) -> None:
        """Has Java compile its hot loops, whenever it has no call to serve."""
        self._warming = True
        self._tell("warm-up")

    def loss(self, cause: ConnectionError) -> JavaError:
        """Explains a connection that broke."""
        try:
            status = self._process.wait(_EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            return JavaError(f"The connection to the JVM broke ({cause}). Try the call again.")
        how = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
        return JavaError(
            f"The JVM {how}. The next call starts a new one. If the machine ran out of memory, "
            "limit the heap, for example with LAMG_JAVA_OPTS=-Xmx4g."
        )

    def leave(self) -> None:
        """Closes this process's ends of everything. The JVM exits when its parent has done so."""
        for window in list(self._open):
            window.close()
        self._lifeline.close()
        self._output.close()
        if self._process.poll() is None:
            self._process.returncode = 0  # Nobody need wait for it, so Popen need not warn.

    def _tell(self, line: str) -> None:
        with contextlib.suppress(OSError, ValueError):  # The JVM is gone, or we have left it.
            self._lifeline.write(f"{line}\n".encode())

    def _await_address(self) -> tuple[str, int]:
        """Reads output up to the server's marker. What options print later goes nowhere."""
        output = b""
        with self._output as stream:
            while chunk := stream.read(4096):
                output = output[-2048:] + chunk
                if found := re.search(rb"\nlamg listens on (\S+) (\d+)\n", output):
                    return found[1].decode(), int(found[2])
        lines = output.decode(errors="replace").splitlines()
        said = " ".join(line for line in lines if not re.match(r"\s|WARNING: Using incub", line))
        implicit = "".join(f", {name}" for name in IMPLICIT if os.environ.get(name))
        raise JavaError(
            f"Java did not start. Check LAMG_JAVA{implicit} and LAMG_JAVA_OPTS. It said: {said}"
        )


def _launch(archived: bool) -> "tuple[subprocess.Popen[bytes], Path | None]":
    """Starts Java, and says which archive it was given."""
    java, jar, user = _java.find(), _java.jar(), UserOptions()
    archive = _archive.place(java, jar, user) if archived else None
    # The boot loader is native code, and loads the jar's classes sooner.
    server = [f"-Xbootclasspath/a:{jar}", "-cp", str(jar), "lamg.gateway.Server"]
    if archive and archive.exists():
        return _spawn([*_java.command(java, user, *_archive.options(archive)), *server]), archive
    wanted = [str(archive)] if archive else []
    return _spawn([*_java.command(java, user), *server, *wanted]), None


def _spawn(command: list[str]) -> "subprocess.Popen[bytes]":
    """Starts Java outside the terminal's process group, so that Ctrl-C reaches Python alone."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    try:
        return subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=_java.environment(),
            start_new_session=True,
            creationflags=flags,
        )
    except OSError as error:
        raise JavaError(f"{command[0]} did not start: {error}. Check LAMG_JAVA.") from None


_lock = threading.RLock()
_current: Jvm | None = None


def launched() -> Jvm:
    """This process's JVM, which may still be starting."""
    global _current
    with _lock:
        if _current is None or not (_current.starting or _current.alive):
            _leave()
            _current = Jvm()
        return _current


def current() -> Jvm:
    """This process's JVM, ready for calls."""
    global _current
    with _lock:
        jvm = launched()
        if jvm.starting:
            jvm = _current = jvm.started()
        return jvm


@atexit.register
def _leave() -> None:
    global _current
    if _current is not None:
        _current.leave()
        _current = None


def _after_fork_in_child() -> None:
    global _lock
    _lock = threading.RLock()
    _leave()


if sys.platform != "win32":
    # Forking in the middle of a launch would give the child a lifeline that it knows nothing of.
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_after_fork_in_child,
    )
