"""`lamg.from_edges` gives what `lamg.read` would for a file of the same columns."""

import io
import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import lamg

NODES = st.sampled_from([0, 1, 7, -3, 2**27, 2**53 + 1, 2**63 - 1, -(2**63)])
TEXTS = st.sampled_from(["a", "Zoë", "Zoe\u0308", "007", "7", "10", "NA", "b, c", "😀"])


@settings(max_examples=40)
@given(
    st.sampled_from([NODES, TEXTS, NODES | TEXTS]).flatmap(
        lambda nodes: st.lists(st.tuples(nodes, nodes, st.integers(0, 9)), min_size=1, max_size=12)
    ),
    st.sampled_from(["sum", "max", "mean"]),
    st.booleans(),
)
def test_columns_give_the_graph_of_their_file(edges, rule, weighted):
    source, target, weight = zip(*edges, strict=True)
    text = "source\ttarget\tweight\n" + "".join(f"{u}\t{v}\t{w}\n" for u, v, w in edges)
    expected = lamg.read(io.StringIO(text), symmetrize=rule, weight=weighted)
    graph = lamg.from_edges(source, target, weight if weighted else None, symmetrize=rule)
    assert graph.nodes == expected.nodes
    assert (graph.matrix != expected.matrix).nnz == 0


@pytest.mark.parametrize(
    "dtype", ["int8", "uint32", "uint64", "Int64", "float64", "category", "object", "string"]
)
def test_a_data_frame_may_hold_any_type(dtype):
    frame = pd.DataFrame({"u": [30, 10, 0], "v": [10, 20, 0], "w": [2, 1, 9]}, index=[5, 3, 1])
    frame = frame.astype({"u": dtype, "v": dtype}).iloc[:2]
    graph = pickle.loads(pickle.dumps(lamg.from_edges(frame.u, frame.v, frame.w)))
    assert (graph.nodes, graph.kind) == ([10, 20, 30], "graph")
    assert graph.matrix.toarray().tolist() == [[3, -1, -2], [-1, 1, 0], [-2, 0, 2]]


@pytest.mark.parametrize("dtype", [np.int64, np.uint64])
def test_scattered_ids_keep_all_their_bits(dtype):
    rng = np.random.default_rng(0)
    ids = rng.integers(np.iinfo(dtype).min, np.iinfo(dtype).max, 30_000, dtype)
    ends, weight = rng.choice(ids, (100_000, 2)), rng.integers(1, 9, 100_000)
    graph = lamg.from_edges(ends[:, 0], ends[:, 1], weight, symmetrize="sum")
    nodes, rows = np.unique(ends, return_inverse=True)
    arcs = sp.coo_array((weight, rows.reshape(-1, 2).T), shape=(len(nodes),) * 2)
    assert graph.nodes == nodes.tolist()
    assert (graph.matrix != lamg.laplacian(arcs + arcs.T)).nnz == 0


def test_the_largest_ids_and_no_edges_at_all():
    assert lamg.from_edges([2**64 - 1], [2**64 - 2]).nodes == [2**64 - 2, 2**64 - 1]
    assert lamg.from_edges([], []).matrix.shape == (0, 0)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        (([1, 2], [2]), "source has 2, and target 1"),
        (([1], [2], [1, 1]), "and weight 2"),
        ((["a", None], ["b", "c"]), r"source\[1\] is missing"),
        ((["a", "b"], ["b", ""]), r"target\[1\] is missing"),
        ((pd.Series([1, None], dtype="Int64"), [2, 3]), r"source\[1\] is missing"),
        (([1.5], [2]), r"source\[0\] is 1.5"),
        ((np.array([2.0**60]), [2]), r"source\[0\]"),
        (([2**64], [2]), "as text"),
        (([2**63], [-1]), "as text"),
        ((np.ones((2, 2), int), [1, 2]), "one column"),
        (("source", "target"), "one column"),
        (([1], [2], [np.nan]), r"weight\[0\] is NaN"),
        (([1], [2], ["heavy"]), "real numbers"),
        ((["a", "b"], ["b", "a"], [1, 2]), '"a" to "b".*symmetrize='),
        (([2**63, 5], [5, 2**63], [1, 2]), f"from 5 to .{2**63}"),
    ],
)
def test_a_refusal_names_the_place(columns, cause):
    with pytest.raises(lamg.InputError, match=cause):
        lamg.from_edges(*columns)
