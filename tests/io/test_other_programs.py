"""Files that networkx, igraph and SciPy really write are read right, and they read ours."""

import csv
import json
import unittest
import warnings

import igraph
import networkx as nx
import numpy as np
import scipy.io
from harness import Case, figures

PLAIN = [f"n{letter}" for letter in "abcdefghijkl"]
SPACED = ["Ann Lee", "José", "李 雷", "O'Neil", "Pell, Jr.", "#tag", "R&D <x>", "007", "7"]
SPACED += ["=A1", "Ζωή", "a_x001B_"]


def network(names):
    graph = nx.barabasi_albert_graph(len(names), 2, seed=1)
    graph = nx.relabel_nodes(graph, dict(enumerate(names)))
    for number, (_, _, data) in enumerate(graph.edges(data=True)):
        data["weight"] = [2, 0.5, 1e-3, 7][number % 4]
    for number, name in enumerate(names):
        graph.nodes[name]["side"] = "east" if number % 3 else "west"
    return graph


def as_igraph(graph):
    copy = igraph.Graph.from_networkx(graph)
    copy.vs["name"] = [str(name) for name in copy.vs["_nx_name"]]
    del copy.vs["_nx_name"]
    return copy


class OtherPrograms(Case):
    def setUp(self):
        super().setUp()
        warnings.simplefilter("ignore")

    def check(self, graph, write, *, weights=True, groups=False, names=True):
        """No extension, so the content alone tells the format."""
        write(str(self.folder / "graph"))
        labels = dict(graph.nodes(data="side")) if names or groups else {}
        self.write_rows("labels", [("node", "side"), *labels.items()])
        flags = ["--weights"] * weights + ["--groups", "labels"] * (names and not groups)
        told = self.json("measure", "graph", *flags)
        right = figures(list(graph.edges(data="weight" if weights else False)), labels)
        self.assertEqual(told["graph"]["edges"], graph.number_of_edges())
        self.assertAlmostEqual(told["initial"]["R"] / right["R"], 1, places=8)
        for label, access in right["I"].items():
            self.assertAlmostEqual(told["initial"]["I"][label] / access, 1, places=8)

    def test_networkx_with_attributes(self):
        def write_json(graph, path):
            with open(path, "w", encoding="utf-8") as file:
                json.dump(nx.node_link_data(graph), file, indent=1)

        writers = nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek, write_json
        for names in (PLAIN, SPACED, range(12, 0, -1)):
            graph = network(list(names))
            for write in writers:
                for copy in (graph, graph.to_directed(), nx.MultiGraph(graph)):
                    with self.subTest(write=write.__name__, kind=type(copy), first=names[0]):
                        self.check(graph, lambda path: write(copy, path), groups=True)
                self.check(graph, lambda path: write(graph, path))

    def test_networkx_lists(self):
        for names in (PLAIN, range(12)):
            graph = network(list(names))
            self.check(graph, lambda path: nx.write_edgelist(graph, path))
            self.check(graph, lambda path: nx.write_edgelist(graph, path, delimiter=","))
            self.check(graph, lambda path: nx.write_weighted_edgelist(graph, path))
            self.check(graph, lambda path: nx.write_adjlist(graph, path), weights=False)
        graph = network(SPACED)
        self.check(graph, lambda path: nx.write_edgelist(graph, path, delimiter="\t"))

    def test_igraph(self):
        for names, kinds in ((PLAIN, "ncol lgl graphml graphmlz gml"), (SPACED, "graphml gml")):
            graph = network(names)
            for kind in kinds.split():
                with self.subTest(kind=kind, first=names[0]):
                    self.check(graph, lambda path: as_igraph(graph).write(path, kind))
        graph = network(list(range(12)))
        copy = as_igraph(graph)
        self.check(graph, copy.write_edgelist, weights=False)
        self.check(graph, copy.write_adjacency, weights=False, names=False)
        copy.vs["id"] = copy.vs["name"]
        self.check(graph, copy.write_pajek)

    def test_matrices(self):
        graph = network(SPACED)
        sparse = nx.to_scipy_sparse_array(graph, dtype=float)
        dense = sparse.toarray()

        def market(path, matrix, **how):
            with open(path, "wb") as file:
                scipy.io.mmwrite(file, matrix, **how)

        def labelled(path):
            with open(path, "w", encoding="utf-8-sig", newline="") as file:
                rows = [[name, *row] for name, row in zip(graph, dense)]
                csv.writer(file).writerows([["", *graph], *rows])

        self.check(graph, lambda path: market(path, sparse), names=False)
        self.check(graph, lambda path: market(path, sparse, symmetry="general"), names=False)
        self.check(graph, lambda path: market(path, dense), names=False)
        self.check(graph, lambda path: np.savetxt(path, dense), names=False)
        self.check(graph, labelled)

    def test_numpy_edges(self):
        graph = network(list(range(12)))
        self.check(graph, lambda path: np.savetxt(path, list(graph.edges(data="weight"))))

    def test_they_read_our_exports(self):
        graph = network([*SPACED[:-1], 'say "hi"\\'])
        nx.write_graphml(graph, self.folder / "graph")
        self.write("script", "accept\naccept\nexport out.graphml\nexport out.gml\nquit\n")
        self.fairlink("graph", "--weights", "--script", "script")
        for kind, read in (("graphml", nx.read_graphml), ("gml", nx.read_gml)):
            path = str(self.folder / f"out.{kind}")
            back = read(path)
            added = [edge for edge in back.edges(data=True) if "step" in edge[2]]
            self.assertEqual(sorted(data["step"] for _, _, data in added), [1, 2])
            self.assertTrue(all(data["gain"] > 0 and data["weight"] == 1 for _, _, data in added))
            back.remove_edges_from(added)
            self.assertEqual(dict(back.nodes(data=True)), dict(graph.nodes(data=True)))
            self.assertEqual(nx.to_dict_of_dicts(back), nx.to_dict_of_dicts(graph))
            other = igraph.read(path)
            self.assertEqual(other.vs["side"], [side for _, side in graph.nodes(data="side")])
            self.assertAlmostEqual(sum(other.es["weight"]), graph.size("weight") + 2)

    def test_exports_keep_the_names_whatever_the_attributes_are_called(self):
        nodes = "".join(f'node [ id {i} label "{n}" node_id "k{i}" ]' for i, n in enumerate("xyz"))
        edges = "edge [ source 0 target 1 ] edge [ source 1 target 2 ]"
        self.write("script", "export out.graphml\nexport out.gml\nquit\n")
        pajek = "*Vertices 3\n1 x node_id k0\n2 y\n3 z\n*Edges\n1 2\n2 3\n"
        for text in (pajek, f"graph [{nodes} {edges}]"):
            self.write("graph", text)
            for source in ("graph", "again"):
                self.fairlink(source, "--script", "script")
                for kind, names in (("graphml", "id"), ("gml", "label")):
                    back = igraph.read(str(self.folder / f"out.{kind}"))
                    self.assertEqual(back.vs[names], ["x", "y", "z"])
                    self.assertEqual(back.vs[0]["node_id"], "k0")
                    self.assertEqual(len(set(back.vs["node_id_2"])), 3)
                self.write("again", self.read("out.graphml"))


if __name__ == "__main__":
    unittest.main()
