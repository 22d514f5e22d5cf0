import copy
import pickle
from itertools import pairwise

import numpy as np
import pytest
import scipy.sparse as sp
from graphs import balanced, grid, path, residual
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import cg, eigsh, lobpcg, minres

import lamg

SIDE = 60
NODES = SIDE**2
A = grid(SIDE)
B = balanced(NODES)
FIEDLER_VALUE = 2 - 2 * np.cos(np.pi / SIDE)


@pytest.fixture(scope="module")
def solver():
    return lamg.setup(A, preset="multigrid")


@pytest.mark.parametrize("columns", [(), (1,), (3,), (19,)])
def test_x_is_shaped_like_b_and_sums_to_zero(solver, columns):
    b = balanced(NODES, *columns)
    x = solver.solve(b)
    assert x.shape == b.shape
    assert residual(A, x, b) <= 1e-8
    assert_allclose(x.sum(axis=0), 0, atol=1e-8)


def test_a_block_of_no_columns_has_an_empty_answer(solver):
    assert solver.solve(np.empty((NODES, 0))).shape == (NODES, 0)


def test_neither_the_input_nor_global_random_state_changes():
    a, b, x0 = A.copy(), B.copy(), np.ones(NODES)
    for array in (a.data, a.indices, a.indptr, b, x0):
        array.flags.writeable = False
    state = pickle.dumps(np.random.get_state())  # noqa: NPY002
    assert residual(A, lamg.solve(a, b, x0=x0), b) <= 1e-8
    assert pickle.dumps(np.random.get_state()) == state  # noqa: NPY002


def test_a_solver_stands_in_for_its_matrix(solver):
    assert_array_equal(lamg.solve(solver, B), solver.solve(B))
    assert residual(A, lamg.setup(solver, seed=1).solve(B), B) <= 1e-8


def test_a_warm_start_from_the_answer_takes_no_iteration(solver):
    assert solver.solve_detailed(B, solver.solve(B, tol=1e-10)).iterations == 0


def test_rtol_is_another_name_for_tol(solver):
    assert_array_equal(solver.solve(B, rtol=np.float32(0.125)), solver.solve(B, tol=0.125))


def test_sums_are_prescribed_per_component_and_column():
    solver = lamg.setup(sp.block_diag([path(3), path(2), [[0]]]))
    assert_array_equal(solver.components, [0, 0, 0, 1, 1, 2])
    assert_allclose(solver.solve(np.zeros(6), sums=[3, 4, 5]), [1, 1, 1, 2, 2, 5])
    x = solver.solve(np.zeros((6, 2)), sums=[[3, 6], [4, 8], [5, 10]])
    assert_allclose(x.T, [[1, 1, 1, 2, 2, 5], [2, 2, 2, 4, 4, 10]])


def test_callback_and_residuals_follow_the_iteration(solver):
    iterates, norms = [], ["stale"]
    solution = solver.solve_detailed(B, callback=iterates.append, residuals=norms)
    assert len(iterates) == solution.iterations == len(norms) - 1
    true_norms = [np.linalg.norm(B - A @ x) for x in [0 * B, *iterates]]
    assert_allclose(norms, true_norms, rtol=1e-3)
    assert_array_equal(solution.history, norms)
    assert (solution.status, solution.converged) == ("converged", True)
    assert 0 < solution.convergence_factor < 0.5


def test_a_callback_may_use_the_solver_or_raise(solver):
    def stop(x):
        assert residual(A, solver.solve(B), B) <= 1e-8
        raise ConnectionError(f"enough of {x.shape}")

    with pytest.raises(ConnectionError, match=rf"enough of \({NODES}, 2\)"):
        solver.solve(balanced(NODES, 2), callback=stop)
    assert residual(A, solver.solve(B), B) <= 1e-8


def test_progress_draws_a_bar_on_standard_error(solver, capsys):
    solver.solve(B)
    assert capsys.readouterr() == ("", "")
    solver.solve(B, progress=True)
    out, err = capsys.readouterr()
    assert out == ""
    assert "100%" in err


def test_running_out_of_iterations_raises_with_the_best_iterate(solver):
    with pytest.raises(lamg.ConvergenceError, match="maxiter") as caught:
        solver.solve(B, maxiter=2)
    best = pickle.loads(pickle.dumps(caught.value)).solution
    assert (best.status, best.converged, best.iterations) == ("max-iterations", False, 2)
    assert_allclose(best.residual, residual(A, best.x, B))
    assert_array_equal(solver.solve_detailed(B, maxiter=2).x, best.x)


def test_the_rounding_floor_is_a_warning_at_the_callers_line(solver):
    with pytest.warns(lamg.AccuracyWarning) as caught:
        x = lamg.solve(A, B, tol=1e-18)
        solution = solver.solve_detailed(B, tol=1e-18)
    assert [warning.filename for warning in caught] == [__file__] * 2
    assert residual(A, x, B) < 1e-12
    assert solution.status == "rounding-limit"
    assert solution.iterations < 100


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"tol": -1}, "tol"),
        ({"tol": np.nan}, "tol"),
        ({"tol": "tight"}, "tol must be a number"),
        ({"tol": 1e-3, "rtol": 1e-4}, "one setting"),
        ({"maxiter": 2.5}, "maxiter must be an integer"),
        ({"x0": np.zeros((NODES, 2))}, "x0 has 2 columns"),
        ({"x0": np.full(NODES, np.nan)}, "x0"),
        ({"sums": [1, 2]}, "sums"),
        ({"threads": 0}, "threads"),
        ({"seed": "abc"}, "seed"),
        ({"preset": "fast"}, "fast"),
        ({"B": np.ones(3)}, "B has shape"),
        ({"smoother": "jacobi"}, "smoother"),
    ],
)
def test_bad_settings_are_named(keywords, message):
    with pytest.raises(lamg.InputError, match=message):
        lamg.solve(A, B, **keywords)


def test_the_preconditioner_is_linear_symmetric_and_positive(solver):
    m, block = solver.aspreconditioner(), balanced(NODES, 9)
    images = m @ block
    gram = block.T @ images
    assert_allclose(gram, gram.T, atol=1e-5 * gram.max())
    assert np.linalg.eigvalsh(gram).min() > 0
    assert_allclose(m @ block.sum(axis=1), images.sum(axis=1), atol=1e-4 * images.max())


@pytest.mark.parametrize("method", [cg, minres])
def test_the_preconditioner_serves_scipys_solvers(solver, method):
    x, info = method(A, B, M=solver.aspreconditioner(), rtol=1e-10, maxiter=80)
    assert info == 0
    assert residual(A, x, B) < 1e-6


def test_the_operators_serve_scipys_eigensolvers(solver):
    m, constant = solver.aspreconditioner(), np.ones((NODES, 1))
    values, _ = lobpcg(A, balanced(NODES, 2), M=m, Y=constant, largest=False, tol=1e-6, maxiter=80)
    assert_allclose(values, FIEDLER_VALUE, rtol=1e-6)
    inverses, _ = eigsh(solver.pseudoinverse(), 1, v0=B)
    assert_allclose(1 / inverses, FIEDLER_VALUE, rtol=1e-6)


def test_the_pseudoinverse_agrees_with_numpys():
    a = sp.block_diag([grid(4), path(3), [[2]]]).toarray()
    assert_allclose(lamg.setup(a).pseudoinverse() @ np.eye(20), np.linalg.pinv(a), atol=1e-8)


def test_levels_are_galerkin_products_of_the_callers_matrix(solver):
    levels = solver.levels
    assert (levels[0].kind, levels[0].P, solver.shape) == ("finest", None, A.shape)
    assert (levels[0].A != A).nnz == 0
    assert "aggregation" in {level.kind for level in levels}
    for fine, coarse in pairwise(levels):
        assert coarse.P.shape == (fine.nodes, coarse.nodes)
        assert sp.triu(coarse.A, 1).nnz == coarse.edges
        assert abs(coarse.P.T @ fine.A @ coarse.P - coarse.A).max() < 1e-5 * coarse.A.max()
    assert_allclose(solver.grid_complexity(), sum(level.nodes for level in levels) / NODES)
    assert_allclose(solver.operator_complexity(), sum(level.A.nnz for level in levels) / A.nnz)
    assert len(repr(solver).splitlines()) > len(levels)


def test_a_closed_solver_says_so_and_its_copy_lives_on():
    with lamg.setup(A) as solver:
        twin = copy.copy(solver)
    solver.close()
    assert "closed" in repr(solver)
    with pytest.raises(lamg.InputError, match="closed"):
        solver.solve(B)
    assert residual(A, twin.solve(B), B) <= 1e-8
