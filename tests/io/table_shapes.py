"""One graph, written in every shape of table. Each writer returns rows."""

import itertools
import random


class Survey:
    """A connected random graph of invented people, named by words or by numbers."""

    def __init__(self, seed):
        self.random = rng = random.Random(seed)
        count = rng.randint(9, 40)
        if seed % 3 == 0:
            words = ["".join(p) for p in itertools.product("BDGKLMPRST", "aeiou", "klmrst")]
            self.names = rng.sample(words, count)
        elif seed % 3 == 1:
            self.names = [str(n + 1) for n in range(count)]
        else:
            self.names = [str(n) for n in sorted(rng.sample(range(101, 900), count))]
        pairs = {(rng.randrange(n), n) for n in range(1, count)}
        while len(pairs) < 2 * count:
            pairs.add(tuple(sorted(rng.sample(range(count), 2))))
        self.arcs = [
            tuple(self.names[n] for n in rng.sample(pair, 2)) for pair in sorted(pairs)
        ]
        self.edges = {frozenset(arc) for arc in self.arcs}
        self.named = {a: [v for u, v in self.arcs if u == a] for a in self.names}
        self.team = {name: ("red", "blue", "red")[n % 3] for n, name in enumerate(self.names)}

    def tie(self, a, b):
        return int(frozenset((a, b)) in self.edges)

    def cells(self, a):
        return [self.tie(a, b) for b in self.names]

    def members(self, team):
        return [name for name in self.names if self.team[name] == team]

    def roster(self, nobody):
        most = max(map(len, self.named.values()))
        return [[a] + (self.named[a] + [nobody] * most)[:most] for a in self.names]


def edge_list(s):
    return [("source", "target")] + s.arcs


def count_first(s):
    return [("calls", "caller", "callee")] + [(s.random.randint(1, 3), *arc) for arc in s.arcs]


def contact_log(s):
    log = s.arcs + s.random.choices(s.arcs, k=60)
    return [(20000 + 20 * t, a, b, s.team[a], s.team[b]) for t, (a, b) in enumerate(log)]


def dates_between(s):
    return [("who", "day", "whom")] + [
        (a, f"2024-03-{s.random.randint(10, 28)}", b) for a, b in s.arcs
    ]


def saved_by_r(s):
    return [("", "V1", "V2")] + [(n + 1, *arc) for n, arc in enumerate(s.arcs)]


def every_pair(s):
    return [("ego", "alter", "advice")] + [(a, b, s.tie(a, b)) for a in s.names for b in s.names]


def every_pair_bare(s):
    return [(a, b, s.tie(a, b)) for a, b in itertools.combinations(s.names, 2)]


def every_pair_twice(s):
    return [("ego", "alter", "dislikes", "likes")] + [
        (a, b, ("no", "yes")[s.random.random() < 0.2], ("no", "yes")[s.tie(a, b)])
        for a, b in itertools.permutations(s.names, 2)
    ]


def roster(s):
    rows = s.roster("")
    return [["pupil", "age"] + [f"Friend {n}" for n in range(1, len(rows[0]))]] + [
        [row[0], s.random.randint(11, 13)] + row[1:] for row in rows
    ]


def roster_with_zeros(s):
    rows = s.roster(0)
    return [["id"] + [f"nom{n}" for n in range(1, len(rows[0]))]] + rows


def roster_saved_by_r(s):
    rows = s.roster("NA")
    return [["", "who"] + [f"f{n}" for n in range(1, len(rows[0]))]] + [
        [n + 1] + row for n, row in enumerate(rows)
    ]


def roster_bare(s):
    return s.roster("")


def ragged(s):
    return [[a] + s.named[a] for a in s.names if s.named[a]]


def lists_in_cells(s):
    mark = s.random.choice(["; ", "|", ", "])
    return [("name", "talks to")] + [(a, mark.join(s.named[a])) for a in s.names]


def printed_lists(s):
    return [("name", "friends")] + [(a, str(s.named[a])) for a in s.names]


def blocks(s):
    return [("ego", "alter")] + [
        ("" if n else a, b) for a in s.names for n, b in enumerate(s.named[a])
    ]


def matrix(s):
    return [[""] + s.names] + [[a] + s.cells(a) for a in s.names]


def matrix_with_margins(s):
    rows = [[a] + s.cells(a) + [sum(s.cells(a))] for a in s.names]
    sums = [sum(column) for column in list(zip(*rows))[1:]]
    return [["who"] + s.names + ["Total"]] + rows + [["Total"] + sums]


def matrix_with_labels(s):
    return [["name", "team"] + s.names] + [[a, s.team[a]] + s.cells(a) for a in s.names]


def matrix_saved_by_r(s):
    above = ["X" + a if a.isdigit() else a for a in s.names]
    return [above] + [[a] + s.cells(a) for a in s.names]


def matrix_with_default_names(s):
    return [[""] + [f"V{n + 1}" for n in range(len(s.names))]] + matrix(s)[1:]


def crosstab(s):
    above = sorted({b for _, b in s.arcs})
    return [["source"] + above] + [
        [a] + [int(b in s.named[a]) for b in above] for a in s.names if s.named[a]
    ]


def lower_half(s):
    return [[""] + s.names] + [[a] + s.cells(a)[: n + 1] for n, a in enumerate(s.names)]


def sideways(s):
    return list(zip(*s.arcs))


def sideways_saved_by_pandas(s):
    return [[""] + list(range(len(s.arcs)))] + [(n, *row) for n, row in enumerate(sideways(s))]


def people_by_events(s):
    return [["person"] + [f"E{n + 1}" for n in range(len(s.arcs))]] + [
        [a] + [int(a in arc) for arc in s.arcs] for a in s.names
    ]


def attendance(s):
    return [("user_id", "event_id")] + [(a, n + 1) for n, arc in enumerate(s.arcs) for a in arc]


def relations(s):
    others = [(*s.random.sample(s.names, 2), "rival") for _ in range(9)]
    return [("from", "to", "relation")] + others + [(*arc, "friend") for arc in s.arcs]


# Each with the flags that no table could imply.
TIES = {
    **dict.fromkeys(
        [edge_list, count_first, contact_log, dates_between, saved_by_r, every_pair,
         every_pair_bare, every_pair_twice, roster, roster_with_zeros, roster_saved_by_r,
         roster_bare, ragged, lists_in_cells, printed_lists, blocks, matrix, matrix_with_margins,
         matrix_with_labels, matrix_saved_by_r, matrix_with_default_names, crosstab, lower_half,
         sideways, sideways_saved_by_pandas, people_by_events],
        [],
    ),
    attendance: ["--two-mode", "project"],
    relations: ["--where", "relation=friend"],
}


def label_table(s):
    return [("", "team", "who")] + [
        (n + 1, s.team[a], a) for n, a in enumerate(s.random.sample(s.names, len(s.names)))
    ]


def label_waves(s):
    return [("id", "wave", "team")] + [(a, wave, s.team[a]) for wave in (1, 2) for a in s.names]


def label_columns(s):
    columns = [[team] + s.members(team) for team in ("red", "blue")]
    return list(itertools.zip_longest(*columns, fillvalue=""))


def label_lines(s):
    return [[team] + s.members(team) for team in ("red", "blue")]


def label_lists(s):
    return [("team", "members")] + [(team, "; ".join(s.members(team))) for team in ("red", "blue")]


def json_map(s):
    return s.team


def json_members(s):
    return {team: s.members(team) for team in ("red", "blue")}


def json_records(s):
    return [{"team": s.team[a], "id": a} for a in s.names]


def json_by_node(s):
    return {a: {"team": s.team[a]} for a in s.names}


def json_by_column(s):
    return {"team": s.team}


LABELS = [label_table, label_waves, label_columns, label_lines, label_lists, json_map,
          json_members, json_records, json_by_node, json_by_column]
