"""Inputs on which a careless sweep takes quadratic time."""
from calls import Call
from harness import Harness
from report import sql_value

# Workload, allow, and the first pair. Count is timed where there is none.
CASES = [
    ("collinear", "overlaps", None),
    ("spurs", "touches", None),
    ("duplicates", "overlaps", None),
    ("duplicates", "none", [0, 1]),
    ("verticals", "none", None),
    ("points", "none", None),
    ("points_coincident", "ends", None),
    ("points_coincident", "none", [0, 1]),
    ("star", "none", [0, 1]),
]
TANGLES = {
    "paths": "a.shape && b.shape",
    "rings": "pclose(a.shape) &&@ pclose(b.shape)",
    "rings that touch": "pclose(a.shape + path '[(0,0)]') &&@ "
                        "pclose(b.shape + path '[(0,0)]')",
}
# A quadratic run should fail the benchmark, and not hang it.
SECONDS_A_MILLION_ROWS = 60


def _tangles(bench: Harness, limit: float) -> None:
    table = bench.tables.get("tangles")
    timings = bench.race(
        bench.scan(table, "shape"),
        *(bench.query(f"SELECT {test} FROM {table} a, {table} b "
                      "WHERE a.id < b.id", time_limit=limit)
          for test in TANGLES.values()))
    for name, timing in zip(TANGLES, timings):
        bench.report.check(f"{table}, {name}",
                           "timeout" if timing.stopped else timing.answer,
                           False)
    bench.report.table(
        "Tangles", "Two shapes that cross themselves all over, and do not "
        "conflict.", ["shapes", "time"],
        [[name, timing.cells()[0]] for name, timing in zip(TANGLES, timings)])


def run(bench: Harness) -> None:
    limit = max(1, bench.options.size / 1e6) * SECONDS_A_MILLION_ROWS
    rows = []
    for workload, allow, pair in CASES:
        if bench.options.match not in workload:
            continue
        table = bench.tables.get(workload)
        expected: dict[Call, object] = {Call("first", allow): pair}
        if pair is None:
            expected[Call("count", allow)] = 0
        timings = bench.race(
            bench.scan(table),
            *(bench.query(call.sql(table), time_limit=limit)
              for call in expected))
        for (call, answer), timing in zip(expected.items(), timings):
            bench.report.check(f"{table}, {call}",
                               "timeout" if timing.stopped else timing.answer,
                               answer)
        rows.append([table, f"{bench.tables.row_count(table):,}", f"'{allow}'",
                     sql_value(timings[0].answer), timings[0].cell(),
                     timings[1].cell() if pair is None else ""])
    bench.report.table(
        "Degenerate inputs",
        "`bench/workloads/` describes each table. Count is left out where "
        "every two rows conflict.",
        ["table", "segments", "allow", "first pair", "first", "count"], rows)
    if bench.options.match in "tangles":
        _tangles(bench, limit)
