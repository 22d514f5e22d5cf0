"""Interrupts, deaths and shortages, each against a real JVM."""

import contextlib
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from graphs import balanced, grid, residual
from py4j.java_gateway import GatewayParameters, JavaGateway
from py4j.protocol import Py4JError

import lamg
from lamg import _jvm
from lamg._gateway import call

WINDOWS = sys.platform == "win32"

# Defines calls that keep Java busy, and a way to act once Java is in the thick of one.
LONG_CALLS = """
    import _thread, psutil, pytest, signal, threading
    a, b = grid(500), balanced(500**2)
    solver = lamg.setup(a)
    java = psutil.Process(call("status")["pid"])

    def long_solve():
        solver.solve(np.broadcast_to(b[:, None], (len(b), 120)), tol=0)

    def long_setups():
        while True:
            lamg.setup(a)

    long_calls = [
        long_solve,
        long_setups,
        lambda: lamg.eigenpairs(solver, 30),
        lambda: lamg.resistance(solver, np.arange(20_000).reshape(-1, 2)),
        lambda: lamg.resistance_sketch(solver, 0.9),
    ]

    def cpu():
        return sum(java.cpu_times()[:2])

    def when_busy(action):
        def watch(start):
            while cpu() < start + 1:
                time.sleep(0.01)
            action()

        threading.Thread(target=watch, args=[cpu()], daemon=True).start()
"""


def test_an_interrupt_stops_java_and_spares_the_solver(run_python):
    run_python(
        LONG_CALLS
        + """
    def interrupt():
        global sent
        sent = time.monotonic()
        _thread.interrupt_main()

    signal.signal(signal.SIGINT, signal.default_int_handler)
    for work in long_calls:
        when_busy(interrupt)
        with pytest.raises(KeyboardInterrupt):
            work()
        assert time.monotonic() - sent < 1
        while call("status")["calls"] > 1:
            assert time.monotonic() - sent < 2, work
    assert residual(a, solver.solve(b), b) <= 1e-8
    assert call("status")["held"] == 1
    """
    )


def test_ctrl_c_at_a_terminal_does_not_reach_the_jvm(start_python):
    group = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP} if WINDOWS else {}
    python = start_python(
        LONG_CALLS
        + """
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.default_int_handler)
        when_busy(lambda: os.kill(os.getpid(), signal.CTRL_BREAK_EVENT))
    else:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        when_busy(lambda: os.killpg(os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        long_solve()
    assert residual(a, solver.solve(b), b) <= 1e-8
    assert call("status")["pid"] == java.pid
    """,
        start_new_session=True,
        **group,
    )
    assert python.communicate(timeout=180) == ("", "")
    assert python.returncode == 0


def test_a_killed_jvm_fails_the_call_under_way_and_is_replaced(run_python):
    run_python(
        """
    import psutil, pytest
    a, b = grid(50), balanced(2500)
    changed = a.copy()
    solver, orphan = lamg.setup(a), lamg.setup(changed)
    x = solver.solve(b)
    changed.data *= 2
    java = psutil.Process(call("status")["pid"])
    with pytest.raises(lamg.JavaError, match="next call starts a new one"):
        solver.solve(b, callback=lambda x: java.kill())
    assert np.array_equal(solver.solve(b), x)
    assert call("status")["pid"] != java.pid
    with pytest.raises(lamg.InputError, match="changed in place"):
        orphan.solve(b)
    """
    )


def test_the_jvm_ends_with_a_killed_python_and_leaves_no_file(start_python, tmp_path):
    folder = tmp_path / "temporary"
    folder.mkdir()
    python = start_python(
        """
    lamg._window._FOLDERS = [None]

    def stall(x):
        print(call("status")["pid"], flush=True)
        time.sleep(180)

    lamg.solve(grid(50), balanced(2500), callback=stall)
    """,
        dict.fromkeys(["TMPDIR", "TEMP"], folder),
    )
    java = psutil.Process(int(python.stdout.readline()))
    python.kill()
    deadline = time.monotonic() + 10
    with contextlib.suppress(psutil.NoSuchProcess):
        while java.status() != psutil.STATUS_ZOMBIE:  # Nothing reaps orphans in a container.
            assert time.monotonic() < deadline
            time.sleep(0.02)
    assert sorted(file.name for file in tmp_path.rglob("*")) == ["script0.py", "temporary"]


def test_a_small_heap_is_a_memory_error_and_smaller_problems_still_solve(run_python):
    run_python(
        """
    import pytest
    small, b = grid(30), balanced(900)
    solver = lamg.setup(small)
    for side in (1000, 450):  # Too large to arrive; too large to set up.
        with pytest.raises(MemoryError, match="LAMG_JAVA_OPTS"):
            lamg.solve(grid(side), balanced(side**2, 8))
        assert residual(small, solver.solve(b), b) <= 1e-8
        assert residual(small, lamg.solve(small, b), b) <= 1e-8
    """,
        {"LAMG_JAVA_OPTS": "-Xmx48m"},
    )


def test_thousands_of_dropped_solvers_fit_a_small_heap_without_the_cycle_collector(run_python):
    run_python(
        """
    import gc, psutil
    gc.disable()
    a, b = grid(25), balanced(625)

    def churn(count):
        for _ in range(count):
            solver = lamg.setup(a.copy())
            solver.aspreconditioner() @ b, solver.levels[0].A
            try:
                solver.solve(b + 1)
            except lamg.InconsistentError:
                pass
        return psutil.Process().memory_info().rss

    assert churn(200) > churn(2000) - 10e6
    """,
        {"LAMG_JAVA_OPTS": "-Xmx32m"},
    )


def test_a_connection_without_the_token_is_refused():
    java = psutil.Process(call("status")["pid"])
    (server,) = (c.laddr for c in java.net_connections() if c.status == psutil.CONN_LISTEN)
    assert server.ip in ("127.0.0.1", "::ffff:127.0.0.1", "::1")
    ours = _jvm.current()._parameters
    assert server.port == ours.port
    assert ours.auth_token not in " ".join([*java.cmdline(), *java.environ().values()])

    with socket.create_connection((ours.address, ours.port), timeout=10) as stranger:
        stranger.sendall(b"call\nstatus\n0\n")
        assert b"Authentication error" in stranger.recv(4096)
    wrong = GatewayParameters(ours.address, ours.port, auth_token="wrong", eager_load=True)
    with pytest.raises(Py4JError, match="authenticate"):
        JavaGateway(gateway_parameters=wrong)
    assert call("status")["pid"] == java.pid


def test_eight_threads_on_one_solver_get_the_bits_of_one():
    a, sides = grid(150), balanced(22_500, 32).T
    solver = lamg.setup(a)
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(solver.solve, sides))
    for b, x in zip(sides, answers, strict=True):
        assert residual(a, x, b) <= 1e-8
        assert x.tobytes() == solver.solve(b).tobytes()
