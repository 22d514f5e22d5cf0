import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from networks import (
    complete,
    edges_of,
    from_edges,
    isolated,
    path,
    random_graph,
    rough_grid,
    star,
    tiles,
    union,
)
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import LinearOperator, eigsh, lobpcg

import lamg
from lamg.gallery import grid

METHODS = ["auto", "lobpcg", "eis", "rayleigh"]


def path_values(n):
    return 4 * np.sin(np.pi * np.arange(n) / (2 * n)) ** 2


def grid_values(*shape):
    return np.sort(sum(np.meshgrid(*map(path_values, shape))).ravel())


def mass_of(A, normalized):
    return np.where(normalized & (A.diagonal() > 0), A.diagonal(), 1)


def dense_values(A, normalized=False):
    root = mass_of(A, normalized) ** -0.5
    return scipy.linalg.eigvalsh(root[:, None] * A.toarray() * root)


each_preset = pytest.mark.parametrize("preset", ["direct", "multigrid"])


def check(A, k, expected=None, *, preset=None, normalized=False, tol=1e-6, **options):
    """The values are as expected, and the vectors are orthonormal, with small residuals."""
    given = lamg.setup(A, preset=preset) if preset else A
    values, vectors = lamg.eigenpairs(given, k, normalized=normalized, tol=tol, **options)
    mass = mass_of(A, normalized)[:, None]
    floor = 1e-13 * (A.diagonal() / mass[:, 0]).max()
    expected = (dense_values(A, normalized) if expected is None else np.asarray(expected))[:k]
    bound = tol * expected[-1] + floor
    assert_allclose(values, expected, rtol=0, atol=bound, equal_nan=False)
    assert np.all(np.diff(values) >= 0)
    assert_allclose(vectors.T @ (mass * vectors), np.eye(k), atol=1e-10)
    residuals = (A @ vectors - mass * vectors * values) / np.sqrt(mass)
    assert scipy.linalg.norm(residuals / max(bound, 1e-300), axis=0).max() <= 1
    return values, vectors


def with_weak_leaves(count):
    """The lowest vectors each sit on one node, which no coarse level has."""
    edges = edges_of(grid((30, 30)))
    leaves = np.c_[np.arange(count) * 7, 900 + np.arange(count)]
    weights = np.r_[np.ones(len(edges)), np.linspace(0.002, 0.02, count)]
    return from_edges(900 + count, np.r_[edges, leaves], weights)


def hypercube(dimensions):
    return grid((2,) * dimensions)


HARD = {
    "weak leaves": lambda: with_weak_leaves(30),
    "ten decades": lambda: rough_grid(28, 10),
    "weak tiles": lambda: tiles(30, 10, 1e-11),
    "random": lambda: random_graph(600, 0.02),
    "many copies": lambda: union(*[path(30)] * 25),
    "shifted": lambda: grid((27, 28)) + 0.1 * sp.eye_array(27 * 28),
    "partly grounded": lambda: union(path(300), path(200) + 1e-3 * sp.eye_array(200), isolated(2)),
}


def test_fiedler_value_of_a_small_tree():
    A = from_edges(6, [(0, 1), (1, 2), (2, 3), (2, 4), (1, 5)])
    assert_allclose(lamg.fiedler(A)[0], (5 - 17**0.5) / 2)


def test_whole_spectrum_of_a_cycle_with_a_leaf():
    A = from_edges(5, [(0, 1), (1, 3), (3, 4), (4, 0), (2, 3)])
    check(A, 5, [0, 0.829914, 2, 2.688892, 4.481194])


@pytest.mark.parametrize("method", METHODS)
def test_signs_separate_two_heavy_triangles(method):
    edges = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5), (2, 3)]
    _, vector = lamg.fiedler(from_edges(6, edges, [100] * 6 + [1]), method=method)
    assert_array_equal(np.sign(vector), [1, 1, 1, -1, -1, -1])


@pytest.mark.parametrize("length", [5, 400])
def test_six_disjoint_paths_have_exactly_six_zeros(length):
    expected = np.repeat(path_values(length), 6)
    values, _ = check(union(*[path(length)] * 6), 8, expected)
    assert np.count_nonzero(values == 0) == 6


@pytest.mark.parametrize("k", [2, 9, 30])
@pytest.mark.parametrize(
    ("build", "expected"),
    [
        (lambda: complete(400), [0] + [400] * 399),
        (lambda: star(1000), [0] + [1] * 999),
        (lambda: grid((40, 40)), grid_values(40, 40)),
        (lambda: grid((10, 10, 10)), grid_values(10, 10, 10)),
        (lambda: hypercube(10), grid_values(*[2] * 10)),
    ],
    ids=["complete", "star", "square", "cube", "hypercube"],
)
@each_preset
def test_every_copy_of_a_repeated_value_is_found(build, expected, k, preset):
    check(build(), k, expected, preset=preset)


def test_dense_random_graph_agrees_with_a_dense_solver():
    check(random_graph(1000, 0.1), 8)


def test_normalized_path_of_three():
    _, vectors = check(path(3), 3, [0, 1, 2], normalized=True)
    assert_allclose(vectors[:, 0], 0.5)


def test_the_same_call_gives_identical_vectors_with_signs_by_rule():
    first, second = (lamg.eigenpairs(grid((40, 40)), 6) for _ in range(2))
    assert_array_equal(first[0], second[0])
    assert_array_equal(first[1], second[1])
    for vector in first[1].T:
        assert vector[abs(vector) >= 0.1 * abs(vector).max()][0] > 0


@pytest.mark.parametrize("normalized", [False, True])
@pytest.mark.parametrize("k", [4, 36])
@pytest.mark.parametrize("name", HARD)
@each_preset
def test_no_value_is_skipped(name, k, normalized, preset):
    check(HARD[name](), k, normalized=normalized, preset=preset)


@pytest.mark.parametrize("name", ["power", "wb-cs-stanford"])
def test_real_graphs_agree_with_shift_and_invert(shared, name):
    A = lamg.read(shared / "graphs" / f"{name}.mtx.gz").matrix
    labels = lamg.setup(A).components
    inside = labels == np.bincount(labels).argmax()
    A = A[inside][:, inside]
    check(A, 12, np.sort(eigsh(A.tocsc(), 20, sigma=-1e-4, v0=np.arange(1.0, A.shape[0] + 1))[0]))


def signed(A, share):
    """The signed Laplacian with this share of the edges negative; or, for None, a balanced one."""
    rng = np.random.default_rng(0)
    edges = edges_of(A)
    signs = rng.choice([-1, 1], A.shape[0])[edges].prod(axis=1)
    if share is not None:
        signs = np.where(rng.random(len(edges)) < share, -1, 1)
    half = sp.coo_array((signs, edges.T), shape=A.shape)
    return lamg.laplacian(half + half.T, signed=True)


def scaled(A):
    root = sp.diags_array(A.diagonal() ** -0.5)
    return root @ A @ root


@pytest.mark.parametrize(
    "build",
    [
        lambda: scaled(rough_grid(25, 2)),
        lambda: signed(grid((25, 24)), None),
        lambda: signed(grid((25, 24)), 0.01),
        lambda: lamg.gallery.stencil_grid("fourth-order", 25),
        lambda: lamg.gallery.stencil_grid("rotated-agnostic", 25),
        lambda: lamg.gallery.stencil_grid("biharmonic", 25),
    ],
    ids=["normalised", "balanced", "unbalanced", "fourth-order", "rotated", "biharmonic"],
)
@each_preset
def test_other_semi_definite_matrices_agree_with_a_dense_solver(build, preset):
    A = build()
    check(A, 6, preset=preset)
    for method in ["eis", "rayleigh"]:
        check(A, 1 + np.count_nonzero(dense_values(A) < 1e-12), method=method, preset=preset)


def test_the_published_cycle_serves_too():
    values, _ = lamg.eigenpairs(lamg.setup(grid((40, 41)), preset="paper"), 5)
    assert_allclose(values, grid_values(40, 41)[:5])


@each_preset
def test_a_hundred_pairs(preset):
    check(grid((40, 41)), 100, grid_values(40, 41), preset=preset)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(st.integers(2, 16), st.sampled_from([0, 3]), st.integers(1, 3)), max_size=3),
    st.integers(1, 20),
    st.booleans(),
)
def test_unions_of_repeated_parts_agree_with_a_dense_solver(parts, k, normalized):
    repeated = [rough_grid(side, decades) for side, decades, copies in parts for _ in range(copies)]
    check(union(path(200), *repeated, isolated(1)), k, normalized=normalized)


@pytest.mark.parametrize("scale", [1e-150, 1e150])
@pytest.mark.parametrize("normalized", [False, True])
@each_preset
def test_scale_does_not_matter(scale, normalized, preset):
    check(scale * grid((20, 21)), 4, normalized=normalized, preset=preset)


@pytest.mark.parametrize("method", METHODS[1:])
@each_preset
def test_an_impossible_tolerance_stops_at_the_rounding_floor(method, preset):
    history = []
    check(
        grid((30, 31)),
        2,
        grid_values(30, 31),
        tol=0,
        method=method,
        residuals=history,
        preset=preset,
    )
    assert len(history) < 80


@pytest.mark.parametrize("normalized", [False, True])
@pytest.mark.parametrize(("k", "method"), [(2, "eis"), (2, "rayleigh"), (4, "auto"), (40, "auto")])
@pytest.mark.parametrize("build", [lambda: rough_grid(28, 250), lambda: tiles(30, 10, 1e-200)])
@each_preset
def test_values_below_the_rounding_of_the_matrix_do_not_stall(build, k, method, normalized, preset):
    with pytest.warns(lamg.AccuracyWarning, match="lost in rounding"):
        check(build(), k, method=method, normalized=normalized, maxiter=100, preset=preset)


def test_a_diagonal_matrix_has_no_coarse_level_and_needs_none():
    check(sp.diags_array(np.arange(800) % 200 + 1.0).tocsr(), 6, [1, 1, 1, 1, 2, 2])


def test_a_tiny_value_keeps_its_digits():
    assert_allclose(lamg.fiedler(path(100_000))[0], path_values(100_000)[1], rtol=1e-8)


def test_more_components_than_pairs_need_no_iteration():
    history = [1.0]
    values, _ = check(union(isolated(500), path(9)), 3, [0, 0, 0], residuals=history)
    assert values.tolist() == [0, 0, 0]
    assert history == []


@pytest.mark.parametrize("normalized", [False, True])
@pytest.mark.parametrize("method", ["eis", "rayleigh"])
@pytest.mark.parametrize("name", HARD)
def test_the_single_pair_methods_land_on_the_lowest_pair(name, method, normalized):
    A = HARD[name]()
    k = {"many copies": 26, "shifted": 1, "partly grounded": 4}.get(name, 2)
    check(A, k, normalized=normalized, method=method)


@pytest.mark.parametrize(("method", "limit"), [("lobpcg", 14), ("eis", 20), ("rayleigh", 6)])
@each_preset
def test_each_method_tells_close_values_apart_quickly(method, limit, preset):
    history = []
    check(
        grid((100, 101)), 2, grid_values(100, 101), method=method, residuals=history, preset=preset
    )
    assert 1 < len(history) <= limit
    assert history[-1] <= 1e-6 < history[0]


@pytest.mark.parametrize("k", [2, 8, 30])
def test_a_planar_graph_is_factored_and_takes_a_few_iterations(k):
    history = []
    check(grid((150, 160)), k, grid_values(150, 160), residuals=history)
    assert len(history) - 1 <= 6


def test_failure_carries_the_best_pairs():
    with pytest.raises(lamg.ConvergenceError, match="after 2 iterations") as failure:
        lamg.eigenpairs(grid((50, 50)), 4, maxiter=2)
    values, vectors = failure.value.solution
    assert_allclose(values, grid_values(50, 50)[:4], rtol=0.1)
    assert_allclose(vectors.T @ vectors, np.eye(4), atol=1e-10)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lamg.eigenpairs(path(4), 5), "k is 5.*nodes, 4"),
        (lambda: lamg.eigenpairs(path(4), 0), "k is 0"),
        (lambda: lamg.eigenpairs(path(4), 2.5), "k must be an integer"),
        (lambda: lamg.eigenpairs(path(4), 2, tol=np.nan), "tol is NaN"),
        (lambda: lamg.eigenpairs(path(4), 2, method="arpack"), "arpack.*lobpcg"),
        (lambda: lamg.eigenpairs(path(4), 3, method="eis"), "one non-zero pair"),
        (lambda: lamg.eigenpairs(np.ones((3, 3)) - np.eye(3), 1), "laplacian"),
        (lambda: lamg.eigenpairs([[1, 2], [2, 1]], 1), "semi-definite"),
        (lambda: lamg.fiedler(union(path(3), path(2), path(2))), "3 components"),
        (lambda: lamg.fiedler(isolated(1)), "two nodes"),
        (lambda: lamg.spectral_embedding(path(3), 3), "dimensions is 3"),
        (lambda: lamg.spectral_clustering(path(3), 4), "k is 4"),
        (lambda: lamg.spectral_clustering([[2, 1], [1, 2]], 2), "nodes 0 and 1.*negative"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(lamg.InputError, match=message):
        call()


def test_progress_shows_on_request(capsys):
    lamg.fiedler(grid((30, 30)))
    assert capsys.readouterr().err == ""
    lamg.fiedler(grid((30, 30)), progress=True)
    assert "100%" in capsys.readouterr().err


def test_embedding_lays_a_grid_out_along_its_axes():
    row, column = np.divmod(np.arange(40 * 30), 30)
    coordinates = lamg.spectral_embedding(grid((40, 30)))
    assert abs(np.corrcoef(coordinates[:, 0], row)[0, 1]) > 0.98
    assert abs(np.corrcoef(coordinates[:, 1], column)[0, 1]) > 0.98


@pytest.mark.parametrize("weak", [0, 0.01])
def test_clustering_finds_weakly_joined_tiles(weak):
    row, column = np.divmod(np.arange(900), 30)
    assert_array_equal(
        lamg.spectral_clustering(tiles(30, 10, weak), 9), row // 10 * 3 + column // 10
    )


class TestOtherEigensolvers:
    A = grid((60, 50))
    expected = grid_values(60, 50)[:5]
    start = np.random.default_rng(0).standard_normal((3000, 4))

    def test_lobpcg_with_the_preconditioner(self):
        M = lamg.setup(self.A).aspreconditioner()
        null = np.ones((3000, 1))
        values, _ = lobpcg(self.A, self.start, M=M, Y=null, tol=1e-7, maxiter=60, largest=False)
        assert_allclose(np.sort(values), self.expected[1:], rtol=1e-8)

    def test_eigsh_on_the_pseudoinverse(self):
        inverses, _ = eigsh(lamg.setup(self.A).pseudoinverse(), 4, v0=self.start[:, 0])
        assert_allclose(np.sort(1 / inverses), self.expected[1:], rtol=1e-8)

    def test_eigsh_with_a_shifted_solver(self):
        shifted = lamg.setup(self.A + 1e-3 * sp.eye_array(3000)).pseudoinverse()
        assert isinstance(shifted, LinearOperator)
        values, _ = eigsh(self.A, 5, sigma=-1e-3, OPinv=shifted, v0=self.start[:, 0])
        assert_allclose(np.sort(values), self.expected, atol=1e-10)
