"""Splitting the rivers, beside PostGIS, and ten times the sticks."""
from harness import Harness, Job, Timing
from report import multiple, sql_value

LEAST_SPEEDUP = 2
MOST_GROWTH = 13

PASSES = """
    SELECT segsweep_count(line, 'ends') = 0
    FROM segsweep_split('TABLE {}') WHERE NOT duplicate"""
UNION = "SELECT ST_NumGeometries(ST_UnaryUnion(ST_Collect(geom))) FROM {}"


def _split(bench: Harness, table: str) -> Job:
    return bench.query(f"SELECT count(*) FROM segsweep_split('TABLE {table}')")


def _row(table: str, call: str, timing: Timing, *ratio: str) -> list[str]:
    return [table, call, sql_value(timing.answer), timing.cells()[0],
            *(ratio or ("", "", ""))]


def _check_pieces(bench: Harness, table: str) -> None:
    bench.report.check(f"{table}, the pieces pass at 'ends'",
                       bench.session.value(PASSES.format(table)), True)


def _rivers(bench: Harness) -> list[list[str]]:
    table = bench.tables.get("river_lines")
    jobs = [_split(bench, table)]
    if bench.options.peers:
        jobs.append(bench.query(UNION.format(table)))
    ours, *peer = bench.race(bench.scan(table, "geom"), *jobs)
    _check_pieces(bench, table)
    rows = [_row(table, "split", ours)]
    for union in peer:
        speedup = union.seconds / ours.seconds
        rows.append(_row(
            table, "`ST_UnaryUnion`", union, multiple(speedup),
            f"at least {LEAST_SPEEDUP}x", bench.report.verdict(
                "split of the rivers", speedup >= LEAST_SPEEDUP)))
    return rows


def _sticks(bench: Harness) -> list[list[str]]:
    tables = [bench.tables.get("sticks", scale) for scale in (1, 10)]
    small, large = bench.race(bench.scan(tables[0]),
                              *(_split(bench, table) for table in tables))
    _check_pieces(bench, tables[0])
    growth = large.seconds / small.seconds
    return [_row(tables[0], "split", small),
            _row(tables[1], "split", large, multiple(growth),
                 f"at most {MOST_GROWTH}x", bench.report.verdict(
                     "scaling of split", growth <= MOST_GROWTH))]


def run(bench: Harness) -> None:
    rows = []
    if bench.has_postgis and bench.options.match in "river_lines":
        rows += _rivers(bench)
    if bench.options.match in "sticks":
        rows += _sticks(bench)
    bench.report.table(
        "Split",
        "Each ratio is to the row above. `ST_UnaryUnion` is applied to "
        "`ST_Collect` of all rows. It drops ids and duplicates, and cuts a "
        "shared stretch at each vertex, so its pieces are not compared.",
        ["table", "call", "pieces", "time", "ratio", "limit", "target"], rows)
