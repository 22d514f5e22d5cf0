import pickle
import runpy
import subprocess
import sys
from functools import partial
from pathlib import Path

import graphs
import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import cg

import lamg

ROOT = Path(__file__).parents[2]
paper = partial(lamg.setup, preset="paper")
experiment = runpy.run_path(str(ROOT / "benchmarks/paper.py"))["measure"]
CORRECTIONS = ["flat", "adaptive", "local"]
corrections = pytest.mark.parametrize("correction", CORRECTIONS)


def factor(a, **options):
    solution = experiment(a, preset="paper", **options)
    assert solution.converged
    return solution.convergence_factor


def aggregations(solver):
    pairs = zip(solver.levels, solver.levels[1:], strict=False)
    return [(finer, level) for finer, level in pairs if level.kind == "aggregation"]


@pytest.mark.parametrize(
    ("name", "flat", "adaptive"), [("five-point", 0.279, 0.136), ("fourth-order", 0.358, 0.196)]
)
def test_grids_reach_the_published_factors(name, flat, adaptive):
    a = lamg.gallery.stencil_grid(name, 128)
    assert factor(a) < factor(a, correction="flat") <= flat + 0.05
    assert factor(a) <= adaptive + 0.05


@pytest.mark.parametrize(
    "make",
    [
        lambda: graphs.grid(96),
        lambda: lamg.gallery.grid((20, 20, 20)),
        lambda: graphs.grid(64) + 0.1 * sp.eye_array(64**2),
    ],
    ids=["square", "cube", "grounded"],
)
def test_local_factors_beat_the_flat_one(make):
    a = make()
    assert factor(a, correction="local") < 0.9 * factor(a, correction="flat")


def test_local_factors_do_not_overshoot_where_their_largest_would():
    a = graphs.reweighted(graphs.grid(64), decades=3)
    assert factor(a, correction="local") < 0.7 * factor(a, correction="flat", mu=1.5)


def test_mu_bounds_the_local_factors():
    a, b = graphs.grid(40), graphs.balanced(1600)
    local = partial(paper, a, correction="local")
    assert_array_equal(local(mu=1).solve(b), paper(a, correction="flat", mu=1).solve(b))
    assert_array_equal(local(mu=1.5).solve(b), local().solve(b))
    assert_allclose(local().solve(b, tol=1e-12), np.linalg.solve(a.toarray() + 1, b), atol=1e-8)


def test_the_airfoil_has_the_published_elimination_and_factors(shared):
    a = lamg.read(shared / "graphs/airfoil1_dual.mtx.gz").matrix
    level = paper(a, threads=4).levels[1]
    assert (level.kind, level.nodes, level.edges) == ("elimination", 3858, 11279)
    assert factor(a, correction="flat") <= 0.358 + 0.05
    assert factor(a, correction="adaptive") <= 0.157 + 0.05


@corrections
@pytest.mark.parametrize(
    "name", ["rotated-agnostic", "rotated-misaligned", "stretched", "biharmonic"]
)
def test_thirty_cycles_on_a_hard_grid_stay_below_the_worst_published_factor(name, correction):
    a = lamg.gallery.stencil_grid(name, 64)
    solver = paper(a, correction=correction)
    solution = solver.solve_detailed(a @ graphs.balanced(64**2), maxiter=30)
    assert solution.convergence_factor < 0.807
    assert solver.operator_complexity() < 5


@pytest.mark.parametrize("name", ["five-point", "fourth-order"])
def test_what_a_level_shows_follows_the_papers_formulas(name):
    solver = paper(lamg.gallery.stencil_grid(name, 32))
    assert len(aggregations(solver)) > 1
    for depth, (finer, level) in enumerate(aggregations(solver)):
        x, a = level.test_vectors, finer.A.toarray()
        assert x.shape == (finer.nodes, 8 + depth)
        assert np.sum(x * (a @ x)) < 0.6 * np.sum(a.diagonal() @ x**2)
        assert_array_equal(level.aggregates, level.P.indices)

        u, v = level.affinities.nonzero()
        assert len(u) == 2 * finer.edges
        gram = x @ x.T
        assert_allclose(level.affinities[u, v], gram[u, v] ** 2 / (gram[u, u] * gram[v, v]))

        w = abs(a - np.diag(a.diagonal()))
        degree, mean = w.sum(axis=1)[:, None], w @ x / w.sum(axis=1)[:, None]
        least = w @ x**2 - degree * mean**2
        joined = (w @ x**2)[u] + degree[u] * x[v] * (x[v] - 2 * mean[u])
        assert_allclose(level.energy_ratios[u, v], (joined / least[u]).max(axis=1), rtol=1e-2)


def test_staged_elimination_is_the_schur_complement():
    a = graphs.reweighted(graphs.grid(20), decades=1)
    level = paper(a, coarsest_nodes=10, elimination_share=0).levels[1]
    p = level.P.toarray()
    kept = np.array([np.flatnonzero(column == 1)[0] for column in p.T])
    gone = np.setdiff1d(np.arange(400), kept)
    assert len(gone) > 200, "One stage removes at most half of a grid."
    a = a.toarray()
    coupling = a[np.ix_(gone, kept)]
    schur = a[np.ix_(kept, kept)] - coupling.T @ np.linalg.solve(a[np.ix_(gone, gone)], coupling)
    assert_allclose(level.A.toarray(), schur, atol=1e-6)


def test_hubs_are_seeds():
    w = lamg.gallery.grid((30, 30), -np.ones((3, 3)) + np.diag([0, 1, 0])).tolil()
    hubs = [434, 435]
    w[hubs, :100] = -1e-3
    w[434, 435] = -1e3
    w = sp.triu(sp.csr_array(w).minimum(w.T), 1)
    a = graphs.from_adjacency(-(w + w.T))
    for hub_degree, apart in [(8, True), (np.inf, False)]:
        solver = paper(a, hub_degree=hub_degree, elimination_share=1, energy_ratio=np.inf)
        first, second = solver.levels[1].aggregates[hubs]
        assert (first != second) == apart


@corrections
def test_fast_relaxation_ends_the_coarsening(correction):
    a = lamg.laplacian(sp.random(600, 600, 0.05, random_state=0), symmetrize="sum")
    solver = paper(a, correction=correction)
    assert len(solver.levels) == 1
    assert len(paper(a, relaxation_factor=0).levels) > 1
    b = graphs.balanced(600)
    assert graphs.residual(a, solver.solve(b, maxiter=20), b) <= 1e-8


@pytest.mark.parametrize(
    "option",
    {
        "mu": 1, "cycle_index": 1, "guard": 1, "pre_sweeps": 0, "post_sweeps": 3,
        "relaxation_sweeps": 1, "relaxation_factor": 1, "elimination_share": 0.9,
        "test_vectors": 5, "extra_test_vectors": 0, "test_vector_sweeps": 9, "stages": 1,
        "delta": 0.5, "delta_decay": 1, "hub_degree": 1, "energy_ratio": 1, "coarsest_nodes": 1,
        "seed": 1,
    }.items(),
    ids=lambda option: option[0],
)  # fmt: skip
def test_every_option_changes_the_iteration(option):
    a, b = graphs.grid(48), graphs.balanced(48**2)
    varied = paper(a, **dict([option])).solve_detailed(b, maxiter=3).residual
    assert varied < 0.5
    assert varied != paper(a).solve_detailed(b, maxiter=3).residual


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(0, 10**6), st.integers(0, 6), st.sampled_from(CORRECTIONS))
def test_blocks_on_mixed_components_are_solved(seed, decades, correction):
    random = np.random.default_rng(seed)
    scattered = sp.random(300, 300, random.choice([0.003, 0.01, 0.05]), random_state=seed)
    parts = [
        graphs.reweighted(graphs.grid(random.integers(2, 30)), decades, seed),
        graphs.grid(random.integers(2, 20)),
        lamg.laplacian(scattered, symmetrize="sum"),
        sp.csr_array((2, 2)),
    ]
    parts[1] += random.choice([0, 1e-3, 10]) * sp.eye_array(parts[1].shape[0])
    a = sp.csr_array(sp.block_diag(parts))
    order = random.permutation(a.shape[0])
    a = a[order][:, order]
    b = a @ random.standard_normal((a.shape[0], random.choice([1, 5])))
    x = paper(a, correction=correction).solve(b, x0=np.ones_like(b), maxiter=60)
    assert np.all(np.linalg.norm(b - a @ x, axis=0) <= 1e-8 * np.linalg.norm(b, axis=0))


@pytest.mark.parametrize("nodes", [0, 1, 200])
def test_a_graph_without_edges_is_solved(nodes):
    assert_array_equal(paper(sp.csr_array((nodes, nodes))).solve(np.zeros(nodes)), np.zeros(nodes))


@pytest.mark.parametrize("correction", ["adaptive", "local"])
def test_the_preconditioner_is_symmetric_and_serves_cg(correction):
    a, b = graphs.grid(40), graphs.balanced(1600, 2)
    m = paper(a, correction=correction).aspreconditioner()
    products = b.T @ (m @ b)
    assert_allclose(products, products.T)
    x, _ = cg(a, b[:, 0], M=m, maxiter=30, rtol=1e-9)
    assert graphs.residual(a, x, b[:, 0]) <= 1e-8


@corrections
def test_repeats_and_pickles_give_the_same_bits(correction):
    solver, b = paper(graphs.grid(40), correction=correction, mu=1.2), graphs.balanced(1600)
    x = solver.solve(b)
    assert_array_equal(solver.solve(b), x)
    assert_array_equal(pickle.loads(pickle.dumps(solver)).solve(b), x)


def test_a_scaled_laplacian_is_solved_and_an_indefinite_matrix_refused():
    a = graphs.grid(30)
    scale = sp.diags_array(np.random.default_rng(0).uniform(1, 10, 900))
    scaled = scale @ a @ scale
    b = scaled @ graphs.balanced(900)
    x = paper(scaled, B=1 / scale.diagonal()).solve(b, maxiter=15)
    assert graphs.residual(scaled, x, b) <= 1e-8
    with pytest.raises(lamg.IndefiniteError):
        paper(lamg.gallery.grid((30, 30), {(0, 1): 1, (1, 0): 1, (1, 1): -0.8}))


def test_a_cycle_that_diverges_is_an_error():
    solver = paper(graphs.grid(64), correction="flat", mu=2, cycle_index=1, guard=0.1)
    with pytest.raises(lamg.ConvergenceError):
        solver.solve(graphs.balanced(64**2))


@pytest.mark.parametrize(
    ("run", "message"),
    [
        (lambda a: lamg.setup(a, correction="flat"), "preset='paper'"),
        (lambda a: paper(a, correction="both"), "'adaptive', 'flat' or 'local'"),
        (lambda a: paper(a, cycle_index=3), "from 1 to 2"),
        (lambda a: paper(a, mu=np.nan), "a number"),
        (lambda a: paper(a, test_vectors=2.5), "whole number"),
        (lambda a: paper(a, gamma=2), "cycle_index"),
        (lambda a: paper(a).levels[0].aggregates, "aggregation"),
        (lambda a: lamg.setup(a).levels[-1].test_vectors, "preset='paper'"),
    ],
)
def test_bad_input_names_its_remedy(run, message):
    with pytest.raises(lamg.InputError, match=message):
        run(graphs.grid(30))


def test_the_script_rewrites_the_tables_and_nothing_else(tmp_path):
    original = (ROOT / "docs/paper.md").read_text("utf-8")
    page, graph = tmp_path / "paper.md", tmp_path / "mesh.mtx"
    page.write_text(original, "utf-8")
    scipy.io.mmwrite(graph, graphs.grid(20))
    script = [sys.executable, ROOT / "benchmarks/paper.py", graph, "--side=16", "--page", page]
    subprocess.run(script, check=True, capture_output=True)
    text = page.read_text("utf-8")
    assert "| `mesh` | 400 | 760 |" in text
    assert "| 16 x 16 grid |" in text
    prose = [[line for line in t.splitlines() if line[:1] not in "|"] for t in (text, original)]
    assert prose[0] == prose[1]
