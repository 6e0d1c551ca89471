"""The rules 'valid' and 'no crossings': beside their yardsticks, and on hard cases."""
from harness import Harness, Job
from report import multiple, sql_value
from sections.rules import MOST_GROWTH_OF_HARD_CASES
from sections.scaling import GROWTH_HEADER, growth_row

FAULTS = "SELECT count(*) FROM segsweep_check('{}', '{}')"
INVALID_ROWS = "SELECT count(DISTINCT ids) FROM segsweep_check('valid', '{}')"
IS_VALID = "SELECT count(*) FROM {} WHERE NOT segsweep_is_valid(geom)"
# With flags, it gives no NOTICE for each invalid row.
ST_IS_VALID = "SELECT count(*) FROM {} WHERE NOT ST_IsValid(geom, 0)"

HARD_CASES = {"holes": "valid", "nested_rings": "valid", "bouquet": "no crossings"}


def _row(bench: Harness, table: str, column: str, jobs: dict[str, Job],
         most: float | None) -> list[str]:
    """Races the first of two jobs against the second, which has the same answer."""
    task, yardstick_name = jobs
    ours, yardstick = bench.race(bench.scan(table, column), *jobs.values())
    bench.report.check(f"{table}, {task}", ours.answer, yardstick.answer)
    ratio = ours.over(yardstick)
    return [table, task, sql_value(ours.answer), ours.cells()[0], yardstick_name,
            yardstick.cells()[0], multiple(ratio),
            *(["", ""] if most is None else
              [f"{most}x", bench.report.verdict(f"{table}, {task}", ratio <= most)])]


def _beside_postgis(bench: Harness, workload: str, task: str, sql: str,
                    most: float | None) -> list[str]:
    table = bench.tables.get(workload)
    return _row(bench, table, "geom",
                {task: bench.query(sql.format(table)),
                 "`ST_IsValid`": bench.postgis(ST_IS_VALID.format(table))}, most)


def _crossings(bench: Harness) -> list[str]:
    table = bench.tables.get("streets")
    return _row(bench, table, "seg",
                {f"'{rule}'": bench.query(FAULTS.format(rule, table))
                 for rule in ("no crossings", "meet at ends")}, 1.3)


def _hard_case(bench: Harness, workload: str, rule: str) -> list[str]:
    tables = [bench.tables.get(workload, scale) for scale in (0.01, 0.1)]
    timings = bench.race(bench.scan(tables[1], "geom"),
                         *(bench.query(FAULTS.format(rule, table)) for table in tables))
    for table, timing in zip(tables, timings):
        bench.report.check(f"{table}, {rule}", timing.answer, 0)
    return growth_row(bench, workload, f"'{rule}'", timings, MOST_GROWTH_OF_HARD_CASES)


def run(bench: Harness) -> None:
    match = bench.options.match
    rows = [_crossings(bench)] if match in "streets" else []
    if bench.options.peers:
        rows += [_beside_postgis(bench, *case) for case in (
            ("parcels", "'valid'", INVALID_ROWS, 0.5),
            ("countries", "`segsweep_is_valid`", IS_VALID, 1),
            ("countries", "'valid'", INVALID_ROWS, None)) if match in case[0]]
    bench.report.table(
        "Validity and crossings",
        "The answer is the number of faults, or of invalid rows. `ST_IsValid` and "
        "`segsweep_is_valid` stop at a row's first fault, and the rule finds them all.",
        ["table", "task", "answer", "segsweep", "yardstick", "its time", "ratio",
         "at most", "target"], rows)
    if bench.has_postgis:
        bench.report.table(
            "Validity and crossings on hard cases",
            f"Each grows tenfold, to {bench.options.size // 10:,} rings or lines.",
            GROWTH_HEADER, [_hard_case(bench, *case) for case in HARD_CASES.items()
                            if match in case[0]])
