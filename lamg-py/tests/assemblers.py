"""Matrices from the libraries that people assemble them with."""

from functools import cache

import numpy as np
import scipy.sparse as sp
import skfem
from scipy.spatial import ConvexHull, Delaunay
from skfem.helpers import dot, grad
from skfem.models.poisson import laplace, mass, unit_load

ELEMENTS = {
    (2, 1): skfem.ElementTriP1,
    (2, 2): skfem.ElementTriP2,
    (3, 1): skfem.ElementTetP1,
    (3, 2): skfem.ElementTetP2,
}


@cache
def poisson(dimension, order):
    """On a disc or a cube: stiffness, mass, load, the boundary's unknowns, and values for them."""
    if dimension == 2:
        mesh = skfem.MeshTri.init_circle(6 - order)
    else:
        mesh = skfem.MeshTet.init_tensor(*[np.linspace(0, 1, 1 + 14 // order)] * 3)
    basis = skfem.Basis(mesh, ELEMENTS[dimension, order]())
    values = 1 + np.sin(3 * basis.doflocs[0]) * basis.doflocs[1]
    forms = (form.assemble(basis) for form in (laplace, mass, unit_load))
    return *forms, basis.get_dofs().all(), values


def inclusions(dimension, side, contrast):
    """Linear elements on a Delaunay mesh with stiff balls in it, condensed: A and b."""
    rng = np.random.default_rng(0)
    lattice = np.indices([side] * dimension).reshape(dimension, -1).T
    wall = (lattice == 0) | (lattice == side - 1)
    points = (lattice + 0.35 * rng.uniform(-1, 1, lattice.shape) * ~wall) / (side - 1)
    cells = Delaunay(points).simplices
    cells = cells[np.abs(np.linalg.det(points[cells[:, 1:]] - points[cells[:, :1]])) > 1e-14]
    centres = rng.uniform(0.1, 0.9, (12, dimension))
    distance = np.linalg.norm(points[cells].mean(axis=1)[:, None] - centres, axis=2).min(axis=1)
    stiffness = np.where(distance < 0.04 * dimension, contrast, 1.0)[:, None]
    mesh = (skfem.MeshTri if dimension == 2 else skfem.MeshTet)(points.T.copy(), cells.T.copy())
    basis = skfem.Basis(mesh, ELEMENTS[dimension, 1]())
    form = skfem.BilinearForm(lambda u, v, _: stiffness * dot(grad(u), grad(v)))
    fixed = np.flatnonzero(wall.any(axis=1))
    return skfem.condense(form.assemble(basis), unit_load.assemble(basis), D=fixed, expand=False)


@cache
def surface(vertices=3000):
    """A bumpy, stretched sphere with many obtuse triangles: its points and its faces."""
    points = np.random.default_rng(0).standard_normal((vertices, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    faces = ConvexHull(points).simplices.astype(np.int64)
    return points * (1 + 0.2 * np.sin(4 * points[:, :1])) * [2, 1, 1], faces


def fixed_effects(levels, observations, seed=0):
    """The indicator columns of a regression on several factors, with every level seen."""
    rng = np.random.default_rng(seed)
    rows, ones = np.arange(observations), np.ones(observations)
    columns = [sp.csr_array((ones, (rows, rng.permutation(rows % count)))) for count in levels]
    return sp.hstack(columns, format="csr")
