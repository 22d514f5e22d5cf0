"""With default options, every reference graph reaches a true 1e-8 within 100 iterations."""

import os
import runpy

import numpy as np
import pytest
import scipy.io
from conftest import SHARED
from graphs import residual
from scipy.sparse.csgraph import connected_components

import lamg

# Generating the families at full size takes minutes; LAMG_TEST_SCALE=1 does it.
SCALE = float(os.environ.get("LAMG_TEST_SCALE", "0.1"))

pytestmark = pytest.mark.usefixtures("shared")


def families():
    source = SHARED / "yardstick" / "families.py"
    sizes = runpy.run_path(str(source))["FAMILIES"] if source.exists() else {}
    return [pytest.param(family, nodes, id=family.__name__) for family, nodes in sizes.items()]


def unsigned_files():
    files = sorted(SHARED.glob("graphs/*.mtx.gz"))
    return [pytest.param(file, id=file.name) for file in files if "signed" not in file.name]


def assert_solved(a):
    _, labels = connected_components(a, directed=False)
    b = np.random.default_rng(0).standard_normal(a.shape[0])
    b -= (np.bincount(labels, b) / np.bincount(labels))[labels]
    assert residual(a, lamg.solve(a, b, maxiter=100), b) <= 1e-8


@pytest.mark.parametrize("file", unsigned_files())
def test_real_graph(file):
    assert_solved(lamg.laplacian(scipy.io.mmread(file)))


@pytest.mark.parametrize(("family", "nodes"), families())
def test_family(family, nodes):
    assert_solved(family(int(nodes * SCALE), np.random.default_rng(0)))
