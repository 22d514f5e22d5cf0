"""The NetworkX backend, against NetworkX itself and against its own tests."""

import inspect
import logging
import os
import pickle
import re
import subprocess
import sys
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose

from lamg import _networkx as backend

THEIR_TESTS = [
    "linalg/tests/test_algebraic_connectivity.py",
    "algorithms/tests/test_distance_measures.py::TestResistanceDistance",
    "algorithms/tests/test_distance_measures.py::TestEffectiveGraphResistance",
    "algorithms/centrality/tests/test_current_flow_closeness.py",
    "algorithms/centrality/tests/test_current_flow_betweenness_centrality.py",
    "algorithms/centrality/tests/test_current_flow_betweenness_centrality_subset.py",
    "algorithms/link_analysis/tests/test_pagerank.py",
]


def test_networkx_passes_its_own_tests_on_the_backend(tmp_path):
    """The tests also call other functions, which must fall back. The log shows that ours do not."""
    tests = [str(Path(nx.__file__).parent / name) for name in THEIR_TESTS]
    options = ["-q", "-p", "no:cacheprovider", f"--log-file={tmp_path}/log", "--log-file-level=10"]
    variables = {"NETWORKX_TEST_BACKEND": "lamg", "NETWORKX_FALLBACK_TO_NX": "True"}
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-c", os.devnull, "--rootdir", tmp_path, *options, *tests],
        env=os.environ | variables,
        cwd=tmp_path,
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 0 and "xfailed" not in result.stdout, result.stdout
    log = (tmp_path / "log").read_text(encoding="utf-8")
    assert set(re.findall(r"Using backend 'lamg' for call to '(\w+)'", log)) == set(backend.__all__)
    declined = re.findall(r"Backend 'lamg' (?:raised when calling '|can't run `)(\w+)", log)
    assert set(declined) <= {"pagerank"}


def novel():
    graph = nx.les_miserables_graph()
    for i, (_, _, attributes) in enumerate(graph.edges(data=True)):
        attributes["ohms"] = 1 + i % 7
    return graph


def parallel():
    graph = nx.MultiGraph(novel())
    graph.add_edges_from([("Valjean", "Javert"), ("Myriel", "Myriel")], weight=3, ohms=2)
    return graph


SUBSETS = {"sources": ["Myriel", "Javert", "Javert"], "targets": {"Javert", "Cosette"}}
CALLS = [
    (graph, name, arguments)
    for graphs, names, variants in [
        (
            [novel, parallel],
            ["algebraic_connectivity", "spectral_bisection"],
            [{}, {"weight": None}, {"weight": "ohms", "normalized": True, "method": "tracemin_lu"}],
        ),
        (
            [novel, parallel],
            ["resistance_distance"],
            [
                {},
                {"nodeA": "Myriel", "weight": "ohms"},
                {"nodeB": "Javert", "weight": "absent", "invert_weight": False},
                {"nodeA": "Myriel", "nodeB": "Javert", "weight": "ohms", "invert_weight": False},
            ],
        ),
        (
            [novel, parallel],
            ["effective_graph_resistance", "information_centrality"],
            [{}, {"weight": "ohms"}],
        ),
        (
            [novel],
            ["current_flow_betweenness_centrality", "edge_current_flow_betweenness_centrality"],
            [{}, {"weight": "ohms", "normalized": False}],
        ),
        (
            [novel],
            [name for name in backend.__all__ if name.endswith("subset")],
            [SUBSETS, SUBSETS | {"weight": "weight", "normalized": False}],
        ),
        (
            [novel, lambda: nx.disjoint_union(nx.empty_graph(2), novel())],
            ["pagerank"],
            [{"tol": 1e-14, "max_iter": 999, "personalization": {0: 1, 5: 2, "Javert": 1}}],
        ),
    ]
    for graph in graphs
    for name in names
    for arguments in variants
]


def assert_same(ours, theirs):
    assert type(ours) is type(theirs)
    if isinstance(theirs, dict):
        assert ours.keys() == theirs.keys()
        for key in theirs:
            assert_same(ours[key], theirs[key])
    elif isinstance(theirs, tuple):
        assert ours in (theirs, theirs[::-1])
    else:
        assert ours == pytest.approx(theirs, rel=1e-7, abs=1e-9)


@pytest.mark.parametrize(("graph", "name", "arguments"), CALLS)
def test_results_are_those_of_networkx(graph, name, arguments):
    function = getattr(nx, name)
    assert_same(function(graph(), **arguments, backend="lamg"), function(graph(), **arguments))


@pytest.mark.parametrize("normalized", [False, True])
def test_the_fiedler_vector_is_that_of_networkx(normalized):
    theirs = nx.fiedler_vector(novel(), normalized=normalized, tol=1e-12, seed=0)
    ours = nx.fiedler_vector(novel(), normalized=normalized, backend="lamg")
    assert_allclose(ours * np.sign(ours @ theirs), theirs, atol=1e-7)


def test_sampled_betweenness_follows_the_seed_and_keeps_its_bound():
    graph = nx.grid_2d_graph(70, 70)  # On a small one, the exact values are cheaper.
    exact = nx.current_flow_betweenness_centrality(graph, backend="lamg")
    first, again, other = (
        nx.approximate_current_flow_betweenness_centrality(
            graph, epsilon=0.2, seed=seed, backend="lamg"
        )
        for seed in (1, 1, np.random.default_rng(2))
    )
    assert first == again != other
    assert first == pytest.approx(exact, abs=0.2)


def outcome(function, *args, **kwargs):
    try:
        function(*args, **kwargs)
    except Exception as error:
        return type(error), None if isinstance(error, ZeroDivisionError) else error.args
    return None


@pytest.mark.parametrize("name", backend.__all__)
def test_signatures_and_errors_are_those_of_networkx(name):
    function = getattr(nx, name)
    ours, theirs = (
        [(p.name, p.kind, p.default) for p in inspect.signature(f).parameters.values()]
        for f in (getattr(backend, name), inspect.unwrap(function))
    )
    assert ours == theirs
    assert "lamg : " in nx.utils.backends._registered_algorithms[name].__wrapped__.__doc__
    subsets = ([0], [1]) if name.endswith("subset") else ()
    graphs = [nx.Graph(), nx.empty_graph(3), nx.path_graph(2), nx.path_graph(4, nx.DiGraph)]
    for graph in graphs[: 3 if name == "pagerank" else 4]:
        expected = outcome(function, graph, *subsets)
        assert outcome(function, graph, *subsets, backend="lamg") == expected, graph


def test_what_lamg_cannot_do_is_declined_and_left_to_networkx():
    signed = nx.cycle_graph(4)
    signed.add_edge(0, 2, weight=-0.1)
    for function, graph in [
        (nx.pagerank, nx.DiGraph([(0, 1)])),
        (nx.pagerank, nx.Graph([(0, 1), (1, 1)])),
        (nx.current_flow_betweenness_centrality, signed),
        (nx.current_flow_closeness_centrality, nx.Graph([(0, 1, {"weight": 0}), (1, 2)])),
        (nx.current_flow_closeness_centrality, nx.Graph([(0, 1, {"weight": "2"})])),
    ]:
        with pytest.raises(NotImplementedError):
            function(graph, weight="weight", backend="lamg")


def test_priority_sends_large_graphs_to_lamg_and_keeps_small_ones(caplog):
    caplog.set_level(logging.DEBUG, "networkx")
    with nx.config(backend_priority=["lamg"]):
        assert nx.effective_graph_resistance(nx.path_graph(3)) == pytest.approx(4)
        assert "Using backend 'lamg'" not in caplog.text
        n = 20_000
        assert nx.effective_graph_resistance(nx.path_graph(n)) == pytest.approx((n**3 - n) / 6)
        assert "Using backend 'lamg'" in caplog.text


def test_a_graph_is_read_afresh_and_left_as_it_was():
    graph = nx.Graph([(0, 1, {"ohms": 2})])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for ohms in 2, 5:
            graph[0][1]["ohms"] = ohms
            assert nx.resistance_distance(graph, 0, 1, "ohms", backend="lamg") == pytest.approx(
                ohms
            )
    assert graph[0][1] == {"ohms": 5} and b"lamg" not in pickle.dumps(graph)


def test_importing_networkx_loads_nothing_heavy_and_small_graphs_start_no_java():
    script = """
import sys, networkx as nx
assert "lamg" in nx.config.backends
assert not {"lamg", "numpy", "scipy", "py4j"} & set(sys.modules)
nx.config.backend_priority = ["lamg"]
nx.current_flow_closeness_centrality(nx.karate_club_graph())
import psutil
assert not psutil.Process().children()
"""
    subprocess.run([sys.executable, "-W", "error", "-c", script], check=True)
