"""Exchanges graphs with networkx and igraph, for TestPythonExchange.

Usage: exchange.py THEIRS OURS. Each library writes the graphs THEIRS/*.truth in
every format it knows, and reads whittle's files in OURS to compare with OURS/*.truth.

A .truth file is JSON: the names, and the edges as [name, name, weight].
"""
import json
import sys
import warnings
from pathlib import Path

import igraph as ig
import networkx as nx
import scipy.io

warnings.simplefilter("ignore")


def networkx_graph(truth):
    g = nx.Graph()
    g.add_nodes_from(truth["names"])
    g.add_weighted_edges_from(truth["edges"])
    return g


def write(stem, truth):
    """Names each file STEM.WRITER.KEEPS.EXTENSION, where KEEPS says what the
    format holds: n for names, w for weights, i for isolated vertices."""
    g = networkx_graph(truth)

    def path(tail):
        return f"{stem}.{tail}"

    nx.write_gml(g, path("nx.nwi.gml"))
    nx.write_graphml(g, path("nx.nwi.graphml"))
    nx.write_gexf(g, path("nx.nwi.gexf"))
    nx.write_graph6(g, path("nx.i.g6"))
    nx.write_sparse6(nx.convert_node_labels_to_integers(g), path("nx.i.s6"))
    Path(path("nx.nwi.json")).write_text(json.dumps(nx.node_link_data(g)))
    scipy.io.mmwrite(path("nx.wi.mtx"), nx.to_scipy_sparse_array(g))
    scipy.io.mmwrite(path("nx-dense.wi.mtx"), nx.to_numpy_array(g))
    nx.write_weighted_edgelist(g, path("nx.nw.tsv"), delimiter="\t")
    if truth["plain"]:
        nx.write_pajek(g, path("nx.nwi.net"))
        nx.write_edgelist(g, path("nx.nw.edgelist.gz"))
        nx.write_weighted_edgelist(g, path("nx.nw.txt.bz2"))
        nx.write_adjlist(g, path("nx.ni.adjlist"))

    h = ig.Graph()
    h.add_vertices(truth["names"])
    h.add_edges([e[:2] for e in truth["edges"]], {"weight": [e[2] for e in truth["edges"]]})
    h.write_gml(path("ig.nwi.gml"))
    h.write_graphml(path("ig.nwi.graphml"))
    h.write_graphmlz(path("ig.nwi.graphmlz"))
    h.write_dot(path("ig.nwi.dot"))
    h.write_edgelist(path("ig..edges"))
    h.write_adjacency(path("ig.wi.txt"), attribute="weight")
    h.write_dimacs(path("ig.wi.dimacs"), source=0, target=1, capacity="weight")
    h.vs["id"] = h.vs["name"]
    h.write_pajek(path("ig.nwi.net"))
    if truth["plain"]:
        h.write_ncol(path("ig.nw.ncol"))


def from_igraph(h, key):
    g = nx.Graph()
    names = h.vs[key]
    g.add_nodes_from(names)
    g.add_edges_from((names[e.source], names[e.target], e.attributes()) for e in h.es)
    return g


def node_link(stem, key):
    """Reads the edges under one key, as old or current networkx does, with whichever is installed."""
    data = json.loads(Path(f"{stem}.json").read_text())
    return nx.node_link_graph({**data, "links": data[key], "edges": data[key]})


def read(stem, truth):
    names = truth["names"]

    def numbered(g):
        return nx.relabel_nodes(g, dict(enumerate(names)))

    graphs = {
        "nx gml": nx.read_gml(f"{stem}.gml"),
        "nx graphml": nx.read_graphml(f"{stem}.graphml"),
        "nx gexf": nx.read_gexf(f"{stem}.gexf"),
        "nx json": nx.node_link_graph(json.loads(Path(f"{stem}.json").read_text())),
        "nx json links": node_link(stem, "links"),
        "nx json edges": node_link(stem, "edges"),
        "nx graph6": numbered(nx.read_graph6(f"{stem}.graph6")),
        "nx sparse6": numbered(nx.read_sparse6(f"{stem}.sparse6")),
        "nx mtx": numbered(nx.Graph(scipy.io.mmread(f"{stem}.mtx"))),
        "ig graphml": from_igraph(ig.Graph.Read_GraphML(f"{stem}.graphml"), "name"),
    }
    if truth["plain"]:
        graphs["nx pajek"] = nx.Graph(nx.read_pajek(f"{stem}.pajek"))
        graphs["nx edgelist"] = nx.read_weighted_edgelist(f"{stem}.edgelist")
        graphs["ig gml"] = from_igraph(ig.Graph.Read_GML(f"{stem}.gml"), "label")
        graphs["ig pajek"] = from_igraph(ig.Graph.Read_Pajek(f"{stem}.pajek"), "id")
        graphs["ig edgelist"] = from_igraph(ig.Graph.Read_Ncol(f"{stem}.edgelist", directed=False), "name")
    want = networkx_graph(truth)
    for reader, g in graphs.items():
        g.remove_edges_from(list(nx.selfloop_edges(g)))
        assert set(g) == set(want), (reader, list(g))
        assert g.number_of_edges() == want.number_of_edges(), reader
        for u, v, weight in truth["edges"]:
            assert reader.endswith("6") and g.has_edge(u, v) or g[u][v]["weight"] == weight, (reader, u, v)
        if reader.split()[1] in ("gml", "graphml", "gexf", "json"):
            assert sum(bool(d) for _, _, d in g.edges(data="deleted")) == 1, reader
            assert not reader.startswith("nx") or g.nodes[names[0]]["right"] == 7, reader


for step, folder in zip((write, read), sys.argv[1:]):
    for file in Path(folder).glob("*.truth"):
        step(file.with_suffix(""), json.loads(file.read_text()))
