import numpy as np
import pytest
import scipy.sparse as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import lamg
from lamg import gallery


def line(side, periodic):
    steps = np.roll(np.eye(side), 1, axis=1) - np.eye(side)
    steps = steps if periodic else steps[:-1]
    return sp.csr_array(steps.T @ steps)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(1, 5), st.booleans()), min_size=1, max_size=3))
def test_a_grid_is_the_kronecker_sum_of_its_axes(axes):
    expected = sp.csr_array((1, 1))
    for side, periodic in axes:
        expected = sp.kronsum(line(side, periodic), expected)
    shape, periodic = zip(*axes, strict=True)
    assert_array_equal(gallery.grid(shape, periodic=periodic).toarray(), expected.toarray())


def test_entries_and_weights_describe_the_same_stencil():
    entries = np.asfortranarray([[0, -2, 0.5], [-1, 5, -1], [0.5, -2, 0]])
    weights = {(0, 1): 1, (1, 0): 2, (-1, 0): 2, (-1, 1): -0.5}
    A = gallery.grid((3, 3), entries)
    assert_array_equal(A.toarray()[4], entries.ravel())
    assert_array_equal(A.toarray(), gallery.grid((3, 3), weights).toarray())
    assert_array_equal(A.sum(axis=1), 0)


def test_rotation_by_zero_is_anisotropy_along_the_rows():
    A = gallery.stencil_grid("rotated-agnostic", 5, angle=0, epsilon=0.25)
    assert_allclose(A.toarray(), gallery.grid((5, 5), {(0, 1): 1, (1, 0): 0.25}).toarray())


@pytest.mark.parametrize(
    ("name", "edges"),
    [
        ("five-point", 523_264),
        ("rotated-agnostic", 1_045_506),
        ("rotated-misaligned", 784_385),
        ("stretched", 1_048_576),
        ("biharmonic", 1_567_746),
    ],
)
def test_edge_counts_are_the_published_ones(name, edges):
    A = gallery.stencil_grid(name, 512)
    assert isinstance(A, sp.csr_array)
    assert A.nnz == 512**2 + 2 * edges


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: gallery.grid((4, 2.5)), "whole number"),
        (lambda: gallery.grid((4, -1)), "at least 1"),
        (lambda: gallery.grid((4, 4), [-1, 2, -1]), "axes"),
        (lambda: gallery.grid((4, 4), {}), "at least one offset"),
        (lambda: gallery.grid(4, {1: 1, -1: 2}), "not symmetric"),
        (lambda: gallery.grid((4, 4), periodic=[True] * 3), "3 flags"),
        (lambda: gallery.stencil_grid("nine-point", 4), "five-point"),
        (lambda: gallery.stencil_grid("stretched", 4, angle=1), "no angle"),
    ],
)
def test_bad_input_names_its_cause(make, message):
    with pytest.raises(lamg.InputError, match=message):
        make()


def test_a_name_in_place_of_a_stencil_is_pointed_to_stencil_grid():
    with pytest.raises(lamg.InputError, match="stencil_grid"):
        lamg.gallery.grid((3, 3), "five-point")
