"""The planner's own choice, and a forced parallel plan, against serial."""
from calls import Call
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

# segsweep_pairs reads through a cursor, which is never parallel.
CALLS = [(target.workload, target.call) for target in targets.TARGETS
         if target.call.function != "pairs"]
CALLS.append(("rivers", Call("first", "ends")))


def _kind(plan: str) -> str:
    if "Partial Aggregate" in plan:
        return "parallel"
    return "parallel scan" if "Gather" in plan else "serial"


def run(bench: Harness) -> None:
    rows = []
    for workload, call in CALLS:
        if bench.options.match not in workload:
            continue
        table = bench.tables.get(workload)
        name, sql = f"{table}, {call}", call.sql(table)
        serial, default, forced = bench.race(
            bench.scan(table), bench.query(sql), bench.query(sql, DEFAULT),
            bench.query(sql, FORCED))
        row = [table, str(call), serial.cell()]
        for label, timing, settings in (("default", default, DEFAULT),
                                        ("forced", forced, FORCED)):
            bench.report.check(f"{name}, {label} plan", timing.answer,
                               serial.answer)
            row += [_kind(bench.session.plan(sql, settings)), timing.cell(),
                    multiple(serial.seconds / timing.seconds)]
        least = (LEAST_SPEEDUP_ON_RIVERS if table == "rivers"
                 else 1 / MOST_SLOWDOWN)
        # Two timings of one plan differ only by noise.
        same_plan = (bench.session.plan(sql, DEFAULT)
                     == bench.session.plan(sql, {}))
        speedup = 1 if same_plan else serial.seconds / default.seconds
        rows.append([*row, multiple(least), bench.report.verdict(
            f"default plan of {name}", speedup >= least)])
    table = bench.tables.get("rivers")
    [scan] = bench.race(bench.scan(table), bench.query(
        f"SELECT count(id), count(seg) FROM {table}", FORCED))
    bench.report.table(
        "Parallel plans",
        "Speed-ups are over the serial plan, and the target is for the "
        "default plan, which is judged as 1x where it is the serial plan. "
        "Forcing sets the planner's parallel costs to zero, and speeds up "
        f"the bare scan of rivers by {multiple(1 / scan.scans)}.",
        ["table", "call", "serial", "default plan", "time", "speed-up",
         "forced plan", "time", "speed-up", "at least", "target"], rows)
