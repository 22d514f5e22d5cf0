import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal

import lamg

W = np.array([[5, 2, 0], [2, 0, 3], [0, 3, 0]])
L = np.array([[2, -2, 0], [-2, 5, -3], [0, -3, 3]])
UNIT = np.array([[1, -1, 0], [-1, 2, -1], [0, -1, 1]])


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("container", [sp.coo_array, sp.coo_matrix])
def test_every_sparse_format_gives_a_csr_array_of_doubles(form, container):
    a = lamg.laplacian(container(W).asformat(form))
    assert isinstance(a, sp.csr_array)
    assert a.dtype == np.float64
    assert_array_equal(a.toarray(), L)


@given(st.integers(0, 8).flatmap(lambda n: arrays(np.int8, (n, n))), st.booleans())
def test_it_is_degrees_minus_weights_without_loops(w, signed):
    both = w + w.T.astype(float)
    np.fill_diagonal(both, 0)
    expected = np.diag((abs(both) if signed else both).sum(axis=1)) - both
    assert_array_equal(lamg.laplacian(w, signed=signed, symmetrize="sum").toarray(), expected)


def test_a_huge_loop_costs_the_degree_no_digits():
    assert_array_equal(lamg.laplacian([[1e30, 1], [1, 0]]).toarray(), [[1, -1], [-1, 1]])


def test_unsorted_and_repeated_entries_are_left_as_they_came():
    w = sp.csr_array(([1.0, 7.0, 1.0, 2.0], [1, 0, 1, 0], [0, 3, 4]))
    assert_array_equal(lamg.laplacian(w).toarray(), [[2, -2], [-2, 2]])
    assert (w.data.tolist(), w.indices.tolist()) == ([1, 7, 1, 2], [1, 0, 1, 0])


def test_repeated_small_integers_add_up_without_overflow():
    w = sp.coo_array((np.full(4, 200, np.uint8), ([0, 0, 1, 1], [1, 1, 0, 0])))
    assert_array_equal(lamg.laplacian(w).diagonal(), [400, 400])
    a = sp.coo_array((np.full(2, 100, np.int8), ([0, 0], [0, 0])))
    assert_allclose(lamg.solve(a, [200]), [1])
    assert (w.nnz, a.nnz) == (4, 2)


def test_networkx_rows_follow_node_order_and_the_named_attribute():
    graph = nx.Graph()
    graph.add_edge("z", "a", weight=2, length=9)
    graph.add_edge("a", "m", weight=3)
    graph.add_edge("z", "z", weight=5)
    assert_array_equal(lamg.laplacian(graph).toarray(), L)
    assert_array_equal(lamg.laplacian(graph, weight=None).toarray(), UNIT)
    assert_array_equal(lamg.laplacian(graph, weight="length").diagonal(), [9, 10, 1])


def test_parallel_edges_add_and_an_empty_graph_is_empty():
    assert_array_equal(lamg.laplacian(nx.MultiGraph([(0, 1), (0, 1)])).diagonal(), [2, 2])
    assert lamg.laplacian(nx.Graph()).shape == (0, 0)


def test_a_matrix_can_be_taken_without_its_weights():
    assert_array_equal(lamg.laplacian(W, weight=None).toarray(), UNIT)


@pytest.mark.parametrize(("rule", "weight"), [("sum", 4), ("max", 3), ("mean", 2)])
def test_symmetrize_combines_the_two_directions(rule, weight):
    assert_array_equal(lamg.laplacian([[0, 1], [3, 0]], symmetrize=rule).diagonal(), [weight] * 2)


def test_asymmetry_within_rounding_is_averaged_away():
    a = lamg.laplacian([[0, 1], [1 + 1e-14, 0]]).toarray()
    assert_array_equal(a, a.T)
    assert_allclose(a, [[1, -1], [-1, 1]])


@pytest.mark.parametrize(
    ("graph", "keywords", "message"),
    [
        ([[0, 1], [3, 0]], {}, "node 0 to node 1 is 1.0.*symmetrize"),
        (nx.DiGraph([(0, 1)]), {}, "symmetrize"),
        (W, {"symmetrize": "min"}, "'min'"),
        ([[0, 1], [np.inf, 0]], {}, "row 1, column 0 is inf"),
        ([[0, 1j], [1j, 0]], {}, r"complex, first at \[0, 1\]"),
        (np.ones((2, 3)), {}, r"\(2, 3\)"),
        (nx.Graph([("a", "b", {"weight": "heavy"})]), {}, r"\('a', 'b'\).*'heavy'"),
        (sp.csr_array(([1], [7], [0, 1, 1]), (2, 2)), {}, "damaged"),
        ("graph.mtx", {}, "lamg.read"),
    ],
)
def test_bad_graphs_are_refused_with_the_place(graph, keywords, message):
    with pytest.raises(lamg.InputError, match=message):
        lamg.laplacian(graph, **keywords)
