"""The time to write the report on a saved plan, against what measuring it takes."""

from runs import COMPANY, Bench, median_run, run


def report(bench: Bench) -> None:
    plan, page = bench.scratch / "report.yaml", bench.scratch / "report.html"
    run(bench.suggest(COMPANY, "auto", "--group-by", "office", "--save", plan, k=20))
    ours = median_run([bench.program, "report", plan, "-q", "--output", page], 3).seconds
    bench.report("report, company, 20 edges", f"{ours:.2f} s", "", "2 s", ours <= 2)
    run(bench.suggest(bench.real("dblp"), "auto", "--save", plan, k=20))
    ours = run([bench.program, "report", plan, "-q", "--output", page]).seconds
    plain = run([bench.program, "measure", plan, "-q"]).seconds
    bench.report(
        "report, dblp, 20 edges",
        f"{ours:.1f} s",
        f"measure {plain:.1f} s",
        "measure + 10 s",
        ours <= plain + 10,
    )
