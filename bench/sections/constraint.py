"""Inserts under the exclusion constraint, and under the usual stand-ins."""
from database import EXCLUSION_VIOLATION, Run
from harness import Harness, Job
from report import multiple

MOST_TIME_OVER_BOXES = 1.3
LEAST_SPEEDUP_OVER_TRIGGER = 1.5

SEGMENT_CONSTRAINT = """
    CREATE TEMP VIEW incoming AS SELECT id, seg FROM {source};
    CREATE TABLE guarded (id bigint, seg lseg,
                          EXCLUDE USING gist (seg WITH &&))"""

BOX_CONSTRAINT = """
    CREATE TEMP VIEW incoming AS SELECT id, box(seg[0], seg[1]) FROM {source};
    CREATE TABLE guarded (id bigint, bounds box,
                          EXCLUDE USING gist (bounds WITH &&))"""

# The trigger's plan is made while the table is empty, so it must be kept
# from choosing a sequential scan.
POSTGIS_TRIGGER = """
    CREATE TEMP VIEW incoming AS
        SELECT id, ST_MakeLine(seg[0]::geometry, seg[1]::geometry)
        FROM {source};
    CREATE TABLE guarded (id bigint, geom geometry);
    CREATE INDEX ON guarded USING gist (geom);
    SET LOCAL enable_seqscan = off;
    CREATE FUNCTION refuse_crossing() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        IF EXISTS (SELECT FROM guarded
                   WHERE ST_Intersects(geom, NEW.geom)) THEN
            RAISE exclusion_violation;
        END IF;
        RETURN NEW;
    END $$;
    CREATE TRIGGER refuse_crossing BEFORE INSERT ON guarded
        FOR EACH ROW EXECUTE FUNCTION refuse_crossing()"""


def _insert_job(bench: Harness, name: str, setup: str, rows: int,
                time_limit: float = 0) -> Job:
    """Its answer is whether the filled table refuses a row a second time."""
    session = bench.session
    source = f"(SELECT * FROM {bench.tables.get('scatter')} LIMIT {rows}) s"

    def run() -> Run:
        session.rows("BEGIN")
        try:
            session.rows(setup.format(source=source))
            session.rows("CREATE TEMP TABLE staged AS TABLE incoming")
            insert = session.timed("INSERT INTO guarded TABLE staged",
                                   time_limit)
            if insert.stopped:
                return insert
            return Run(insert.seconds, session.fails_with(
                EXCLUSION_VIOLATION,
                "INSERT INTO guarded TABLE staged LIMIT 1"))
        finally:
            session.rows("ROLLBACK")
    return Job(name, run)


def run(bench: Harness) -> None:
    count, limit = bench.options.size // 5, bench.options.peer_limit
    jobs = [_insert_job(bench, "segsweep `EXCLUDE`", SEGMENT_CONSTRAINT,
                        count)]
    targets = []
    if bench.options.peers:
        for name, setup, most in (
                ("`EXCLUDE` on plain boxes", BOX_CONSTRAINT,
                 MOST_TIME_OVER_BOXES),
                ("PostGIS row trigger with a GiST index", POSTGIS_TRIGGER,
                 1 / LEAST_SPEEDUP_OVER_TRIGGER)):
            jobs.append(_insert_job(bench, name, setup, count, limit))
            targets.append(most)
    timings = bench.race(bench.scan(bench.tables.get("scatter")), *jobs)
    for job, timing in zip(jobs, timings):
        if not timing.stopped:
            bench.report.check(f"{job.name} refuses a duplicate",
                               timing.answer, True)

    rows = [[jobs[0].name, *timings[0].cells(), "", "", ""]]
    for job, timing, most in zip(jobs[1:], timings[1:], targets):
        ratio = timings[0].seconds / timing.seconds
        rows.append([job.name, *timing.cells(), multiple(ratio),
                     multiple(most), bench.report.verdict(
                         f"inserts against {job.name}", ratio <= most)])
    bench.report.table(
        "Guarded inserts",
        f"One INSERT of {count:,} scatter rows into an empty table. The scan "
        "is of all of scatter.",
        ["guard", "time", "x scan", "segsweep / this", "at most", "target"],
        rows)
