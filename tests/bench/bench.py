"""Measures fairlink against its targets. Run it on an otherwise idle machine."""

import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import Callable

import audit
import cut_off
import explorer
import pictures
import quality
import real
import report
import rules
import scale
import speed
import spread
from runs import Bench, Missing, print_row

ROOT = Path(__file__).resolve().parents[2]

PARTS: dict[str, Callable[[Bench], None]] = {
    "exact": speed.exact,
    "fast-dblp": speed.fast_dblp,
    "gap": speed.gap,
    "long-plan": speed.long_plan,
    "compare": speed.compare,
    "optimum": speed.optimum,
    "first-screen": explorer.first_screen,
    "keys": explorer.keys,
    "busy-keys": explorer.busy_keys,
    "everyone": cut_off.everyone,
    "departure": cut_off.departure,
    "audit": audit.audit,
    "pictures": pictures.pictures,
    "spread": spread.spread,
    "spread-in-compare": spread.spread_in_compare,
    "report": report.report,
    "rules": rules.speed,
    "rules-quality": rules.quality,
    "load": scale.load,
    "scale": scale.scale,
    "quality": quality.quality,
    "intervals": quality.intervals,
    "first": real.first_suggestion,
    "fast-real": real.fast,
    "fast-share": real.fast_share,
    "interval": real.interval,
    "intervals-large": quality.intervals_large,
    "exact-real": real.exact,
    "million": real.million,
    "hub": real.hub,
    "cholmod": real.cholmod,
    "exact-dblp": speed.exact_dblp,
    "gradient-dblp": speed.gradient_dblp,
    "huge": scale.huge,
}


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.split(":")[1].strip() for line in lines if "model name" in line), "CPU")
    return f"{model}, {len(os.sched_getaffinity(0))} cores, load {os.getloadavg()[0]:.1f}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default all but huge")
    parser.add_argument("--program", type=Path, default=ROOT / "build/fairlink")
    parser.add_argument("--beside", type=Path, help="an earlier build, for targets as ratios")
    parser.add_argument(
        "--graphs", type=Path, action="append", help="a folder of real graphs; may be repeated"
    )
    parser.add_argument(
        "--only", action="append", default=[], metavar="GRAPH", help="of a part's large graphs"
    )
    parser.add_argument("--reference", type=Path, default=ROOT / "../shared/reference/reference.py")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is called {unknown.pop()}; the parts are {', '.join(PARTS)}")
    print(describe_machine(), end="\n\n")
    print_row("Work", "Measured", "Baseline", "Target", "")
    print_row(*["---"] * 5)
    with tempfile.TemporaryDirectory() as scratch:
        graphs = options.graphs or [ROOT / "../shared/graphs"]
        bench = Bench(
            options.program, options.beside, graphs, options.only, options.reference, Path(scratch)
        )
        for name in options.parts or [name for name in PARTS if name != "huge"]:
            try:
                PARTS[name](bench)
            except Missing as why:
                print_row(name, f"skipped: {why}", "", "", "")
    return 1 if bench.missed else 0


if __name__ == "__main__":
    sys.exit(main())
