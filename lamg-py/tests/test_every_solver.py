"""Every function that takes a matrix or a solver gives one answer on all kinds of them."""

from functools import cache

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
from networks import from_edges, rough_grid
from numpy.testing import assert_allclose

import lamg

A = rough_grid(18, 1)
N = A.shape[0]
MASSES = 1 + np.arange(N) % 5 / 4
INFLOW = np.eye(N)[3] - np.eye(N)[-7]
LABELS = np.where(np.arange(N) % 100 == 0, np.arange(N) // 100, -1)
PAIRS = [(0, 1), (5, N - 1), (40, 200)]

# Each answer is free of the matrix's sign, and scales as the given power of its size.
FUNCTIONS = {
    "eigenpairs": (lambda A: abs(lamg.eigenpairs(A, 5)[0]), 1),
    "masses": (lambda A: lamg.eigenpairs(A, 5, MASSES, tol=1e-9)[1], 0),
    "eis": (lambda A: abs(lamg.fiedler(A, method="eis")[0]), 1),
    "rayleigh": (lambda A: abs(lamg.fiedler(A, method="rayleigh")[0]), 1),
    "embedding": (lambda A: lamg.spectral_embedding(A, tol=1e-9), -0.5),
    "clustering": (lambda A: lamg.spectral_clustering(A, 3, tol=1e-9), 0),
    "resistance": (lambda A: lamg.resistance(A, PAIRS), -1),
    "sketch": (lambda A: lamg.resistance_sketch(A, 0.1)(PAIRS), -1),
    "flow": (lambda A: lamg.electrical_flow(A, INFLOW + 1, project=True).data, 0),
    "harmonic": (lambda A: lamg.harmonic(A, [0, N - 1], [1, 2]), 0),
    "labels": (lambda A: lamg.propagate_labels(A, LABELS), 0),
    "edge_resistances": (lambda A: lamg.edge_resistances(A).data, -1),
    "closeness": (lamg.current_flow_closeness, 1),
    "betweenness": (lamg.current_flow_betweenness, 0),
    "kirchhoff": (lamg.kirchhoff_index, -1),
    "sparsify": (lambda A: abs(lamg.sparsify(A).data), 1),
    "pagerank": (lamg.pagerank, 0),
}

KINDS = {
    "default": lamg.setup,
    "direct": lambda A: lamg.setup(A, preset="direct"),
    "paper": lambda A: lamg.setup(A, preset="paper"),
    "for many": lambda A: lamg.setup(A, solves=1000),
    "allowed to be indefinite": lambda A: lamg.setup(A, indefinite=True),
    "updated": lambda A: lamg.setup(rough_grid(18, 0.8)).update(A),
    "negative": lambda A: -A,
    "negative, multigrid": lambda A: lamg.setup(-A, preset="multigrid"),
    "nearly symmetric": lambda A: A + 1e-12 * sp.triu(A, 1) - 1e-12 * sp.tril(A, -1),
}

each_function = pytest.mark.parametrize("name", FUNCTIONS)


@cache
def by_multigrid(name):
    return FUNCTIONS[name][0](lamg.setup(A, preset="multigrid"))


def check(name, found):
    expected = by_multigrid(name)
    error = 1e-3 if name == "sketch" else 1e-6  # A sketch's solves get a hundredth of its epsilon.
    assert_allclose(found, expected, rtol=0, atol=error * np.max(np.abs(expected)))


@each_function
@pytest.mark.parametrize("kind", KINDS)
def test_the_kind_of_solver_does_not_matter(name, kind):
    check(name, FUNCTIONS[name][0](KINDS[kind](A)))


@each_function
@pytest.mark.parametrize("preset", ["direct", "multigrid"])
@pytest.mark.parametrize("unit", [2.0**-960, 2.0**900], ids=["tiny", "huge"])
def test_the_unit_of_the_weights_does_not_matter(name, preset, unit):
    function, power = FUNCTIONS[name]
    check(name, function(lamg.setup(unit * A, preset=preset)) / unit**power)


@each_function
def test_a_system_that_only_a_solve_takes_is_refused(name):
    enforced = A.tolil()
    enforced[0] = np.eye(N)[0]
    for system, advice in (sp.diags_array(1 / MASSES) @ A, "M=M"), (enforced, r"A\[free\]"):
        for given in system, lamg.setup(system):
            with pytest.raises(lamg.InputError, match=f"not symmetric.*{advice}"):
                FUNCTIONS[name][0](given)


CAPACITORS = A + from_edges(N, [(20, 39), (100, 119)], -3.0)


@pytest.mark.parametrize(
    "name", ["resistance", "flow", "harmonic", "edge_resistances", "closeness", "kirchhoff"]
)
def test_the_advice_for_an_indefinite_network_works(name):
    function = FUNCTIONS[name][0]
    with pytest.raises(lamg.IndefiniteError, match=r"setup\(A, indefinite=True\) in place of A"):
        function(CAPACITORS)
    dense = CAPACITORS.toarray()
    Z = np.linalg.inv(dense + 1 / N)
    R = np.diag(Z)[:, None] + np.diag(Z) - 2 * Z
    u, v = np.nonzero(dense - np.diag(np.diag(dense)))
    x = Z @ INFLOW
    expected = {
        "resistance": R[tuple(np.transpose(PAIRS))],
        "flow": -dense[u, v] * (x[u] - x[v]),
        "harmonic": np.r_[1, np.linalg.solve(dense[1:-1, 1:-1], -dense[1:-1, [0, -1]] @ [1, 2]), 2],
        "edge_resistances": R[u, v],
        "closeness": 1 / R.sum(axis=1),
        "kirchhoff": R.sum() / 2,
    }
    found = function(lamg.setup(CAPACITORS, indefinite=True))
    assert_allclose(found, expected[name], rtol=1e-6, atol=1e-9)


@pytest.mark.parametrize("method", ["auto", "eis", "rayleigh"])
def test_an_indefinite_factor_does_not_hide_a_negative_eigenvalue(method):
    with pytest.raises(lamg.IndefiniteError, match=r"A \+ s I"):
        lamg.fiedler(lamg.setup(CAPACITORS, indefinite=True), method=method)


@pytest.mark.filterwarnings("ignore::lamg.AccuracyWarning")
@pytest.mark.parametrize("preset", ["default", "direct", "multigrid"])
def test_null_vectors_that_no_component_explains_are_found(preset):
    rng = np.random.default_rng(0)
    X = np.hstack([np.eye(levels)[rng.integers(levels, size=4000)] for levels in (250, 60, 9)])
    history = []
    solver = lamg.setup(sp.csr_array(X.T @ X), preset=preset)
    values, _ = lamg.eigenpairs(solver, 4, residuals=history)
    assert_allclose(values, scipy.linalg.eigvalsh(X.T @ X)[:4], atol=1e-8)
    assert len(history) < 100


def test_a_sparsifier_has_the_sign_of_its_matrix():
    dense = lamg.laplacian(np.ones((400, 400)))
    assert (lamg.sparsify(-dense) + lamg.sparsify(dense)).nnz == 0
