"""A table partitioned by tile, on every core, against the plain serial query."""
import math
import re
import time
from dataclasses import dataclass

from database import DEFAULT_PARALLELISM, Settings
from harness import Harness
from report import duration, multiple, progress, sql_value

LEAST_SPEEDUP = 1.5
ABOUT_TILES = 400
PARTITIONS = 16
PARTITIONWISE: Settings = {**DEFAULT_PARALLELISM,
                           "enable_partitionwise_aggregate": "on",
                           "enable_hashagg": "off"}

FAULTS = "unnest(segsweep_faults('no overlaps', id, geom)) AS fault"
DIGEST = """SELECT md5(string_agg(fault::text, '' ORDER BY fault::text))
            FROM ({}) faults"""


@dataclass(frozen=True)
class Tiled:
    plain: str
    name: str
    tile_size: float
    load_seconds: float


def _load(bench: Harness, workload: str, column: str, bounds: str,
          filled: bool) -> Tiled:
    """Stores each row once for each of its tiles. bounds is a row's box."""
    session, plain = bench.session, bench.tables.get(workload)
    name = f"{plain}_tiled"
    extent = session.value(f"""
        SELECT (max((b[0])[0]) - min((b[1])[0])) * (max((b[0])[1]) - min((b[1])[1]))
        FROM (SELECT {bounds} AS b FROM {plain}) boxes""")
    size = float(f"{math.sqrt(extent / ABOUT_TILES):.2g}")
    progress(f"loading {name}")
    session.rows(f"""
        DROP TABLE IF EXISTS {name};
        CREATE TABLE {name} (tx bigint, ty bigint, LIKE {plain})
            PARTITION BY HASH (tx, ty)""")
    for part in range(PARTITIONS):
        session.rows(f"CREATE TABLE {name}_{part} PARTITION OF {name} "
                     f"FOR VALUES WITH (MODULUS {PARTITIONS}, REMAINDER {part})")
    start = time.perf_counter()
    session.rows(f"""
        INSERT INTO {name} SELECT tx, ty, id, {column}
        FROM {plain}, segsweep_tiles({column}, {size}, {filled}) ORDER BY tx, ty;
        CREATE INDEX ON {name} (tx, ty)""")
    seconds = time.perf_counter() - start
    bench.tables.settle(name)
    for part in range(PARTITIONS):
        bench.tables.prewarmed(f"{name}_{part}")
    return Tiled(plain, name, size, seconds)


def _check_plan(bench: Harness, tiled: Tiled, sql: str) -> None:
    """Each partition must be aggregated whole, by one process of several."""
    plan = bench.session.plan(sql, PARTITIONWISE)
    shared_out = plan.partition("Parallel Append")[2]
    whole = re.findall(rf"Group Key: {tiled.name}\w*\.tx", shared_out)
    if len(whole) != PARTITIONS or "Partial" in shared_out:
        bench.report.fail(f"the plan on {tiled.name} does not give whole "
                          f"partitions to parallel workers\n{plan}")


def _race(bench: Harness, tiled: Tiled, call: str, column: str, plain_sql: str,
          tiled_sql: str) -> tuple[list[str], object, object]:
    """The report's row, the plain answer and the tiled one."""
    _check_plan(bench, tiled, tiled_sql)
    serial, parallel = bench.race(
        bench.scan(tiled.plain, column), bench.query(plain_sql),
        bench.query(tiled_sql, PARTITIONWISE), headline=True)
    speedup = serial.over(parallel)
    tiles, rows = bench.session.rows(
        "SELECT count(*), sum(n)::bigint "
        f"FROM (SELECT count(*) AS n FROM {tiled.name} GROUP BY tx, ty) tiles")[0]
    added = rows / bench.tables.row_count(tiled.plain) - 1
    return [tiled.plain, call, sql_value(serial.answer), f"{tiled.tile_size:g}",
            sql_value(tiles), f"{added:.1%}", duration(tiled.load_seconds),
            serial.cells()[0], parallel.cells()[0], multiple(speedup),
            f"{LEAST_SPEEDUP}x",
            bench.report.verdict(f"tiles of {tiled.plain}", speedup >= LEAST_SPEEDUP)
            ], serial.answer, parallel.answer


def _count(bench: Harness) -> list[str]:
    tiled = _load(bench, "sticks", "seg", "box(seg[0], seg[1])", filled=False)
    sql = ("SELECT sum(n)::bigint FROM (SELECT segsweep_count(seg) AS n "
           f"FROM {tiled.name} GROUP BY tx, ty) tiles")
    row, pairs, summed = _race(
        bench, tiled, "count", "seg",
        f"SELECT segsweep_count(seg) FROM {tiled.plain}", sql)
    bench.report.check("tiled count, in parallel and serially", summed,
                       bench.session.value(sql))
    bench.report.check(
        "the tiles count every pair",
        isinstance(summed, int) and isinstance(pairs, int) and summed >= pairs, True)
    return row


def _rule(bench: Harness) -> list[str]:
    tiled = _load(bench, "untidy", "geom", "box(geom)", filled=True)
    plain = f"SELECT {FAULTS} FROM {tiled.plain}"
    by_tile = f"SELECT DISTINCT {FAULTS} FROM {tiled.name} GROUP BY tx, ty"
    row, faults, distinct = _race(
        bench, tiled, "'no overlaps'", "geom",
        *(f"SELECT count(fault) FROM ({sql}) faults" for sql in (plain, by_tile)))
    bench.report.check("number of tiled faults", distinct, faults)
    bench.report.check(
        "tiled faults, byte for byte",
        bench.query(DIGEST.format(by_tile), PARTITIONWISE).run().answer,
        bench.session.value(DIGEST.format(plain)))
    return row


def run(bench: Harness) -> None:
    rows = []
    if bench.options.match in "sticks":
        rows.append(_count(bench))
    if bench.has_postgis and bench.options.match in "untidy":
        rows.append(_rule(bench))
    bench.report.table(
        "Tiles",
        f"Each row is stored once for each of its tiles, in {PARTITIONS} hash "
        "partitions that are sorted and indexed by tile, and aggregated with "
        "`GROUP BY tx, ty`, `enable_partitionwise_aggregate` on and "
        "`enable_hashagg` off. The load is not in the speed-up. "
        "The tiles' counts add up to more than the answer, as a pair counts in "
        "each tile that it shares; `DISTINCT` makes their faults the table's.",
        ["table", "call", "answer", "tile size", "tiles", "rows added", "load",
         "plain, serial", "tiled, parallel", "speed-up", "at least", "target"], rows)
