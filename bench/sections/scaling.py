"""What ten times the rows cost."""
from calls import Call
from harness import Harness, Timing
from report import multiple, sql_value

MOST_GROWTH = 13
CALLS = {"scatter": Call("first"), "streets": Call("first", "ends")}
GROWTH_HEADER = ["table", "task", "answer in the larger", "smaller", "larger",
                 "growth", "at most", "target"]


def growth_row(bench: Harness, table: str, task: str, timings: list[Timing],
               most: int = MOST_GROWTH) -> list[str]:
    """The cells under GROWTH_HEADER, for a table and ten times its rows."""
    small, large = timings
    growth = large.over(small)
    return [table, task, sql_value(large.answer), small.cells()[0],
            large.cells()[0], multiple(growth), f"{most}x",
            bench.report.verdict(f"scaling of {table}, {task}", growth <= most)]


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
        rows.append([*growth_row(bench, workload, str(call), [small, large]),
                     multiple(large_scan.scans)])
    size = bench.options.size
    bench.report.table(
        "Ten times the rows", f"From {size:,} rows to {10 * size:,}.",
        [*GROWTH_HEADER, "scan's growth"], rows)
