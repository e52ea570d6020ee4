"""Rules on people by brute force, which shares nothing with the program."""

import itertools
import operator
import random

import networkx as nx
import numpy as np

COLUMNS = ("wing", "rank", "team", "years", "room")
CONDITIONS = ("rank=low", "rank=mid|top", "rank!=low", "years<3", "years>=2", "ties<=3", "ties>2")
APART = 9  # the distance of the cut off


class Town:
    """A seeded graph with columns, and a seeded mix of rules."""

    def __init__(self, seed, apart=False):
        draw = random.Random(seed)
        size = draw.randint(10, 18)
        graph = nx.connected_watts_strogatz_graph(size, 4, 0.5, seed=seed)
        graph.add_edges_from((size + i, draw.randrange(size)) for i in range(4))
        if apart:
            graph.add_edges_from([(size + 4, size + 5), (size + 5, size + 6)])
            graph.add_node(size + 7)
        self.graph = nx.relabel_nodes(graph, lambda u: f"p{u}")
        self.cells = {
            node: {
                "wing": "ab"[i % 2 if i < 4 else draw.random() < 0.35],
                "rank": draw.choice(["low", "low", "mid", "top"]),
                "team": draw.choice(["x", "x", "y", "y", "z", ""]),
                "years": draw.choice(["0.5", "1", "2", "3", "10", ""]),
                "room": draw.choice(["0", "1", "1", "2", "", ""]),
                "ties": str(self.graph.degree(node)),
            }
            for i, node in enumerate(self.graph)
        }
        offers = [
            *[(end, draw.choice(CONDITIONS)) for end in ("one-end", "other-end") for _ in "12"],
            *[(how, draw.choice(COLUMNS[:3])) for how in ("same", "different", "different")],
            ("min-shared", draw.choice("112")),
            ("max-per-end", draw.choice(["1,1", "1,2", "2,1", "1,off"])),
            ("capacity", "room"),
            ("max-hops", "3"),
            ("max-per-node", "2"),
        ]
        self.rules = draw.sample(offers, draw.randint(1, 4))
        self.flags = [word for name, value in self.rules for word in (f"--{name}", value)]

    def meets(self, node, condition):
        orders = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
        sign = next(sign for sign in ("!=", *orders, "=") if sign in condition)
        column, value = condition.split(sign)
        cell = self.cells[node][column]
        if sign in orders:
            return cell != "" and orders[sign](float(cell), float(value))
        return (cell in value.split("|")) == (sign == "=")

    def obeys(self, name, value, u, v, added, bridge):
        if name in ("one-end", "other-end"):
            return self.meets(u if name == "one-end" else v, value)
        at = {node: sum(node in edge for edge in added) for node in (u, v)}
        cells = [self.cells[node].get(value) for node in (u, v)]
        if name in ("same", "different"):
            return all(cells) and (cells[0] == cells[1]) == (name == "same")
        if name == "max-per-end":
            limits = [float(limit.replace("off", "inf")) for limit in value.split(",")]
            return all(sum(e[i] == (u, v)[i] for e in added) < limits[i] for i in (0, 1))
        if name == "capacity":
            return all(at[node] < float(cell or "inf") for node, cell in zip((u, v), cells))
        if name == "max-per-node":
            return max(at[u], at[v]) < int(value)
        if bridge:
            return True
        if name == "min-shared":
            return len(set(self.graph[u]) & set(self.graph[v])) >= int(value)
        return nx.has_path(self.graph, u, v) and nx.shortest_path_length(self.graph, u, v) <= 3

    def allowed(self, added, rules=None):
        """Pairs with the one end first."""
        now = self.graph.copy()
        now.add_edges_from(added)
        main = max(nx.connected_components(now), key=len)
        return [
            (u, v)
            for u, v in itertools.permutations(now, 2)
            if not now.has_edge(u, v) and {u, v} & main
            if all(
                self.obeys(name, value, u, v, added, not {u, v} <= main)
                for name, value in (self.rules if rules is None else rules)
            )
        ]

    def value(self, added, objective):
        nodes = list(self.graph)
        ties = np.zeros((len(nodes), len(nodes)))
        for u, v in (*self.graph.edges, *added):
            ties[nodes.index(u), nodes.index(v)] = ties[nodes.index(v), nodes.index(u)] = 1
        inverse = np.linalg.pinv(np.diag(ties.sum(1)) - ties, 1e-10, hermitian=True)
        linked = np.linalg.matrix_power(ties + np.eye(len(nodes)), 32) > 0
        inside = np.add.outer(np.diag(inverse), np.diag(inverse)) - 2 * inverse
        sums = np.where(linked, inside, APART).sum(1)
        a, b = (sums[[self.cells[u]["wing"] == wing for u in nodes]].mean() for wing in "ab")
        return sums.mean() / 4 + (a * a + b * b if objective == "paper" else abs(a - b)) / 2

    def write(self, case):
        """Returns the arguments that read it."""
        case.write_rows("edges.csv", [("source", "target"), *self.graph.edges])
        rows = [(node, *map(cells.get, COLUMNS)) for node, cells in self.cells.items()]
        case.write_rows("people.csv", [("id", *COLUMNS), *rows])
        return ["edges.csv", "--groups", "people.csv", "--group-by", "wing"]
