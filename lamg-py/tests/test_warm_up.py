"""`warm_up` prepares every method, and is never in the way."""

import re

SOLVES = """
    def answers():
        a, hard = reweighted(grid(120), 1), lamg.gallery.stencil_grid("biharmonic", 40)
        return [
            lamg.solve(matrix, matrix @ balanced(matrix.shape[0], columns), preset=preset)
            for matrix, columns in ((a, 1), (a, 8), (hard, 1))
            for preset in ("multigrid", "direct")
        ]
"""


def test_it_runs_every_method_and_changes_no_bit(run_python, tmp_path):
    run_python(
        SOLVES
        + """
    import shutil
    cold = answers()
    lamg._jvm._leave()
    os.environ["LAMG_JAVA_OPTS"] = "-Xlog:class+load:file=classes.log"
    lamg.warm_up(wait=True)
    shutil.copy("classes.log", "warmed.log")
    assert all(map(np.array_equal, answers(), cold))
    """
    )
    loaded = set(re.findall(r" lamg\.\S*?(\w+) source", (tmp_path / "warmed.log").read_text()))
    assert {"JacobiCg", "LeanMethod", "WideMethod", "Multifrontal", "Forecast"} <= loaded
    assert {"VectorKernels", "VectorDenseKernels", "VectorSolveKernels"} <= loaded


def test_in_the_background_it_shares_a_small_heap_and_ends_with_python(run_python):
    done = run_python(
        """
    lamg.warm_up()
    lamg.warm_up()
    a, b = grid(60), balanced(3600)
    for _ in range(20):
        assert residual(a, lamg.solve(a, b), b) <= 1e-8
        time.sleep(0.02)
    """,
        {"LAMG_JAVA_OPTS": "-Xmx32m"},
    )
    assert (done.stdout, done.stderr) == ("", "")
