"""Splitting the rivers, beside PostGIS, and the sticks."""
from harness import Harness, Job, Timing
from report import multiple, sql_value

LEAST_SPEEDUP = 2

PIECES = "SELECT count(*) FROM segsweep_split('TABLE {}')"
PASSES = """
    SELECT segsweep_count(line, 'ends') = 0
    FROM segsweep_split('TABLE {}') WHERE NOT duplicate"""
UNION = "SELECT ST_NumGeometries(ST_UnaryUnion(ST_Collect(geom))) FROM {}"


def _split(bench: Harness, table: str) -> Job:
    return bench.query(PIECES.format(table))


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
        jobs.append(bench.postgis(UNION.format(table)))
    ours, *peer = bench.race(bench.scan(table, "geom"), *jobs)
    _check_pieces(bench, table)
    rows = [_row(table, "split", ours)]
    for union in peer:
        speedup = union.over(ours)
        rows.append(_row(
            table, "`ST_UnaryUnion`", union, multiple(speedup),
            f"at least {LEAST_SPEEDUP}x", bench.report.verdict(
                "split of the rivers", speedup >= LEAST_SPEEDUP)))
    return rows


def _sticks(bench: Harness) -> list[str]:
    table = bench.tables.get("sticks")
    [timing] = bench.race(bench.scan(table), _split(bench, table))
    _check_pieces(bench, table)
    return _row(table, "split", timing)


def run(bench: Harness) -> None:
    rows = []
    if bench.has_postgis and bench.options.match in "river_lines":
        rows += _rivers(bench)
    if bench.options.match in "sticks":
        rows.append(_sticks(bench))
    bench.report.table(
        "Split",
        "The ratio is to the row above. `ST_UnaryUnion` is applied to "
        "`ST_Collect` of all rows. It drops ids and duplicates, and cuts a "
        "shared stretch at each vertex, so its pieces are not compared.",
        ["table", "call", "pieces", "time", "ratio", "limit", "target"], rows)
