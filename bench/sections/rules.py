"""The three rules about areas: beside PostGIS, on hard cases, and spilled."""
from dataclasses import dataclass

from harness import Harness
from report import multiple, sql_value
from sections import spill
from sections.scaling import GROWTH_HEADER, growth_row

# Work that is the product of two sizes would grow 100-fold.
MOST_GROWTH_OF_HARD_CASES = 20
LIMIT_BYTES_A_SEGMENT = 16

# GEOS rounds each crossing, which leaves it slivers a last bit wide.
SUMMARY = """SELECT count(*) || ', area ' || round(sum(size)::numeric, 4)
             FROM ({}) faults (size) WHERE size > 1e-11"""


@dataclass(frozen=True)
class Task:
    """Each query gives the size of each fault, and makes its shape."""
    name: str
    arguments: str
    postgis: str
    least_speedup: float
    # The query to compare with, if PostGIS's quickest is not quite right.
    reference: str | None = None

    def sql(self, tables: dict[str, str]) -> str:
        arguments = self.arguments.format_map(tables)
        return SUMMARY.format(f"SELECT size FROM segsweep_check({arguments})")


# As a correlated subquery, this would keep the plan serial.
PARCELS_AT = """
    CREATE OR REPLACE FUNCTION parcels_at(shed geometry) RETURNS geometry
    LANGUAGE sql STABLE PARALLEL SAFE COST 10000
    AS 'SELECT ST_Union(geom) FROM untidy WHERE ST_Intersects(geom, shed)'"""

# OFFSET 0 keeps the planner from making each shape twice.
TASKS = [
    Task("overlaps", "'no overlaps', '{untidy}'",
         """SELECT ST_Area(ST_Intersection(a.geom, b.geom))
            FROM untidy a JOIN untidy b ON a.id < b.id AND a.geom && b.geom
            WHERE ST_Relate(a.geom, b.geom, 'T********') OFFSET 0""", 15),
    Task("gaps", "'no gaps', '{untidy}'",
         """SELECT ST_Area(ring.geom)
            FROM ST_Dump((SELECT ST_Union(geom) FROM untidy)) part,
                 ST_DumpRings(part.geom) ring
            WHERE ring.path[1] > 0""", 12,
         """SELECT ST_Area(part.geom)
            FROM (SELECT ST_Union(geom) AS whole FROM untidy) u,
                 ST_Dump(ST_Difference(ST_Expand(whole, 1), whole)) part
            ORDER BY ST_XMin(part.geom) OFFSET 1"""),
    Task("sheds covered", "'covered', '{sheds}', against => '{untidy}'",
         """SELECT ST_Area(coalesce(ST_Difference(geom, parcels_at(geom)), geom))
            FROM sheds OFFSET 0""", 6),
]

GIANT = "'SELECT * FROM {0} WHERE id = 0'"
SQUARES = "'SELECT * FROM {0} WHERE id > 0'"
CHECKS = {
    "overlaps": "'no overlaps', '{0}'",
    "gaps": "'no gaps', '{0}'",
    "covered by itself": "'covered', '{0}', '{0}'",
    "squares covered": f"'covered', {SQUARES}, {GIANT}",
    "giant covered": f"'covered', {GIANT}, {SQUARES}",
}
# How many faults each check has, by construction. None is one for each square.
HARD_CASES: dict[str, dict[str, int | None]] = {
    "giant_beside": {"overlaps": 0, "gaps": 1, "squares covered": None,
                     "giant covered": 1},
    "giant_over": {"overlaps": None, "gaps": 0, "squares covered": 0,
                   "giant covered": 1},
    "onion": {"overlaps": 0, "gaps": 1, "covered by itself": 0},
}


def layers(bench: Harness, scale: int = 1) -> dict[str, str]:
    return {name: bench.tables.get(name, scale) for name in ("untidy", "sheds")}


def _beside_postgis(bench: Harness, task: Task) -> list[str]:
    jobs = [bench.query(task.sql(layers(bench)))]
    if bench.options.peers:
        bench.tables.indexed("untidy")
        bench.session.rows(PARCELS_AT)
        jobs.append(bench.postgis(SUMMARY.format(task.postgis)))
    ours, *peer = bench.race(bench.scan("untidy", "geom"), *jobs)
    row = [task.name, sql_value(ours.answer), ours.cells()[0]]
    if not peer:
        return row + ["", "", "", ""]
    bench.report.check(task.name, ours.answer,
                       bench.session.value(SUMMARY.format(task.reference))
                       if task.reference else peer[0].answer)
    speedup = peer[0].over(ours)
    return row + [
        peer[0].cells()[0], multiple(speedup),
        f"at least {task.least_speedup}x",
        bench.report.verdict(f"{task.name} against PostGIS",
                             speedup >= task.least_speedup)]


def _hard_case(bench: Harness, workload: str, check: str) -> list[str]:
    tables = [bench.tables.get(workload, scale) for scale in (0.1, 1)]
    sql = f"SELECT count(*) FROM segsweep_check({CHECKS[check]})"
    timings = bench.race(bench.scan(workload, "geom"),
                         *(bench.query(sql.format(table)) for table in tables))
    faults = HARD_CASES[workload][check]
    for table, timing in zip(tables, timings):
        bench.report.check(
            f"{table}, {check}", timing.answer,
            bench.tables.row_count(table) - 1 if faults is None else faults)
    return growth_row(bench, workload, check, timings, MOST_GROWTH_OF_HARD_CASES)


def limit_mb(bench: Harness) -> int:
    """A segsweep.max_memory that a rule on `untidy` is far past."""
    return max(1, LIMIT_BYTES_A_SEGMENT * bench.options.size // 10**6)


def _spilled(bench: Harness, task: Task) -> list[str]:
    return spill.row(bench, "untidy", "geom", task.name,
                     task.sql(layers(bench)), limit_mb(bench), {})


def run(bench: Harness) -> None:
    if not bench.has_postgis:
        return
    tasks = TASKS if bench.options.match in "untidy" else []
    bench.report.table(
        "Rules",
        "Both sides make each fault's shape in `untidy`. PostGIS has its GiST "
        "index built. It joins on `ST_Relate` for `ST_Intersection`, takes the "
        "holes of `ST_Union`, and takes from each shed the union of the "
        "parcels that meet it. Holes miss a gap that only corners close, so "
        "the gaps are compared with the union's complement, which is not timed. "
        "Faults under 1e-11 are not counted, as PostGIS's rounding makes some.",
        ["task", "faults", "segsweep", "PostGIS", "speedup", "limit", "target"],
        [_beside_postgis(bench, task) for task in tasks])
    bench.report.table(
        "Rules on hard cases",
        "Each table grows tenfold, to the benchmark's size. The giant is then one "
        f"row of {bench.options.size // 2:,} vertices, beside or over "
        f"{bench.options.size // 10:,} squares.", GROWTH_HEADER,
        [_hard_case(bench, workload, check)
         for workload, checks in HARD_CASES.items() for check in checks
         if bench.options.match in workload])
    bench.report.table("Rules past the limit", spill.TARGET, spill.HEADER,
                       [_spilled(bench, task) for task in tasks])
