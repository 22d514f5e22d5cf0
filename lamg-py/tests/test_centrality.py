"""Electrical measures, PageRank and sparsification, against dense and rational arithmetic."""

import signal
import time
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from networks import complete, edges_of, from_edges, isolated, path, rough_grid, star, tiles, union
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.distance import cdist

import lamg
from lamg import _centrality


def iterative(A):
    """A solver that rules the factor out, so that measures come from blocks of solves."""
    return lamg.setup(A, preset="multigrid")


each_way = pytest.mark.parametrize("way", [lambda A: A, iterative], ids=["factor", "solves"])


def measures_of(Z, A):
    """All resistances, and betweenness by its definition, from any inverse Z of a Laplacian."""
    n = len(Z)
    R = np.diag(Z)[:, None] + np.diag(Z) - 2 * Z
    u, v = edges_of(A).T
    weights = np.array([type(Z[0, 0])(w) for w in -A[u, v]])
    through = np.zeros(n)
    for s, t in combinations(range(n), 2):
        x = Z[s] - Z[t]
        currents = abs(weights * (x[u] - x[v])).astype(float)
        passed = (np.bincount(u, currents, n) + np.bincount(v, currents, n)) / 2
        passed[[s, t]] = 0
        through += passed
    return R.astype(float), through / max(1, (n - 1) * (n - 2) / 2)


def rational_inverse(A):
    """The inverse that holds the last node at zero, without rounding."""
    n = A.shape[0]
    W = np.array([[Fraction(-entry) for entry in row] for row in A.toarray()])
    np.fill_diagonal(W, 0)
    M = np.hstack([np.diag(W.sum(axis=1)) - W, np.eye(n, dtype=int) * Fraction(1)])
    for k in range(n - 1):
        M[k] /= M[k, k]
        others = np.arange(n) != k
        M[others] -= np.outer(M[others, k], M[k])
    Z = M[:, n:]
    Z[-1] = Z[:, -1] = Fraction(0)
    return Z


def check_all(source, A, Z, rtol=1e-7):
    R, betweenness = measures_of(Z, A)
    found = lamg.edge_resistances(source)
    assert_array_equal(found.toarray(), found.T.toarray())
    assert_allclose(found.toarray(), R * (A.toarray() != 0), rtol=rtol)
    assert_allclose(lamg.current_flow_closeness(source), 1 / R.sum(axis=1), rtol=rtol)
    assert_allclose(lamg.kirchhoff_index(source), R.sum() / 2, rtol=rtol)
    assert_allclose(lamg.current_flow_betweenness(source), betweenness, rtol=rtol, atol=1e-9)


@each_way
@pytest.mark.parametrize(
    "A",
    [
        path(2),
        path(7, np.arange(1.0, 7)),
        star(9),
        complete(12),
        rough_grid(12, 2),
        lamg.laplacian(nx.les_miserables_graph()),
        lamg.laplacian(nx.barabasi_albert_graph(150, 3, seed=1)),
    ],
    ids=["edge", "path", "star", "complete", "grid", "novel", "hubs"],
)
def test_exact_values_are_those_of_a_dense_inverse(A, way):
    check_all(way(A), A, np.linalg.inv(A.toarray() + 1 / A.shape[0]))


@each_way
@pytest.mark.parametrize(
    "A", [tiles(4, 2, 1e-6), tiles(4, 2, 1e-12), rough_grid(4, 12), path(6, [1, 1e-11, 1, 1e3, 1])]
)
def test_a_high_contrast_costs_no_digits(A, way):
    check_all(way(A), A, rational_inverse(A))


@st.composite
def connected_graphs(draw, decades):
    n = draw(st.integers(2, 9))
    tree = {(draw(st.integers(0, v - 1)), v) for v in range(1, n)}
    edges = sorted(tree | draw(st.sets(st.sampled_from(list(combinations(range(n), 2))))))
    return from_edges(n, edges, [10.0 ** -draw(st.integers(0, decades)) for _ in edges])


@settings(max_examples=60)
@given(connected_graphs(decades=12))
def test_any_small_graph_has_the_values_of_rational_arithmetic(A):
    check_all(A, A, rational_inverse(A))


@settings(max_examples=60)
@given(connected_graphs(decades=100))
def test_resistances_from_the_factor_are_right_at_any_contrast(A):
    R, _ = measures_of(rational_inverse(A), A)
    assert_allclose(lamg.edge_resistances(A).toarray(), R * (A.toarray() != 0), rtol=1e-11)
    assert_allclose(lamg.current_flow_closeness(A), 1 / R.sum(axis=1), rtol=1e-11)


def test_weights_times_resistances_add_up_to_the_edges_of_a_spanning_forest():
    A = union(rough_grid(150, 8), isolated(2), rough_grid(30, 1))
    assert_allclose(-A.multiply(lamg.edge_resistances(A)).sum() / 2, A.shape[0] - 4, rtol=1e-10)


@each_way
@pytest.mark.parametrize("kind", ["grounded", "negative"])
def test_resistances_of_other_definite_matrices(kind, way):
    A = rough_grid(8, 0.3)
    A = A + (sp.diags_array(np.arange(64) % 3 / 10) if kind == "grounded" else 0 * A)
    A = A + (from_edges(64, [(9, 18), (40, 49)], -0.2) if kind == "negative" else 0 * A)
    R, _ = measures_of(np.linalg.pinv(A.toarray(), 1e-10, hermitian=True), A)
    assert_allclose(lamg.edge_resistances(way(A)).toarray(), R * (A.toarray() != 0), rtol=1e-7)
    assert_allclose(lamg.current_flow_closeness(way(A)), 1 / R.sum(axis=1), rtol=1e-7)


@each_way
def test_components_have_resistances_but_no_centrality(way):
    A = way(union(path(3, [1, 0.5]), isolated(1), complete(4)))
    assert_allclose(sp.triu(lamg.edge_resistances(A)).data, [1, 2] + [0.5] * 6)
    assert lamg.kirchhoff_index(A) == lamg.kirchhoff_index(A, 0.1) == np.inf
    for measure in lamg.current_flow_closeness, lamg.current_flow_betweenness:
        with pytest.raises(lamg.InputError, match=r"3 components.*node 3.*setup\(A\).components"):
            measure(A)


def test_the_advice_for_components_works():
    A = union(path(3), complete(4))
    keep = lamg.setup(A).components == 1
    assert_allclose(lamg.current_flow_closeness(A[keep][:, keep]), [2 / 3] * 4)


@pytest.mark.parametrize("n", [0, 1])
def test_graphs_without_pairs(n):
    A = isolated(n)
    assert lamg.edge_resistances(A).shape == lamg.sparsify(A).shape == (n, n)
    assert lamg.current_flow_closeness(A).tolist() == [0] * n
    assert lamg.current_flow_betweenness(A, 0.1).tolist() == [0] * n
    assert lamg.kirchhoff_index(A) == 0
    assert lamg.pagerank(A).tolist() == [1] * n


def test_estimates_depend_on_the_seed_alone_and_keep_their_bound():
    A = rough_grid(30, 2)
    solver = iterative(A)
    for measure, relative in [
        (lambda *a, **k: lamg.edge_resistances(*a, **k).data, True),
        (lamg.current_flow_closeness, True),
        (lamg.kirchhoff_index, True),
        (lamg.current_flow_betweenness, False),
    ]:
        exact, first, again, other = measure(A), *(measure(solver, 0.6, seed=s) for s in (1, 1, 2))
        assert_array_equal(first, again)
        assert np.any(first != other)
        assert_allclose(first, exact, rtol=0.6 * relative, atol=0.6 * (not relative))


@pytest.fixture(scope="module")
def expander():
    n = 400_000
    ends = np.random.default_rng(0).integers(n, size=(3 * n, 2))
    return from_edges(n, np.r_[ends, np.c_[: n - 1, 1:n]])


@pytest.mark.parametrize(
    "measure",
    [
        lamg.edge_resistances,
        lamg.current_flow_closeness,
        lamg.current_flow_betweenness,
        lamg.kirchhoff_index,
    ],
)
def test_hours_of_work_are_refused_and_the_advised_epsilon_is_taken(measure, expander, monkeypatch):
    with pytest.raises(lamg.InputError, match=r"hours .* Pass epsilon=0\.\d+ ") as refusal:
        measure(expander)
    if measure is lamg.kirchhoff_index:
        with pytest.raises(lamg.InputError, match="hours"):
            measure(expander, 1e-4)
        advised = float(str(refusal.value).split("epsilon=")[1].split()[0])
        monkeypatch.setattr("lamg._progress._advance", lambda bar, done: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            measure(expander, max(advised, 0.3), progress=True)


def test_progress_shows_when_asked_or_when_someone_has_waited(capsys, monkeypatch):
    A = rough_grid(20, 1)
    lamg.current_flow_betweenness(A)
    assert capsys.readouterr().err == ""
    lamg.current_flow_betweenness(A, progress=True)
    assert "100%" in capsys.readouterr().err
    monkeypatch.setattr(_centrality, "_PATIENCE", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    lamg.current_flow_betweenness(A, progress=False)
    assert capsys.readouterr().err == ""
    lamg.current_flow_betweenness(A)
    assert "100%" in capsys.readouterr().err


def test_an_interrupt_stops_the_work(start_python):
    process = start_python("""
        import signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        lamg.kirchhoff_index(path(3))
        try:
            print("begun", flush=True)
            lamg.current_flow_betweenness(grid(300))
        except KeyboardInterrupt:
            print(round(lamg.kirchhoff_index(path(3))))
    """)
    assert process.stdout.readline() == "begun\n"
    time.sleep(1)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=60)[0] == "4\n"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lamg.edge_resistances(path(3), 0), "epsilon is 0.0, but must lie between"),
        (lambda: lamg.kirchhoff_index(path(3), np.nan), "epsilon is NaN"),
        (lambda: lamg.current_flow_closeness(path(3), "0.1"), "epsilon must be a number"),
        (lambda: lamg.current_flow_betweenness(path(3), 0.1, seed=0.5), "seed must be an integer"),
        (lambda: lamg.current_flow_betweenness(path(3) + sp.eye_array(3)), "Row 0 sums to 1.0"),
        (lambda: lamg.current_flow_closeness(nx.path_graph(3)), r"lamg.laplacian\(graph\)"),
        (lambda: lamg.edge_resistances(path(3, 1e-310)), "more than a double holds"),
        (lambda: lamg.sparsify(path(3), 1), "epsilon is 1.0"),
        (lambda: lamg.sparsify(path(3), None), "epsilon is None"),
        (lambda: lamg.sparsify(path(3, [1, -1])), "nodes 1 and 2 has the negative weight"),
        (lambda: lamg.pagerank(path(3), 1.5), "alpha is 1.5"),
        (lambda: lamg.pagerank([[0, 1], [1, 0]]), "if this is an adjacency matrix"),
        (lambda: lamg.pagerank(path(3), 0.5, [1, 2]), "2 values, but the graph has 3 nodes"),
        (lambda: lamg.pagerank(path(3), 0.5, [1, -2, 3]), "-2.0 at node 1"),
        (lambda: lamg.pagerank(path(3), 0.5, [0, 0, 0]), "0 everywhere"),
        (lambda: lamg.pagerank(path(3), 0.5, {"a": 1}), "key 'a', but its keys are rows"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(lamg.InputError, match=message):
        call()


def dense_pagerank(A, alpha, jump):
    """The walk's stationary distribution, by the subtraction-free elimination of Grassmann."""
    degree = A.diagonal()[:, None]
    W = np.diag(degree[:, 0]) - A.toarray()
    P = alpha * np.where(degree > 0, W / np.where(degree > 0, degree, 1), jump) + (1 - alpha) * jump
    first = np.argsort(-jump, kind="stable")
    P = P[first][:, first]
    for k in range(len(P) - 1, 0, -1):
        P[:k, k] /= P[k, :k].sum()
        P[:k, :k] += np.outer(P[:k, k], P[k, :k])
    ranks = np.ones(len(P))
    for k in range(1, len(P)):
        ranks[k] = ranks[:k] @ P[:k, k]
    return (ranks / ranks.sum())[np.argsort(first)]


@pytest.mark.parametrize("alpha", [0, 1e-9, 0.5, 0.85, 0.99, 1 - 1e-6, 1 - 1e-12, 1 - 2e-16])
@pytest.mark.parametrize("seeds", [slice(None), [3], [0, 200, 226]], ids=["all", "one", "three"])
@pytest.mark.parametrize(
    "A",
    [union(rough_grid(15, 3), isolated(2), star(20)), tiles(16, 4, 1e-9)],
    ids=["parts", "tiles"],
)
def test_pagerank_is_where_the_walk_settles(A, alpha, seeds):
    jump = np.zeros(A.shape[0])
    jump[seeds] = 1
    ranks = lamg.pagerank(A, alpha, None if seeds == slice(None) else 7 * jump)
    assert ranks.min() >= 0 and abs(ranks.sum() - 1) < 1e-13
    assert abs(ranks - dense_pagerank(A, alpha, jump / jump.sum())).sum() <= 1e-9


def test_pagerank_without_jumps_follows_the_degrees():
    assert_allclose(lamg.pagerank(lamg.setup(star(3)), 1), [1 / 2, 1 / 6, 1 / 6, 1 / 6])
    assert_allclose(lamg.pagerank(lamg.setup(union(star(1), isolated(1))), 1, {2: 5}), [0, 0, 1])


def kernel(points, width):
    return lamg.laplacian(np.exp(-cdist(points, points, "sqeuclidean") / (2 * width**2)))


def energy_ratios(sparse, A):
    """The generalised eigenvalues on a connected graph, with one node held."""
    return scipy.linalg.eigvalsh(sparse[1:, 1:].toarray(), A[1:, 1:].toarray())


def test_a_dense_kernel_keeps_under_a_fifth_of_its_edges_and_all_its_energies():
    A = kernel(np.random.default_rng(0).standard_normal((2500, 3)), 1.5)
    sparse = lamg.sparsify(A)
    assert sparse.nnz < A.nnz / 5
    assert_allclose(sparse.sum(axis=1), 0, atol=1e-9)
    assert_allclose(energy_ratios(sparse, A), 1, rtol=0.5)


@pytest.mark.parametrize("seed", range(10))
def test_a_sparsifier_is_a_subgraph_that_keeps_bridges_and_grounds(seed):
    bridge, ground = from_edges(500, [(0, 499)], 1e-6), sp.diags_array(1.0 * (np.arange(500) == 7))
    A = union(complete(250), complete(250)) + bridge + ground
    sparse = lamg.sparsify(A, 0.9, seed)
    assert sparse.nnz < A.nnz / 2 and A[sparse.nonzero()].all()
    assert sparse[0, 499] == -1e-6
    assert_allclose(sparse.sum(axis=1), ground.diagonal(), atol=1e-9)
    assert_allclose(scipy.linalg.eigvalsh(sparse.toarray(), A.toarray()), 1, rtol=0.9)


def test_a_kernel_whose_weights_underflow_keeps_its_resistances():
    A = kernel(np.random.default_rng(0).standard_normal((400, 2)) * [1, 3], 0.2)
    sparse = lamg.sparsify(A)
    assert sparse.nnz < A.nnz / 5
    assert_allclose(lamg.current_flow_closeness(sparse), lamg.current_flow_closeness(A), rtol=0.5)


def test_a_sparsifier_depends_on_its_seed_and_leaves_a_sparse_graph_alone():
    A = complete(300)
    assert (lamg.sparsify(A, seed=1) != lamg.sparsify(A, seed=1)).nnz == 0
    assert (lamg.sparsify(A, seed=1) != lamg.sparsify(A, seed=2)).nnz > 0
    assert (lamg.sparsify(star(500)) != star(500)).nnz == 0
