"""Inserts under segsweep_enforce: beside the older procedure, and long lines."""
import math

from harness import Harness, Job, Timing
from report import multiple
from sections.constraint import insert_job

MOST_TIME_OVER_ADD_CONSTRAINT = 1.2
MOST_TIME_OVER_STREETS = 10

# In degrees from the x axis. Boxes would do at 0 and 90, and only there.
ANGLES = (0, 0.01, 30, 45, 77, 90, 135)

GUARDED = """
    CREATE TEMP VIEW incoming AS SELECT id, %s AS shape FROM {source};
    CREATE TABLE guarded (LIKE incoming);
    CALL %s"""

ENFORCE_ENDS = "segsweep_enforce('meet at ends', 'guarded')"


def _job(bench: Harness, name: str, table: str, shape: str, call: str) -> Job:
    return insert_job(bench, name, GUARDED % (shape, call), table)


def _race(bench: Harness, table: str, column: str,
          jobs: list[Job]) -> list[Timing]:
    timings = bench.race(bench.scan(table, column), *jobs)
    for job, timing in zip(jobs, timings):
        bench.report.check(f"{job.name} refuses a duplicate", timing.answer, True)
    return timings


def _ratio_row(bench: Harness, name: str, timing: Timing, base: Timing,
               most: float) -> list[str]:
    ratio = timing.over(base)
    return [name, timing.cells()[0], base.cells()[0], multiple(ratio),
            multiple(most), bench.report.verdict(f"enforced {name}", ratio <= most)]


def _beside_add_constraint(bench: Harness) -> None:
    streets = bench.tables.get("streets", 0.1)
    cases = [("streets", streets, "seg", "seg", "ends", ENFORCE_ENDS)]
    if bench.has_postgis:
        cases += [
            ("streets as geometry", streets, "seg",
             "ST_MakeLine(seg[0]::geometry, seg[1]::geometry)", "ends", ENFORCE_ENDS),
            ("parcels", bench.tables.get("parcels", 0.4), "geom", "geom", "borders",
             "segsweep_enforce('no overlaps', 'guarded', min_size => 0.001)")]
    rows = []
    for name, table, column, shape, level, call in cases:
        new, old = _race(bench, table, column, [
            _job(bench, f"{name}, enforced", table, shape, call),
            _job(bench, f"{name} at '{level}'", table, shape,
                 f"segsweep_add_constraint('guarded', 'shape', '{level}')")])
        rows.append(_ratio_row(bench, name, new, old, MOST_TIME_OVER_ADD_CONSTRAINT))
    bench.report.table(
        "Enforced rules",
        f"One INSERT of about {bench.options.size // 10:,} shuffled rows into an "
        "empty table.",
        ["rows", "`segsweep_enforce`", "`segsweep_add_constraint`", "ratio",
         "at most", "target"], rows)


def _turned(angle: float) -> str:
    """A segment of hatch, which lies at 45 degrees, turned about the origin."""
    turn = math.radians(angle - 45)
    factor = f"point({math.cos(turn)!r}, {math.sin(turn)!r})"
    return f"lseg(seg[0] * {factor}, seg[1] * {factor})"


def _long_lines(bench: Harness) -> None:
    streets, hatch = (bench.tables.get(name, 0.1) for name in ("streets", "hatch"))
    jobs = [_job(bench, f"hatch at {angle} degrees", hatch, _turned(angle),
                 ENFORCE_ENDS) for angle in ANGLES]
    base, *timings = _race(
        bench, streets, "seg",
        [_job(bench, "streets", streets, "seg", ENFORCE_ENDS), *jobs])
    bench.report.table(
        "Long parallel lines",
        f"One INSERT of {bench.options.size // 10:,} shuffled rows under "
        "`'meet at ends'`.",
        ["rows", "time", "as many streets", "ratio", "at most", "target"],
        [_ratio_row(bench, job.name, timing, base, MOST_TIME_OVER_STREETS)
         for job, timing in zip(jobs, timings)])


def run(bench: Harness) -> None:
    _beside_add_constraint(bench)
    _long_lines(bench)
