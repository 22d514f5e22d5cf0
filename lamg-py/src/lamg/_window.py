"""A Py4J connection and its window of shared memory. `Window.java` describes the protocol."""

import contextlib
import mmap
import os
import socket
import struct
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray
from py4j.java_gateway import GatewayConnection, GatewayParameters
from py4j.protocol import AUTH_COMMAND_NAME, RETURN_MESSAGE, Py4JError, escape_new_line, is_error

from lamg._errors import JavaError

# Copying a slot takes several times as long as signalling it, yet two slots stay in cache.
_SLOT_BYTES = 1 << 20
# Memory-backed where there is such a folder; None is the ordinary temporary one.
_FOLDERS = ("/dev/shm", None)
# On Windows, and for an interrupt from another thread, Python acts only between waits.
_WAIT_SECONDS = 0.1
_FULL, _EMPTY = b"F", b"E"
_WORD = struct.Struct("q")


class Window:
    """Carries one call at a time. A lost JVM shows as `ConnectionError`."""

    def __init__(self, parameters: GatewayParameters, number: int) -> None:
        self.number = number
        self._token = parameters.auth_token
        # Py4J would log the token, as it logs every command, so it does not get to see it.
        self._py4j = GatewayConnection(GatewayParameters(parameters.address, parameters.port))
        self._socket: socket.socket = self._py4j.socket
        self._command = b""
        self._writing = False
        self._slots_passed = self._position = self._limit = 0

    def open(self) -> None:
        """Connects, and has both sides map a private file, which then loses its name."""
        try:
            self._py4j.start()
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self._socket.sendall(f"{AUTH_COMMAND_NAME}\n{self._token}\n".encode())
            if is_error(self._py4j.stream.readline().decode().strip(RETURN_MESSAGE))[0]:
                raise ConnectionError("Java refused the token")
            with _mapped_file(2 * _SLOT_BYTES) as (path, self._memory):
                command = f"attach\n{self.number}\ns{escape_new_line(str(path))}\n"
                if is_error(self._py4j.send_command(command))[0]:
                    raise ConnectionError(f"Java could not map {path}")
        except Py4JError as error:
            raise ConnectionError(str(error)) from None
        self._py4j.stream.close()
        self._socket.settimeout(_WAIT_SECONDS)

    def close(self) -> None:
        """Closes this process's copy of the socket, which leaves a parent's copy working."""
        if self._py4j.is_connected:
            self._py4j.stream.close()
        self._socket.close()

    def command(self, name: str, number: int) -> None:
        """Names the Py4J command. It leaves with the next message, which holds its arguments."""
        self._command = f"call\n{name}\n{number}\n".encode()

    def start_reading(self) -> None:
        self._await(_FULL)
        self._start(writing=False)

    def start_writing(self) -> None:
        self._start(writing=True)

    def finish_writing(self) -> None:
        self._socket.sendall(self._command + _FULL)
        self._command = b""
        if self._slots_passed:
            self._await(_EMPTY)

    def read_word(self) -> int:
        word: int = _WORD.unpack_from(self._memory, self._claim(8))[0]
        return word

    def write_words(self, *words: int) -> None:
        for word in words:
            _WORD.pack_into(self._memory, self._claim(8), word)

    def read_bytes(self, count: int) -> bytes:
        """As `stream`, without the cost of making arrays: a call has dozens of short names."""
        if 0 < count <= self._limit - self._position:
            offset = self._claim((count + 7) & ~7)
            return self._memory[offset : offset + count]
        return b"".join(place.tobytes() for _, place in self.stream(count, np.uint8))

    def write_bytes(self, data: bytes) -> None:
        if 0 < len(data) <= self._limit - self._position:
            offset = self._claim((len(data) + 7) & ~7)
            self._memory[offset : offset + len(data)] = data
            return
        for part, place in self.stream(len(data), np.uint8):
            place[:] = np.frombuffer(data[part], np.uint8)

    def stream(self, count: int, dtype: DTypeLike) -> Iterator[tuple[slice, NDArray[Any]]]:
        """Passes over `count` elements: which of them come next, and their place in the window."""
        width, done = np.dtype(dtype).itemsize, 0
        while done < count:
            room = self._limit - self._position or _SLOT_BYTES
            part = min(count - done, room // width)
            offset = self._claim((part * width + 7) & ~7)
            yield slice(done, done + part), np.frombuffer(self._memory, dtype, part, offset)
            done += part

    def _start(self, *, writing: bool) -> None:
        self._writing = writing
        self._slots_passed, self._position, self._limit = 0, 0, _SLOT_BYTES

    def _claim(self, size: int) -> int:
        """The offset of the next `size` bytes, in the other slot if this one is used up."""
        if self._position == self._limit:
            if self._writing:
                self.finish_writing()
            else:
                self._socket.sendall(_EMPTY)
                self._await(_FULL)
            self._slots_passed += 1
            self._position = self._slots_passed % 2 * _SLOT_BYTES
            self._limit = self._position + _SLOT_BYTES
        self._position += size
        return self._position - size

    def _await(self, signal: bytes) -> None:
        while True:
            try:
                received = self._socket.recv(1)
            except TimeoutError as error:
                if error.args != ("timed out",):  # Raised by the program's own signal handler.
                    raise
            else:
                if received != signal:
                    raise ConnectionError("Java closed the connection")
                return


@contextlib.contextmanager
def _mapped_file(size: int) -> Iterator[tuple[Path, mmap.mmap]]:
    """A new file and its mapping. Its space is written out: a hole on a full disk is SIGBUS."""
    # The name is known before the file exists, so even Ctrl-C cannot leave the file behind.
    name = f"lamg-{os.urandom(12).hex()}"
    flags = os.O_RDWR | os.O_CREAT | os.O_EXCL
    if sys.platform == "win32":
        flags |= os.O_BINARY | os.O_TEMPORARY  # Deleted with its last handle.
    for folder in _FOLDERS:
        with contextlib.ExitStack() as cleanup:
            try:
                path = Path(folder or tempfile.gettempdir(), name).absolute()
                cleanup.callback(_remove, path)
                file = os.open(path, flags, 0o600)
                cleanup.callback(os.close, file)
                if os.write(file, bytes(size)) < size:
                    continue
                memory = mmap.mmap(file, size)
            except OSError:
                continue
            yield path, memory
            return
    raise JavaError(
        f"No temporary folder has {size >> 20} MB free for passing arrays to Java. "
        "Free some space, or set TMPDIR to a folder that has it."
    )


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()
