"""Files as people save them. Each in the folder `saved` stands for a kind; others are made here."""

import io
import re
from ast import literal_eval
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import lamg

SAVED = Path(__file__).with_name("saved")
TREES = ["ash", "birch", "cedar", "elm", "fir", "oak"]
PAIRS = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 4), (3, 4), (3, 5), (4, 5)]
WEIGHTS = [2, 1.5, 3, 4, 1, 5, 4, 3]
PLAIN, WEIGHTED = (6, 8, 8), (6, 8, 23.5)

pytestmark = pytest.mark.filterwarnings("error::lamg.InputWarning")


def size(graph):
    """Nodes, edges and total weight."""
    upper = sp.triu(graph.matrix, 1)
    return len(graph.nodes), upper.nnz, round(-upper.sum(), 9)


def advice(message):
    """The options that a message names, each as keywords."""
    found = re.findall(r' (\w+)=("[^"]*"|\(\d, \d\)|\w+)', message)
    return [{name: literal_eval(value)} for name, value in found]


def rows(form, names=TREES, weights=WEIGHTS):
    """The graph of the saved files, with an edge in each line."""
    edges = enumerate(zip(PAIRS, weights, strict=True))
    return "".join(
        form.format(u=names[u], v=names[v], w=w, k=k, r=k + 1) + "\n" for k, ((u, v), w) in edges
    )


def numbered(form, weights=WEIGHTS):
    return rows(form, range(1, 7), weights)


def read(text, **options):
    return lamg.read(io.StringIO(text), **options)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("matrix-integer-labels.csv", PLAIN),
        ("matrix-word-labels.csv", WEIGHTED),
        ("one-line.json", (34, 33, 33)),
        ("pandas-unnamed-columns.csv", WEIGHTED),
        ("r-V1-V2.csv", PLAIN),
        ("gene1-gene2.csv", PLAIN),
        ("r-V1-V2-V3.csv", WEIGHTED),
        ("edge-weight-column.csv", WEIGHTED),
        ("conductance-column.csv", WEIGHTED),
        ("counts-first.txt", PLAIN),
        ("counts-first.mtx", PLAIN),
        ("nx-default.edgelist", (4, 3, 3)),
        ("nx-some-weights.edgelist", (4, 3, 7)),
        ("nx-late-weight.edgelist", (3000, 2999, 3003)),
        ("nx-tuple-nodes.edgelist", (9, 12, 12)),
        ("neighbours.adjlist", (4, 5, 5)),
        ("integer-nodes.sif", PLAIN),
        ("word-nodes.sif", PLAIN),
    ],
)
def test_a_saved_file_is_read_without_a_word_even_without_its_name(name, expected):
    assert size(lamg.read(SAVED / name)) == expected
    assert size(lamg.read(io.BytesIO((SAVED / name).read_bytes()))) == expected


@pytest.mark.parametrize(
    ("name", "doubt", "unasked", "option", "settled"),
    [
        ("pandas-index-no-header.csv", "index", (8, 7, 25), {"columns": (2, 3)}, PLAIN),
        ("timestamps.txt", "times", PLAIN, {"weight": False}, PLAIN),
        ("string-links.txt", "may be weights", PLAIN, {"weight": "combined_score"}, (6, 8, 2350)),
        ("string-export.tsv", "may be weights", PLAIN, {"weight": "combined_score"}, (6, 8, 2.35)),
    ],
)
def test_a_saved_file_in_doubt_says_so(name, doubt, unasked, option, settled):
    with pytest.warns(lamg.InputWarning, match=rf"{name}, line \d: .*{doubt}") as caught:
        assert size(lamg.read(SAVED / name)) == unasked
    assert caught[0].filename == __file__
    assert option in advice(str(caught[0].message))
    assert size(lamg.read(SAVED / name, **option)) == settled


def test_tuples_stay_whole():
    assert lamg.read(SAVED / "nx-tuple-nodes.edgelist").nodes[:2] == ["(0, 0)", "(1, 0)"]


GENES = ["TP53", "BRCA1", "BRCA2", "EGFR", "MDM2", "ATM"]
CELLS = [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1)]
WHOLE = [2, 1, 3, 4, 1, 5, 4, 3]
CLEAR = {
    **{
        f"header {header}": (header + "\n" + rows("{u},{v}"), PLAIN)
        for header in [
            *["X1,X2", "Var1,Var2", "Column1,Column2", "0,1", "1,2", "A,B", "x,y", "Node A,Node B"],
            *["tree_1,tree_2", "from_station,to_station", "Start,End", "person,friend", "von,nach"],
            *["follower_id,followee_id", "InteractorA,InteractorB", "_c0,_c1", "#node1,node2"],
        ]
    },
    "header above genes": ("gene1\tgene2\n" + rows("{u}\t{v}", GENES), PLAIN),
    "genes without one": (rows("{u}\t{v}", [*GENES[1:], GENES[0]]), PLAIN),
    "unnamed, above floats": ("0,1,2\n" + numbered("{u},{v},{w:.1f}"), WEIGHTED),
    "unnamed, with index": (",0,1,2\n" + numbered("{k},{u},{v},{w}"), WEIGHTED),
    "R, saved twice": ('"","X","V1","V2","V3"\n' + numbered('"{r}",{r},{u},{v},{w}'), WEIGHTED),
    "R's write.table": ('"V1" "V2" "V3"\n' + rows('"{r}" "{u}" "{v}" {w}'), WEIGHTED),
    "pandas, saved twice": (",Unnamed: 0,p,q\n" + numbered("{k},{k},{u},{v}"), PLAIN),
    "a column of ids": ("id,p,q\n" + rows("{r},{u},{v}"), PLAIN),
    "unknown names": ("giver,taker,kind,weight\n" + rows("{u},{v},gift,{w}"), WEIGHTED),
    "w": ("u v w\n" + numbered("{u} {v} {w}"), WEIGHTED),
    "a unit": ("From;To;Conductance (S)\n" + rows("{u};{v};{w}"), WEIGHTED),
    "years by name": ("source,target,year\n" + rows("{u},{v},201{k}"), PLAIN),
    "times by a comment": ("# src dst timestamp\n" + numbered("{u} {v} {k}"), PLAIN),
    "weights despite a comment": ("# src dst cost\n" + numbered("{u} {v} {w}"), WEIGHTED),
    "a comment above a rule": (
        "# w\tfrom\tto\tweight\n#---\n" + rows("x\t{u}\t{v}\t{w}"),
        WEIGHTED,
    ),
    "counts above weights": ("6 8\n" + numbered("{u} {v} {w}"), WEIGHTED),
    "counts from 0": ("6,8\n" + rows("{u},{v}", range(6)), PLAIN),
    "counts above names": ("6 8\n" + rows("{u} {v}"), PLAIN),
    "counts above tabs": ("% a graph\n6 8\n" + numbered("{u}\t{v}"), PLAIN),
    "counts of a square": ("6 6 8\n" + numbered("{u} {v}"), PLAIN),
    "counts of a square, weights": ("6 6 8\n" + numbered("{u} {v} {w}"), WEIGHTED),
    "counts in two lines": ("6\n8\n" + numbered("{u} {v} {w}"), WEIGHTED),
    "a count of nodes": ("6\n" + numbered("{u} {v}"), PLAIN),
    "a count of edges": ("8\n" + numbered("{u} {v}"), PLAIN),
    "counts of both directions": ("6 8\n" + numbered("{u} {v}\n{v} {u}"), PLAIN),
    "counts with a lone node": ("7 8\n" + numbered("{u} {v}"), (7, 8, 8)),
    "an edge that is no count": ("6 2\n" + numbered("{u} {v}"), (6, 9, 9)),
    "a weighted path": ("".join(f"{k} {k + 1} {7 - k}\n" for k in range(6)), (7, 6, 27)),
    "a plain path": ("".join(f"{k},{k + 1}\n" for k in range(6)), (7, 6, 6)),
    "tuples alone": (rows("{u} {v}", CELLS), PLAIN),
    "tuples and weights": (rows("{u} {v} {w}", CELLS), WEIGHTED),
    "tuples and commas": (rows("{u},{v},{{'a': 1, 'weight': {w}}}", CELLS), WEIGHTED),
    "a nested weight": (rows("{u} {v} {{'x': {{'weight': 9}}, 'y': \"'weight': 9\"}}"), PLAIN),
    "spaces and tabs": (rows("{u} tree\t{v} tree\t{{'weight': {w}}}"), WEIGHTED),
    "lists, each edge once": ("a b c\nb c d\nc e\nd e f\ne f\nf\n", PLAIN),
    "lists with colons": ("1: 2 3\n2: 3 4\n3: 5\n4: 5 6\n5: 6\n", PLAIN),
    "lists with commas": ("1: 2, 3\n2: 3, 4\n3: 5\n4: 5, 6\n5: 6\n6:\n", PLAIN),
    "interactions in lists": ("a pp b c\nb pd c d\nc pp e\nd pp e f\ne pp f\ng\n", (7, 8, 8)),
    "triples": (rows("{u} tree\tshades\t{v} tree"), PLAIN),
    "an index at the end": ("weight,target,source,\n" + rows("{w},{v},{u},{k}"), WEIGHTED),
    "arrows": (numbered("{u} -> {v}"), PLAIN),
    "lists as Python prints them": ("1: [2, 3, 4]\n2: [3]\n3: []\n5: []\n4: [1, 2, 3]", (5, 6, 6)),
    "lists in a cell": ('node,near\na,b\nb,"a,c,d"\nc,"b,d"\n', (4, 4, 4)),
    "lists after a tab": ("1\t2\n2\t1,3,4\n3\t2,4\n", (4, 4, 4)),
    "long lists of words": (
        "".join(
            f"n{k} " + " ".join(f"n{k + j + 1}" for j in range(k % 4 + 1)) + "\n"
            for k in range(400)
        ),
        (404, 1000, 1000),
    ),
    "R's write.table of some rows": (
        '"p" "q" "weight"\n' + numbered('"{r}3" {u} {v} {w}'),
        WEIGHTED,
    ),
    "R's write.table with commas": ('"V1","V2"\n' + numbered('"{r}",{u},{v}'), PLAIN),
    "R's round numbers": ("from,to\n99999,1e+05\n100000,100001\n", (3, 2, 2)),
    "pandas, stacked": (",,0\n" + numbered("{u},{v},{w}"), WEIGHTED),
    "pandas, stacked and reset": (",level_0,level_1,0\n" + rows("{k},{u},{v},{w}"), WEIGHTED),
    "pandas, levels": ("level_0,level_1,0\n" + numbered("{u},{v},{w}"), WEIGHTED),
    "pandas, nodes in the index": (",to,weight\n" + rows("{u},{v},{w}"), WEIGHTED),
    "pandas, attributes": (
        ",0,1,2\n" + rows("{k},{u},{v},\"{{'weight': {w}, 'c': 1}}\""),
        WEIGHTED,
    ),
    "Gephi": (
        "Source,Target,Type,Id,Label,Weight\n" + numbered("{u},{v},Undirected,{k},,{w}"),
        WEIGHTED,
    ),
    "BioGRID": ("#Pair ID\tGene A\tGene B\tNote\n" + numbered("{k}\t{u}\t{v}\t-"), PLAIN),
    "layers by a comment": ("# source, target, layer\n" + numbered("{u},{v},{r}"), PLAIN),
    "counts and a flag": ("6 8 1\n" + numbered("{u} {v} {w}"), WEIGHTED),
    "counts in words": ("Nodes: 6\nEdges: 8\n" + numbered("{u} {v}"), PLAIN),
    "names with spaces above": ("Node 1 Node 2 Weight\n" + numbered("{u} {v} {w}"), WEIGHTED),
    "Markdown": ("| from | to |\n|---|---|\n" + rows("| {u} | {v} |"), PLAIN),
    "a database's rule": ("src  dst\n---  ---\n" + numbered("{u}  {v}"), PLAIN),
    "remarks": ("// Trees\n" + rows("{u} {v} # row {r}"), PLAIN),
    "Pajek, relations": ("*Vertices 6\n*Edges\n" + numbered("2: {u} {v} {w}"), WEIGHTED),
    "Pajek, times": ("*Vertices 6\n*Arcs 8\n" + numbered("{u} {v} [1-5,7]"), PLAIN),
    "Pajek, labels as ends": ('*Vertices 3\n1 "a b"\n2 c\n*Edges\n"a b" c 2\n', (3, 1, 2)),
}


@pytest.mark.parametrize("kind", CLEAR)
def test_a_clear_table_is_read_without_a_word(kind):
    text, expected = CLEAR[kind]
    assert size(read(text)) == expected


def many(form):
    """A ring of 30 nodes with chords, whose 60 rows show a pattern."""
    pairs = sorted((u, (u + step) % 30) for u in range(30) for step in (1, 7))
    return "".join(
        form.format(u=u, v=v, gaps=3 * k + k % 2, key=k * 7919 % 1009 + 100, odd=k % 2) + "\n"
        for k, (u, v) in enumerate(pairs)
    )


RING = (30, 60, 60)
YED = """<graphml xmlns:y="y"><key id="n" for="node" yfiles.type="nodegraphics"/>
<key id="e" for="edge" yfiles.type="edgegraphics"/><graph edgedefault="directed">
<node id="n0"><data key="n"><y:ShapeNode><y:NodeLabel>Ann<y:A/></y:NodeLabel></y:ShapeNode>
</data></node>
<node id="n1"><data key="n"><y:ShapeNode><y:NodeLabel>Bob</y:NodeLabel></y:ShapeNode></data></node>
<edge source="n0" target="n1"><data key="e"><y:Arc><y:EdgeLabel>2.5</y:EdgeLabel></y:Arc>
</data></edge></graph></graphml>"""
DOUBTFUL = {
    "an index with gaps": (many("{gaps},{u},{v}"), {"columns": (2, 3)}, RING),
    "a shuffled index": (many("{key},{u},{v}"), {"columns": (2, 3)}, RING),
    "an index before words": (rows("{k}7,{u},{v}"), {"columns": (2, 3)}, PLAIN),
    "a layer in front": (many("1 {u} {v} 1"), {"columns": (2, 3)}, RING),
    "a tag in front": (many("e {u} {v}"), {"columns": (2, 3)}, RING),
    "weights in front": (numbered("{w} {u} {v}"), {"columns": (2, 3), "weight": 1}, WEIGHTED),
    "weights between": (rows("{u}\t{w}\t{v}"), {"columns": (1, 3), "weight": 2}, WEIGHTED),
    "seconds, in order": (many("{u} {v} {gaps}0"), {"weight": False}, RING),
    "seconds, in any order": (many("{u} {v} {key}00"), {"weight": False}, RING),
    "labels of 0 and 1": (many("{u} {v} {odd}"), {"weight": False}, RING),
    "1,2": ("1,2\n" + numbered("{u}0,{v}0"), {"header": True}, PLAIN),
    "a year as a name": ("from,to,2020\n" + numbered("{u},{v},{w}"), {"weight": "2020"}, WEIGHTED),
    "pandas' sizes": ("p,q,0\n" + rows("{u},{v},{w}"), {"header": True}, WEIGHTED),
    "pandas, melted": (
        "index,variable,value\n" + rows("{u},{v},{w}"),
        {"weight": "value"},
        WEIGHTED,
    ),
    "a word among integers": (many("{u},{v}") + "3,NA\n", {"columns": (1, 2)}, (31, 61, 61)),
    "a count above lists": ("4\n0 1 2 3\n1 0 2\n2 0 1\n3 0\n", {"header": True}, (4, 4, 4)),
    "distances, or labels": (
        "".join(" ".join(str(abs(i - j)) for j in range(6)) + "\n" for i in range(6)),
        {"header": False},
        (6, 15, 35),
    ),
    "other labels above": (
        ",p,q,r,s\na,0,1,0,0\nb,1,0,2,0\nc,0,2,0,3\nd,0,0,3,0\n",
        {"format": "matrix"},
        (4, 3, 6),
    ),
    "yEd's labels": (YED, {"weight": "label"}, (2, 1, 2.5)),
    "words above words": ("giver,taker\n" + rows("{u},{v}"), {"header": True}, PLAIN),
    "words unlike the rest": ("giver,taker\n" + rows("{u},{v}", GENES), {"header": True}, PLAIN),
    "a pair apart": ("yew,pine\n" + rows("{u},{v}"), {"header": False}, (8, 9, 9)),
    "0,1": ("0,1\n" + numbered("{u},{v}"), {"header": True}, PLAIN),
    "0,1,2": ("0,1,2\n" + numbered("{u},{v},{w}", WHOLE), {"header": True}, (6, 8, 23)),
    "a score": ("from,to,Score\n" + rows("{u},{v},{w}"), {"weight": "Score"}, WEIGHTED),
    "a score unwanted": ("from,to,Score\n" + rows("{u},{v},{w}"), {"weight": False}, PLAIN),
    "an attribute": (rows("{u} {v} {{'capacity': {w}}}"), {"weight": "capacity"}, WEIGHTED),
    "milliseconds": (numbered("{u},{v},160000000{k}000"), {"weight": False}, PLAIN),
    "dates": (numbered("{u} {v} 2024010{r}"), {"weight": False}, PLAIN),
    "years": (numbered("{u} {v} 199{k}"), {"weight": False}, PLAIN),
    "times in front": (numbered("138598202{k} {u} {v}"), {"columns": (2, 3)}, PLAIN),
    "ticks in front": (numbered("{r}00 {u} {v}"), {"columns": (2, 3)}, PLAIN),
    "an index from 1": (numbered("{r} {u} {v}"), {"columns": (2, 3)}, PLAIN),
    "a relation": (numbered("{u} binds {v}"), {"format": "sif"}, PLAIN),
    "counts of a tree": ("5 4\n1 2\n1 3\n3 4\n3 5\n", {"header": True}, (5, 4, 4)),
    "a path downwards": ("5 4\n4 3\n3 2\n2 1\n1 0\n", {"header": False}, (6, 5, 5)),
    "counts of a cut file": ("6 9\n" + numbered("{u} {v}"), {"header": True}, PLAIN),
    "three by three": ("0 1 2\n1 0 3\n2 3 0\n", {"format": "matrix"}, (3, 3, 6)),
}


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_a_doubt_names_the_option_that_settles_it(kind):
    text, option, expected = DOUBTFUL[kind]
    with pytest.warns(lamg.InputWarning) as caught:
        read(text)
    named = advice(" ".join(str(warning.message) for warning in caught))
    assert all({name: value} in named for name, value in option.items())
    assert size(read(text, **option)) == expected


def test_yed_draws_the_names():
    assert read(YED, weight=False, label="label").nodes == ["Ann", "Bob"]


@pytest.mark.parametrize("seed", range(12))
def test_an_ordinary_list_raises_no_doubt(seed):
    rng = np.random.default_rng(seed)
    nodes = int(rng.choice([12, 40, 300]))
    for graph in [
        nx.gnm_random_graph(nodes, 3 * nodes, seed=seed),
        nx.barabasi_albert_graph(nodes, 2, seed=seed),
        nx.convert_node_labels_to_integers(nx.grid_2d_graph(nodes // 4, 4)),
        nx.complete_graph(nodes // 4 + 2),
        nx.star_graph(nodes),
    ]:
        ends = np.array(graph.edges) + seed % 2
        table = np.column_stack([ends, rng.integers(1, rng.choice([3, 10, 1000]), len(ends))])
        table = rng.permutation(table) if seed % 3 == 0 else table
        found = read("".join(f"{u} {v} {w}\n" for u, v, w in table))
        assert size(found)[1:] == (len(table), table[:, 2].sum())


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("g.tgf", "1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"),
        ("g.txt", "nodedef>name,label\n1,a\n2,b\nedgedef>node1,node2\n1,2\n", "GDF"),
        ("g.txt", "*Node data\nID\na\nb\n*Tie data\nfrom to\na b\n", "VNA"),
        ("g.csv", "name,shared interaction,shared name\na (pp) b,pp,a (pp) b\n", "Cytoscape"),
        ("g.txt", numbered("[{u} {v}]"), "brackets"),
        ("g.csv", pd.DataFrame(np.eye(9, k=1)).to_csv().replace("1.0", "#REF!", 1), "#REF!"),
        ("g.net", "*Vertices 6\n*Edges 9\n" + numbered("{u} {v}"), "truncated"),
    ],
)
def test_what_would_make_nonsense_is_refused(tmp_path, name, text, cause):
    (tmp_path / name).write_text(text)
    with pytest.raises(lamg.InputError, match=rf"{name}, line \d+: .*{cause}"):
        lamg.read(tmp_path / name)


REFUSED = {
    "some weights": ("0 1\n1 2 5\n2 3\n", [{"fill": 1}], (4, 3, 7)),
    "the first weight": ("2 1\n1 3 5\n3 4 1\n", [{"fill": 1}], (4, 3, 7)),
    "empty cells": ("source,target,weight\n0,1,\n1,2,5\n2,3,NA\n", [{"fill": 1}], (4, 3, 7)),
    "open lists": ("1 2 3 4\n2 3\n3 4\n", [{"format": "adjlist"}], (4, 5, 5)),
    "index, no header": (
        numbered("{k},{u},{v},{w}"),
        [{"columns": (2, 3)}, {"weight": 4}],
        WEIGHTED,
    ),
    "gaps in a matrix": (",a,b,c\na,0,2,NA\nb,2,0,1\nc,NA,1,0\n", [{"fill": 0}], (3, 2, 3)),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_a_refusal_names_the_option_that_settles_it(kind):
    text, options, expected = REFUSED[kind]
    with pytest.raises(lamg.InputError) as caught:
        read(text)
    assert all(option in advice(str(caught.value)) for option in options)
    assert size(read(text, **{k: v for option in options for k, v in option.items()})) == expected


def test_a_refusal_that_follows_from_a_guess_tells_of_it():
    with pytest.raises(lamg.InputError, match=r"disagree.*years.*weight=False"):
        read(numbered("{u} {v} 199{k}\n{v} {u} 200{k}"))


SQUARES = {
    "both labels": lambda frame: frame.to_csv(),
    "a named corner": lambda frame: frame.rename_axis("node").to_csv(sep=";", decimal=","),
    "no corner": lambda frame: frame.to_csv(sep=" ", index_label=False),
    "labels above": lambda frame: frame.to_csv(index=False),
    "labels before": lambda frame: frame.to_csv(header=False, sep="\t"),
    "no labels": lambda frame: frame.to_csv(header=False, index=False),
    "empty cells": lambda frame: frame.where(frame != 0).to_csv(),
    "one triangle": lambda frame: frame.where(np.triu(frame) != 0).to_csv(),
    "rows shuffled": lambda frame: frame.sample(frac=1, random_state=1).to_csv(),
    "a title": lambda frame: "Links, as of May\n\n" + frame.to_csv(),
    "a size": lambda frame: f"{len(frame)}\n" + frame.to_csv(header=False, index=False, sep=" "),
}


@pytest.mark.parametrize("nodes", [4, 5, 12, 230])
@pytest.mark.parametrize("labels", ["{}", "n{}", "1{}0"])
@pytest.mark.parametrize("form", SQUARES)
def test_an_adjacency_matrix_is_read_with_any_labels(form, labels, nodes):
    rng = np.random.default_rng(nodes)
    upper = np.triu(rng.integers(1, 9, (nodes, nodes)) / 2 * (rng.random((nodes, nodes)) < 0.3), 2)
    weights = upper + upper.T + np.eye(nodes, k=1) + np.eye(nodes, k=-1)
    names = [labels.format(node) for node in range(nodes)]
    graph = read(SQUARES[form](pd.DataFrame(weights, names, names)))
    bare = form in ("no labels", "a size")
    assert list(map(str, graph.nodes)) == ([str(n + 1) for n in range(nodes)] if bare else names)
    assert np.array_equal(graph.matrix.toarray(), np.diag(weights.sum(axis=0)) - weights)


@pytest.mark.parametrize("nodes", [2, 3, 4, 40, 1500])
def test_savetxt_gives_a_graph_or_its_laplacian(tmp_path, nodes):
    laplacian = nx.laplacian_matrix(nx.path_graph(nodes)).toarray()
    adjacency = np.diag(laplacian.diagonal()) - laplacian
    for kind, square in [("graph", adjacency), ("matrix", laplacian)]:
        np.savetxt(tmp_path / "out.dat", square, fmt="%.18e" if nodes < 99 else "%d", header="A")
        graph = lamg.read(tmp_path / "out.dat")
        assert graph.kind == kind
        assert np.array_equal(graph.matrix.toarray(), laplacian)


@pytest.mark.parametrize("kept", [5, 20])
@pytest.mark.parametrize("labelled", [False, True])
def test_a_matrix_that_is_not_square_is_refused(kept, labelled):
    frame = nx.to_pandas_adjacency(nx.cycle_graph(21), dtype=int).iloc[:kept]
    with pytest.raises(lamg.InputError, match="matrix"):
        read(frame.to_csv(header=labelled, index=labelled))


def test_details_say_how_a_table_was_read():
    text = "Gifts in May\n\n,to,from,weight\n0,a,b,1\n1,b,a,1\n2,a,a,5\n3,a,c,0\n"
    assert read(text).details == {
        "format": 'edge list; fields between ","',
        "header": '"", "to", "from", "weight"',
        "columns": 'nodes in 3 ("from") and 2 ("to")',
        "weight": 'column 4 ("weight")',
        "skipped": "column 1; 2 lines without an edge; 1 loop; 1 edge of weight 0",
        "merged": "1 edge listed again, in either direction",
    }
