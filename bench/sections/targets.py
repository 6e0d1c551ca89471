"""The headline queries against their limits, in multiples of the scan."""
from dataclasses import dataclass

import gshhg
from calls import Call
from harness import Harness
from report import duration, multiple, sql_value

DEPENDS_ON_SIZE = object()


@dataclass(frozen=True)
class Target:
    workload: str
    call: Call
    most_scans: int
    answer: object


TARGETS = [
    Target("scatter", Call("first"), 5, None),
    Target("streets", Call("first", "ends"), 3, None),
    Target("star", Call("first", "ends"), 11, None),
    Target("hatch", Call("first"), 13, None),
    Target("sticks", Call("first"), 4, DEPENDS_ON_SIZE),
    Target("sticks", Call("count"), 10, DEPENDS_ON_SIZE),
    Target("rivers", Call("count", "ends"), 3, gshhg.CONFLICTS_UNDER_ENDS),
    Target("rivers", Call("pairs", "ends"), 14, gshhg.CONFLICTS_UNDER_ENDS),
]
# Every two diameters of a wheel cross.
WHEEL_CROSSINGS = 1000 * 999 // 2
MOST_FOR_WHEEL = 10


def chosen(bench: Harness) -> list[Target]:
    return [t for t in TARGETS if bench.options.match in t.workload]


def _run_wheel(bench: Harness) -> None:
    tables = [bench.tables.get(name) for name in ("wheel", "wheel_apart")]
    close, apart = bench.race(
        bench.scan(tables[0]),
        *(bench.query(Call("count").sql(table)) for table in tables))
    for table, timing in zip(tables, (close, apart)):
        bench.report.check(f"{table}, count", timing.answer, WHEEL_CROSSINGS)
    ratio = close.over(apart)
    bench.report.table(
        "Close crossings",
        "Counting the crossings of 1,000 diameters of a wheel, which differ "
        "only in their last bits, and of the same lines moved a little apart.",
        ["wheel", "apart", "wheel / apart", "at most", "target"],
        [[duration(close.seconds), duration(apart.seconds), multiple(ratio),
          f"{MOST_FOR_WHEEL}x",
          bench.report.verdict("speed of wheel", ratio <= MOST_FOR_WHEEL)]])


def run(bench: Harness) -> None:
    rows = []
    for target in chosen(bench):
        table = bench.tables.get(target.workload)
        name = f"{table}, {target.call}"
        [timing] = bench.race(bench.scan(table),
                              bench.query(target.call.sql(table)), headline=True)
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
    if bench.options.match in "wheel":
        _run_wheel(bench)
