"""The advice of the spectral and electrical functions, followed to the answer that was wanted."""

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
import skfem
from networks import path, rough_grid, union
from numpy.testing import assert_allclose
from skfem.models.poisson import laplace, mass

import lamg

GRID = rough_grid(15, 1)
VALUES = scipy.linalg.eigvalsh(GRID.toarray())
WALK = sp.diags_array(1 / GRID.diagonal()) @ GRID
TWO_PATHS = union(path(3), path(2))
PATH_MASS = np.array([[2, 1, 0], [1, 4, 1], [0, 1, 2]]) / 6
PATH_EDGES = np.eye(3, k=1) + np.eye(3, k=-1)

# The call that fails, its advice, the call that follows it, and the answer.
CASES = {
    "components": (
        lambda: lamg.fiedler(TWO_PATHS),
        "eigenpairs for k = 3",
        lambda: lamg.eigenpairs(TWO_PATHS, 3)[0],
        [0, 0, 1],
    ),
    "more pairs": (
        lambda: lamg.eigenpairs(GRID, 4, method="eis"),
        'Use method="auto"',
        lambda: lamg.eigenpairs(GRID, 4, method="auto")[0],
        VALUES[:4],
    ),
    "consistent mass": (
        lambda: lamg.fiedler(path(3), PATH_MASS, method="eis"),
        'Use method="auto"',
        lambda: lamg.fiedler(path(3), PATH_MASS, method="auto")[0],
        3,
    ),
    "swapped matrices": (
        lambda: lamg.eigenpairs(PATH_MASS, 3, path(3)),
        "stiffness matrix as A, and the mass matrix as M",
        lambda: lamg.eigenpairs(path(3), 3, PATH_MASS)[0],
        [0, 3, 12],
    ),
    "iterations": (
        lambda: lamg.eigenpairs(GRID, 4, maxiter=1),
        "Raise maxiter",
        lambda: lamg.eigenpairs(GRID, 4, maxiter=50)[0],
        VALUES[:4],
    ),
    "random walk": (
        lambda: lamg.eigenpairs(WALK, 4),
        "symmetric K or L.*normalized=True",
        lambda: lamg.eigenpairs(GRID, 4, normalized=True)[0],
        np.sort(np.linalg.eigvals(WALK.toarray()).real)[:4],
    ),
    "adjacency": (
        lambda: lamg.current_flow_betweenness(PATH_EDGES),
        "adjacency matrix, pass its laplacian",
        lambda: lamg.current_flow_betweenness(lamg.laplacian(PATH_EDGES)),
        [0, 1, 0],
    ),
    "shifted": (
        lambda: lamg.pagerank(path(3) + sp.eye_array(3), 1),
        "nothing added to its diagonal",
        lambda: lamg.pagerank(path(3), 1),
        [0.25, 0.5, 0.25],
    ),
    "overflow": (
        lambda: lamg.current_flow_closeness(path(3, 1e-310)),
        "Scale the weights up",
        lambda: lamg.current_flow_closeness(path(3, 1e-310) * 1e300) * 1e10,
        [1 / 3, 1 / 2, 1 / 3],
    ),
    "unreached": (
        lambda: lamg.harmonic(TWO_PATHS, [0], 7),
        "from node 3.*Fix a node in each",
        lambda: lamg.harmonic(TWO_PATHS, [0, 3], [7, 8]),
        [7, 7, 7, 8, 8],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_advice_leads_to_the_answer(name):
    failing, advice, following, answer = CASES[name]
    with pytest.raises((lamg.InputError, lamg.ConvergenceError), match=advice):
        failing()
    assert_allclose(following(), answer, atol=1e-8)


def test_enforced_rows_are_refused_and_leaving_them_out_gives_the_tones_of_a_drum():
    disc = skfem.Basis(skfem.MeshTri.init_circle(4), skfem.ElementTriP1())
    A, M = skfem.enforce(laplace.assemble(disc), mass.assemble(disc), D=disc.get_dofs())
    with pytest.raises(lamg.InputError, match=r"not symmetric.* (A\[free\]\[:, free\]|out of A)"):
        lamg.eigenpairs(A, 1, M)
    free = disc.complement_dofs(disc.get_dofs())
    values, _ = lamg.eigenpairs(A[free][:, free], 1, M[free][:, free])
    assert_allclose(np.sqrt(values), 2.405, rtol=3e-3)
