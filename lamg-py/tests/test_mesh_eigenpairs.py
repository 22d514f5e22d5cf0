"""Eigenpairs of the matrices that finite-element and geometry codes assemble."""

import re
import subprocess
import sys

import igl
import numpy as np
import pytest
import robust_laplacian
import scipy.io
import scipy.linalg
import scipy.sparse as sp
import skfem
from hypothesis import given, settings
from hypothesis import strategies as st
from networks import isolated, path, rough_grid, tiles, union
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import eigsh
from skfem.models import elasticity, poisson
from sklearn.neighbors import kneighbors_graph

import lamg
from lamg.gallery import grid

pytestmark = pytest.mark.filterwarnings("error::lamg.AccuracyWarning")

each_preset = pytest.mark.parametrize("preset", ["direct", "multigrid"])

PATH_MASS = np.array([[2, 1, 0], [1, 4, 1], [0, 1, 2]]) / 6

ELEMENTS = {
    "small": lambda: skfem.Basis(skfem.MeshTri.init_circle(2), skfem.ElementTriP1()),
    "linear": lambda: skfem.Basis(skfem.MeshTri.init_circle(4), skfem.ElementTriP1()),
    "quadratic": lambda: skfem.Basis(skfem.MeshTri.init_circle(3), skfem.ElementTriP2()),
    "tetrahedra": lambda: skfem.Basis(skfem.MeshTet().refined(3), skfem.ElementTetP1()),
    "quadratic tetrahedra": lambda: skfem.Basis(skfem.MeshTet().refined(2), skfem.ElementTetP2()),
    "bricks": lambda: skfem.Basis(skfem.MeshHex().refined(3), skfem.ElementHex1()),
}


def assembled(basis):
    return poisson.laplace.assemble(basis), poisson.mass.assemble(basis)


def torus(rows=48, columns=16):
    """Vertices and triangles, shaken so that many angles are obtuse."""
    node = np.arange(rows * columns).reshape(rows, columns)
    u, v = np.indices(node.shape) + np.random.default_rng(0).uniform(-0.3, 0.3, (2, *node.shape))
    u, v = u * 2 * np.pi / rows, v * 2 * np.pi / columns
    ring = 3 + np.cos(v)
    points = np.stack([1.5 * ring * np.cos(u), ring * np.sin(u), np.sin(v)], -1).reshape(-1, 3)
    a, b, c, d = (np.roll(node, by, (0, 1)).ravel() for by in ((0, 0), (1, 0), (1, 1), (0, 1)))
    return points, np.r_[np.c_[a, b, c], np.c_[a, c, d]]


def dense_values(A, M):
    return scipy.linalg.eigvalsh(A.toarray(), M.toarray())


def check(A, k, M, expected=None, *, preset=None, **options):
    """The values are as expected, and the vectors are M-orthonormal, with small residuals."""
    source = lamg.setup(A, preset=preset) if preset else A
    values, vectors = lamg.eigenpairs(source, k, M, **options)
    M = sp.diags_array(M) if M.ndim == 1 else M
    expected = (dense_values(A, M) if expected is None else expected)[:k]
    largest = abs(expected[-1])
    assert_allclose(values, expected, rtol=0, atol=1e-8 * largest, equal_nan=False)
    assert_allclose(vectors.T @ M @ vectors, np.eye(k), atol=1e-9)
    residuals = np.linalg.norm(A @ vectors - M @ vectors * values, axis=0)
    assert np.all(residuals <= 3e-6 * largest * np.linalg.norm(M @ vectors, axis=0))
    return values, vectors


@pytest.mark.parametrize("convert", [np.array, sp.csr_array, sp.coo_matrix, np.ndarray.tolist])
def test_a_path_of_three_with_a_consistent_mass(convert):
    values, vectors = lamg.eigenpairs(path(3), 3, convert(PATH_MASS))
    assert_allclose(values, [0, 3, 12])
    assert_allclose(vectors.T @ PATH_MASS @ vectors, np.eye(3), atol=1e-14)
    assert_allclose(lamg.fiedler(path(3), M=convert(PATH_MASS))[0], 3)


@pytest.mark.parametrize("name", ELEMENTS)
@each_preset
def test_free_and_clamped_elements_agree_with_a_dense_solver(name, preset):
    basis = ELEMENTS[name]()
    A, M = assembled(basis)
    values, _ = check(A, 12, M, preset=preset)
    assert values[0] == 0
    A, M = skfem.condense(A, M, D=basis.get_dofs(), expand=False)
    check(A, 7, M, preset=preset)


@pytest.mark.parametrize("penalty", [1e10, 1e30])
@pytest.mark.parametrize("name", ["small", "linear", "quadratic", "tetrahedra"])
@each_preset
def test_a_penalty_gives_the_clamped_values(name, penalty, preset):
    basis = ELEMENTS[name]()
    A, M = assembled(basis)
    rim = basis.get_dofs()
    expected = dense_values(*skfem.condense(A, M, D=rim, expand=False))
    A, M = skfem.penalize(A, M, D=rim, epsilon=1 / penalty)
    check(A, 7, M, expected, preset=preset)


@each_preset
def test_elements_over_seven_decades_of_size(preset):
    mesh = skfem.MeshTri.init_lshaped().refined(3)
    for _ in range(40):
        corner = np.flatnonzero(np.all(mesh.p == 0, axis=0))
        mesh = mesh.refined(np.flatnonzero(np.isin(mesh.t, corner).any(axis=0)))
    A, M = assembled(skfem.Basis(mesh, skfem.ElementTriP1()))
    assert M.diagonal().min() < 1e-14 * M.diagonal().max()
    check(
        A,
        8,
        M,
        np.sort(eigsh(A, 8, M, sigma=-1, v0=np.arange(1.0, A.shape[0] + 1))[0]),
        preset=preset,
    )


@pytest.mark.parametrize("kind", ["VORONOI", "BARYCENTRIC", "FULL"])
def test_libigls_matrices_serve_with_either_sign(kind):
    V, F = torus()
    C = igl.cotmatrix(V, F)
    M = igl.massmatrix(V, F, getattr(igl, f"MASSMATRIX_TYPE_{kind}"))
    values, vectors = check(-C, 20, M)
    assert_array_equal(check(C, 20, M, -values)[1], vectors)


def test_a_point_cloud_with_a_vector_of_masses():
    L, M = robust_laplacian.point_cloud_laplacian(torus()[0])
    values, _ = check(L, 10, M.diagonal())
    assert_array_equal(lamg.eigenpairs(L, 10, M)[0], values)


@pytest.mark.parametrize(("method", "lumped"), [("eis", True), ("rayleigh", False)])
def test_the_single_pair_methods_take_a_mass(method, lumped):
    A, M = robust_laplacian.mesh_laplacian(*torus())
    check(A, 2, M if lumped else igl.massmatrix(*torus(), igl.MASSMATRIX_TYPE_FULL), method=method)


@pytest.mark.parametrize(("stiff", "heavy"), [(1e-15, 1), (1e11, 1e-12), (1e-60, 1e-90), (1, 1e9)])
@pytest.mark.parametrize("name", ["small", "linear"])
def test_units_do_not_matter(name, stiff, heavy):
    A, M = assembled(ELEMENTS[name]())
    check(stiff * A, 6, heavy * M, dense_values(A, M) * stiff / heavy)


@settings(max_examples=15)
@given(st.lists(st.integers(1, 14), min_size=1, max_size=4), st.integers(1, 9), st.booleans())
def test_a_mass_may_join_the_components(sides, more, joined):
    parts = [rough_grid(side, 1) if side > 1 else isolated(1) for side in [12, *sides]]
    A = union(*parts)
    n = A.shape[0]
    coupling = abs(path(n) if joined else A)
    M = coupling + sp.diags_array(np.random.default_rng(n).uniform(0.1, 1, n))
    values, _ = check(A, len(parts) + more, M)
    assert np.count_nonzero(values == 0) == len(parts)


@each_preset
def test_a_free_body_has_rigid_motions_and_then_its_modes(preset):
    basis = skfem.Basis(skfem.MeshTri().refined(4), skfem.ElementVector(skfem.ElementTriP1()))
    A = elasticity.linear_elasticity().assemble(basis)
    M = skfem.BilinearForm(lambda u, v, _: (u * v).sum(axis=0)).assemble(basis)
    with pytest.warns(lamg.AccuracyWarning, match="to 2, counted.*rigid motions"):
        check(A, 8, M, preset=preset)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("weighted", [False, True])
def test_a_cotangent_laplacian_is_embedded_and_clustered(sign, weighted):
    V, F = torus()
    L = -igl.cotmatrix(V, F)
    assert sp.triu(L, 1).max() > 0
    M = igl.massmatrix(V, F) if weighted else None
    mass = M.toarray() if weighted else np.diag(L.diagonal())
    expected = scipy.linalg.eigh(L.toarray(), mass)[1][:, 1:3]
    coordinates = lamg.spectral_embedding(sign * L, M=M)
    assert scipy.linalg.subspace_angles(coordinates, expected).max() < 1e-3
    halves = lamg.spectral_clustering(sign * L, 2, M=M)
    assert abs(np.corrcoef(halves, expected[:, 0] > 0)[0, 1]) > 0.95


def test_an_affinity_matrix_is_not_taken_for_a_mesh():
    x = np.linspace(0, 9, 10)
    W = np.exp(-((x[:, None] - x) ** 2))
    with pytest.raises(lamg.InputError, match="pass its laplacian"):
        lamg.spectral_clustering(W, 2)
    assert_array_equal(lamg.spectral_clustering(lamg.laplacian(W), 2), x > 4.5)


def gaussian_graph(count):
    """Nearest neighbours in eight clouds, with weights that fall to 1e-40."""
    rng = np.random.default_rng(0)
    points = rng.standard_normal((count, 2)) + 5 * rng.integers(0, 8, (count, 1))
    W = kneighbors_graph(points, 10, mode="distance")
    W.data = 10.0 ** (-40 * (W.data / W.data.max()) ** 0.9)
    return W.maximum(W.T)


@pytest.mark.parametrize("normalized", [False, True])
@pytest.mark.parametrize("count", [120, 900])
def test_values_lost_in_rounding_are_announced_and_the_advice_finds_them(count, normalized):
    W = gaussian_graph(count)
    A = lamg.laplacian(W)
    with pytest.warns(lamg.AccuracyWarning, match="lost in rounding.*to 1e-40") as caught:
        values, _ = lamg.eigenpairs(A, 20, normalized=normalized)
    message = str(caught[0].message)
    assert caught[0].filename == __file__
    first, last = map(int, re.search(r"Eigenvalues (\d+) to (\d+)", message).groups())
    assert first == sp.csgraph.connected_components(W)[0]
    root = A.diagonal() ** -0.5 if normalized else np.ones(count)
    expected = scipy.linalg.eigvalsh(root[:, None] * A.toarray() * root)[:20]
    assert expected[last] < 3e-13
    assert_allclose(values[last + 1 :], expected[last + 1 :], rtol=0.1)

    W.data = W.data.clip(float(re.search(r"at least (\S+)\.$", message)[1]))
    A = lamg.laplacian(W)
    M = sp.diags_array(A.diagonal() if normalized else np.ones(count))
    values, _ = lamg.eigenpairs(A, 20, normalized=normalized)
    assert_allclose(values[first:], dense_values(A, M)[first:20], rtol=1e-5)


def test_clusters_are_in_doubt_only_if_rounding_hides_more_than_were_asked_for():
    A = tiles(30, 10, 1e-40)
    row, column = np.divmod(np.arange(900), 30)
    assert_array_equal(lamg.spectral_clustering(A, 9), row // 10 * 3 + column // 10)
    for call in [lamg.spectral_clustering, lamg.spectral_embedding, lambda A, _: lamg.fiedler(A)]:
        with pytest.warns(lamg.AccuracyWarning, match="lost in rounding"):
            call(A, 4)


@pytest.mark.parametrize("solve", [lambda A, M: lamg.eigenpairs(A, 5, M), lamg.fiedler])
@pytest.mark.parametrize("as_vector", [False, True])
def test_unused_vertices_are_named_and_the_advice_works(solve, as_vector):
    V, F = torus()
    padded = np.insert(V, [5, 700], 9, axis=0), F + (F >= 5) + (F >= 700)
    A, M = -igl.cotmatrix(*padded), igl.massmatrix(*padded)
    keep = M.diagonal() > 0
    M = M.diagonal() if as_vector else M
    with pytest.raises(lamg.InputError, match=r"node 5, node 701, .*no element.*A\[keep\]"):
        solve(A, M)
    values = solve(A[keep][:, keep], M[keep] if as_vector else M[keep][:, keep])[0]
    assert_allclose(values, solve(-igl.cotmatrix(V, F), igl.massmatrix(V, F))[0])


def test_row_sums_of_a_quadratic_mass_are_refused_and_its_diagonal_serves():
    A, M = assembled(ELEMENTS["quadratic tetrahedra"]())
    with pytest.raises(lamg.InputError, match=r"negative mass to node 0, .* more.*by its diagonal"):
        lamg.eigenpairs(A, 5, M.sum(axis=1))
    check(A, 5, M.diagonal())


@pytest.mark.parametrize("side", [6, 25])
@pytest.mark.parametrize("weighted", [False, True])
def test_an_indefinite_matrix_gets_a_shift_that_works(side, weighted):
    masses = np.linspace(1, 2 if weighted else 1, side**2)
    M = sp.diags_array(masses)
    A = grid((side, side)) - 0.3 * sp.eye_array(side**2)
    with pytest.raises(lamg.IndefiniteError, match="A . s " + "IM"[weighted]) as refusal:
        lamg.eigenpairs(A, 4, M if weighted else None)
    s = float(re.search(r"s = ([^;]+);", str(refusal.value))[1])
    assert_allclose(lamg.eigenpairs(A + s * M, 4, M)[0] - s, dense_values(A, M)[:4])


@pytest.mark.parametrize(
    ("M", "options", "message"),
    [
        (np.ones(4), {}, "M has 4 rows, but A has 3"),
        (np.ones((3, 2)), {}, r"M has shape \(3, 2\)"),
        ([1, np.nan, 1], {}, "mass of node 1 is NaN"),
        ([1, 0, 1], {}, "no mass to node 1, but must be positive definite"),
        ([1, 1, 1j], {}, "M is complex"),
        (PATH_MASS + np.eye(3, k=1), {}, "mass matrix M.*symmetric"),
        ([[1, 2, 0], [2, 1, 0], [0, 0, 1]], {}, "M is not positive definite"),
        (path(3), {}, "stiffness matrix as A"),
        (PATH_MASS, {"normalized": True}, "Leave one of them out"),
        (PATH_MASS, {"method": "eis"}, 'lumped masses.*method="auto"'),
    ],
)
def test_bad_masses_are_refused(M, options, message):
    with pytest.raises(lamg.InputError, match=message):
        lamg.eigenpairs(path(3), 2, M, **options)


def test_a_large_indefinite_mass_with_a_positive_diagonal_is_refused():
    A = grid((40, 40))
    with pytest.raises(lamg.InputError, match="M is not positive definite"):
        lamg.eigenpairs(A, 3, abs(A) - 0.3 * sp.eye_array(1600))


def test_the_shell_reads_matrices_that_scipy_wrote(tmp_path):
    A, M = assembled(ELEMENTS["quadratic"]())
    scipy.io.mmwrite(tmp_path / "K.mtx", A)
    scipy.io.mmwrite(tmp_path / "M.mtx", M)
    words = ["eigen", tmp_path / "K.mtx", "--mass", tmp_path / "M.mtx", "--values"]
    table = subprocess.check_output([sys.executable, "-m", "lamg", *words], text=True)
    values = np.loadtxt(table.splitlines(), delimiter=",", skiprows=1)[:, 1]
    assert_allclose(values, dense_values(A, M)[:6], atol=1e-8)
