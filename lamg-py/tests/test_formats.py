"""One graph, written by other tools in every format that they have, and saved in other ways."""

import bz2
import gzip
import io
import json
import lzma
import os
import re
import subprocess
import sys
import tarfile
import threading
import warnings
import zipfile
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp

import lamg

NAMES = ["Zoë", "Ann", "Bob", "R&D", "Eve", "Max", "Ida", "Lone"]
EDGES = [
    (0, 1, 2.5),
    (0, 2, 1),
    (1, 2, 0.125),
    (1, 3, 4),
    (2, 4, 1e-3),
    (3, 5, 7),
    (4, 5, 3),
    (5, 6, 2),
]
DAMAGED_COPIES = 40
ENVIRONMENT = os.environ | {"PYTHONPATH": str(Path(lamg.__file__).parents[1])}

pytestmark = pytest.mark.filterwarnings("error::lamg.InputWarning")
posix = pytest.mark.skipif(os.name != "posix", reason="needs named pipes and /dev/stdin")


def network(kind=nx.Graph):
    graph = kind()
    graph.add_nodes_from(NAMES)
    graph.add_weighted_edges_from((NAMES[u], NAMES[v], w) for u, v, w in EDGES)
    return graph


def other(directed=False):
    return igraph.Graph(
        len(NAMES),
        [edge[:2] for edge in EDGES],
        directed,
        vertex_attrs={"name": NAMES},
        edge_attrs={"weight": [edge[2] for edge in EDGES]},
    )


def as_json(form):
    return lambda path: path.write_text(json.dumps(form(network())))


def plain(write):
    return lambda path: write(nx.convert_node_labels_to_integers(network()), path)


# A writer, and what its format loses: weights, the lone node, or names for numbers from 0 or 1.
WRITERS = {
    "nx.graphml": (lambda p: nx.write_graphml_xml(network(), p), ""),
    "nx-directed.graphml": (lambda p: nx.write_graphml_xml(network(nx.DiGraph), p), ""),
    "nx-both-ways.graphml": (lambda p: nx.write_graphml_xml(network().to_directed(), p), ""),
    "nx.gexf": (lambda p: nx.write_gexf(network(), p), ""),
    "nx-multi.gexf": (lambda p: nx.write_gexf(network(nx.MultiDiGraph), p, version="1.1draft"), ""),
    "nx.gml": (lambda p: nx.write_gml(network(), p), ""),
    "nx-multi.gml": (lambda p: nx.write_gml(network(nx.MultiGraph), p), ""),
    "nx.net": (lambda p: nx.write_pajek(network(), p), ""),
    "nx-directed.net": (lambda p: nx.write_pajek(network().to_directed(), p), ""),
    "node-link.json": (as_json(nx.node_link_data), ""),
    "links.json": (as_json(lambda g: nx.node_link_data(g, edges="links")), ""),
    "adjacency.json": (as_json(nx.adjacency_data), ""),
    "cytoscape.json": (as_json(nx.cytoscape_data), ""),
    "nx.adjlist": (lambda p: nx.write_adjlist(network(), p), "weights"),
    "nx-commas.adjlist": (lambda p: nx.write_adjlist(network(), p, delimiter=","), "weights"),
    "nx-lines.adjlist": (lambda p: nx.write_multiline_adjlist(network(), p), ""),
    "nx.edgelist": (lambda p: nx.write_edgelist(network(), p), "lone"),
    "nx-bare.edgelist": (lambda p: nx.write_edgelist(network(), p, data=False), "lone weights"),
    "nx-weighted.edgelist": (lambda p: nx.write_weighted_edgelist(network(), p), "lone"),
    "nx.g6": (plain(nx.write_graph6), "weights 0"),
    "nx.s6": (plain(nx.write_sparse6), "weights 0"),
    "igraph.graphml": (lambda p: other().write_graphml(str(p)), ""),
    "igraph.graphmlz": (lambda p: other(directed=True).write_graphmlz(str(p)), ""),
    "igraph.gml": (lambda p: other().write_gml(str(p)), ""),
    "igraph.net": (lambda p: other().write_pajek(str(p)), ""),
    "igraph.ncol": (lambda p: other().write_ncol(str(p), names=None), "lone 0"),
    "igraph.lgl": (lambda p: other().write_lgl(str(p), names=None), "0"),
    "igraph.leda": (lambda p: other().write_leda(str(p), "name", "weight"), ""),
    "igraph.edges": (lambda p: other().write_edgelist(str(p)), "lone weights 0"),
    "igraph.adj": (lambda p: other().write_adjacency(str(p), attribute="weight"), "1"),
    "pandas.csv": (lambda p: nx.to_pandas_edgelist(network()).to_csv(p), "lone"),
    "pandas.json": (
        lambda p: nx.to_pandas_edgelist(network()).to_json(p, orient="records"),
        "lone",
    ),
    "pandas-matrix.csv": (lambda p: nx.to_pandas_adjacency(network()).to_csv(p), ""),
    "numpy.txt": (lambda p: np.savetxt(p, nx.to_numpy_array(network())), "1"),
    "numpy.csv": (lambda p: np.savetxt(p, nx.to_numpy_array(network()), "%g", ","), "1"),
    "scipy.mtx": (lambda p: scipy.io.mmwrite(p, nx.to_scipy_sparse_array(network())), "1"),
    "scipy.npz": (lambda p: sp.save_npz(p, nx.to_scipy_sparse_array(network())), "1"),
    "by-hand.sif": (
        lambda p: p.write_text(
            "".join(f"{NAMES[u]}\tpp\t{NAMES[v]}\n" for u, v, _ in EDGES) + "Lone\n", "utf-8"
        ),
        "weights",
    ),
}
TEXTS = [name for name in WRITERS if not name.endswith(("z", "6"))]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    for name, (write, _) in WRITERS.items():
        write(folder / name)
    return folder


def edges_of(graph):
    upper = sp.triu(graph.matrix, 1).tocoo()
    ends = zip(upper.row, upper.col, upper.data, strict=True)
    return {frozenset((graph.nodes[u], graph.nodes[v])): -w for u, v, w in ends}


def assert_is_the_graph(graph, name="nx.graphml"):
    lost = WRITERS[name][1].split()
    names = range(8) if "0" in lost else range(1, 9) if "1" in lost else NAMES
    assert set(graph.nodes) == set(names[:-1] if "lone" in lost else names)
    assert edges_of(graph) == {
        frozenset((names[u], names[v])): 1 if "weights" in lost else w for u, v, w in EDGES
    }


@pytest.mark.parametrize("name", WRITERS)
def test_what_a_tool_writes_reads_back_even_without_its_name(files, name):
    assert_is_the_graph(lamg.read(files / name), name)
    nameless = io.BytesIO((files / name).read_bytes())
    assert_is_the_graph(lamg.read(nameless, format="npz" if name.endswith("npz") else None), name)


RESAVINGS = {
    "a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "empty rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "margins": lambda text: text.replace("\n", "  \n").rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2 in two parts": lambda text: (
        bz2.compress(text[:9].encode()) + bz2.compress(text[9:].encode())
    ),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}


@pytest.mark.parametrize("name", TEXTS)
def test_encoding_line_ends_and_compression_change_nothing(files, tmp_path, name):
    text = (files / name).read_text("utf-8")
    for save in RESAVINGS.values():
        (tmp_path / name.upper()).write_bytes(save(text))
        assert_is_the_graph(lamg.read(tmp_path / name.upper()), name)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("nx.net", {"*vertices": "Friends in May\n\n*VERTICES", "*edges": "*Edges", " ": "\t"}),
        ("nx.gml", {"graph": "Friends in May\n\nGRAPH", "weight": "Weight", "node": "Node"}),
        ("nx.graphml", {"weight": "WEIGHT", "\n": ""}),
        ("nx.gexf", {"undirected": "Undirected"}),
        ("links.json", {"weight": "Weight", ", ": ",\n\t"}),
        ("nx.adjlist", {" ": "\t"}),
        ("nx-commas.adjlist", {",": ";"}),
        ("by-hand.sif", {"\t": " ", "pp": "PP"}),
        ("pandas.csv", {",source,target": "Friends in May\n\n,SOURCE,Target", ",": ";", ".": ","}),
        ("pandas-matrix.csv", {",Zoë": "Friends in May\n\n,Zoë", ",": "\t"}),
        ("numpy.csv", {",": ";", ".": ","}),
    ],
)
def test_separators_case_and_a_title_change_nothing(files, tmp_path, name, changes):
    text = (files / name).read_text("utf-8")
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    (tmp_path / name).write_text(text, "utf-8")
    assert_is_the_graph(lamg.read(tmp_path / name), name)


@pytest.mark.parametrize("name", ["dot", "dimacs"])
def test_the_rest_of_what_igraph_writes_is_refused_by_name(tmp_path, name):
    path = tmp_path / "g.txt"
    options = {"source": 0, "target": 1, "capacity": "weight"} if name == "dimacs" else {}
    other().write(str(path), name, **options)
    with pytest.raises(lamg.InputError, match=r'Graphviz|problem "max"'):
        lamg.read(path)


@pytest.mark.parametrize(
    "write", [nx.write_graphml_xml, nx.write_gml, nx.write_gexf, nx.write_pajek]
)
def test_parallel_edges_add_up_and_rows_keep_their_order(tmp_path, write):
    graph = nx.MultiGraph([(5, 3, {"weight": 2}), (3, 5, {"weight": 0.5}), (3, 9, {})])
    write(graph, tmp_path / "g")
    found = lamg.read(tmp_path / "g")
    assert found.nodes == [5, 3, 9]
    assert found.matrix.diagonal().tolist() == [2.5, 3.5, 1]


def zipped(members, compression=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def tarred(members, mode="w:gz"):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode) as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


PACKERS = {
    "g.zip": zipped,
    "stored.zip": lambda members: zipped(members, zipfile.ZIP_STORED),
    "g.tar": lambda members: tarred(members, "w"),
    "g.tgz": tarred,
    "g.tar.bz2": lambda members: tarred(members, "w:bz2"),
    "nested.zip": lambda members: zipped({"g.tgz": tarred(members), "README": b"See within"}),
}
BESIDE = {
    "friends/README": b"a b\nb c\n",
    "friends/friends.txt": b"It holds who knows whom,\nas we asked in May.\n\nPlease cite us.\n",
    "friends/nodes.csv": b"id,label\n1,Ann\n2,Bob\n",
    "friends/friends_b.mtx": b"%%MatrixMarket matrix array real general\n2 1\n1\n-1\n",
    "friends/about.json": b'{"nodes": 8, "title": "Friends"}',
    "friends/picture.bin": bytes(99),
    "__MACOSX/friends/._g": b"1 2\n",
}


@pytest.mark.parametrize("archive", PACKERS)
@pytest.mark.parametrize("name", ["nx.gml", "pandas.csv", "scipy.mtx", "igraph.graphmlz"])
def test_an_archive_gives_the_graph_beside_its_readme(files, tmp_path, archive, name):
    graph = {f"friends/{name}": (files / name).read_bytes()}
    for members in (BESIDE | graph, graph | BESIDE):
        (tmp_path / archive).write_bytes(PACKERS[archive](members))
        found = lamg.read(tmp_path / archive)
        assert_is_the_graph(found, name)
        assert found.details["member"].endswith(f"friends/{name}")
    assert [file.name for file in tmp_path.iterdir()] == [archive]


@pytest.mark.parametrize("archive", PACKERS)
def test_of_several_graphs_one_must_be_picked(archive):
    packed = PACKERS[archive]({"d/a.txt": b"1 2\n", "d/b.txt": b"1 2\n2 3\n", "README": b"Two"})
    with pytest.raises(lamg.InputError, match=r'd/a\.txt", ".*d/b\.txt".*member="(.*)"') as caught:
        lamg.read(io.BytesIO(packed))
    assert lamg.read(io.BytesIO(packed), member=str(caught.value).split('"')[-2]).nodes == [1, 2]
    assert lamg.read(io.BytesIO(packed), member="b.txt").nodes == [1, 2, 3]
    with pytest.raises(lamg.InputError, match=r'no member "c\.txt".*a\.txt'):
        lamg.read(io.BytesIO(packed), member="c.txt")


def test_a_fault_in_a_member_has_its_name_and_line():
    with pytest.raises(lamg.InputError, match=r"\(g\.txt\), line 2: the weight"):
        lamg.read(io.BytesIO(zipped({"g.txt": b"1 2 1\n2 3 x\n"})))
    changed = zipped({"g.txt": b"1 2 1\n2 3 4\n"}, zipfile.ZIP_STORED).replace(b"2 3 4", b"2 3 5")
    with pytest.raises(lamg.InputError, match="checksum"):
        lamg.read(io.BytesIO(changed))


def damaged(intact, rng):
    """A few cuts, repeats and overwritten bytes."""
    content = bytearray(intact)
    for _ in range(rng.integers(1, 4)):
        at, span = rng.integers(len(content) + 1), rng.integers(1, 30)
        mark = rng.choice(list(b'"\n ,:-0e9#*<>/&[]{}\0\xff'))
        match rng.integers(5):
            case 0:
                del content[at:]
            case 1:
                del content[at : at + span]
            case 2:
                content[at:at] = content[at : at + span]
            case 3:
                content[at : at + 1] = [mark]
            case _:
                content[at:at] = [mark] * span
    return bytes(content)


@pytest.mark.parametrize("name", [*WRITERS, *PACKERS, "g.bz2", "g.xz"])
def test_a_damaged_copy_is_read_or_refused_with_its_place(files, tmp_path, name):
    table = (files / "pandas.csv").read_bytes()
    if name in WRITERS:
        intact = (files / name).read_bytes()
    elif name in PACKERS:
        intact = PACKERS[name]({"README": b"Friends", "g.csv": table})
    else:
        intact = (bz2 if name == "g.bz2" else lzma).compress(table)
    # Bytes have no lines, and a pair's two directions have no single one.
    in_lines = name in TEXTS
    place = r", line \d+: |: the (two directions|matrix is not|weights at)" if in_lines else ""
    rng = np.random.default_rng(list(name.encode()))
    for _ in range(DAMAGED_COPIES):
        (tmp_path / name).write_bytes(damaged(intact, rng))
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", lamg.InputWarning)
                assert np.isfinite(lamg.read(tmp_path / name).matrix.data).all()
        except lamg.InputError as error:
            assert re.match(rf"{re.escape(str(tmp_path / name))}({place})", str(error))


def test_a_dense_matrix_may_shrink_far_more_than_a_list():
    nodes = 1700
    zero, one = b"0.000000000000000000e+00 ", b"1.000000000000000000e+00 "
    packer = lzma.LZMACompressor(preset=0)
    rows = (
        zero * ((k + 1) % nodes) + one + zero * ((-k - 2) % nodes) + b"\n" for k in range(nodes)
    )
    packed = b"".join(map(packer.compress, rows)) + packer.flush()
    assert 25 * nodes**2 > 2**26 + 10 * len(packed)
    assert set(lamg.read(io.BytesIO(packed)).matrix.diagonal()) == {2}


def python(code, **options):
    command = [sys.executable, "-c", code]
    done = subprocess.run(
        command, capture_output=True, timeout=120, **{"env": ENVIRONMENT} | options
    )
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode().splitlines()


def test_beyond_a_limit_a_small_heap_gives_a_clear_refusal(tmp_path):
    def swollen(start, filler):
        return gzip.compress(start) + 300 * gzip.compress(filler * (2**22 // len(filler)))

    laughs = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(9))
    cases = {
        "edges.gz": (swollen(b"", b"1 2\n"), "expands beyond"),
        "empty.gz": (swollen(b"1 2\n", b"\n"), "expands beyond"),
        "line.gz": (swollen(b"1 2\n", b"7"), "16 MiB"),
        "tag.gz": (swollen(b'<graphml a="', b"x"), "longer than"),
        "text.gz": (swollen(b"<graphml><desc>", b"x"), "expands beyond"),
        "name.gz": (swollen(b'{"nodes": ["', b"x"), "longer than"),
        "label.gz": (swollen(b'graph [ label "', b"x"), "longer than"),
        "readme.zip": (zipped({"README": bytes(2**27)}), "expands beyond"),
        "deep.graphml": (b"<graphml>" + b'<graph><node id="a">' * 10**5, "deeper"),
        "deep.json": (b'{"a":' * 10**6, "deeper"),
        "deep.gml": (b"graph [ " + b"a [ " * 10**6, "deeper"),
        "laughs.xml": (
            f'<!DOCTYPE g [<!ENTITY e0 "x">{laughs}]><graphml>&e9;'.encode(),
            "entities",
        ),
        "huge.net": (b"*Vertices 200000000\n*Edges\n1 2\n", "limit"),
    }
    layers = b"1 2\n"
    for _ in range(6):
        layers = gzip.compress(layers)
    cases["layers.gz"] = layers, "layers"
    for name, (content, _) in cases.items():
        (tmp_path / name).write_bytes(content)
    code = f"""
import lamg
for name in {list(cases)}:
    try:
        lamg.read(name)
    except lamg.InputError as error:
        print(error)
"""
    said = python(code, cwd=tmp_path, env=ENVIRONMENT | {"LAMG_JAVA_OPTS": "-Xmx96m"})
    for line, (name, (_, cause)) in zip(said, cases.items(), strict=True):
        assert name in line and cause in line


def test_file_objects_give_bytes_or_text(files):
    declared = (files / "nx.graphml").read_text("utf-8").replace("utf-8", "ISO-8859-1")
    assert_is_the_graph(lamg.read(io.StringIO(declared)))
    assert_is_the_graph(lamg.read(io.BytesIO(declared.encode("latin-1"))))
    with (files / "nx.adjlist").open(encoding="utf-8") as text:
        assert_is_the_graph(lamg.read(text), "nx.adjlist")
    with gzip.open(files / "igraph.graphmlz") as unpacked:
        assert_is_the_graph(lamg.read(unpacked))
    with pytest.raises(lamg.InputError, match="from_edges"):
        lamg.read(nx.to_pandas_edgelist(network()))


def test_a_file_object_that_fails_fails_the_call_and_no_other():
    class Failing(io.BytesIO):
        def read(self, size):
            if self.tell():
                raise TimeoutError
            return super().read(size)

    with pytest.raises(TimeoutError):
        lamg.read(Failing(gzip.compress(b"1 2\n")))
    assert lamg.read(io.BytesIO(b"1 2")).nodes == [1, 2]


@posix
def test_a_named_pipe_may_be_longer_than_any_buffer(tmp_path):
    os.mkfifo(tmp_path / "g")
    text = "".join(f"{u} {u + 1}\n" for u in range(500_000))
    writer = threading.Thread(target=(tmp_path / "g").write_text, args=[text])
    writer.start()
    graph = lamg.read(tmp_path / "g")
    writer.join()
    assert (graph.matrix != lamg.gallery.grid((500_001,))).nnz == 0


@posix
def test_standard_input_is_pythons_own():
    code = "import lamg; print(lamg.read('/dev/stdin').nodes)"
    assert python(code, input=gzip.compress(b"a b\nb c\n")) == ["['a', 'b', 'c']"]
