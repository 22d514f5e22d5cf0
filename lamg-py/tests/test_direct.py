"""The direct method, through `preset="direct"` and `indefinite=True`."""

import re

import numpy as np
import pytest
import scipy.sparse as sp
from graphs import adjacency, balanced, from_adjacency, grid, path, residual, reweighted
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import splu

import lamg


def solid(side):
    return sp.csr_array(sp.kronsum(grid(side), path(side)))


def shifted(a, by):
    return sp.csr_array(a + by * sp.eye_array(a.shape[0]))


def wheel(side):
    """A grid, and a hub that is joined to all of it."""
    spokes = sp.csr_array(np.ones((side**2, 1)))
    return sp.csr_array(
        sp.block_array([[shifted(grid(side), 1), -spokes], [-spokes.T, spokes.T @ spokes]])
    )


def by_superlu(a, b, singular=False):
    """For a connected singular matrix, the solution that sums to zero."""
    if not singular:
        return splu(sp.csc_array(a)).solve(b)
    x = np.zeros_like(b)
    x[1:] = by_superlu(a[1:, 1:], b[1:])
    return x - x.mean(axis=0)


def assert_close(x, expected, tolerance=1e-9):
    assert_allclose(x, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def power_network(side, seed):
    """A meshed network, in which one line in thirty is more than compensated by a capacitor."""
    rng = np.random.default_rng(seed)
    lines = sp.csr_array(sp.triu(grid(side), 1))
    reactance = rng.lognormal(-3, 1, lines.nnz)
    lines.data = 1 / np.where(rng.random(lines.nnz) < 1 / 30, -0.3 * reactance, reactance)
    return from_adjacency(lines + lines.T)


def incidence(a):
    edges = sp.triu(a, 1).tocoo()
    rows = np.tile(np.arange(edges.nnz), 2)
    return sp.csr_array((np.repeat([1.0, -1.0], edges.nnz), (rows, np.r_[edges.row, edges.col])))


MATRICES = {
    "path": (lambda: path(3000), True),
    "grid of several regions": (lambda: reweighted(grid(160), 3), True),
    "solid": (lambda: solid(14), True),
    "wheel": (lambda: wheel(50), True),
    "grounded": (lambda: grid(60)[1:, 1:], False),
    "negative weights": (lambda: shifted(grid(40) @ grid(40), 0.01), False),
    "negative definite": (lambda: -shifted(grid(40), 0.01), False),
}


@pytest.mark.parametrize("name", MATRICES)
def test_vectors_and_blocks_agree_with_superlu(name):
    make, singular = MATRICES[name]
    a = make()
    solver = lamg.setup(a, preset="direct")
    b = balanced(a.shape[0], 11)
    expected = by_superlu(a, b, singular)
    assert solver.method == "direct"
    assert solver.solve_detailed(b[:, 0]).iterations == 1
    assert_close(solver.solve(b[:, 0]), expected[:, 0])
    for columns in (1, 2, 3, 11):
        assert_close(solver.solve(b[:, :columns]), expected[:, :columns])


def test_the_far_field_of_heat_is_right_in_every_entry():
    a = shifted(grid(300), 1)
    source = np.eye(1, 300**2, 150 * 300 + 150)[0]
    # Jacobi's iteration adds positive terms only, so it is accurate in every entry.
    expected, weights = source, sp.csr_array(sp.diags_array(a.diagonal()) - a)
    for _ in range(1000):
        expected = (source + weights @ expected) / a.diagonal()
    assert 0 < expected.min() < 1e-85
    assert_allclose(lamg.solve(a, source, preset="direct"), expected, rtol=1e-8)


def test_each_singular_component_sums_to_zero():
    parts = [grid(12), sp.csr_array((1, 1)), shifted(path(9), 1), path(2), solid(4)]
    order = np.random.default_rng(0).permutation(sum(part.shape[0] for part in parts))
    a = sp.csr_array(sp.block_diag(parts))[order][:, order]
    b = np.random.default_rng(1).standard_normal((len(order), 4))
    solver = lamg.setup(a, preset="direct")
    expected = np.linalg.pinv(a.toarray(), 1e-12, hermitian=True) @ b
    assert_close(solver.solve(b, project=True), expected)
    with pytest.raises(lamg.InconsistentError, match="project=True"):
        solver.solve(b)


def test_null_vectors_that_are_no_constants_are_found():
    rng = np.random.default_rng(0)
    design = sp.hstack([sp.eye_array(30).tocsr()[rng.integers(30, size=900)] for _ in range(3)])
    a = sp.csr_array(design.T @ design)
    b = rng.standard_normal(90)
    solver = lamg.setup(a, preset="direct")
    assert residual(a, solver.solve(a @ b), a @ b) < 1e-12
    assert_close(solver.solve(b, project=True), np.linalg.pinv(a.toarray(), 1e-12) @ b, 1e-7)
    with pytest.raises(lamg.InconsistentError, match="project=True"):
        solver.solve(b)


def test_a_series_capacitor_draws_more_than_the_whole_current():
    a = from_adjacency(adjacency(3, [(0, 1, 1), (1, 2, 1), (0, 2, -2)]))
    for preset in ("default", "direct"):
        with pytest.raises(lamg.IndefiniteError, match="indefinite=True"):
            lamg.solve(a, [1, 0, -1], preset=preset)
    x = lamg.solve(a, [1, 0, -1], indefinite=True)
    assert_allclose([-2 * (x[0] - x[2]), x[0] - x[1], x[1] - x[2]], [4 / 3, -1 / 3, -1 / 3])


@pytest.mark.parametrize("seed", range(3))
def test_a_power_network_with_series_capacitors(seed):
    a, b = power_network(60, seed), balanced(3600, 4)
    with pytest.raises(lamg.IndefiniteError, match="indefinite=True"):
        lamg.setup(a, preset="direct")
    assert_close(lamg.solve(a, b, indefinite=True), by_superlu(a, b, singular=True), 1e-7)
    slack, b = a[1:, 1:], b[1:, 0]
    assert_close(lamg.solve(slack, b, indefinite=True), by_superlu(slack, b), 1e-7)


def test_reactances_that_cancel_at_a_node():
    a = from_adjacency(adjacency(5, [(0, 1, 1), (1, 2, -1), (2, 3, 1), (3, 4, 2), (0, 4, 1)]))
    b = balanced(5)
    assert a[1, 1] == a[2, 2] == 0
    assert_close(lamg.solve(a, b, indefinite=True), np.linalg.pinv(a.toarray()) @ b)


def mixed_form(side):
    """Currents and potentials together, with node 0 held."""
    d = incidence(grid(side))[:, 1:]
    resistance = np.random.default_rng(0).lognormal(0, 2, d.shape[0])
    return sp.block_array([[sp.diags_array(resistance), d], [d.T, None]])


def constrained(side):
    """A singular Laplacian, with multipliers for its mean and for some differences."""
    c = sp.vstack([np.ones((1, side**2)), incidence(path(side**2))[::7]])
    return sp.block_array([[grid(side), c.T], [c, None]])


INDEFINITE = {
    "exchange": lambda: sp.csr_array([[0.0, 1], [1, 0]]),
    "no diagonal": lambda: path(500) - sp.diags_array(path(500).diagonal()),
    "diagonal": lambda: sp.diags_array([2.0, -3, 1e-9, -1e9]),
    "Helmholtz": lambda: shifted(grid(70), -0.37),
    "Helmholtz in a solid": lambda: shifted(solid(12), -2.9),
    "mixed form": lambda: mixed_form(40),
    "constraints": lambda: constrained(40),
    "bipartite": lambda: sp.block_array([[None, grid(20)[1:, 1:]], [grid(20)[1:, 1:], None]]),
}


@pytest.mark.parametrize("name", INDEFINITE)
def test_saddle_points_and_zero_diagonals(name):
    a = sp.csr_array(INDEFINITE[name]())
    b = np.random.default_rng(0).standard_normal((a.shape[0], 3))
    solver = lamg.setup(a, indefinite=True)
    assert solver.method == "direct"
    assert_close(solver.solve(b), by_superlu(a, b), 1e-7)
    assert_close(solver.update(3 * a).solve(b[:, 0]), by_superlu(3 * a, b[:, 0]), 1e-7)


def test_a_saddle_point_whose_pressure_is_free():
    d = incidence(grid(12))
    a = sp.csr_array(sp.block_array([[sp.eye_array(d.shape[0]), d], [d.T, None]]))
    b = np.random.default_rng(0).standard_normal(a.shape[0])
    solver = lamg.setup(a, indefinite=True)
    assert residual(a, solver.solve(a @ b), a @ b) < 1e-12
    assert_close(solver.solve(b, project=True), np.linalg.pinv(a.toarray(), 1e-12) @ b, 1e-7)
    with pytest.raises(lamg.InconsistentError, match="project=True"):
        solver.solve(b)


@settings(max_examples=150)
@given(st.integers(1, 25), st.floats(0.05, 0.6), st.booleans(), st.integers(0, 10**6))
def test_any_symmetric_matrix_solves_what_is_in_its_range(nodes, density, hollow, seed):
    rng = np.random.default_rng(seed)
    upper = np.triu(rng.integers(-2, 3, (nodes, nodes)) * (rng.random((nodes, nodes)) < density))
    a = upper + upper.T - np.diag(upper.diagonal()) * (1 + hollow)
    b = a @ rng.standard_normal(nodes)
    assert_close(a @ lamg.solve(a, b, indefinite=True), b, 1e-8)


def test_the_same_bits_in_every_run(run_python):
    """A process turns from scalar to vector kernels on the way, and pieces change threads."""
    script = """
    import hashlib
    a, b = reweighted(grid(150), 3), balanced(150**2)
    waves = sp.csr_array(grid(60) - 0.37 * sp.eye_array(3600))
    for _ in range(5):
        x = lamg.solve(a, b, preset="direct", threads=2)
        y = lamg.solve(waves, b[:3600], indefinite=True, threads=2)
        print(hashlib.sha256(x.tobytes() + y.tobytes()).hexdigest())
    """
    lines = run_python(script).stdout.split() + run_python(script).stdout.split()
    assert len(lines) == 10
    assert len(set(lines)) == 1


def test_an_update_gives_the_bits_of_a_fresh_set_up():
    solver = lamg.setup(reweighted(grid(50), 2), preset="direct")
    a, b = reweighted(grid(50), 6, seed=1), balanced(2500)
    assert_array_equal(solver.update(a).solve(b), lamg.solve(a, b, preset="direct"))


def test_an_interrupt_stops_a_factorisation(run_python):
    run_python("""
    import _thread, psutil, pytest, signal, threading
    solid = sp.csr_array(sp.kronsum(grid(64), path(64)))
    java = psutil.Process(call("status")["pid"])

    def cpu():
        return sum(java.cpu_times()[:2])

    def interrupt(start):
        global sent
        while cpu() < start + 4:
            time.sleep(0.01)
        sent = cpu()
        _thread.interrupt_main()

    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, args=[cpu()], daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        while True:
            lamg.setup(solid, preset="direct")
    while call("status")["calls"] > 1:
        assert cpu() < sent + 2
        time.sleep(0.05)
    a, b = grid(30), balanced(900)
    assert residual(a, lamg.solve(a, b, preset="direct"), b) < 1e-12
    """)


def test_a_factor_that_cannot_fit_is_refused_with_its_size(run_python):
    script = """
    import pytest
    rng, n = np.random.default_rng(0), 100_000
    w = sp.coo_array((np.ones(4 * n), (np.tile(np.arange(n), 4), rng.integers(n, size=4 * n))))
    for a in from_adjacency(w + w.T), sp.csr_array(sp.kronsum(grid(50), path(50))):
        with pytest.raises(lamg.InputError, match='preset="multigrid"') as refusal:
            lamg.setup(a, preset="direct")
        print(refusal.value)
        b = balanced(a.shape[0])
        assert residual(a, lamg.solve(a, b, preset="multigrid"), b) <= 1e-8
    """
    messages = run_python(script, {"LAMG_JAVA_OPTS": "-Xmx400m"}).stdout.splitlines()
    assert len(messages) == 2
    for message in messages:
        needed, room = map(float, re.findall(r"([\d.]+) GB", message))
        assert re.search(r"[\d,]{10,} entries", message)
        assert 0.25 < room <= needed
