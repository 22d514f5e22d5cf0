import io
from xml.etree import ElementTree

import numpy as np
import pytest
import scipy.sparse as sp
from matplotlib.figure import Figure
from numpy.testing import assert_allclose, assert_array_equal

import lamg

SIDE = 40
POINTS = np.transpose(np.divmod(np.arange(SIDE**2), SIDE))


@pytest.fixture(scope="module")
def solver():
    return lamg.setup(lamg.gallery.grid((SIDE, SIDE)))


@pytest.fixture(scope="module")
def solution(solver):
    return solver.solve_detailed(POINTS[:, 0], project=True)


@pytest.fixture
def ax():
    """Axes that must come out labelled, and render without a warning."""
    axes = Figure().subplots()
    yield axes
    assert axes.get_xlabel() and axes.get_ylabel()
    axes.figure.savefig(io.BytesIO(), format="png")


pytestmark = pytest.mark.filterwarnings("error")


def cells(thing):
    return [cell.text for cell in ElementTree.fromstring(thing._repr_html_()).iter("td")]


def test_a_solver_and_a_solution_display_as_tables(solver, solution):
    assert cells(solver)[:4] == ["0", "finest", "1,600", "3,120"]
    assert cells(solution)[:2] == ["converged", str(solution.iterations)]


def test_a_closed_solver_displays_as_text():
    with lamg.setup([[1]]) as closed:
        pass
    assert closed._repr_html_() is None


def test_convergence_draws_each_history_in_its_own_style(solution, ax):
    assert lamg.plot.convergence(solution, ax=ax) is ax
    lamg.plot.convergence({"$\\oops$": [4, 2, 1], "_private": [1, 0.1]}, ax=ax)
    assert_allclose(ax.lines[0].get_ydata(), solution.history / solution.history[0])
    assert_allclose(ax.lines[1].get_ydata(), [1, 0.5, 0.25])
    assert len({line.get_color() for line in ax.lines}) == 3
    assert len(ax.get_legend().get_texts()) == 2
    assert ax.get_yscale() == "log"


@pytest.mark.parametrize("history", [[], [0], [1, 0]])
def test_a_solve_that_was_exact_or_needless_can_be_drawn(history, ax):
    assert len(lamg.plot.convergence(history, ax).lines[0].get_ydata()) == len(history)


def test_hierarchy_draws_the_sizes(solver, ax):
    nodes, edges = lamg.plot.hierarchy(solver, ax=ax).lines
    assert_array_equal(nodes.get_ydata(), [level.nodes for level in solver.levels])
    assert_array_equal(edges.get_ydata(), [level.edges for level in solver.levels])


def test_an_aggregate_has_one_colour(ax):
    W = -sp.triu(lamg.gallery.grid((SIDE, SIDE)), 1)
    W.data = np.random.default_rng(0).uniform(1, 2, W.nnz)  # No ties in the interpolation.
    solver = lamg.setup(lamg.laplacian(W, symmetrize="sum"))
    dots = lamg.plot.aggregates(solver, POINTS, level=1, ax=ax).collections[-1]
    assert_array_equal(dots.get_offsets(), POINTS)
    owners = solver.levels[1].P.argmax(axis=1)
    pairs = np.unique(np.column_stack([owners, dots.get_facecolors()]), axis=0)
    assert len(pairs) == solver.levels[1].nodes
    assert len(np.unique(dots.get_facecolors(), axis=0)) > 1


@pytest.mark.parametrize("nodes", [1, 2, 3, 400])
def test_aggregates_need_only_a_matrix(nodes, ax):
    lamg.plot.aggregates(lamg.gallery.grid(nodes), ax=ax)
    assert len(ax.collections[-1].get_offsets()) == nodes


def test_node_names_stay_text(ax):
    lamg.plot.aggregates(lamg.gallery.grid(3), ax=ax, names=["$\\oops$", "<b>", 7])
    assert [text.get_text() for text in ax.texts] == ["\\$\\oops\\$", "<b>", "7"]


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"level": 99}, "no level 99"),
        ({"level": -99}, "no level -99"),
        ({"coordinates": POINTS[1:]}, "one row per node"),
        ({"coordinates": POINTS[:, :1]}, r"must be \(1600, 2\)"),
        ({"coordinates": POINTS * np.nan}, "Node 0"),
        ({"coordinates": POINTS, "names": ["a"]}, "1 names for 1600 nodes"),
    ],
)
def test_bad_input_is_named(solver, keywords, message):
    with pytest.raises(lamg.InputError, match=message):
        lamg.plot.aggregates(solver, **keywords)


def test_a_solution_vector_is_no_history(solution):
    with pytest.raises(lamg.InputError, match="solve_detailed"):
        lamg.plot.convergence(solution.x)


def test_matplotlib_is_needed_only_for_drawing(run_python):
    code = "sys.modules['matplotlib'] = None\ntry: lamg.plot.convergence([1])\n"
    assert "pip install" in run_python(code + "except ImportError as e: print(e)").stdout
