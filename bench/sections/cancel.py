"""How long a query outlives statement_timeout, in all its phases."""
from dataclasses import dataclass, field
from statistics import median

from calls import Call
from database import Settings
from harness import Harness
from report import duration, progress

MOST_OVERSHOOT = 0.1
SCALE = 10


@dataclass(frozen=True)
class Case:
    workload: str
    label: str
    sql: str  # With {} for the table.
    scale: int = SCALE  # Real data has one size.
    settings: Settings = field(default_factory=dict)


def _case(workload: str, call: Call) -> Case:
    return Case(workload, str(call), call.sql("{}"))


def _rows_of(function: str, arguments: str = "") -> str:
    return f"SELECT count(*) FROM segsweep_{function}('TABLE {{}}'{arguments})"


CASES = [
    _case("scatter", Call("first")),
    _case("sticks", Call("count")),
    _case("streets", Call("pairs", "ends")),
    _case("scatter", Call("svg")),
    _case("disks_scattered", Call("first", column="shape")),
    _case("star", Call("first", "ends")),
    _case("spiral", Call("is_simple", column="shape")),
    Case("scatter", "first, under 64MB", Call("first").sql("{}"),
         settings={"segsweep.max_memory": "64MB"}),
    Case("countries", "report, 'borders'",
         _rows_of("report", ", 'borders'"), 1),
    Case("shore_paths", "report, within",
         _rows_of("report", ", 'vertices', within => 0.001"), 1),
    Case("shore_paths", "dangles, within", _rows_of("dangles", ", 0.001"), 1),
    Case("shore_paths", "split", _rows_of("split"), 1),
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
    for case in CASES:
        if (bench.options.match not in case.workload
                or (case.workload == "countries" and not bench.has_postgis)):
            continue
        sql = case.sql.format(bench.tables.get(case.workload, case.scale))
        with bench.session.using(case.settings):
            progress(sql)
            whole = bench.session.timed(sql).seconds
            results = _overshoots(bench, sql, whole)
        row = [case.workload, case.label, duration(whole), str(len(results))]
        worst = None
        if results:
            worst, timeout = max(results)
            row += [duration(median(late for late, _ in results)),
                    duration(worst), f"{timeout / whole:.0%}"]
        else:
            row += ["", "", ""]
        rows.append([*row, duration(MOST_OVERSHOOT), bench.report.verdict(
            f"cancel of {case.workload}, {case.label}",
            worst is not None and worst <= MOST_OVERSHOOT)])
    bench.report.table(
        "Cancellation",
        f"At {SCALE * bench.options.size:,} segments, or about ten million "
        "of real data, with timeouts spread "
        "evenly over one whole run. The overshoot lasts from the timeout "
        "until the client can go on, so it includes freeing the memory.",
        ["table", "call", "whole run", "timeouts", "median overshoot", "worst",
         "worst at", "at most", "target"], rows)
