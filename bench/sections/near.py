"""Two tables, near misses and dangles, beside PostGIS with its indexes."""
from dataclasses import dataclass

import gshhg
from harness import Harness
from report import multiple, sql_value


@dataclass(frozen=True)
class Task:
    name: str
    segsweep: str
    postgis: str
    answer: int
    least_speedup: float


TASKS = [
    Task("rivers against borders",
         """SELECT count(*) FROM segsweep_report(
                'TABLE {rivers}', against => 'TABLE {borders}')""",
         """SELECT count(ST_Intersection(a.geom, b.geom))
            FROM {rivers} a JOIN {borders} b
            ON ST_Intersects(a.geom, b.geom)""",
         gshhg.RIVERS_ON_BORDERS, 1.5),
    Task("near rivers",
         """SELECT count(*) FROM segsweep_report(
                'SELECT id, geom, id FROM {rivers}', within => {within})
            WHERE kind = 'near'""",
         """SELECT count(*) FROM {rivers} a JOIN {rivers} b
            ON a.id < b.id AND ST_DWithin(a.geom, b.geom, {within})
            WHERE NOT ST_Intersects(a.geom, b.geom)""",
         gshhg.NEAR_RIVERS, 5),
    Task("near dangles",
         "SELECT count(*) FROM segsweep_dangles('TABLE {rivers}', {within})",
         """SELECT count(*)
            FROM {rivers} a, LATERAL (VALUES
                (ST_StartPoint(geom), 1),
                (ST_EndPoint(geom), ST_NPoints(geom))) tip (p, place)
            WHERE NOT EXISTS (SELECT FROM {rivers} b WHERE b.id <> a.id
                              AND ST_Intersects(b.geom, p))
              AND EXISTS (SELECT FROM {rivers} b WHERE b.id <> a.id
                          AND ST_DWithin(b.geom, p, {within}))
              AND CASE ST_NPoints(geom) WHEN 2 THEN true ELSE NOT
                  ST_Intersects(ST_RemovePoint(geom, place - 1), p) END""",
         gshhg.NEAR_DANGLES, 2),
]


def _row(bench: Harness, task: Task) -> list[str]:
    rivers = bench.tables.indexed("river_lines")
    fields = {"rivers": rivers, "within": gshhg.NEAR_DISTANCE,
              "borders": bench.tables.indexed("border_lines")}
    jobs = [bench.query(task.segsweep.format_map(fields))]
    if bench.options.peers:
        jobs.append(bench.query(task.postgis.format_map(fields)))
    ours, *peer = bench.race(bench.scan(rivers, "geom"), *jobs)
    for timing in (ours, *peer):
        bench.report.check(task.name, timing.answer, task.answer)
    row = [task.name, sql_value(task.answer), ours.cells()[0]]
    if not peer:
        return row + ["", "", "", ""]
    speedup = peer[0].seconds / ours.seconds
    return row + [
        peer[0].cells()[0], multiple(speedup),
        f"at least {task.least_speedup}x",
        bench.report.verdict(task.name, speedup >= task.least_speedup)]


def run(bench: Harness) -> None:
    if not bench.has_postgis:
        return
    bench.report.table(
        "Two tables, near misses and dangles",
        "The rivers and borders are whole lines, and near is within "
        f"{gshhg.NEAR_DISTANCE}. PostGIS has its GiST indexes built, and "
        "joins with `ST_Intersection` or `ST_DWithin`.",
        ["task", "answer", "segsweep", "PostGIS", "speedup", "limit",
         "target"], [_row(bench, task) for task in TASKS])
