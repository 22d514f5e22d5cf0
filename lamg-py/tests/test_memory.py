"""The JVM's resident memory follows its work."""

RESIDENT = """
    import psutil
    java = psutil.Process(call("status")["pid"])

    def megabytes():
        return java.memory_info().rss / 1e6
"""


def test_much_small_work_takes_little_memory(run_python):
    run_python(
        RESIDENT
        + """
    a, b = grid(100), balanced(100**2)
    solver = lamg.setup(a)
    echoed = np.zeros(500_000)
    for _ in range(250):  # A gigabyte of garbage.
        call("echo", value=echoed)
    assert residual(a, solver.solve(b), b) <= 1e-8
    assert megabytes() < 250
    """
    )


def test_pages_go_back_when_work_ends_or_dwindles_and_solvers_outlast_that(run_python):
    run_python(
        RESIDENT
        + """
    a, b = grid(50), balanced(2500)
    solver = lamg.setup(a)
    x = solver.solve(b)
    receive = lamg._codec.receive

    def receive_late(*arguments):  # So that a period ends while Java still holds its answer.
        lamg._codec.receive = receive
        time.sleep(2.5)
        return receive(*arguments)

    for meanwhile, first in (lambda: None, receive_late), (lambda: solver.solve(b), receive):
        lamg._codec.receive = first
        call("echo", value=np.zeros(40_000_000))
        assert megabytes() > 320
        deadline = time.monotonic() + 60
        while megabytes() > 200:
            assert time.monotonic() < deadline
            meanwhile()
            time.sleep(0.05)
    assert np.array_equal(solver.solve(b), x)
    """,
        {"LAMG_JAVA_OPTS": "-Dlamg.idleSeconds=1"},
    )
