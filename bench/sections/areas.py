"""Overlapping areas, beside PostGIS and beside the sweep of their outlines."""
import math

import dcw
from calls import Call
from harness import Harness, Job, Timing
from report import multiple, sql_value

LEAST_SPEEDUP_OVER_JOIN = 30
MOST_ONION_OVER_PARCELS = 3
MOST_PAIRS_OVER_OUTLINES = 1.5

FIRST = Call("first", "borders", "geom")
PAIRS = Call("pairs", "borders", "geom")
OUTLINES = Call("count", "overlaps", "geom")

SELF_JOIN = """
    SELECT count(*) FROM {0} a JOIN {0} b ON a.id < b.id AND a.geom && b.geom
    WHERE ST_Relate(a.geom, b.geom, 'T********')"""


def _job(bench: Harness, workload: str, call: Call) -> Job:
    return bench.query(call.sql(bench.tables.get(workload)))


def _row(bench: Harness, table: str, call: object, timing: Timing,
         answer: object) -> list[str]:
    if not timing.stopped:
        bench.report.check(f"{table}, {call}", timing.answer, answer)
    return [table, str(call), sql_value(answer), *timing.cells()]


def _within(bench: Harness, timing: Timing, rival: Timing, name: str,
            most: float) -> list[str]:
    ratio = timing.over(rival)
    return [f"{multiple(ratio)} {name}", f"at most {most}x",
            bench.report.verdict(f"areas against {name}", ratio <= most)]


def _synthetic(bench: Harness) -> list[list[str]]:
    jobs = [_job(bench, "parcels", FIRST), _job(bench, "onion", FIRST),
            _job(bench, "pile", FIRST), _job(bench, "nested_stars", PAIRS)]
    if bench.options.peers:
        jobs.append(bench.postgis(
            SELF_JOIN.format(bench.tables.indexed("parcels")),
            time_limit=4 * bench.options.peer_limit))
    parcels, onion, pile, stars, *join = bench.race(
        bench.scan("parcels", "geom"), *jobs)
    none = ["", "", ""]
    rows = [
        _row(bench, "parcels", FIRST, parcels, None) + none,
        _row(bench, "onion", FIRST, onion, None)
        + _within(bench, onion, parcels, "parcels", MOST_ONION_OVER_PARCELS),
        _row(bench, "pile", FIRST, pile, [1, 2]) + none,
        _row(bench, "nested_stars", PAIRS, stars,
             math.comb(bench.tables.row_count("nested_stars"), 2)) + none]
    for timing in join:
        speedup = timing.over(parcels)
        row = _row(bench, "parcels", "PostGIS self-join", timing, 0)
        rows.insert(1, row + [
            f"{multiple(speedup)} segsweep",
            f"at least {LEAST_SPEEDUP_OVER_JOIN}x",
            bench.report.verdict("parcels against the self-join",
                                 speedup >= LEAST_SPEEDUP_OVER_JOIN)])
    return rows


def _countries(bench: Harness) -> list[list[str]]:
    pairs, outlines, valid = bench.race(
        bench.scan("parcels", "geom"), _job(bench, "countries", PAIRS),
        _job(bench, "countries", OUTLINES),
        _job(bench, "valid_countries", PAIRS))
    return [
        _row(bench, "countries", PAIRS, pairs, dcw.OVERLAPS) + _within(
            bench, pairs, outlines, "its outlines", MOST_PAIRS_OVER_OUTLINES),
        _row(bench, "valid_countries", PAIRS, valid, dcw.OVERLAPS_AMONG_VALID)
        + ["", "", ""]]


def run(bench: Harness) -> None:
    if not bench.has_postgis:
        return
    bench.report.table(
        "Areas",
        "The scan is of parcels. The self-join tests `T********`, with its "
        "GiST index built. The outlines are swept by `segsweep_count` under "
        "'overlaps'. `countries` is from DCW-GMT, by the GMT Team (LGPL).",
        ["table", "call", "answer", "time", "x scan", "ratio", "limit",
         "target"], _synthetic(bench) + _countries(bench))
