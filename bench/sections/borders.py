"""Borders that miss each other: the rule that finds them, and snapping."""
from harness import Harness, Timing
from report import multiple, sql_value
from sections import clean, rules, spill

# Four times the jitter of `parcels_redrawn`.
WITHIN = 0.008
# More than any corner of `untidy` is out of place.
WITHIN_UNTIDY = 0.05

MOST_OVER_NO_OVERLAPS = 2
MOST_OVER_UNION = 0.4
MOST_VERTICES = 1.1

MISMATCHES = """SELECT count(*)
                FROM segsweep_check('matching borders', '{}', within => {})"""
OVERLAPS = "SELECT count(*) FROM segsweep_check('no overlaps', '{}')"
SNAPPED = "SELECT count(*) FROM segsweep_clean('{}', within => {}) WHERE changed"


def _row(bench: Harness, table: str, task: str, ours: Timing,
         yardstick_name: str, yardstick: Timing | None, most: float) -> list[str]:
    row = [table, task, sql_value(ours.answer), ours.cells()[0]]
    if yardstick is None:
        return row + [""] * 5
    ratio = ours.over(yardstick)
    return row + [
        yardstick_name, yardstick.cells()[0], multiple(ratio), f"{most}x",
        bench.report.verdict(f"{task} against {yardstick_name}", ratio <= most)]


def _rule(bench: Harness, table: str) -> list[str]:
    ours, overlaps = bench.race(bench.scan(table, "geom"),
                                bench.query(MISMATCHES.format(table, WITHIN)),
                                bench.query(OVERLAPS.format(table)))
    bench.report.check(f"{table}, matching borders", ours.answer, 0)
    bench.report.check(f"{table}, no overlaps", overlaps.answer, 0)
    return _row(bench, table, "matching borders", ours,
                "'no overlaps'", overlaps, MOST_OVER_NO_OVERLAPS)


def _check_result(bench: Harness, table: str) -> None:
    value = bench.session.value

    def check(what: str, answer: object, expected: object) -> None:
        bench.report.check(f"clean within {WITHIN}, {what}", answer, expected)

    bench.session.rows(f"""
        CREATE TEMP TABLE cleaned AS
        SELECT id::bigint, geom::geometry
        FROM segsweep_clean('{table}', within => {WITHIN})""")
    check("rows", bench.tables.row_count("cleaned"), bench.tables.row_count(table))
    check("mismatches", value(MISMATCHES.format("cleaned", WITHIN)), 0)
    check("overlaps", value(OVERLAPS.format("cleaned")), 0)
    given, made = (value(clean.VERTICES.format(name)) for name in (table, "cleaned"))
    check(f"{made:,} vertices are at most {MOST_VERTICES}x {given:,}",
          made <= MOST_VERTICES * given, True)
    bench.session.rows("DROP TABLE cleaned")


def _cleaning(bench: Harness, table: str, original: str) -> list[str]:
    jobs = [bench.query(SNAPPED.format(table, WITHIN))]
    if bench.options.peers:
        jobs.append(bench.postgis(clean.UNION_AREA.format(original)))
    ours, *union = bench.race(bench.scan(table, "geom"), *jobs)
    _check_result(bench, table)
    return _row(bench, table, "clean", ours,
                "`ST_Union`", union[0] if union else None, MOST_OVER_UNION)


def run(bench: Harness) -> None:
    if not bench.has_postgis:
        return
    parcels, redrawn, untidy = map(bench.tables.get,
                                   ("parcels", "parcels_redrawn", "untidy"))
    bench.report.table(
        "Matching borders, and cleaning by distance",
        f"Both have a `within` of {WITHIN}, and both yardsticks run on `parcels`. "
        "The answer is the number of faults, or of changed rows.",
        ["table", "task", "answer", "segsweep", "yardstick", "its time", "ratio",
         "at most", "target"],
        [_rule(bench, parcels), _cleaning(bench, redrawn, parcels)])
    bench.report.table(
        "Peak memory of cleaning by distance", clean.MEMORY_NOTE,
        ["within", "resident", "to run"],
        [[str(WITHIN), *clean.memory(bench, redrawn, SNAPPED.format(redrawn, WITHIN))]])
    bench.report.table(
        "Matching borders past the limit", spill.TARGET, spill.HEADER,
        [spill.row(bench, untidy, "geom", f"matching borders within {WITHIN_UNTIDY}",
                   MISMATCHES.format(untidy, WITHIN_UNTIDY),
                   rules.limit_mb(bench), {})])
