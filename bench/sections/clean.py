"""Cleaning the untidy parcels: beside PostGIS, and its memory."""
from backend_memory import peak_growth
from harness import Harness, Timing
from report import multiple, progress, sql_value
from sections.memory import least_max_memory

LEAST_SPEEDUP = 3

# More than a sliver of `untidy`, and less than a missing parcel.
SLIVER_LIMIT = 0.1
MIN_SIZES = (0, SLIVER_LIMIT)

CHANGED = "SELECT count(*) FROM segsweep_clean('{}', {}) WHERE changed"
FAULTS = "SELECT count(*) FROM segsweep_check('{}', '{}', min_size => {})"
# The last bits depend on the order of the rows, which a parallel plan varies.
UNION_AREA = "SELECT round(ST_Area(ST_Union(geom))::numeric, 7)::float8 FROM {}"
# The area of the result, less the gaps that it filled.
KEPT_AREA = "SELECT sum(ST_Area(geom) - gained) FROM cleaned"
VERTICES = "SELECT sum(ST_NPoints(geom) - ST_NRings(geom)) FROM {}"

MEMORY_NOTE = ("Bytes a vertex, counting the start of a ring once. Resident is the "
               "peak growth of the backend's private memory. The last column is the "
               "least `segsweep.max_memory` that is enough.")


def _check_result(bench: Harness, table: str, min_size: float,
                  union: Timing | None) -> None:
    value = bench.session.value

    def check(what: str, answer: object, expected: object) -> None:
        bench.report.check(f"clean at {min_size}, {what}", answer, expected)

    bench.session.rows(f"""
        CREATE TEMP TABLE cleaned AS
        SELECT id::bigint, gained, geom::geometry
        FROM segsweep_clean('{table}', {min_size})""")
    check("rows", bench.tables.row_count("cleaned"), bench.tables.row_count(table))
    check("overlaps", value(FAULTS.format("no overlaps", "cleaned", 0)), 0)
    check("changed again", value(CHANGED.format("cleaned", min_size)), 0)
    missing_parcels = value(FAULTS.format("no gaps", table, SLIVER_LIMIT))
    check("large gaps", value(FAULTS.format("no gaps", "cleaned", SLIVER_LIMIT)),
          missing_parcels)
    if min_size:
        check("gaps", value(FAULTS.format("no gaps", "cleaned", 0)), missing_parcels)
    if union and isinstance(union.answer, float):
        check("share of the union kept", round(value(KEPT_AREA) / union.answer, 9), 1)
    bench.session.rows("DROP TABLE cleaned")


def _beside_postgis(bench: Harness, table: str) -> list[list[str]]:
    jobs = [bench.query(CHANGED.format(table, size)) for size in MIN_SIZES]
    if bench.options.peers:
        jobs.append(bench.postgis(UNION_AREA.format(table)))
    timings = bench.race(bench.scan(table, "geom"), *jobs)
    union = timings.pop() if bench.options.peers else None
    rows = []
    for min_size, ours in zip(MIN_SIZES, timings):
        _check_result(bench, table, min_size, union)
        comparison = ["", "", "", ""]
        if union:
            speedup = union.over(ours)
            comparison = [
                union.cells()[0], multiple(speedup), f"at least {LEAST_SPEEDUP}x",
                bench.report.verdict(f"clean at {min_size} against PostGIS",
                                     speedup >= LEAST_SPEEDUP)]
        rows.append([str(min_size), sql_value(ours.answer), ours.cells()[0],
                     *comparison])
    return rows


def memory(bench: Harness, table: str, sql: str) -> list[str]:
    """The two cells that MEMORY_NOTE explains, for a cleaning of the table."""
    progress(f"memory of {sql}")
    vertices = bench.session.value(VERTICES.format(table))
    resident = peak_growth(table, sql, {})
    # The search allows no files, so the result must fit in work_mem.
    with bench.session.using({"work_mem": "1GB"}):
        setting = least_max_memory(bench.session, sql)
    return [f"{resident / vertices:.0f}", f"{setting / vertices:.0f}"]


def run(bench: Harness) -> None:
    if not (bench.has_postgis and bench.options.match in "untidy"):
        return
    table = bench.tables.get("untidy")
    bench.report.table(
        "Clean",
        f"A `min_size` of {SLIVER_LIMIT} fills the slivers of `untidy`, but not "
        "its missing parcels. `ST_Union` only merges the rows, so it is a "
        "yardstick, and only its area is compared.",
        ["min_size", "changed", "segsweep", "`ST_Union`", "speedup", "limit", "target"],
        _beside_postgis(bench, table))
    bench.report.table(
        "Peak memory of clean", MEMORY_NOTE,
        ["min_size", "resident", "to run"],
        [[str(SLIVER_LIMIT),
          *memory(bench, table, CHANGED.format(table, SLIVER_LIMIT))]])
