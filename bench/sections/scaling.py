"""What ten times the rows cost."""
from calls import Call
from harness import Harness
from report import multiple

MOST_GROWTH = 13
CALLS = {"scatter": Call("first"), "streets": Call("first", "ends")}


def run(bench: Harness) -> None:
    rows = []
    for workload, call in CALLS.items():
        if bench.options.match not in workload:
            continue
        tables = [bench.tables.get(workload, scale) for scale in (1, 10)]
        small, large, large_scan = bench.race(
            bench.scan(tables[0]),
            *(bench.query(call.sql(table)) for table in tables),
            bench.scan(tables[1]))
        for table, timing in zip(tables, (small, large)):
            bench.report.check(f"{table}, {call}", timing.answer, None)
        growth = large.seconds / small.seconds
        rows.append([
            workload, str(call), small.cell(), large.cell(),
            multiple(large_scan.scans), multiple(growth), f"{MOST_GROWTH}x",
            bench.report.verdict(f"scaling of {workload}",
                                 growth <= MOST_GROWTH)])
    size = bench.options.size
    bench.report.table(
        "Ten times the rows",
        "Both times are given as multiples of the smaller table's scan.",
        ["table", "call", f"{size:,} rows", f"{10 * size:,} rows",
         "scan's growth", "growth", "at most", "target"], rows)
