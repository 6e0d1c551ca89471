"""The planner's own choice, and a forced parallel plan, against serial."""
from database import Settings
from harness import Harness
from report import multiple
from sections import targets

DEFAULT: Settings = {"max_parallel_workers_per_gather": None}
FORCED: Settings = {
    "max_parallel_workers_per_gather": 2,
    "parallel_setup_cost": 0,
    "parallel_tuple_cost": 0,
    "min_parallel_table_scan_size": 0,
}
MOST_SLOWDOWN = 1.1
LEAST_SPEEDUP_ON_RIVERS = 1.3


def _kind(plan: str) -> str:
    if "Partial Aggregate" in plan:
        return "parallel"
    return "parallel scan" if "Gather" in plan else "serial"


def run(bench: Harness) -> None:
    rows = []
    for target in targets.chosen(bench):
        table = bench.tables.get(target.workload)
        name, sql = f"{table}, {target.call}", target.call.sql(table)
        serial, default, forced = bench.race(
            bench.scan(table), bench.query(sql), bench.query(sql, DEFAULT),
            bench.query(sql, FORCED))
        row = [table, str(target.call), serial.cell()]
        for label, timing, settings in (("default", default, DEFAULT),
                                        ("forced", forced, FORCED)):
            bench.report.check(f"{name}, {label} plan", timing.answer,
                               serial.answer)
            row += [_kind(bench.session.plan(sql, settings)), timing.cell(),
                    multiple(serial.seconds / timing.seconds)]
        # segsweep_pairs reads through a cursor, which is never parallel.
        least = (LEAST_SPEEDUP_ON_RIVERS
                 if table == "rivers" and target.call.function != "pairs"
                 else 1 / MOST_SLOWDOWN)
        # Two timings of one plan differ only by noise.
        same_plan = (bench.session.plan(sql, DEFAULT)
                     == bench.session.plan(sql, {}))
        speedup = 1 if same_plan else serial.seconds / default.seconds
        rows.append([*row, multiple(least), bench.report.verdict(
            f"default plan of {name}", speedup >= least)])
    bench.report.table(
        "Parallel plans",
        "Speed-ups are over the serial plan, and the target is for the "
        "default plan, which is judged as 1x where it is the serial plan. "
        "Forcing sets the planner's parallel costs to zero.",
        ["table", "call", "serial", "default plan", "time", "speed-up",
         "forced plan", "time", "speed-up", "at least", "target"], rows)
