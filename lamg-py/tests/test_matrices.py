"""Matrices other than Laplacians with positive weights."""

import numpy as np
import pytest
import scipy.sparse as sp
import scipy.sparse.linalg as spla
from graphs import balanced, from_adjacency, grid, path, residual, reweighted
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import lamg
from lamg.gallery import stencil_grid

SIDE = 96
NODES = SIDE**2


def random(*shape, seed=0):
    return np.random.default_rng(seed).standard_normal(shape)


def scaled(a, scale):
    return sp.csr_array(sp.diags_array(scale) @ a @ sp.diags_array(scale))


def normalized(a):
    return scaled(a, a.diagonal() ** -0.5)


def with_negative_edges(a, share, factor=-1.0):
    """The adjacency matrix, with a share of the weights multiplied by a factor."""
    upper = -sp.csr_array(sp.triu(a, 1))
    upper.data[np.random.default_rng(1).random(upper.nnz) < share] *= factor
    return upper + upper.T


def elasticity(side, clamped):
    """Bilinear plane-strain elements on a square, with Lamé constants 1."""

    def line(*element):
        matrix = np.zeros((side, side))
        for i in range(side - 1):
            matrix[i : i + 2, i : i + 2] += np.reshape(element, (2, 2))
        return sp.csr_array(matrix)

    k, m, c = line(1, -1, -1, 1), line(2, 1, 1, 2) / 6, line(-1, -1, 1, 1) / 2
    xx, yy, xy = sp.kron(k, m), sp.kron(m, k), sp.kron(c, c.T)
    a = sp.block_array([[3 * xx + yy, xy + xy.T], [xy + xy.T, xx + 3 * yy]], format="csr")
    free = np.flatnonzero(np.arange(2 * side**2) % side >= clamped)
    return a[free][:, free]


def factor(a, b=None, preset="multigrid", **options):
    """Multigrid's convergence factor, from a residual that is recomputed here."""
    b = a @ (random(a.shape[0]) / np.sqrt(a.diagonal())) if b is None else b
    solution = lamg.setup(a, preset=preset, **options).solve_detailed(b)
    reached = residual(a, solution.x, b)
    assert reached <= 1e-8
    return reached ** (1 / solution.iterations)


def source_and_sink():
    b = np.zeros((SIDE, SIDE))
    b[SIDE // 3, 7], b[-5, 7] = 1, -1
    return b.ravel()


@pytest.mark.parametrize("shuffled", [False, True])
@pytest.mark.parametrize(
    ("name", "bound"),
    [
        ("fourth-order", 0.45),
        ("rotated-agnostic", 0.4),
        ("rotated-misaligned", 0.4),
        ("stretched", 0.4),
        ("biharmonic", 0.65),
    ],
)
def test_grids_with_negative_weights_converge_fast_in_any_order(name, bound, shuffled):
    order = np.random.default_rng(0).permutation(NODES) if shuffled else np.arange(NODES)
    assert factor(stencil_grid(name, SIDE)[order][:, order], source_and_sink()[order]) < bound


@pytest.mark.parametrize("degrees", [-80, -30, -5, 10, 22.5, 60])
@pytest.mark.parametrize("name", ["rotated-agnostic", "rotated-misaligned"])
def test_the_angle_of_the_anisotropy_does_not_matter(name, degrees):
    a = stencil_grid(name, SIDE, angle=np.radians(degrees))
    assert factor(a, source_and_sink()) < 0.6


def test_slight_negative_weights_keep_the_lean_hierarchy():
    a = from_adjacency(with_negative_edges(grid(SIDE), 0.02, -0.05))
    assert "elimination" in [level.kind for level in lamg.setup(a).levels]
    assert factor(a) < 0.4


def test_each_component_gets_test_vectors_of_its_own():
    hard = stencil_grid("rotated-agnostic", 64)
    a = sp.block_diag([hard, 1e3 * hard, path(3000), stencil_grid("biharmonic", 30)], format="csr")
    b = np.concatenate([balanced(size) for size in (64**2, 64**2, 3000, 30**2)])
    assert factor(a, b) < 0.6


# A small clamped plate is left to the lean hierarchy, whose steps are slower but far cheaper.
@pytest.mark.parametrize(("side", "clamped"), [(50, 0), (150, 1)])
def test_elasticity_needs_no_rigid_body_modes(side, clamped):
    assert factor(elasticity(side, clamped)) < 0.45


def test_a_mass_matrix_is_not_coarsened():
    line = sp.diags_array([1.0, 4, 1], offsets=[-1, 0, 1], shape=(50, 50))
    a = sp.csr_array(sp.kron(line, line))
    assert len(lamg.setup(a).levels) == 1
    assert lamg.setup(a, preset="multigrid").method == "relaxation"
    assert factor(a) < 0.5  # CG's bound for a condition number of 9, at one product a step.


def test_fill_is_bounded_on_a_matrix_without_geometry():
    rng = np.random.default_rng(0)
    rows, columns = np.repeat(np.arange(6000), 4), rng.integers(0, 4000, 24000)
    x = sp.csr_array((random(24000), (rows, columns)), shape=(6000, 4000))
    a = sp.csr_array(x.T @ x + 1e-3 * sp.eye(4000))
    assert lamg.setup(a).operator_complexity() < 6
    assert factor(a) < 0.7


def test_a_hidden_null_space_ends_at_the_best_iterate():
    a, b = stencil_grid("stretched", SIDE), source_and_sink()
    solution = lamg.setup(a).solve_detailed(b, tol=1e-16)
    assert residual(a, solution.x, b) < 1e-10


def test_a_right_hand_side_outside_a_hidden_range_is_not_solved():
    b = np.zeros(32**2)
    b[:2] = 1, -1
    with pytest.raises(lamg.InconsistentError):
        lamg.solve(stencil_grid("stretched", 32), b)


@pytest.mark.parametrize("share", [0.5, 0.02, 2e-4, 1])
def test_signed_laplacians_converge_however_nearly_balanced(share):
    a = lamg.laplacian(with_negative_edges(grid(SIDE), share), signed=True)
    assert factor(scaled(a, np.sign(random(NODES, seed=2)))) < 0.5


def test_a_balanced_graph_is_singular_along_its_signs():
    signs = np.sign(random(NODES))
    solver = lamg.setup(scaled(grid(SIDE), signs))
    b = balanced(NODES, seed=1)
    assert_allclose(solver.solve(signs * b), signs * lamg.solve(grid(SIDE), b), atol=1e-5)
    with pytest.raises(lamg.InconsistentError, match=r"null vector on component 0.*project=True"):
        solver.solve(signs)


@pytest.mark.parametrize("decades", [0, 2, 8])
@pytest.mark.parametrize("spread", [0.5, 3])
def test_scaling_costs_no_iterations_with_b_or_without(decades, spread):
    a = reweighted(grid(SIDE), decades)
    scale = 10 ** np.random.default_rng(3).uniform(-spread, spread, NODES)
    plain = factor(a)
    assert factor(scaled(a, scale), B=1 / scale) < plain + 0.08
    assert factor(scaled(a, scale)) < plain + 0.08


def test_the_null_vector_of_a_normalised_laplacian_is_found():
    a = reweighted(grid(SIDE), 2)
    null = np.sqrt(a.diagonal()) / np.linalg.norm(np.sqrt(a.diagonal()))
    b = random(NODES)
    x = lamg.solve(normalized(a), b, project=True)
    assert residual(normalized(a), x, b - null * (null @ b)) < 2e-8
    assert abs(null @ x) < 1e-9 * np.linalg.norm(x)
    values, vectors = lamg.eigenpairs(normalized(a), 3)
    assert_allclose(values, lamg.eigenpairs(a, 3, normalized=True)[0], rtol=1e-5)
    assert_allclose(abs(vectors[:, 0]), null, rtol=1e-8)


@pytest.mark.parametrize("given_b", [False, True])
def test_a_normalised_laplacian_in_single_precision_is_singular(given_b):
    a = reweighted(grid(SIDE), 1)
    single = normalized(a).astype(np.float32)
    b = normalized(a) @ random(NODES)
    x = lamg.solve(single, b, B=np.sqrt(a.diagonal()) if given_b else None)
    assert residual(normalized(a), x, b) < 1e-6


@pytest.mark.parametrize("shift", [1e-7, 1e-3, 0.1])
def test_shifted_normalised_laplacians_take_any_right_hand_side(shift):
    a = sp.csr_array(normalized(reweighted(grid(SIDE), 2)) + shift * sp.eye(NODES))
    assert factor(a, random(NODES)) < (0.75 if shift == 0.1 else 0.45)  # 0.1 needs no multigrid.


@pytest.mark.parametrize("near_null", [np.ones(NODES), random(NODES), np.arange(NODES) % 2])
def test_a_wrong_b_does_no_harm(near_null):
    assert factor(normalized(reweighted(grid(SIDE), 2)), B=near_null) < 0.45


@pytest.mark.parametrize(
    ("near_null", "message"),
    [([1, 1], "B has shape"), ([1, np.nan, 1], "B.*1"), ([0, 0, 0], "B is all zeros")],
)
def test_a_bad_b_is_refused(near_null, message):
    with pytest.raises(lamg.InputError, match=message):
        lamg.setup(path(3), B=near_null)


def negative_shortcut(strength):
    """A grid with one more edge, which makes it singular at strength 1."""
    b = source_and_sink()
    conductance = 1 / (b[1:] @ spla.spsolve(sp.csc_array(grid(SIDE)[1:, 1:]), b[1:]))
    ends = sp.csr_array(b[None])
    return sp.csr_array(grid(SIDE) - strength * conductance * (ends.T @ ends))


def test_one_negative_edge_is_allowed_up_to_the_effective_conductance():
    assert factor(negative_shortcut(0.99), balanced(NODES)) < 0.6
    with pytest.raises(lamg.IndefiniteError, match=r"Row \d+ .*signed=True"):
        lamg.setup(negative_shortcut(1.01))


@pytest.mark.parametrize(
    "matrix",
    [
        lambda: grid(SIDE),
        lambda: normalized(reweighted(grid(SIDE), 2)),
        lambda: stencil_grid("rotated-misaligned", SIDE),
        lambda: elasticity(40, clamped=0),
    ],
)
@pytest.mark.parametrize("shift", [1e-7, 0.1])
@pytest.mark.parametrize("preset", ["default", "multigrid", "direct"])
def test_a_negative_shift_is_refused_by_the_set_up(matrix, shift, preset):
    a = matrix()
    with pytest.raises(lamg.IndefiniteError, match="MINRES"):
        lamg.setup(a - shift * sp.eye(a.shape[0]), preset=preset)


def test_the_published_preset_scales_and_refuses_too():
    a = reweighted(grid(40), 1)
    assert factor(normalized(a), B=np.sqrt(a.diagonal()), preset="paper") < 0.4
    with pytest.raises(lamg.IndefiniteError):
        lamg.setup(negative_shortcut(2), preset="paper")


KINDS = {
    "wide": lambda: stencil_grid("rotated-agnostic", 40),
    "slight": lambda: stencil_grid("fourth-order", 40),
    "scaled": lambda: normalized(reweighted(grid(40), 2)),
    "signed": lambda: lamg.laplacian(with_negative_edges(grid(40), 0.1), signed=True),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("preset", ["default", "multigrid"])
def test_blocks_preconditioner_and_levels_work_as_for_a_laplacian(kind, preset):
    a = KINDS[kind]()
    solver = lamg.setup(a, preset=preset)
    b = a @ random(40**2, 9)
    x = solver.solve(b)
    assert residual(a, x, b) <= 1e-8
    assert_array_equal(x, lamg.setup(a, preset=preset).solve(b))
    gram = b.T @ (solver.aspreconditioner() @ b)
    assert_allclose(gram, gram.T, atol=1e-6 * gram.max())
    assert np.linalg.eigvalsh(gram)[0] > 0
    fine, coarse = solver.levels[:2]
    assert_allclose((coarse.P.T @ fine.A @ coarse.P).toarray(), coarse.A.toarray(), atol=1e-10)


@given(st.integers(0, 2**32), st.integers(2, 40), st.sampled_from([-1, -1e-4, 1e-4, 1]))
def test_small_matrices_agree_with_a_dense_solver(seed, nodes, margin):
    rng = np.random.default_rng(seed)
    kept = np.triu(rng.random((nodes, nodes)) < rng.uniform(0.05, 0.5), 1)
    w = kept * (rng.random((nodes, nodes)) - rng.choice([0, 0.1, 0.5]))
    a = np.diag(rng.random(nodes)) - w - w.T
    a += (margin - np.linalg.eigvalsh(a)[0]) * np.eye(nodes)
    scale = 10 ** rng.uniform(-1, 1, nodes)
    a *= np.outer(scale, scale)
    b = rng.standard_normal(nodes)
    if margin < 0 < np.linalg.eigvalsh(a)[-1]:
        with pytest.raises(lamg.IndefiniteError):
            lamg.setup(a)
    else:
        exact = np.linalg.solve(a, b)
        assert_allclose(lamg.solve(a, b), exact, atol=1e-5 * np.abs(exact).max())
