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
    # Whether the target is against PostGIS on one core, which is then timed too.
    on_one_core: bool = False


TASKS = [
    Task("rivers against borders",
         """SELECT count(*) FROM segsweep_report(
                'TABLE {rivers}', against => 'TABLE {borders}')""",
         """SELECT count(ST_Intersection(a.geom, b.geom))
            FROM {rivers} a JOIN {borders} b
            ON ST_Intersects(a.geom, b.geom)""",
         gshhg.RIVERS_ON_BORDERS, 3.5, on_one_core=True),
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


def _rows(bench: Harness, task: Task) -> list[list[str]]:
    rivers = bench.tables.indexed("river_lines")
    fields = {"rivers": rivers, "within": gshhg.NEAR_DISTANCE,
              "borders": bench.tables.indexed("border_lines")}
    jobs = [bench.query(task.segsweep.format_map(fields))]
    if bench.options.peers:
        sql = task.postgis.format_map(fields)
        if task.on_one_core:
            jobs.append(bench.postgis(sql, settings={}))
        jobs.append(bench.postgis(sql))
    ours, *peers = bench.race(bench.scan(rivers, "geom"), *jobs,
                              headline=task.on_one_core)
    for timing in (ours, *peers):
        bench.report.check(task.name, timing.answer, task.answer)
    row = [task.name, sql_value(task.answer), ours.cells()[0]]
    if not peers:
        return [row + ["", "", "", ""]]
    target = [f"at least {task.least_speedup}x", bench.report.verdict(
        task.name, peers[0].over(ours) >= task.least_speedup)]
    return [row + [peer.cells()[0], multiple(peer.over(ours)),
                   *(target if peer is peers[0] else ["", ""])] for peer in peers]


def run(bench: Harness) -> None:
    if not bench.has_postgis:
        return
    bench.report.table(
        "Two tables, near misses and dangles",
        "The rivers and borders are whole lines, and near is within "
        f"{gshhg.NEAR_DISTANCE}. PostGIS has its GiST indexes built, and "
        "joins with `ST_Intersection` or `ST_DWithin`. Against borders it is "
        "also held to one core, and that is what the target is for.",
        ["task", "answer", "segsweep", "PostGIS", "speedup", "limit",
         "target"],
        [row for task in TASKS if bench.options.match in task.name
         for row in _rows(bench, task)])
