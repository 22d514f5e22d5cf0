"""lamg.spark on real executor processes, against the solver of one machine."""

import contextlib
import json
import signal
import threading
import time

import numpy as np
import psutil
import pytest
import scipy.linalg
from py4j.protocol import Py4JJavaError
from pyspark import SparkContext
from pyspark.sql import SparkSession

import lamg
import lamg.spark

LOCAL_EDGES = 600
# These JVMs live for minutes on small data, so the optimising compiler would only take a core.
BRIEF = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


@pytest.fixture(scope="module")
def spark():
    settings = {
        "spark.jars": str(lamg.spark.jar()),
        "spark.driver.host": "127.0.0.1",
        "spark.driver.extraJavaOptions": BRIEF,
        "spark.executor.extraJavaOptions": BRIEF,
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.ui.retainedStages": "100000",
        "spark.sql.shuffle.partitions": "2",
    }
    handler = signal.getsignal(signal.SIGINT)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        builder = SparkSession.builder.master("local-cluster[2,1,2048]").config(map=settings)
        with builder.getOrCreate() as session:
            wait_until(lambda: store(session).executorList(True).size() == 3)
            yield session
    signal.signal(signal.SIGINT, handler)
    SparkContext._gateway.shutdown()
    SparkContext._gateway.proc.communicate()
    SparkContext._gateway = SparkContext._jvm = None


@pytest.fixture(scope="module")
def table(spark, tmp_path_factory):
    """Makes a DataFrame that is read from files, and so needs no Python on the executors."""

    def make(schema, rows):
        names = [column.split()[0] for column in schema.split(",")]
        lines = [json.dumps(dict(zip(names, row, strict=True))) for row in rows]
        folder = tmp_path_factory.mktemp("table")
        for part in range(2):
            (folder / f"{part}.json").write_text("\n".join(lines[part::2]))
        return spark.read.json(str(folder), schema=schema)

    return make


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def store(spark):
    """What Spark's UI would show."""
    context = spark.sparkContext._jsc.sc()
    context.listenerBus().waitUntilEmpty(300_000)
    return context.statusStore()


def cached(spark):
    return set(spark.sparkContext._jsc.getPersistentRDDs())


@contextlib.contextmanager
def group(spark, name):
    """Gives what lists the jobs that were run within, the latest first."""
    context = spark.sparkContext

    def jobs():
        shown = store(spark)
        numbers = sorted(context.statusTracker().getJobIdsForGroup(name), reverse=True)
        return (shown.job(number) for number in numbers)

    context.setJobGroup(name, "the caller's")
    try:
        yield jobs
    finally:
        context._jsc.clearJobGroup()


def stages(spark, job):
    numbers = spark.sparkContext.statusTracker().getJobInfo(job.jobId()).stageIds
    shown = store(spark)
    return [shown.lastStageAttempt(number) for number in numbers]


@contextlib.contextmanager
def at_iteration(number, jobs, action):
    """Acts from another thread once a solve has come so far."""

    def reached():
        latest = next(jobs(), None)
        words = latest.description().get().split() if latest else []
        return "iteration" in words and int(words[-1]) >= number

    thread = threading.Thread(target=lambda: (wait_until(reached), action()), daemon=True)
    thread.start()
    yield
    thread.join()


class Case:
    """Rows of edges, with the same graph and a balanced b on one machine."""

    def __init__(self, rows):
        self.rows = rows
        graph = lamg.from_edges(*zip(*rows, strict=True))
        self.ids = graph.nodes
        self.a = graph.matrix
        self.local = lamg.setup(self.a)
        self.b = self.a @ np.random.default_rng(1).standard_normal(len(self.ids))

    def listed(self, b):
        return [(name, value) for name, value in zip(self.ids, b.tolist(), strict=True) if value]

    def ordered(self, frame):
        rows = frame.collect()
        assert sorted(row.id for row in rows) == sorted(self.ids)
        found = dict(rows)
        return np.array([found[name] for name in self.ids])

    def assert_solves(self, frame, b, **options):
        x = self.local.solve(b, tol=1e-12, **options)
        np.testing.assert_allclose(self.ordered(frame), x, rtol=0, atol=1e-6 * abs(x).max())


def grid(side, first=0):
    node = first + np.arange(side * side).reshape(side, side)
    return np.c_[
        np.r_[node[1:].ravel(), node.T[1:].ravel()], np.r_[node[:-1].ravel(), node.T[:-1].ravel()]
    ]


@pytest.fixture(scope="module")
def messy():
    """Two grids, a hub, pairs and a lone loop, with repeats, under scrambled 64-bit ids."""
    rng = np.random.default_rng(0)
    hub = [(0, leaf) for leaf in range(1000, 1300)]
    pairs = [(u, u + 1) for u in range(1300, 1320, 2)]
    ends = np.r_[grid(30), grid(10, 900), hub, pairs, [(5, 5), (1320, 1320)]]
    ends = np.r_[ends, ends[::7]]
    ids = rng.integers(-(2**63), 2**63, 1321)
    ids[:2] = -(2**63), 2**63 - 1
    weights = (10 ** rng.uniform(-1, 1, len(ends))).tolist()
    rows = [(u, v, w) for (u, v), w in zip(ids[ends].tolist(), weights, strict=True)]
    rows += [(v, u, w) for u, v, w in rows[1:500:7]]
    return Case([rows[i] for i in rng.permutation(len(rows))])


@pytest.fixture(scope="module")
def solver(spark, table, messy):
    edges = table("src long, dst long, weight double", messy.rows)
    with lamg.spark.setup(edges, local_edges=LOCAL_EDGES) as solver:
        yield solver


@pytest.fixture(scope="module")
def b(table, messy):
    return table("id long, value double", messy.listed(messy.b))


@pytest.fixture(scope="module")
def solved(spark, solver, b):
    """A solution, and the jobs that found it."""
    with group(spark, "solved") as jobs:
        solution = solver.solve_detailed(b)
        assert spark.sparkContext.getLocalProperty("spark.job.description") == "the caller's"
        return solution, list(jobs())


def test_a_table_as_it_is_has_the_answer_of_one_machine(messy, solved):
    solution, _ = solved
    messy.assert_solves(solution.x, messy.b)
    residual = np.linalg.norm(messy.b - messy.a @ messy.ordered(solution.x))
    assert (solution.status, solution.converged) == ("converged", True)
    assert solution.residual == pytest.approx(residual / np.linalg.norm(messy.b), rel=1e-3)
    assert solution.residual <= 1e-8
    assert solution.history[[0, -1]] == pytest.approx([np.linalg.norm(messy.b), residual], 1e-3)
    assert len(solution.history) == solution.iterations + 1 <= 25


def test_only_a_level_within_local_edges_is_gathered(solver, messy):
    finest, *_, last = solver.levels
    edges = np.count_nonzero(messy.a.data < 0) // 2
    assert finest == lamg.spark.Level("finest", len(messy.ids), edges, distributed=True)
    assert not last.distributed
    assert 0 < last.edges <= LOCAL_EDGES < edges
    assert "2 partitions" in repr(solver)


def test_jobs_say_what_they_are_for(solved):
    solution, jobs = solved
    descriptions = {job.description().get() for job in jobs}
    assert all(text.startswith("lamg: ") for text in descriptions)
    assert f"lamg: solve, iteration {solution.iterations}" in descriptions


def test_lineage_is_bounded_all_the_way_to_the_rounding_limit(spark, solver, b):
    """A job lists every stage that it descends from, and an iteration adds two."""
    with group(spark, "long") as jobs, pytest.warns(lamg.AccuracyWarning, match="rounding limit"):
        solver.solve(b, tol=0)
    depths = [job.stageIds().size() for job in jobs()]
    assert len(depths) > 40
    assert max(depths) <= 14


def test_an_unbalanced_component_is_named_or_projected(table, solver, messy):
    point = np.zeros(len(messy.ids))
    point[messy.ids.index(2**63 - 1)] = 3
    b = table("id long, value int", [(2**63 - 1, 3)])
    with pytest.raises(lamg.InconsistentError, match=rf"3.0 .* id {2**63 - 1} \(1200 nodes\)"):
        solver.solve(b)
    messy.assert_solves(solver.solve(b, project=True), point, project=True)


def test_running_out_of_iterations_keeps_the_best_iterate(solver, b, solved):
    with pytest.raises(lamg.ConvergenceError, match="Raise maxiter") as caught:
        solver.solve(b, maxiter=1)
    best = caught.value.solution
    assert (best.status, best.iterations) == ("max-iterations", 1)
    assert best.history == pytest.approx(solved[0].history[:2])


@pytest.mark.parametrize(
    ("schema", "rows", "message"),
    [
        ("id long, value double", [(7, 1.0)], "id 7, which is in no edge"),
        ("id long, value double", [(2**63 - 1, 1.0)] * 2, f"id {2**63 - 1} twice"),
        ("id long, value double", [(7, float("nan"))], '"value" of b is NaN at id 7'),
        ("id long, value double", [(None, 1.0)], '"id" of b is null'),
        ("id string, value double", [], '"id" of b holds string'),
        ("id long, current double", [], 'no column "value"'),
    ],
)
def test_a_bad_b_is_refused(table, solver, schema, rows, message):
    with pytest.raises(lamg.InputError, match=message):
        solver.solve(table(schema, rows))


@pytest.mark.parametrize(
    ("schema", "row", "error", "message"),
    [
        ("weight double", (2, None, 1.0), lamg.InputError, '"dst" of edges is null .* from 2'),
        ("weight double", (2, 3, None), lamg.InputError, '"weight" .* null .* from 2 to 3'),
        ("weight float", (2, 3, float("nan")), lamg.InputError, '"weight" .* NaN .* from 2 to 3'),
        ("weight int", (2, 3, -1), lamg.IndefiniteError, '"weight" .* -1.0 .* from 2 to 3'),
        ("weight int", (2, 1, 5), lamg.InputError, "two directions .*symmetrize="),
        ("weight string", (2, 3, "1"), lamg.InputError, '"weight" of edges holds string'),
    ],
)
def test_bad_edges_are_refused_before_the_long_work(spark, table, schema, row, error, message):
    before = cached(spark)
    edges = table("src int, dst long, " + schema, [(1, 2, 1), row])
    with group(spark, message) as jobs, pytest.raises(error, match=message):
        lamg.spark.setup(edges, local_edges=0)
    assert not any("cluster" in job.description().get() for job in jobs())
    assert cached(spark) <= before


def test_a_missing_column_or_an_empty_id_is_named(table):
    with pytest.raises(lamg.InputError, match='"dst" of edges is empty in the edge from "a"'):
        lamg.spark.setup(table("src string, dst string", [("a", "")]))
    with pytest.raises(lamg.InputError, match=r'no column "src", only \[source, dst\]'):
        lamg.spark.setup(table("source long, dst long", []))


def test_eigenpairs_begin_with_the_zeros(solver, messy):
    zeros = 13
    values, frame = lamg.spark.eigenpairs(solver, zeros + 2, tol=1e-4)
    vectors = messy.ordered(frame)
    exact = scipy.linalg.eigvalsh(messy.a.toarray(), subset_by_index=(0, zeros + 1))
    assert list(values[:zeros]) == [0] * zeros
    assert values[zeros:] == pytest.approx(exact[zeros:], rel=1e-6)
    assert vectors.T @ vectors == pytest.approx(np.eye(zeros + 2), abs=1e-9)
    assert np.linalg.norm(messy.a @ vectors - vectors * values, axis=0).max() <= 1e-4 * values[-1]


def test_strings_without_weights_and_close(spark, table):
    """Small enough to be gathered whole."""
    names = ["null", "a b", "Zoë", "\N{SNAKE}", "007", "7", 'x\' OR "y"']
    case = Case(
        [
            (names[u], names[v])
            for u, v in [(0, 1), (1, 0), (1, 2), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 2)]
        ]
    )
    before = cached(spark)
    b = table("id string, value double", case.listed(case.b))
    with lamg.spark.setup(table("src string, dst string", case.rows), partitions=3) as solver:
        x = solver.solve(b)
        values, _ = lamg.spark.eigenpairs(solver, 3, normalized=True)
        assert cached(spark) - before
    assert cached(spark) <= before
    case.assert_solves(x, case.b)
    dense = case.a.toarray()
    assert values == pytest.approx(scipy.linalg.eigvalsh(dense, np.diag(np.diag(dense)))[:3])
    with pytest.raises(lamg.InputError, match="closed"):
        solver.solve(b)


def test_the_driver_receives_less_than_one_vector(spark):
    """Three levels, and random values, which Spark cannot compress."""
    nodes = 100_000
    edges = spark.range(1, nodes).selectExpr(
        "id AS src", "id DIV 8 AS dst", "1 + rand(0) AS weight"
    )
    b = spark.range(nodes).selectExpr("id", "randn(0) AS value")
    with group(spark, "large") as jobs, lamg.spark.setup(edges, local_edges=500) as solver:
        solution = solver.solve_detailed(b, maxiter=1, project=True)
    assert [level.distributed for level in solver.levels][:2] == [True, True]
    assert solution.residual < 1
    last = [max(stages(spark, job), key=lambda stage: stage.stageId()) for job in jobs()]
    assert 0 < max(stage.resultSize() for stage in last) < nodes


def test_cancelling_the_job_group_stops_a_solve(spark, solver, b):
    before = cached(spark)
    ended = threading.Event()

    def cancel():
        """Spark cancels only a job that is running."""
        while not ended.wait(0.05):
            spark.sparkContext.cancelJobGroup("cancelled")

    with group(spark, "cancelled") as jobs, at_iteration(1, jobs, cancel):
        try:
            with pytest.raises(Py4JJavaError, match="cancelled"):
                solver.solve(b, tol=0)
        finally:
            ended.set()
    assert cached(spark) <= before


def test_ctrl_c_stops_a_solve(spark, solver, b):
    before = cached(spark)

    def press():
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    with (
        group(spark, "interrupted") as jobs,
        pytest.raises(KeyboardInterrupt),
        at_iteration(1, jobs, press),
    ):
        solver.solve(b, tol=0)
    _ = solver.levels  # Waits until the interrupted call has ended in Java.
    wait_until(lambda: not spark.sparkContext.statusTracker().getActiveJobsIds())
    assert "iteration" in next(jobs()).description().get()
    assert cached(spark) <= before


def test_a_killed_executor_changes_no_bit(spark, solver, b, messy, solved):
    expected = messy.ordered(solved[0].x)
    driver = psutil.Process(SparkContext._gateway.proc.pid)
    victim = next(
        child
        for child in driver.children(recursive=True)
        if any("ExecutorBackend" in word for word in child.as_dict(["cmdline"], [])["cmdline"])
    )
    with group(spark, "killed") as jobs, at_iteration(4, jobs, victim.kill):
        x = solver.solve(b)
    assert not victim.is_running()
    assert np.array_equal(messy.ordered(x), expected)


def test_spark_connect_is_told_what_to_use():
    """The class of such a session's tables, whose import would need gRPC."""
    frame = type("DataFrame", (), {"__module__": "pyspark.sql.connect.dataframe"})()
    with pytest.raises(lamg.JavaError, match=r"Spark Connect.*\.master\("):
        lamg.spark.setup(frame)


def test_another_kind_of_table_is_refused():
    with pytest.raises(lamg.InputError, match=r"numpy ndarray.*createDataFrame"):
        lamg.spark.setup(np.zeros((3, 2)))


def test_importing_needs_no_pyspark(run_python):
    run_python("import lamg.spark; lamg.spark.jar(); assert 'pyspark' not in sys.modules")
