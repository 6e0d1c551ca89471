"""Inputs that are far past segsweep.max_memory, beside the same in memory."""
from backend_memory import peak_growth
from calls import Call
from database import TEMP_FILE_LIMIT_EXCEEDED, Settings
from harness import Harness
from report import multiple, sql_value

MOST_SLOWDOWN = 3
MOST_MEMORY_OVER_LIMIT = 2
LIMIT_MB = 64
GROUPS = 200
GROUPS_LIMIT_MB = 2

TARGET = (f"The target is to spill in at most {MOST_SLOWDOWN}x the time in "
          "memory, while the backend's private memory grows by less than "
          f"{MOST_MEMORY_OVER_LIMIT}x the limit.")
HEADER = ["table", "call", "answer", "in memory", "limit", "spills", "time",
          "ratio", "peak private memory", "target"]

# Each table of real data, with its column and what is asked of it.
REAL_DATA = [
    ("shore_paths", Call("count", "vertices", "shape")),
    ("shore_paths", Call("first", "overlaps", "shape")),
    ("shore_paths", Call("pairs", "vertices", "shape")),
    ("countries", Call("pairs", "borders", "geom")),
]


def row(bench: Harness, table: str, column: str, call: str, sql: str,
        limit_mb: int, settings: Settings) -> list[str]:
    """The cells under HEADER, for a query in memory and under the limit."""
    name = f"spilling {table}, {call}"
    limited: Settings = {**settings, "segsweep.max_memory": f"{limit_mb}MB"}
    with bench.session.using({**limited, "temp_file_limit": 0}):
        spills = bench.session.fails_with(TEMP_FILE_LIMIT_EXCEEDED, sql)
    in_memory, spilled = bench.race(
        bench.scan(table, column), bench.query(sql, settings),
        bench.query(sql, limited))
    bench.report.check(name, spilled.answer, in_memory.answer)
    slowdown = spilled.over(in_memory)
    peak_mb = peak_growth(table, sql, limited) / 2**20
    met = (spills and slowdown <= MOST_SLOWDOWN
           and peak_mb < MOST_MEMORY_OVER_LIMIT * limit_mb)
    return [table, call, sql_value(spilled.answer), in_memory.cells()[0],
            f"{limit_mb}MB", sql_value(spills), spilled.cells()[0],
            multiple(slowdown), f"{peak_mb:.1f} MB",
            bench.report.verdict(name, met)]


def _groups(bench: Harness) -> list[str]:
    table = bench.tables.get("scatter")
    sql = (f"SELECT sum(n)::bigint FROM (SELECT segsweep_count(seg) AS n "
           f"FROM {table} GROUP BY id % {GROUPS}) groups")
    hashing = {"enable_sort": "off"}
    bench.report.check(
        "the groups are hashed",
        "HashAggregate" in bench.session.plan(sql, hashing), True)
    return row(bench, table, "seg", f"count, {GROUPS} interleaved groups",
               sql, GROUPS_LIMIT_MB, hashing)


def run(bench: Harness) -> None:
    rows = [
        row(bench, bench.tables.get(table), call.column, str(call),
            call.sql(table), LIMIT_MB, {})
        for table, call in REAL_DATA if bench.options.match in table
        and (bench.has_postgis or call.column != "geom")]
    if bench.options.match in "scatter":
        rows.append(_groups(bench))
    bench.report.table(
        "Past the limit",
        "`shore_paths` is GSHHG's full shorelines, about 10.8 million "
        f"segments. {TARGET}", HEADER, rows)
