"""The planner's own choice, and a forced parallel plan, against serial."""
from calls import Call
from database import DEFAULT_PARALLELISM, Settings
from harness import Harness
from report import multiple
from sections import targets

FORCED: Settings = {
    "max_parallel_workers_per_gather": 2,
    "parallel_setup_cost": 0,
    "parallel_tuple_cost": 0,
    "min_parallel_table_scan_size": 0,
}
CHOICES: dict[str, Settings] = {
    "serial": {}, "default": DEFAULT_PARALLELISM, "forced": FORCED}
MOST_SLOWDOWN = 1.1

# segsweep_pairs runs its own query, which is never parallel.
CALLS = [(target.workload, target.call) for target in targets.TARGETS
         if target.call.function != "pairs"]
CALLS.append(("rivers", Call("first", "ends")))


def _kind(plan: str) -> str:
    if "Partial Aggregate" in plan:
        return "parallel"
    return "parallel scan" if "Gather" in plan else "serial"


def _row(bench: Harness, table: str, call: Call) -> list[str]:
    name, sql = f"{table}, {call}", call.sql(table)
    plans = {label: bench.session.plan(sql, CHOICES[label]) for label in CHOICES}
    # Two timings of one plan would differ only by noise.
    jobs = {plans[label]: bench.query(sql, CHOICES[label]) for label in CHOICES}
    timings = dict(zip(jobs, bench.race(bench.scan(table), *jobs.values())))
    serial = timings[plans["serial"]]
    row = [table, str(call), serial.cell()]
    for label in ("default", "forced"):
        timing = timings[plans[label]]
        if timing is not serial:
            bench.report.check(f"{name}, {label} plan", timing.answer, serial.answer)
        row += [_kind(plans[label]), timing.cell(), multiple(serial.over(timing))]
    slowdown = timings[plans["default"]].over(serial)
    return [*row, multiple(1 / MOST_SLOWDOWN), bench.report.verdict(
        f"default plan of {name}", slowdown <= MOST_SLOWDOWN)]


def run(bench: Harness) -> None:
    rows = [_row(bench, bench.tables.get(workload), call)
            for workload, call in CALLS if bench.options.match in workload]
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
