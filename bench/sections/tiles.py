"""The tile recipe, under a memory limit that the direct query exceeds."""
import gshhg
from backend_memory import peak_growth
from calls import Call
from database import PROGRAM_LIMIT_EXCEEDED, Settings
from harness import Harness
from report import sql_value

TILE_DEGREES = 5
MAX_MEMORY = "8MB"
# The limit is on each group. Hashing would hold many groups at once.
ONE_TILE_AT_A_TIME: Settings = {
    "segsweep.max_memory": MAX_MEMORY,
    "enable_hashagg": "off",
}


def run(bench: Harness) -> None:
    table = bench.tables.get("rivers")
    direct = Call("first", "ends").sql(table)
    recipe = f"""{direct} WHERE id IN (
        SELECT unnest(segsweep_first(id, seg, 'ends'))
        FROM {table}, segsweep_tiles(seg, {TILE_DEGREES}) GROUP BY tx, ty)"""
    with bench.session.using(ONE_TILE_AT_A_TIME):
        bench.report.check(
            f"the direct query exceeds {MAX_MEMORY}",
            bench.session.fails_with(PROGRAM_LIMIT_EXCEEDED, direct), True)

    ways: list[tuple[str, str, str, Settings]] = [
        ("direct", "default", direct, {}),
        (f"{TILE_DEGREES}-degree tiles", MAX_MEMORY, recipe,
         ONE_TILE_AT_A_TIME)]
    timings = bench.race(
        bench.scan(table),
        *(bench.query(sql, settings) for _, _, sql, settings in ways))
    rows = []
    for (way, limit, sql, settings), timing in zip(ways, timings):
        bench.report.check(f"first pair of rivers, {way}", timing.answer,
                           gshhg.FIRST_PAIR["ends"])
        rows.append([way, limit, sql_value(timing.answer), *timing.cells(),
                     f"{peak_growth(table, sql, settings) / 2**20:.0f} MB"])
    bench.report.table(
        "Tiles",
        "The first pair of rivers under 'ends'. The direct query is refused "
        f"at {MAX_MEMORY}. The recipe runs with `enable_hashagg` off, so it "
        "holds one tile at a time, and the server's sort spills to disk.",
        ["query", "`segsweep.max_memory`", "answer", "time", "x scan",
         "peak private memory"], rows)
