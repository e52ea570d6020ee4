"""The time to draw a network as SVG, beyond what measuring alone takes."""

from runs import COMPANY, Bench, median_run


def pictures(bench: Bench) -> None:
    large = bench.real("dblp-large").arguments()
    for name, arguments, most in (
        ("company", [*COMPANY.arguments(), "--group-by", "office"], 0.2),
        ("dblp-large by group", large, 0.2),
        ("dblp-large by community", large[:1], 3),
    ):
        asked = [bench.program, "measure", *arguments, "-q"]
        plain = median_run(asked, 3).seconds
        more = median_run([*asked, "--export", bench.scratch / "drawn.svg"], 3).seconds - plain
        bench.report(
            f"SVG, {name}", f"{more:+.2f} s", f"measure {plain:.2f} s", f"{most} s", more <= most
        )
