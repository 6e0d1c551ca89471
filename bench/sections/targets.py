"""The headline queries against their limits, in multiples of the scan."""
from dataclasses import dataclass

import gshhg
from calls import Call
from harness import Harness
from report import duration, sql_value

DEPENDS_ON_SIZE = object()


@dataclass(frozen=True)
class Target:
    workload: str
    call: Call
    most_scans: int
    answer: object


TARGETS = [
    Target("scatter", Call("first"), 8, None),
    Target("streets", Call("first", "ends"), 8, None),
    Target("star", Call("first", "ends"), 20, None),
    Target("hatch", Call("first"), 40, None),
    Target("sticks", Call("first"), 4, DEPENDS_ON_SIZE),
    Target("sticks", Call("count"), 35, DEPENDS_ON_SIZE),
    Target("rivers", Call("count", "ends"), 10, gshhg.CONFLICTS_UNDER_ENDS),
    Target("rivers", Call("pairs", "ends"), 14, gshhg.CONFLICTS_UNDER_ENDS),
]


def chosen(bench: Harness) -> list[Target]:
    return [t for t in TARGETS if bench.options.match in t.workload]


def run(bench: Harness) -> None:
    rows = []
    for target in chosen(bench):
        table = bench.tables.get(target.workload)
        name = f"{table}, {target.call}"
        [timing] = bench.race(bench.scan(table),
                              bench.query(target.call.sql(table)))
        if target.answer is not DEPENDS_ON_SIZE:
            bench.report.check(name, timing.answer, target.answer)
        rows.append([
            table, f"{bench.tables.row_count(table):,}", str(target.call),
            sql_value(timing.answer), duration(timing.scan_seconds),
            *timing.cells(), f"{target.most_scans}x",
            bench.report.verdict(f"speed of {name}",
                                 timing.scans <= target.most_scans)])
    bench.report.table(
        "Speed", "A NULL answer means no conflict, so every segment is swept.",
        ["table", "segments", "call", "answer", "scan", "time", "x scan",
         "at most", "target"], rows)
