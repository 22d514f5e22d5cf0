"""Inputs that have broken other Laplacian solvers, each with its right result."""

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp
from graphs import adjacency, balanced, grid, path, residual, reweighted
from numpy.testing import assert_allclose

import lamg

TWO_EDGES = adjacency(4, [(0, 1), (2, 3)])


def test_a_star_beside_an_isolated_node():
    a = lamg.laplacian(adjacency(202, [(0, leaf) for leaf in range(1, 201)]))
    x = lamg.solve(a, [200] + [-1] * 200 + [0])
    assert_allclose(x, [200 / 201] + [-1 / 201] * 200 + [0], atol=1e-9)


@pytest.mark.parametrize(
    "graph", [TWO_EDGES, TWO_EDGES.toarray(), nx.Graph([(0, 1), (2, 3)])], ids=type
)
@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr", "array"])
def test_two_disjoint_edges_however_they_are_built(graph, form):
    x = lamg.solve(lamg.laplacian(graph).asformat(form), [1, -1, 1, -1])
    assert_allclose(x, [0.5, -0.5, 0.5, -0.5])


def test_two_disjoint_edges_with_unsorted_repeated_and_zero_entries():
    data = [-1, 0.5, 0.5, 0, 1, -1, -1, 1, 1, -0.25, -0.75]
    a = sp.csr_matrix((data, [1, 0, 0, 2, 1, 0, 3, 2, 3, 2, 2], [0, 4, 6, 8, 11]))
    assert_allclose(lamg.solve(a, [1, -1, 1, -1]), [0.5, -0.5, 0.5, -0.5])
    assert a.data.tolist() == data


@pytest.mark.parametrize("b", [[1, 1, 0], [[1, 1], [-1, 1], [0, 0]]])
def test_an_unbalanced_right_hand_side_is_refused_or_projected(b):
    solver = lamg.setup(lamg.laplacian(adjacency(3, [(0, 1)])))
    with pytest.raises(lamg.InconsistentError, match=r"(?s)2\.0.*component 0.*project=True"):
        solver.solve(b)
    assert_allclose(solver.solve(b, project=True).reshape(3, -1)[:, -1], 0, atol=1e-15)


@pytest.mark.parametrize("nodes", [0, 1, 500])
def test_graphs_without_edges(nodes):
    x = lamg.solve(lamg.laplacian(sp.csr_array((nodes, nodes))), np.zeros(nodes))
    assert (x.dtype, x.tolist()) == (np.float64, [0] * nodes)


def test_a_loop_changes_nothing():
    a = lamg.laplacian(adjacency(3, [(0, 1), (1, 2), (2, 0), (1, 1, 7)]))
    assert_allclose(lamg.solve(a, [3, 0, -3]), [1, 0, -1], atol=1e-12)


@pytest.mark.parametrize("dtype", [np.int8, np.int64, np.float32, np.longdouble])
def test_other_types_are_solved_in_doubles(dtype):
    a, b = grid(30), balanced(900)
    other = a.astype(dtype)
    other.indices, other.indptr = other.indices.astype(np.int64), other.indptr.astype(np.int64)
    x = lamg.solve(other, b)
    assert x.dtype == np.float64
    assert residual(a, x, b) <= 1e-8


def test_boolean_values():
    assert_allclose(lamg.solve(lamg.laplacian(TWO_EDGES.astype(bool)), [1, -1, 0, 0])[0], 0.5)
    assert_allclose(lamg.solve(np.eye(2, dtype=bool), [True, False]), [1, 0])


def test_a_right_hand_side_centred_in_float32():
    b = np.random.default_rng(0).random(10_000, np.float32)
    b -= b.mean()
    a, exact = grid(100), b.astype(float)
    assert residual(a, lamg.solve(a, b), exact - exact.mean()) <= 1e-8


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("towards", [0, np.inf])
def test_a_diagonal_off_by_one_rounding_error_is_singular(dtype, towards):
    a = grid(20).astype(dtype)
    a.setdiag(np.nextafter(a.diagonal(), dtype(towards)))
    solver, b = lamg.setup(a), balanced(400)
    assert residual(grid(20), solver.solve(b), b) <= 1e-8
    with pytest.raises(lamg.InconsistentError):
        solver.solve(np.ones(400))


@pytest.mark.filterwarnings("ignore::lamg.AccuracyWarning")
def test_a_tiny_but_real_row_sum_is_not_rounding():
    a = [[1e-6 + 6e-15, -1e-6], [-1e-6, 1e-6 + 6e-15]]
    assert_allclose(lamg.solve(a, [1, 1]), [1 / 6e-15] * 2, rtol=1e-6)


def test_positive_off_diagonals_are_not_dropped():
    assert_allclose(lamg.solve([[2, 1], [1, 2]], [3, 3]), [1, 1])


def test_an_adjacency_matrix_is_pointed_to_laplacian():
    with pytest.raises(lamg.InputError, match="laplacian"):
        lamg.setup(TWO_EDGES)


def spoiled(array, place, value):
    array = np.array(array, dtype=type(value))
    array[place] = value
    return array


PATH = path(3).toarray()


@pytest.mark.parametrize(
    ("a", "b", "place"),
    [
        ([[2, -1, -1], [-1, 2, -1], [-1, -0.5, 2]], [1, 0, -1], r"(?s)symmetric.*1.*2"),
        (spoiled(PATH, (2, 1), np.nan), [1, 0, -1], "row 2, column 1"),
        (sp.csc_array(spoiled(PATH, (2, 1), -np.inf)), [1, 0, -1], "row 2, column 1"),
        (spoiled(PATH, (1, 1), np.inf), [1, 0, -1], "row 1, column 1"),
        (PATH, [1, 0, np.nan], r"(node|row) 2"),
        (PATH, [1, np.inf, 0], r"(node|row) 1"),
        (sp.csr_array(spoiled(PATH, (1, 2), 1j)), [1, 0, -1], r"A is complex, first at \[1, 2\]"),
        (PATH, [1, 1j, -1], r"b is complex, first at \[1\]"),
        (PATH[:2], [1, -1], r"A has shape \(2, 3\)"),
        (PATH, [1, -1], r"b has shape \(2,\).*\(3,\)"),
        (PATH, np.zeros((3, 1, 1)), r"b has shape \(3, 1, 1\)"),
        (PATH, ["1", "0", "-1"], "b holds"),
        (PATH, np.ma.masked_equal([1, 0, -1], 0), "masked"),
        (sp.coo_array((10**12, 10**12)), [], "limit"),
        (nx.path_graph(3), [1, 0, -1], "lamg.laplacian"),
    ],
)
def test_bad_input_is_refused_with_the_place(a, b, place):
    with pytest.raises(lamg.InputError, match=place):
        lamg.solve(a, b)


def test_a_signed_network_is_indefinite_unless_its_degrees_are_absolute(shared):
    w = scipy.io.mmread(shared / "graphs" / "bitcoin-otc-signed.mtx.gz")
    with pytest.raises(lamg.IndefiniteError, match="signed=True"):
        lamg.setup(lamg.laplacian(w))
    a = lamg.laplacian(w, signed=True)
    b = a @ balanced(a.shape[0])
    assert residual(a, lamg.solve(a, b), b) <= 1e-8


@pytest.mark.filterwarnings("ignore::lamg.AccuracyWarning")
def test_the_reported_residual_is_true_over_ten_decades_of_weights():
    a, b = reweighted(grid(100), decades=10), balanced(10_000)
    solution = lamg.setup(a, preset="multigrid").solve_detailed(b, tol=1e-5)
    assert solution.converged
    assert_allclose(solution.residual, residual(a, solution.x, b), rtol=0.01, equal_nan=False)


def test_one_seed_gives_identical_bits():
    a, b = reweighted(grid(200), decades=2), balanced(40_000)
    assert lamg.solve(a, b, seed=7).tobytes() == lamg.solve(a, b, seed=7).tobytes()
