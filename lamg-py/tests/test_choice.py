"""The choice of method, the hint `solves`, and `update`."""

import pickle

import numpy as np
import pytest
import scipy.sparse as sp
import scipy.sparse.linalg as spla
from graphs import balanced, from_adjacency, grid, path, residual, reweighted
from numpy.testing import assert_allclose, assert_array_equal

import lamg
from lamg.gallery import stencil_grid


def cube(side):
    return sp.csr_array(sp.kronsum(grid(side), path(side)))


def expander(nodes):
    rng = np.random.default_rng(0)
    ends = np.tile(np.arange(nodes), 5), np.concatenate([rng.permutation(nodes) for _ in range(5)])
    w = sp.csr_array((np.ones(5 * nodes), ends))
    return from_adjacency(w + w.T)


def changed(a, factors):
    """The Laplacian with each weight times a factor, drawn by `factors(rng, count)`."""
    upper = -sp.csr_array(sp.triu(a, 1))
    upper.data *= factors(np.random.default_rng(5), upper.nnz)
    return from_adjacency(upper + upper.T)


def slightly(rng, count):
    return rng.uniform(0.8, 1.2, count)


def wildly(rng, count):
    return 10 ** rng.uniform(-4, 4, count)


@pytest.mark.parametrize(
    ("matrix", "options", "method"),
    [
        (lambda: grid(250), {}, "lean"),
        (lambda: grid(250), {"solves": 50}, "direct"),
        (lambda: grid(250), {"solves": 50, "preset": "multigrid"}, "lean"),
        (lambda: cube(45), {"solves": 5}, "lean"),
        (lambda: expander(20_000), {"solves": 50}, "relaxation"),
        (lambda: stencil_grid("biharmonic", 100), {}, "direct"),
        (lambda: stencil_grid("biharmonic", 100), {"preset": "multigrid"}, "wide"),
        (lambda: grid(30), {"preset": "paper"}, "paper"),
    ],
)
def test_the_method_suits_the_matrix_and_the_job_and_is_shown(matrix, options, method):
    a = matrix()
    solver = lamg.setup(a, **options)
    assert solver.method == method
    assert method in repr(solver) and method in solver._repr_html_()
    b = a @ balanced(a.shape[0])
    assert residual(a, solver.solve(b), b) <= 1e-8


@pytest.mark.parametrize("solves", [0, -1, 1.5, "many"])
def test_solves_is_a_count(solves):
    with pytest.raises(lamg.InputError, match="solves"):
        lamg.setup(path(3), solves=solves)


def test_no_solve_depends_on_an_earlier_one():
    a, b = reweighted(grid(200), 1), balanced(200**2, 33)
    fresh, used = lamg.setup(a), lamg.setup(a)
    block = used.solve_detailed(b)
    assert block.iterations <= 2 and residual(a, block.x, b) <= 1e-8
    assert_array_equal(used.solve(b[:, 0]), fresh.solve(b[:, 0]))


@pytest.mark.parametrize("options", [{"solves": 1000}, {"preset": "direct"}])
def test_a_direct_solver_is_a_whole_solver(options):
    a, b = reweighted(grid(60), 1), balanced(3600)
    solver = lamg.setup(a, **options)
    assert solver.method == "direct"
    assert_allclose(solver.levels[0].A.toarray()[:50], a.toarray()[:50])
    assert solver.operator_complexity() >= 1
    x, info = spla.cg(a, b, M=solver.aspreconditioner(), rtol=1e-10, maxiter=3)
    assert info == 0
    assert_allclose(x - x.mean(), solver.solve(b), atol=1e-6)
    expected = np.sort(spla.eigsh(a, 4, sigma=-1e-3)[0])
    assert_allclose(lamg.eigenpairs(solver, 4)[0], expected, atol=1e-9)
    twin = pickle.loads(pickle.dumps(solver))
    assert twin.method == "direct"
    assert_array_equal(twin.solve(b), solver.solve(b))


@pytest.mark.parametrize("preset", ["default", "multigrid", "direct", "paper"])
@pytest.mark.parametrize("factors", [slightly, wildly])
def test_an_update_solves_the_new_matrix_and_leaves_the_old_solver(factors, preset):
    a, b = reweighted(grid(120), 1), balanced(120**2)
    new = changed(a, factors)
    old = lamg.setup(a, preset=preset)
    before = old.solve(b)
    updated = old.update(new).solve_detailed(b)
    fresh = lamg.setup(new, preset=preset).solve_detailed(b)
    assert residual(new, updated.x, b) <= 1e-8
    assert_allclose(updated.x, fresh.x, atol=1e-5 * np.abs(fresh.x).max())
    assert updated.iterations <= 2 * fresh.iterations + 15
    assert_array_equal(old.solve(b), before)


def test_a_slight_change_keeps_the_aggregates():
    a = reweighted(cube(25), 1)
    old = lamg.setup(a, preset="multigrid")
    new = old.update(changed(a, slightly))
    assert [level.nodes for level in new.levels] == [level.nodes for level in old.levels]


@pytest.mark.parametrize("ground", [0, 0.01])
def test_a_steady_drift_leaves_no_stale_coarse_level_behind(ground):
    a, b = reweighted(grid(100), 1), balanced(10_000)
    solver = lamg.setup(a + ground * sp.eye_array(10_000), preset="multigrid")
    for step in range(1, 25):
        new = 1.1**step * a + ground / 1.1**step * sp.eye_array(10_000)
        solver = solver.update(new)
        updated = solver.solve_detailed(b)
        fresh = lamg.setup(new, preset="multigrid").solve_detailed(b)
        assert_allclose(updated.x, fresh.x, atol=1e-5 * np.abs(fresh.x).max())
        assert updated.iterations <= fresh.iterations + 4


def test_many_slight_changes_do_not_wear_the_aggregates_out():
    a, b = cube(20), balanced(8000)
    solver = lamg.setup(a, preset="multigrid")
    for _ in range(40):
        a = changed(a, slightly)
        solver = solver.update(a)
    fresh = lamg.setup(a, preset="multigrid").solve_detailed(b)
    assert solver.solve_detailed(b).iterations <= 1.5 * fresh.iterations


@pytest.mark.parametrize("preset", ["multigrid", "direct"])
@pytest.mark.parametrize(
    "other",
    [
        lambda: grid(31),
        lambda: path(900),
        lambda: grid(30) + sp.eye(900),
        lambda: -grid(30),
        lambda: changed(grid(30), lambda rng, count: rng.random(count) < 0.5),
        lambda: stencil_grid("rotated-agnostic", 30),
    ],
)
def test_an_update_takes_any_other_matrix(other, preset):
    a = other()
    b = a @ balanced(a.shape[0])
    assert residual(a, lamg.setup(grid(30), preset=preset).update(a).solve(b), b) <= 1e-8


def test_values_changed_in_place_are_an_update_too():
    a, b = grid(30), balanced(900)
    old = lamg.setup(a)
    a.data *= 2
    assert_allclose(2 * old.update(a).solve(b), old.solve(b), atol=1e-6)


def test_an_updated_solver_outlives_the_old_one_and_travels():
    a, b = reweighted(grid(30), 1), balanced(900)
    new = changed(a, slightly)
    with pickle.loads(pickle.dumps(lamg.setup(a))) as old:
        updated = old.update(new)
    assert residual(new, updated.solve(b), b) <= 1e-8
    assert residual(new, pickle.loads(pickle.dumps(updated)).solve(b), b) <= 1e-8
