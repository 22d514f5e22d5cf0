"""A solver travels to other processes as its matrix and options."""

import pickle
import sys
from pathlib import Path

import pytest
from graphs import balanced, grid, residual, reweighted
from numpy.testing import assert_allclose, assert_array_equal

import lamg
from lamg import _hierarchy

A = reweighted(grid(40), decades=2)
B = balanced(1600)

# A task reports whether it was solved, by which set-up, and in which JVM.
TASKS = """
    def task(arguments):
        solver, seed = arguments
        b = balanced(1600, seed=seed)
        solved = residual(grid(40), solver.solve(b), b) <= 1e-8
        return solved, solver._hierarchy.handle().number, call("status")["pid"]

    def check(run):
        solver = lamg.setup(grid(40))
        _, _, parent = task((solver, 0))
        solved, setups, jvms = zip(*run([(solver, seed) for seed in range(12)]))
        assert all(solved) and len(solved) == 12
        assert parent not in jvms
        assert len(set(zip(setups, jvms))) == len(set(jvms)) <= 2
        assert task((solver, 1))[::2] == (True, parent)
"""


def test_a_pickle_gives_the_same_bits_and_sets_up_on_first_use():
    solver = lamg.setup(A.astype("float32"), seed=3, threads=3)
    twin = pickle.loads(pickle.dumps(solver))
    assert twin._hierarchy._handle is None
    assert_array_equal(twin.solve(B), solver.solve(B))


def test_a_pickle_holds_the_matrix_as_it_was_at_setup():
    a = A.copy()
    solver = lamg.setup(a)
    a.data *= 2
    assert residual(A, solver.solve(B), B) <= 1e-8
    assert residual(A, pickle.loads(pickle.dumps(solver)).solve(B), B) <= 1e-8


def test_a_version_1_pickle_still_loads():
    solver = pickle.loads((Path(__file__).parent / "path-version-1.pickle").read_bytes())
    assert_allclose(solver.solve([1, 0, -1]), [1, 0, -1], atol=1e-12)


def test_a_pickle_from_a_newer_version_is_refused(monkeypatch):
    with monkeypatch.context() as future:
        future.setattr(_hierarchy, "_FORMAT", 99)
        data = pickle.dumps(lamg.setup(A))
    with pytest.raises(lamg.InputError, match=r"version 99.*Upgrade"):
        pickle.loads(data)


@pytest.mark.parametrize("method", ["spawn"] if sys.platform == "win32" else ["fork", "spawn"])
def test_multiprocessing(run_python, method):
    run_python(
        TASKS
        + f"""
    def run(tasks):
        import multiprocessing
        with multiprocessing.get_context({method!r}).Pool(2) as pool:
            return pool.map(task, tasks, chunksize=1)

    if __name__ == "__main__":
        check(run)
    """
    )


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not fork.")
def test_a_forked_child_may_use_and_drop_what_it_inherits(run_python):
    run_python(
        """
    a, b = grid(40), balanced(1600)
    solver = lamg.setup(a)
    x = solver.solve(b)
    if os.fork() == 0:
        assert np.array_equal(solver.solve(b), x)
        solver.close()
        sys.exit()
    assert os.wait()[1] == 0
    assert np.array_equal(solver.solve(b), x)
    assert call("status")["held"] == 1
    """
    )


def test_joblib(run_python):
    run_python(
        TASKS
        + """
    from joblib import Parallel, delayed
    check(lambda tasks: Parallel(2, max_nbytes=1000)(map(delayed(task), tasks)))
    """
    )


def test_pyspark_in_local_mode(run_python):
    run_python(
        TASKS
        + """
    from pyspark import SparkConf, SparkContext
    settings = SparkConf().set("spark.ui.enabled", "false").set("spark.driver.host", "127.0.0.1")
    with SparkContext("local[2]", conf=settings) as spark:
        check(lambda tasks: spark.parallelize(tasks, 6).map(task).collect())
        assert spark.range(100).sum() == 4950
    """,
        {"PYSPARK_PYTHON": sys.executable, "SPARK_LOCAL_IP": "127.0.0.1"},
    )
