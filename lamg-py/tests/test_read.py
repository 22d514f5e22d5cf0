"""`lamg.read`, on files that real tools wrote. The many other spellings are tested in Java."""

import csv
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import lamg


@pytest.fixture(scope="module")
def weights():
    """The upper triangle of a connected graph's adjacency matrix."""
    rng = np.random.default_rng(0)
    dense = np.triu(rng.lognormal(size=(40, 40)) * (rng.random((40, 40)) < 0.2), 1)
    return sp.coo_array(dense + np.eye(40, k=1))


def laplacian_of(upper):
    full = (upper + upper.T).toarray()
    return np.diag(full.sum(axis=1)) - full


def frame(upper):
    return pd.DataFrame({"Target": upper.col, "Source": upper.row, "Weight": upper.data})


def columns(upper):
    return np.column_stack([upper.row, upper.col, upper.data])


WRITERS = {
    "sparse.mtx": lambda path, w: scipy.io.mmwrite(path, w + w.T),
    "dense.mtx": lambda path, w: scipy.io.mmwrite(path, (w + w.T).toarray()),
    "laplacian.mtx": lambda path, w: scipy.io.mmwrite(path, sp.coo_array(laplacian_of(w))),
    "triangle.npz": lambda path, w: sp.save_npz(path, w),
    "laplacian.npz": lambda path, w: sp.save_npz(path, sp.csc_array(laplacian_of(w))),
    "pandas.csv.gz": lambda path, w: frame(w).to_csv(path),
    "german.csv": lambda path, w: frame(w).to_csv(path, sep=";", decimal=",", encoding="utf-16"),
    "numpy.txt": lambda path, w: np.savetxt(path, columns(w)),
    "networkx.edgelist": lambda path, w: nx.write_edgelist(nx.Graph(w), path),
    "weighted.edgelist": lambda path, w: nx.write_weighted_edgelist(nx.Graph(w), path),
}


@pytest.mark.parametrize("name", WRITERS)
def test_what_other_tools_write_reads_back(tmp_path, weights, name):
    WRITERS[name](tmp_path / name, weights)
    graph = lamg.read(tmp_path / name)
    first = 1 if name.endswith((".mtx", ".npz")) else 0
    assert isinstance(graph.matrix, sp.csr_array)
    assert graph.nodes == list(range(first, first + 40))
    assert graph.kind == ("matrix" if name.startswith("laplacian") else "graph")
    assert_allclose(graph.matrix.toarray(), laplacian_of(weights), rtol=1e-13)


def test_a_large_matrix_arrives_whole_with_its_isolated_nodes(tmp_path):
    ends = np.random.default_rng(0).integers(150_000, size=(2, 200_000))
    upper = sp.triu(sp.coo_array((1.0 + ends[0] % 7, ends), shape=(150_001, 150_001)), 1)
    scipy.io.mmwrite(tmp_path / "g.mtx", upper)
    matrix = lamg.read(tmp_path / "g.mtx").matrix
    assert matrix.has_canonical_format
    assert (matrix != lamg.laplacian(upper + upper.T)).nnz == 0


@pytest.mark.parametrize("name", ["six-digits.mtx", "single.mtx", "single.npz"])
def test_a_rounded_laplacian_is_still_singular(tmp_path, weights, name):
    exact = laplacian_of(weights)
    stored = sp.csr_array(exact.astype(np.float32) if "single" in name else exact)
    if name.endswith(".npz"):
        sp.save_npz(tmp_path / name, stored)
    else:
        scipy.io.mmwrite(tmp_path / name, stored, precision=None if "single" in name else 6)
    b = np.eye(40)[0] - np.eye(40)[39]
    solver = lamg.setup(lamg.read(tmp_path / name).matrix)
    assert_allclose(solver.solve(b), np.linalg.pinv(exact) @ b, atol=1e-5)
    with pytest.raises(lamg.InconsistentError):
        solver.solve(np.ones(40))


@pytest.mark.parametrize(
    ("text", "nodes"),
    [("7 -1\n7 30", [-1, 7, 30]), ("NA 007\n007 7", ["NA", "007", "7"]), ("from,to", [])],
)
def test_nodes_are_integers_only_if_all_are(tmp_path, monkeypatch, text, nodes):
    folder = tmp_path / "à la carte"
    folder.mkdir()
    (folder / "g.txt").write_text(text)
    monkeypatch.chdir(folder)
    assert pickle.loads(pickle.dumps(lamg.read("g.txt"))).nodes == nodes


def test_options_reach_the_reader(tmp_path):
    path = tmp_path / "g.dat"
    path.write_text("k:a:b:cost\n1:x:y:-1,500\n2:y:x:-0,500\n")
    options = {"delimiter": ":", "columns": ("a", "b"), "weight": "cost", "decimal": ","}
    with pytest.raises(lamg.InputError, match=r'"x" to "y".*symmetrize'):
        lamg.read(path, **options)
    graph = lamg.read(path, format="csv", symmetrize="sum", signed=True, **options)
    assert graph.matrix.toarray().tolist() == [[2, 2], [2, 2]]
    assert "2 nodes" in repr(graph)
    for wrong in [{"kind": 1}, {"format": "xlsx"}, {"columns": "ab"}, {"symmetrize": True}]:
        with pytest.raises(lamg.InputError, match=next(iter(wrong))):
            lamg.read(path, **wrong)


def test_a_missing_file_is_both_kinds_of_error(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"absent\.mtx") as caught:
        lamg.read(tmp_path / "absent.mtx")
    assert isinstance(caught.value, lamg.InputError)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"indices": np.array([9, 0])}, "damaged"),
        ({"shape": np.array([2, 3])}, "not square"),
        ({"data": np.array([1j, 1j])}, "complex"),
        ({"data": np.array([1, np.nan])}, "row 1, column 0"),
        ({"format": "coo", "row": [0, 1], "col": [1, 0], "shape": [10**12] * 2}, "limit"),
    ],
)
def test_a_bad_npz_is_refused(tmp_path, changes, cause):
    parts = {"format": "csr", "shape": [2, 2], "data": [1, 1], "indices": [1, 0]}
    np.savez(tmp_path / "g.npz", indptr=[0, 1, 2], **parts | changes)
    with pytest.raises(lamg.InputError, match=cause):
        lamg.read(tmp_path / "g.npz")


@given(st.floats(0, 1, exclude_max=True), st.integers(0, 255), st.booleans())
def test_a_damaged_npz_is_read_intact_or_refused(tmp_path_factory, weights, place, byte, cut):
    path = tmp_path_factory.getbasetemp() / "damaged.npz"
    sp.save_npz(path, weights.tocsr())
    content = bytearray(path.read_bytes())
    at = int(place * len(content))
    content[at:] = b"" if cut else bytes([byte]) + content[at + 1 :]
    path.write_bytes(content)
    try:
        matrix = lamg.read(path).matrix
    except lamg.InputError as error:
        assert "damaged.npz" in str(error)
    else:
        assert_allclose(matrix.toarray(), laplacian_of(weights), rtol=1e-13)


def test_every_public_sample_has_its_size_or_its_refusal(shared):
    causes = ["skew", "complex", "not square", "vector", "infinite", "banner", "METIS", "number"]
    with (shared / "formats" / "index.tsv").open() as index:
        samples = list(csv.DictReader(index, delimiter="\t"))
    assert samples
    for sample in samples:
        path = shared / "formats" / sample["file"]
        if sample["reading"] == "ok":
            matrix = lamg.read(path, symmetrize="sum").matrix
            size = matrix.shape[0], sp.triu(matrix, 1).nnz
            assert size == (int(sample["n"]), int(sample["m"])), path
        else:
            cause = next(cause for cause in causes if cause in sample["reading"])
            with pytest.raises(lamg.InputError, match=rf", line \d+: .*{cause}"):
                lamg.read(path, symmetrize="sum")


def test_the_mean_keeps_a_one_way_edge_of_a_file_and_halves_that_of_a_matrix(tmp_path):
    (tmp_path / "arcs.txt").write_text("0 1 2\n1 0 4\n1 2 6\n")
    listed = lamg.read(tmp_path / "arcs.txt", symmetrize="mean").matrix
    stored = lamg.laplacian([[0, 2, 0], [4, 0, 6], [0, 0, 0]], symmetrize="mean")
    assert_allclose(listed.diagonal(1), [-3, -6])
    assert_allclose(stored.diagonal(1), [-3, -3])


def test_a_graph_in_place_of_its_matrix_is_told_so(tmp_path):
    (tmp_path / "edge.txt").write_text("0 1\n")
    with pytest.raises(lamg.InputError, match=r"Pass its \.matrix"):
        lamg.setup(lamg.read(tmp_path / "edge.txt"))
