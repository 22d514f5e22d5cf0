import itertools
import pickle

import numpy as np
import pytest
import scipy.sparse as sp
import skfem
from hypothesis import given, settings
from hypothesis import strategies as st
from networks import isolated, path, rough_grid, star, tiles, union
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import spsolve
from skfem.models.poisson import laplace, unit_load

import lamg
from lamg.gallery import grid

each_preset = pytest.mark.parametrize("preset", ["direct", "multigrid"])

SIGNED = np.array([[2.0, 1], [1, 2]])


def dense_resistances(A):
    inverse = np.linalg.pinv(A.toarray(), hermitian=True, rcond=1e-13)
    return inverse.diagonal()[:, None] + inverse.diagonal() - 2 * inverse


def exact_harmonic(A, nodes, values):
    """Eliminates the free nodes without ever subtracting, which is accurate at any contrast."""
    weights = -A.toarray()
    free = np.setdiff1d(np.arange(len(weights)), nodes)
    shares = {}
    for u in free:
        weights[u, u] = 0
        shares[u] = weights[u] / weights[u].sum()
        near = np.flatnonzero(weights[u])
        weights[np.ix_(near, near)] += np.outer(weights[u, near], shares[u][near])
        weights[:, u] = 0
    x = np.zeros(len(weights))
    x[nodes] = values
    for u in free[::-1]:
        x[u] = shares[u] @ x
    return x


def test_resistances_in_a_star():
    assert_allclose(lamg.resistance(star(1000), [(0, 7), (7, 1000)]), [1, 2])


def test_resistances_in_series_add_and_the_sketch_agrees():
    A, pairs = path(4, [1, 0.1, 1]), [(0, 1), (0, 2), (0, 3)]
    assert_allclose(lamg.resistance(A, pairs), [1, 11, 12])
    assert_allclose(lamg.resistance_sketch(A)(pairs), [1, 11, 12], rtol=0.3)


def test_a_node_is_at_zero_from_itself_and_infinitely_far_from_other_components():
    A, pairs = union(path(3), path(2), isolated(1)), [(1, 1), (5, 5), (0, 4), (5, 0)]
    assert_array_equal(lamg.resistance(A, pairs), [0, 0, np.inf, np.inf])
    assert_array_equal(lamg.resistance_sketch(A)(pairs), [0, 0, np.inf, np.inf])


def test_one_node_against_many_on_a_large_graph():
    others = np.arange(1, 21) * 4_999
    assert_allclose(lamg.resistance(path(100_000), np.c_[0 * others, others]), others, rtol=1e-7)


def test_thousands_of_components_share_a_solve():
    A = sp.kron(sp.diags_array(np.arange(1.0, 20_001)), path(3))
    firsts = 3 * np.arange(20_000)
    assert_allclose(lamg.resistance(A, np.c_[firsts, firsts + 2]), 2 / np.arange(1, 20_001))


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.lists(st.tuples(*[st.sampled_from(range(0, 400, 23))] * 2), min_size=1, max_size=40))
def test_pairs_that_share_nodes_agree_with_a_dense_inverse(pairs):
    A = rough_grid(20, 3)
    assert_allclose(lamg.resistance(A, pairs), dense_resistances(A)[tuple(np.transpose(pairs))])


def test_a_close_pair_far_from_the_others_keeps_its_digits():
    weights = np.ones(999)
    weights[[10, 900]] = 1e-7, 1e7
    pairs = [(0, 1), (0, 2), (0, 900), (900, 901)]
    assert_allclose(lamg.resistance(path(1000, weights), pairs), [1, 2, 1e7 + 899, 1e-7], rtol=1e-6)


@each_preset
def test_resistances_survive_weak_links_or_are_refused(preset):
    pairs = [(0, 899), (0, 1)]
    within = dense_resistances(grid((15, 15)))[0, 1]
    assert_allclose(
        lamg.resistance(lamg.setup(tiles(30, 15, 1e-12), preset=preset), pairs),
        [1e12 / 15, within],
        rtol=1e-6,
    )
    with pytest.raises(lamg.InputError, match="more decades than doubles"):
        lamg.resistance(lamg.setup(tiles(30, 15, 1e-25), preset=preset), pairs)


def test_pairs_come_in_any_container():
    A = path(5)
    assert lamg.resistance(A, []).shape == (0,)
    assert_allclose(lamg.resistance(A, (0, 3)), 3)
    assert_allclose(lamg.resistance(A, itertools.combinations(range(3), 2)), [1, 2, 1])
    assert_allclose(lamg.resistance(A, np.array([[0.0, 4.0]])), [4])


@pytest.mark.parametrize("shift", [0, 0.01])
def test_the_sketch_holds_for_all_pairs(shift):
    A = rough_grid(24, 6) + shift * sp.eye_array(576)
    sketch = lamg.resistance_sketch(A, epsilon=0.4)
    u, v = np.triu_indices(576, 1)
    assert sketch.failure_probability == 0.01
    assert_allclose(sketch(np.c_[u, v]), dense_resistances(A)[u, v], rtol=0.4)


def test_the_plan_states_the_memory_of_the_sketch():
    A = grid((20, 20))
    plan, sketch = lamg.plan_resistance_sketch(A, 0.6), lamg.resistance_sketch(A, 0.6)
    assert plan.nbytes == sketch.nbytes == 8 * 400 * sketch.dimensions
    assert 400 * 399 * np.exp(-plan.dimensions * (0.6**2 / 4 - 0.6**3 / 6)) <= 0.01
    with pytest.raises(TypeError, match="Pickle the solver"):
        pickle.dumps(sketch)


def test_a_sketch_beyond_the_heap_is_refused_with_its_size():
    with pytest.raises(MemoryError, match=r"needs 3994000 MB.*epsilon"):
        lamg.resistance_sketch(grid((500, 1000)), epsilon=0.001)


@pytest.mark.parametrize("weak", [1, 1e-11])
@each_preset
def test_currents_are_antisymmetric_and_carry_what_flows_in(weak, preset):
    b = np.zeros(900)
    b[[0, 899]] = 1, -1
    flow = lamg.electrical_flow(lamg.setup(tiles(30, 10, weak), preset=preset), b)
    assert (flow + flow.T).count_nonzero() == 0
    assert_allclose(flow.sum(axis=1), b, atol=1e-9)
    assert_allclose([flow[0, 1], flow[0, 30]], 0.5, rtol=1e-7)


def test_harmonic_extension_keeps_what_is_fixed():
    assert_array_equal(lamg.harmonic(path(3), [2, 0, 1], [5, 6, 7]), [6, 7, 5])
    assert_allclose(lamg.harmonic(union(path(3), isolated(1)), [0, 3], [2, 9]), [2, 2, 2, 9])


def test_harmonic_extension_of_a_block_is_linear_along_a_path():
    ends = np.array([[0, 1e9, 3], [1, 1e9 + 1, 3]])
    x = lamg.harmonic(path(1001), [0, 1000], ends)
    assert_allclose(x, np.linspace(*ends, 1001), rtol=0, atol=1e-6)


@pytest.mark.parametrize(
    "build",
    [
        lambda: rough_grid(30, 10),
        lambda: rough_grid(30, 30),
        lambda: tiles(30, 5, 1e-10),
        lambda: tiles(30, 5, 1e-14),
        lambda: tiles(30, 5, 1e-40),
        lambda: rough_grid(30, 100),
    ],
)
@each_preset
def test_harmonic_values_are_accurate_over_many_decades(build, preset):
    A, nodes, values = build(), [0, 1, 450, 899], [0, 1, 0.3, 1]
    x = lamg.harmonic(lamg.setup(A, preset=preset), nodes, values)
    assert 0 <= x.min() <= x.max() <= 1
    assert_allclose(x, exact_harmonic(A, nodes, values), rtol=0, atol=1e-7)


def test_labels_go_to_the_nearer_end_and_not_across_components():
    labels = np.full(14, -1)
    labels[[0, 9, 13]] = 2**40, 3, 0
    found = lamg.propagate_labels(union(path(10), path(3), isolated(1)), labels)
    assert_array_equal(found, [2**40] * 5 + [3] * 5 + [-1] * 3 + [0])


def test_no_labels_stay_no_labels():
    assert_array_equal(lamg.propagate_labels(path(3), [-1] * 3), [-1] * 3)


def test_a_solver_serves_every_call():
    with lamg.setup(path(4)) as solver:
        assert_allclose(lamg.resistance(solver, [(0, 3)]), [3])
        assert_allclose(lamg.resistance_sketch(solver)([(0, 3)]), [3])
        assert_allclose(lamg.electrical_flow(solver, [1, 0, 0, -1])[1, 2], 1)
        assert_allclose(lamg.harmonic(solver, [0, 3], [0, 3]), [0, 1, 2, 3])
        assert_array_equal(lamg.propagate_labels(solver, [1, -1, -1, 0]), [1, 1, 0, 0])


def test_progress_shows_on_request(capsys):
    lamg.resistance_sketch(grid((20, 20)), 0.9, progress=True)
    assert "sketch of 1 MB: 100%" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lamg.resistance(path(3), [(0, 1), (0, 3)]), r"pairs\[1\] names node 3"),
        (lambda: lamg.resistance(path(3), [(-1, 1)]), "node -1"),
        (lambda: lamg.resistance(path(3), [(0, 2**32)]), "node 4294967296"),
        (lambda: lamg.resistance(path(3), [(0, 1.5)]), "whole number"),
        (lambda: lamg.resistance(path(3), [(0, 1, 2)]), "shape"),
        (lambda: lamg.resistance_sketch(path(3))([(0, 3)]), "node 3"),
        (lambda: lamg.resistance_sketch(path(3), 1.5), "epsilon is 1.5"),
        (lambda: lamg.resistance_sketch(SIGNED), "negative weight"),
        (lambda: lamg.electrical_flow(path(3), [1, -1]), "2 values.*3 nodes"),
        (lambda: lamg.harmonic(union(path(3), path(2)), [0], [1]), "component 1.*node 3"),
        (lambda: lamg.harmonic(path(3), [3], [1]), "node 3"),
        (lambda: lamg.harmonic(path(3), [0, 0], [1, 2]), "Node 0 is fixed at both"),
        (lambda: lamg.harmonic(path(3), [0], [np.nan]), "NaN"),
        (lambda: lamg.harmonic(path(3), [0], [1, 2]), "one row per fixed node"),
        (lambda: lamg.harmonic(path(3), [True, False], 1), r"mask of shape \(2,\)"),
        (lambda: lamg.harmonic(path(3), [0], 1, b=[1] * 4), "b has shape"),
        (lambda: lamg.harmonic(path(3), [0], 1, b=[0, 0, np.inf]), "Infinity at node 2"),
        (lambda: lamg.harmonic(path(3), [0], [[1, 2]], b=np.eye(3)), "3 columns.*have 2"),
        (lambda: lamg.harmonic(path(3), [0], 1, unreached="no"), "unreached must be a number"),
        (lambda: lamg.propagate_labels(path(3), [0, 1]), "2 labels, but 3 nodes"),
        (lambda: lamg.propagate_labels(path(3), [0, -2, 1]), "Node 1 has the label -2"),
        (lambda: lamg.propagate_labels(SIGNED, [0, -1]), "negative weight"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(lamg.InputError, match=message):
        call()


@pytest.mark.parametrize("near_null", [[1, 1, 1, 1], [1, 0, 0, 1]])
def test_a_solver_with_a_near_null_vector_extends_values_and_labels(near_null):
    solver = lamg.setup(grid(4), B=near_null)
    assert_allclose(lamg.harmonic(solver, [0, 3], [0, 3]), [0, 1, 2, 3], atol=1e-7)
    assert_array_equal(lamg.propagate_labels(solver, [5, -1, -1, 7]), [5, 5, 7, 7])


def direct_harmonic(A, fixed, values, b):
    x = np.where(fixed, values, 0.0)
    A = sp.csr_array(A)
    x[~fixed] = spsolve(A[~fixed][:, ~fixed].tocsc(), (b - A @ x)[~fixed])
    return x


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("element", [skfem.ElementTriP1, skfem.ElementTriP2])
def test_sources_make_it_a_poisson_problem_of_either_sign(element, sign):
    basis = skfem.Basis(skfem.MeshTri.init_circle(4), element())
    A, b = sign * laplace.assemble(basis), unit_load.assemble(basis)
    rim = np.isin(np.arange(basis.N), basis.get_dofs().all())
    for values in [0, 7.5, basis.doflocs[0]]:
        expected = direct_harmonic(A, rim, values, b)
        assert_allclose(lamg.harmonic(A, rim, values, b=b), expected, rtol=0, atol=1e-8)


def test_every_form_of_nodes_values_and_sources_means_the_same():
    A, mask = path(4), [True, False, False, True]
    for nodes, values in [([0, 3], 2), (mask, 2), (mask, [2, 2]), (mask, [2, np.nan, 9, 2])]:
        for b in [3, [3, 3], [np.nan, 3, 3, 8]]:
            assert_allclose(lamg.harmonic(A, nodes, values, b=b), [2, 5, 5, 2])
    expected = [[0, 0], [1, 3], [1, 3], [0, 0]]
    assert_allclose(lamg.harmonic(A, mask, 0, b=[[1, 3]] * 4), expected)
    assert_allclose(lamg.harmonic(A, mask, [[0, 2]] * 2, b=1), [[0, 2], [1, 3], [1, 3], [0, 2]])


@pytest.mark.parametrize("weak", [1e-8, 1e-13, 1e-40])
def test_sources_beside_a_weak_edge(weak):
    A = path(6, [1, 1, weak, 1, 1])
    assert_allclose(lamg.harmonic(A, [0], 1, b=[0, 1, 0, 0, 0, 0]), [1, 2, 2, 2, 2, 2])
    assert_allclose(lamg.harmonic(A, [0], 0, b=[0, 0, 0, 0, weak, 0])[3:], 1, rtol=1e-6)


@pytest.mark.parametrize("scale", [1, 1e-14])
def test_pores_that_are_cut_off_are_counted_and_can_be_left_out(scale):
    pores = np.random.default_rng(0).random(20**3) < 0.4
    A = scale * lamg.laplacian(-grid((20, 20, 20))[pores][:, pores])
    depth = np.flatnonzero(pores) // 400
    faces = (depth == 0) | (depth == 19)
    count, component = sp.csgraph.connected_components(A)
    reached = np.isin(component, component[faces])
    missed = len(np.unique(component[~reached]))
    assert missed > 100
    message = (
        f"in {missed} of the {count} components, which hold {sum(~reached)} .*unreached=np.nan"
    )
    with pytest.raises(lamg.InputError, match=message):
        lamg.harmonic(A, faces, depth / 19)
    x = lamg.harmonic(A, faces, depth / 19, unreached=np.nan)
    assert_array_equal(np.isnan(x), ~reached)
    expected = direct_harmonic(A[reached][:, reached], faces[reached], depth[reached] / 19, 0)
    assert_allclose(x[reached], expected, rtol=0, atol=1e-7)


def test_without_a_fixed_node_all_is_unreached():
    assert_array_equal(lamg.harmonic(path(3), [False] * 3, 1, unreached=-1), [-1] * 3)


@pytest.mark.parametrize("tiny", [1e-200, 1e-310, 1e-320])
def test_subnormal_weights_are_weights(tiny):
    A = path(6, [1, tiny, 1, 3 * tiny, 1])
    assert_allclose(lamg.harmonic(A, [0, 5], [0, 4]), [0, 0, 3, 3, 4, 4], rtol=0, atol=1e-7)
    assert_array_equal(lamg.propagate_labels(A, [0, -1, -1, -1, -1, 1]), [0, 0, 1, 1, 1, 1])
    assert_allclose(lamg.harmonic(path(3, [1, tiny]), [0, 1], [1, 2]), [1, 2, 2])
    assert_allclose(lamg.harmonic(path(3, tiny), [0, 2], [1, 2]), [1, 1.5, 2])


@pytest.mark.parametrize(
    "build",
    [lambda: tiles(30, 5, 1e-310), lambda: rough_grid(30, 320), lambda: 1e-310 * grid((30, 30))],
)
@each_preset
def test_harmonic_values_are_accurate_down_to_subnormal_weights(build, preset):
    A, nodes, values = build(), [0, 1, 450, 899], [0, 1, 0.3, 1]
    expected = exact_harmonic(A * 2.0**400, nodes, values)
    assert_allclose(
        lamg.harmonic(lamg.setup(A, preset=preset), nodes, values), expected, rtol=0, atol=1e-7
    )


def test_labels_spread_on_a_laplacian_of_the_other_sign():
    assert_array_equal(lamg.propagate_labels(-path(4), [1, -1, -1, 0]), [1, 1, 0, 0])


@pytest.mark.parametrize("weak", [1, 1e-11])
def test_the_advice_for_an_unbalanced_flow_works(weak):
    A, b = union(tiles(30, 10, weak), path(2)), np.zeros(902)
    b[[0, 900]] = 1
    with pytest.raises(lamg.InconsistentError, match="project=True"):
        lamg.electrical_flow(A, b)
    flow = lamg.electrical_flow(A, b, project=True)
    assert_allclose(flow.sum(axis=1), b - np.repeat([1 / 900, 1 / 2], [900, 2]), atol=1e-9)


def test_a_current_within_a_cluster_that_is_all_but_cut_off_is_refused_until_it_is_attached():
    b = [0, 0, 1, 0, -1]
    with pytest.raises(lamg.InputError, match="Raise the smallest weights"):
        lamg.harmonic(path(5, [1, 1e-40, 1, 1]), [0], 0, b=b)
    x = lamg.harmonic(path(5, [1, 1e-6, 1, 1]), [0], 0, b=b)
    assert_allclose(x, [0, 0, 0, -1, -2], atol=1e-7)
