import itertools
import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from networks import isolated, path, rough_grid, star, tiles, union
from numpy.testing import assert_allclose, assert_array_equal

import lamg
from lamg.gallery import grid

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


def test_resistances_survive_weak_links_or_are_refused():
    pairs = [(0, 899), (0, 1)]
    within = dense_resistances(grid((15, 15)))[0, 1]
    assert_allclose(lamg.resistance(tiles(30, 15, 1e-12), pairs), [1e12 / 15, within], rtol=1e-6)
    with pytest.raises(lamg.InputError, match="more decades than doubles"):
        lamg.resistance(tiles(30, 15, 1e-25), pairs)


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
def test_currents_are_antisymmetric_and_carry_what_flows_in(weak):
    b = np.zeros(900)
    b[[0, 899]] = 1, -1
    flow = lamg.electrical_flow(tiles(30, 10, weak), b)
    assert (flow + flow.T).count_nonzero() == 0
    assert_allclose(flow.sum(axis=1), b, atol=1e-9)
    assert_allclose([flow[0, 1], flow[0, 30]], 0.5, rtol=1e-7)


def test_an_unbalanced_flow_is_inconsistent():
    with pytest.raises(lamg.InconsistentError):
        lamg.electrical_flow(path(3), [1, 0, 0])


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
def test_harmonic_values_are_accurate_over_many_decades(build):
    A, nodes, values = build(), [0, 1, 450, 899], [0, 1, 0.3, 1]
    x = lamg.harmonic(A, nodes, values)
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
