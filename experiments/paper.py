"""Figures from Liu, Zhou, Zehmakan and Zhang, "Promoting Fairness in Information Access within
Social Networks", as its text and tables give them."""

# At the start, and after 50 edges of Exact at each lambda.
TRADE_OFF: dict[tuple[str, str], dict[object, int]] = {
    ("books", "U"): {"start": 3},
    ("blogs", "U"): {"start": 56, 0: 24, 1: 4},
    ("facebook", "U"): {"start": 67, 0: 45, 1: 20},
    ("facebook", "R"): {0: 447, 1: 451},
    ("dblp-pub", "U"): {"start": 302},
    ("dblp-gender", "U"): {"start": 429},
}

# Each for epsilon = 0.3, 0.2 and 0.1. Eta and theta are in percent.
ETA: dict[str, list[object]] = {
    "books": [1.07, 0.82, 0.62],
    "blogs": ["1.30", 0.75, 0.13],
    "facebook": [1.41, 0.44, 0.25],
    "BAh100": [3.3, 0.9, 0.6],
    "BAh1000": [2.1, 0.5, 0.4],
}
THETA: dict[str, list[object]] = {
    "books": [2.01, 1.05, 0.92],
    "blogs": [5.07, 3.75, 0.61],
    "facebook": [1.64, 1.17, 0.98],
    "BAh100": [3.1, 2.1, 0.9],
    "BAh1000": [2.5, 1.7, 0.6],
}
HULL: dict[str, list[object]] = {
    "books": [9, 16, 23],
    "blogs": [21, 30, 48],
    "facebook": [36, 61, 120],
    "BAh100": [12, 20, 30],
    "BAh1000": [20, 30, 40],
}
