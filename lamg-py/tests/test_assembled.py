"""Systems as other codes assemble them. Each answer is compared with a direct solve's."""

import igl
import numpy as np
import openpnm
import pytest
import robust_laplacian
import scipy.sparse as sp
import scipy.sparse.linalg as spla
import skfem
from assemblers import ELEMENTS, fixed_effects, inclusions, poisson, surface
from graphs import balanced, grid, path, residual, reweighted
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import lamg

# Most of these are small enough to be factored, so multigrid is asked for too.
each_preset = pytest.mark.parametrize("preset", ["default", "multigrid"])


def assert_solves(a, b, expected, tolerance=1e-5, **options):
    project = options.pop("project", False)
    solution = lamg.setup(a, **options).solve_detailed(b, project=project)
    assert solution.converged
    assert_allclose(solution.x, expected, rtol=0, atol=tolerance * np.abs(expected).max())
    return solution


def exact(a, b):
    return spla.spsolve(sp.csc_array(a), b)


def centred_solution(a, b):
    x = np.r_[0, exact(sp.csr_array(a)[1:, 1:], b[1:])]
    return x - x.mean()


def eliminated(a, b, fixed, values):
    x = np.where(fixed, values, 0.0)
    x[~fixed] = exact(a[~fixed][:, ~fixed], (b - a @ x)[~fixed])
    return x


def diagonal(values):
    return sp.diags_array(np.asarray(values, dtype=float))


def with_penalty(a, b, fixed, values, penalty):
    return sp.csr_array(a + diagonal(penalty * fixed)), b + penalty * fixed * values


def with_unit_rows(a, b, fixed, values):
    return sp.csr_array(diagonal(~fixed) @ a + diagonal(fixed)), np.where(fixed, values, b)


def with_unit_rows_and_columns(a, b, fixed, values):
    return with_unit_rows(a @ diagonal(~fixed), b - a @ (fixed * values), fixed, values)


def plate(side=40):
    """A grid with sources, its rim, and values for the rim."""
    row, column = np.indices((side, side)).reshape(2, -1)
    rim = (row % (side - 1) == 0) | (column % (side - 1) == 0)
    return grid(side), np.full(side**2, 1e-3), rim, np.sin(row / 9) + column / side


@each_preset
@pytest.mark.parametrize("penalty", [1e8, 1e10, 1e20, 1e30])
def test_a_penalty_gives_the_solution_with_the_rim_eliminated(penalty, preset):
    assert_solves(*with_penalty(*plate(), penalty), eliminated(*plate()), preset=preset)


@each_preset
@pytest.mark.parametrize("scale", [1e-15, 1, 1e15, -1e-15, -1])
@pytest.mark.parametrize("impose", [with_unit_rows, with_unit_rows_and_columns])
def test_unit_rows_fix_their_nodes_at_any_scale_of_the_others(impose, scale, preset):
    a, b, rim, values = plate()
    assert_solves(*impose(scale * a, scale * b, rim, values), eliminated(*plate()), preset=preset)


@each_preset
@pytest.mark.parametrize("impose", [skfem.condense, skfem.enforce, skfem.penalize])
@pytest.mark.parametrize(("dimension", "order"), ELEMENTS)
def test_each_boundary_condition_of_scikit_fem(dimension, order, impose, preset):
    stiffness, _, load, fixed, values = poisson(dimension, order)
    expected = skfem.solve(*skfem.condense(stiffness, load, x=values, D=fixed))
    a, b, *rest = impose(stiffness, load, x=values, D=fixed)
    assert_solves(a, b, expected[rest[1]] if rest else expected, preset=preset)


@each_preset
def test_a_pore_network_of_openpnm(preset):
    network = openpnm.network.Cubic(shape=[12, 12, 12], spacing=1e-4)
    phase = openpnm.phase.Phase(network=network)
    conductance = 1e-14 * np.random.default_rng(0).lognormal(0, 1.5, network.Nt)
    phase["throat.hydraulic_conductance"] = conductance
    flow = openpnm.algorithms.StokesFlow(network=network, phase=phase)
    flow.set_value_BC(network.pores("left"), 2e5)
    flow.set_value_BC(network.pores("right"), 1e5)
    flow.run(solver=openpnm.solvers.ScipySpsolve())
    assert_solves(flow.A, flow.b, flow.x, preset=preset)


@each_preset
def test_a_few_heavy_rows_that_fix_nothing_do_not_drown_the_others(preset):
    a, b, rim, _ = plate()
    pairs = sp.csr_array(([1.0, -1, 1, -1], ([0, 0, 1, 1], [500, 501, 900, 940])), (2, 1600))
    a = sp.csr_array(a + diagonal(rim) + 1e9 * pairs.T @ pairs)
    b = b + 1e9 * pairs.T @ [0.5, -0.25]
    assert_solves(a, b, exact(a, b), preset=preset)


def test_the_rounding_of_b_drives_no_current_through_a_weak_edge():
    a = lamg.laplacian([[0, 1, 0], [1, 0, 1e-12], [0, 1e-12, 0]])
    x = lamg.solve(a, [0.3, -float(np.float32(0.3)), 0])
    assert_allclose(x, [0.2, -0.1, -0.1], atol=1e-6)


@pytest.mark.parametrize("stored", [np.float32, np.float64])
def test_a_shift_in_single_precision_is_no_rounding(stored):
    a = (np.eye(500) + 100 * (500 * np.eye(500) - 1)).astype(np.float32).astype(stored)
    assert_allclose(lamg.eigenpairs(a, 1)[0], 1, rtol=1e-5)
    assert_allclose(lamg.solve(a, np.ones(500)), 1, rtol=1e-5)


@each_preset
@pytest.mark.parametrize("stored", [np.float32, np.float64])
def test_row_sums_at_the_rounding_of_single_precision_are_zero(stored, preset):
    a, b = reweighted(grid(40), 1), balanced(1600)
    rounded = a.astype(np.float32).astype(stored)
    assert_solves(rounded, b, centred_solution(a, b), preset=preset)
    with pytest.raises(lamg.InconsistentError):
        lamg.solve(rounded, np.ones(1600), preset=preset)


@each_preset
def test_the_cotangent_matrix_of_libigl_has_the_other_sign(preset):
    a, b = igl.cotmatrix(*surface()), balanced(3000)
    assert_solves(a, b, centred_solution(a, b), preset=preset)
    step = igl.massmatrix(*surface()) - 0.01 * a
    assert_solves(-step, b, exact(-step, b), preset=preset)


@each_preset
@pytest.mark.parametrize("cloud", [False, True])
def test_the_matrices_of_robust_laplacian(cloud, preset):
    points, faces = surface()
    a, masses = (
        robust_laplacian.point_cloud_laplacian(points)
        if cloud
        else robust_laplacian.mesh_laplacian(points, faces)
    )
    b = balanced(3000)
    assert_solves(a, b, centred_solution(a, b), preset=preset)
    assert_solves(masses + 0.01 * a, b, exact(masses + 0.01 * a, b), preset=preset)


@each_preset
def test_asymmetry_at_the_level_of_assembly_is_no_obstacle(preset):
    stiffness, _, load, fixed, _ = poisson(2, 2)
    a, b = skfem.condense(stiffness, load, D=fixed, expand=False)
    a.data *= 1 + 1e-11 * np.random.default_rng(0).uniform(-1, 1, a.nnz)
    assert_solves(a, b, exact(a, b), preset=preset)


@each_preset
def test_rows_scaled_by_masses_or_degrees(preset):
    stiffness, masses, load, _, _ = poisson(2, 1)
    a = diagonal(1 / masses.diagonal()) @ (stiffness + masses)
    assert_solves(a, load, exact(a, load), preset=preset)
    graph, b = reweighted(grid(40), 2), balanced(1600)
    walk = diagonal(1 / graph.diagonal()) @ graph
    assert_solves(walk, b / graph.diagonal(), centred_solution(graph, b), preset=preset)


@each_preset
@pytest.mark.parametrize("levels", [(900, 60, 10), (700, 200, 30, 5)])
def test_several_fixed_effects_get_the_least_squares_coefficients(levels, preset):
    x = fixed_effects(levels, 6000)
    y = np.random.default_rng(1).standard_normal(6000)
    a, b = x.T @ x, x.T @ y
    inverse = np.linalg.pinv(a.toarray(), rcond=1e-10, hermitian=True)
    solver = lamg.setup(a, preset=preset)
    assert_allclose(x @ solver.solve(b), x @ (inverse @ b), atol=1e-6)
    b[0] += 1
    with pytest.raises(lamg.InconsistentError, match="project=True"):
        solver.solve(b)
    assert_allclose(solver.solve(b, project=True), inverse @ b, atol=1e-6)


@pytest.mark.parametrize("covariates", [0, 2])
def test_a_panel_with_few_movers_needs_no_hierarchy(covariates):
    """An income, not centred, has a row that looks like a penalty's, and is none."""
    rng = np.random.default_rng(0)
    worker = np.repeat(np.arange(20_000), 6)
    firm = np.repeat(rng.zipf(1.3, 20_000) % 1500, 6)
    firm = np.where(rng.random(len(firm)) < 0.05, rng.integers(0, 1500, len(firm)), firm)
    effects = [worker, np.unique(firm, return_inverse=True)[1], rng.integers(0, 10, len(firm))]
    values = rng.standard_normal((len(firm), 2)) * [1, 1e3] + [40, 5e4]
    columns = [sp.eye_array(levels.max() + 1, format="csr")[levels] for levels in effects]
    x = sp.hstack([*columns, sp.csr_array(values[:, :covariates])], format="csr")
    y = x @ rng.standard_normal(x.shape[1])
    solver = lamg.setup(x.T @ x)
    solution = solver.solve_detailed(x.T @ y)
    assert (solver.method, solution.status) == ("relaxation", "converged")
    assert solution.iterations < 300
    assert_allclose(x @ solution.x, y, atol=1e-4)


@each_preset
def test_a_scaled_cotangent_laplacian_has_a_null_vector_too(preset):
    cotangents = -igl.cotmatrix(*surface())
    root = np.sqrt(igl.massmatrix(*surface()).diagonal())
    a, null = diagonal(1 / root) @ cotangents @ diagonal(1 / root), root / np.linalg.norm(root)
    b = balanced(3000) + 0.1
    with pytest.raises(lamg.InconsistentError, match="project=True"):
        lamg.solve(a, b, preset=preset)
    x = root * centred_solution(cotangents, root * (b - null * (null @ b)))
    assert_solves(a, b, x - null * (null @ x), preset=preset, project=True)


@each_preset
@pytest.mark.parametrize(("dimension", "side"), [(2, 150), (3, 22)])
def test_stiff_inclusions_do_not_stall(dimension, side, preset):
    a, b = inclusions(dimension, side, 1e6)
    solution = lamg.setup(a, preset=preset).solve_detailed(b, tol=1e-6)
    assert solution.iterations <= 100
    assert_allclose(solution.x, exact(a, b), rtol=1e-5)


def test_a_speck_of_negative_weight_changes_neither_method_nor_iterations():
    cube = sp.csr_array(sp.kronsum(grid(30), path(30)))
    ends = sp.csr_array(([1.0, -1], ([0, 0], [5, 20_000])), (1, 27_000))
    b = balanced(27_000)
    clean, specked = lamg.setup(cube), lamg.setup(cube - 1e-17 * ends.T @ ends)
    assert specked.method == clean.method == "lean"
    assert specked.solve_detailed(b).iterations <= clean.solve_detailed(b).iterations + 1


@settings(max_examples=150)
@given(
    seed=st.integers(0, 2**32),
    side=st.integers(3, 40),
    impose=st.sampled_from([with_penalty, with_unit_rows, with_unit_rows_and_columns]),
    sign=st.sampled_from([1, -1]),
    decade=st.integers(-15, 6),
    stored=st.sampled_from([np.float64, np.float32]),
    preset=st.sampled_from(["default", "multigrid", "direct"]),
)
def test_no_disguise_changes_the_answer(seed, side, impose, sign, decade, stored, preset):
    rng = np.random.default_rng(seed)
    scale = sign * 10.0**decade
    a = scale * reweighted(grid(side), rng.uniform(0, 2), seed)
    x = rng.standard_normal(side**2)
    fixed = rng.random(side**2) < rng.uniform(0.02, 0.3)
    fixed[0] = True
    penalty = [scale * 10 ** rng.uniform(8, 25)] if impose is with_penalty else []
    a, b = impose(a, a @ x, fixed, x, *penalty)
    order = rng.permutation(side**2)
    a, b = a[order][:, order].astype(stored), b[order].astype(stored)
    assert_solves(a, b, x[order], 1e-5 if stored is np.float64 else 1e-4, preset=preset)


@each_preset
def test_a_wide_block_calls_back_once_an_iteration(preset):
    a, b = grid(40), balanced(1600, 19)
    seen = []
    solution = lamg.setup(a, preset=preset).solve_detailed(b, callback=seen.append)
    assert len(seen) == solution.iterations
    assert residual(a, seen[-1], b) <= 1e-8
