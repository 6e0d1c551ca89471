"""How long a query outlives statement_timeout, in all its phases."""
from statistics import median

from calls import Call
from harness import Harness
from report import duration

MOST_OVERSHOOT = 0.1
SCALE = 10
CASES = [
    ("scatter", Call("first")),
    ("sticks", Call("count")),
    ("streets", Call("pairs", "ends")),
    ("scatter", Call("svg")),
    ("disks_scattered", Call("first", column="shape")),
    ("star", Call("first", "ends")),
    ("spiral", Call("is_simple", column="shape")),
]


def _overshoots(bench: Harness, sql: str,
                whole: float) -> list[tuple[float, float]]:
    """(overshoot, timeout) for evenly spread timeouts that came due.

    A query that ends late without an error has overshot too.
    """
    points = bench.options.cancel_points
    results = []
    for point in range(points):
        timeout = max(0.001, round(whole * (point + 0.5) / points, 3))
        seconds = bench.session.timed(sql, timeout).seconds
        if seconds >= timeout:
            results.append((seconds - timeout, timeout))
    return results


def run(bench: Harness) -> None:
    rows = []
    for workload, call in CASES:
        if bench.options.match not in workload:
            continue
        table = bench.tables.get(workload, SCALE)
        sql = call.sql(table)
        [whole] = bench.race(bench.scan(bench.tables.get("scatter", SCALE)),
                             bench.query(sql), repeats=1)
        results = _overshoots(bench, sql, whole.seconds)
        row = [workload, str(call), whole.cell(), str(len(results))]
        worst = None
        if results:
            worst, timeout = max(results)
            row += [duration(median(late for late, _ in results)),
                    duration(worst), f"{timeout / whole.seconds:.0%}"]
        else:
            row += ["", "", ""]
        rows.append([*row, duration(MOST_OVERSHOOT), bench.report.verdict(
            f"cancel of {workload}, {call}",
            worst is not None and worst <= MOST_OVERSHOOT)])
    bench.report.table(
        "Cancellation",
        f"At {SCALE * bench.options.size:,} segments, with timeouts spread "
        "evenly over one whole run. The overshoot lasts from the timeout "
        "until the client can go on, so it includes freeing the memory. The "
        "scan is of scatter at this size.",
        ["table", "call", "whole run", "timeouts", "median overshoot", "worst",
         "worst at", "at most", "target"], rows)
