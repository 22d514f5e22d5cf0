"""Each message about a matrix or a solve is followed as printed, to the answer that was wanted."""

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
import scipy.sparse.linalg as spla
from graphs import adjacency, balanced, grid, path, residual
from numpy.testing import assert_allclose

import lamg

FLOW = np.array([1.0, 0, -1])
W = adjacency(3, [(0, 1), (1, 2)])


def refusal(advice, error=lamg.InputError):
    return pytest.raises(error, match=advice)


@pytest.mark.parametrize(
    ("mistake", "advice", "remedy"),
    [
        (W, r"Pass laplacian\(W\)", lamg.laplacian),
        (nx.path_graph(3), r"Pass lamg.laplacian\(graph\)", lamg.laplacian),
        (lamg.from_edges, r"Pass its \.matrix", lambda graph: graph.matrix),
        (spla.aslinearoperator(path(3)), r"A @ numpy.eye", lambda a: a @ np.eye(a.shape[0])),
        (path(3) + 1e-20j * W, r"Pass its \.real", lambda a: a.real),
        (np.ma.masked_equal(path(3).toarray(), 0), r"\.filled", lambda a: a.filled(0)),
    ],
)
def test_what_is_not_yet_a_laplacian(mistake, advice, remedy):
    given = mistake([0, 1], [1, 2]) if mistake is lamg.from_edges else mistake
    with refusal(advice):
        lamg.solve(given, FLOW)
    assert_allclose(lamg.solve(remedy(given), FLOW), FLOW, atol=1e-12)


def test_a_directed_graph():
    arcs = sp.csr_array(sp.triu(W))
    with refusal(r'laplacian\(W, symmetrize="sum"\)'):
        lamg.solve(arcs, FLOW)
    with refusal('symmetrize="sum"'):
        lamg.laplacian(arcs)
    assert_allclose(lamg.solve(lamg.laplacian(arcs, symmetrize="sum"), FLOW), FLOW, atol=1e-12)


def test_a_matrix_with_noise_in_it():
    clean, b = sp.csr_array(grid(10) + sp.eye(100)), balanced(100)
    a = clean.copy()
    a.data *= 1 + 1e-7 * np.random.default_rng(0).uniform(-1, 1, a.nnz)
    with refusal(r"pass \(A \+ A.T\) / 2"):
        lamg.solve(a, b)
    assert_allclose(lamg.solve((a + a.T) / 2, b), spla.spsolve(clean, b), atol=1e-5)


def test_eigenpairs_of_a_matrix_with_unit_rows():
    a = np.array([[1.0, 0, 0], [-1, 2, -1], [0, -1, 2]])
    with refusal(r"A\[free\]\[:, free\]"):
        lamg.eigenpairs(a, 1)
    free = [1, 2]
    assert_allclose(lamg.eigenpairs(a[free][:, free], 1)[0], 1)


def test_an_unbalanced_right_hand_side():
    b = np.array([2.0, 1, 0])
    with refusal("project=True", lamg.InconsistentError):
        lamg.solve(path(3), b)
    assert_allclose(
        lamg.solve(path(3), b, project=True), np.linalg.pinv(path(3).toarray()) @ b, atol=1e-12
    )


def test_an_indefinite_matrix():
    a, b = sp.csr_array(grid(30) - 0.3 * sp.eye(900)), balanced(900)
    with refusal("indefinite=True", lamg.IndefiniteError):
        lamg.solve(a, b, preset="multigrid")
    with refusal("Leave the preset out"):
        lamg.solve(a, b, preset="multigrid", indefinite=True)
    assert_allclose(lamg.solve(a, b, indefinite=True), spla.spsolve(a, b), atol=1e-6)


def test_a_large_indefinite_matrix_is_refused_or_solved_and_nothing_between():
    line = sp.diags_array([1.0, -16, 30, -16, 1], offsets=range(-2, 3), shape=(40, 40)) / 12
    a = sp.csr_array(sp.kronsum(sp.kronsum(line, line), line) - 0.05 * sp.eye(40**3))
    b = balanced(40**3)
    try:
        x = lamg.solve(a, b)
    except lamg.IndefiniteError as error:
        assert "indefinite=True" in str(error)
    else:
        assert residual(a, x, b) <= 1e-8


def test_a_system_with_zeros_on_its_diagonal():
    a = [[0.0, 2], [2, 0]]
    with refusal("if this is the system, indefinite=True"):
        lamg.solve(a, [2, 4])
    assert_allclose(lamg.solve(a, [2, 4], indefinite=True), [2, 1])


def test_an_option_of_the_published_algorithm():
    with refusal("preset='paper'"):
        lamg.solve(path(3), FLOW, correction="local")
    assert_allclose(lamg.solve(path(3), FLOW, correction="local", preset="paper"), FLOW, atol=1e-8)


def test_too_few_iterations():
    a, b = grid(60), balanced(3600)
    with refusal("maxiter", lamg.ConvergenceError):
        lamg.solve(a, b, maxiter=2, preset="multigrid")
    assert residual(a, lamg.solve(a, b, maxiter=50, preset="multigrid"), b) <= 1e-8


def test_a_solution_beyond_the_doubles():
    with refusal("Scale b down"):
        lamg.solve(1e-200 * path(3), 1e200 * FLOW)
    assert_allclose(lamg.solve(1e-200 * path(3), FLOW) * 1e-200, FLOW, atol=1e-12)


def test_a_first_guess_beyond_the_doubles():
    with refusal("Leave it out"):
        lamg.solve(path(3), 1e-200 * FLOW, x0=1e200 * FLOW)
    assert_allclose(lamg.solve(path(3), 1e-200 * FLOW) * 1e200, FLOW, atol=1e-12)
