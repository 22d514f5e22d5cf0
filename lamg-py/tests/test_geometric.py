import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lamg
from lamg import geometric


def source(shape):
    f = np.random.default_rng(0).standard_normal(shape)
    return f - f.mean()


def by_fourier(f):
    rows, columns = (2 - 2 * np.cos(2 * np.pi * np.fft.fftfreq(side)) for side in f.shape)
    symbol = rows[:, None] + columns
    symbol[0, 0] = np.inf
    return np.fft.ifft2(np.fft.fft2(f) / symbol).real


@pytest.mark.parametrize("method", ["lean", "classical"])
@pytest.mark.parametrize("shape", [(64, 64), (48, 160)])
def test_solve_agrees_with_the_fourier_transform(method, shape):
    f = np.asfortranarray(source(shape))
    assert_allclose(geometric.solve(f, 1e-11, method=method), by_fourier(f), atol=1e-9)
    assert_array_equal(f, source(shape))


def test_single_precision_rounding_is_not_an_imbalance():
    f = source((32, 32)).astype(np.float32)
    assert_allclose(geometric.solve(f), by_fourier(f.astype(float)), atol=1e-6)


def test_the_lean_cycle_gains_more_per_sweep_than_the_classical():
    lean = geometric.convergence("lean", (1, 2))
    classical = geometric.convergence("classical", (1, 1), side=64)
    assert lean.factor == pytest.approx(0.032, abs=0.005)
    assert lean.factor ** (1 / lean.work) < classical.factor ** (1 / classical.work)
    assert geometric.local_mode_analysis("lean", [1, 2]).factor == pytest.approx(0.034, abs=0.004)


def test_an_unreachable_tolerance_is_a_warning():
    f = source((32, 32))
    with pytest.warns(lamg.AccuracyWarning, match="Rounding"):
        assert_allclose(geometric.solve(f, tol=1e-20), by_fourier(f), atol=1e-12)


def test_a_source_that_does_not_sum_to_zero_is_inconsistent():
    with pytest.raises(lamg.InconsistentError, match="sums to 64"):
        geometric.solve(np.ones((8, 8), int))


@pytest.mark.parametrize(
    ("run", "message"),
    [
        (lambda: geometric.solve(source((33, 32))), "cannot be coarsened"),
        (lambda: geometric.solve(np.zeros((0, 0))), "cannot be coarsened"),
        (lambda: geometric.solve(np.zeros(64)), "Reshape"),
        (lambda: geometric.solve(np.zeros((4, 4), complex)), "complex"),
        (lambda: geometric.convergence("lean", 3), "before and after"),
        (lambda: geometric.convergence("lean", (1.5, 1)), "integers"),
        (lambda: geometric.local_mode_analysis("lean", (-1, 2)), "from 0"),
    ],
)
def test_bad_input_names_its_cause(run, message):
    with pytest.raises(lamg.InputError, match=message):
        run()
