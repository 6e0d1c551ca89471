"""Inserts under the exclusion constraint, and under the usual stand-ins."""
from database import EXCLUSION_VIOLATION, Run
from harness import Harness, Job
from report import multiple

MOST_TIME_OVER_BOXES = 1.3
LEAST_SPEEDUP_OVER_TRIGGER = 1.5
MOST_PASSES_OVER_NEIGHBOUR = 5

TRIGGER_NAME = "PostGIS row trigger with a GiST index (an INSERT is serial)"

SEGMENT_CONSTRAINT = """
    CREATE TEMP VIEW incoming AS SELECT id, seg FROM {source};
    CREATE TABLE guarded (id bigint, seg lseg,
                          EXCLUDE USING gist (seg WITH &&))"""

BOX_CONSTRAINT = """
    CREATE TEMP VIEW incoming AS SELECT id, box(seg[0], seg[1]) FROM {source};
    CREATE TABLE guarded (id bigint, bounds box,
                          EXCLUDE USING gist (bounds WITH &&))"""

PARCEL_TABLE = """
    CREATE TEMP VIEW incoming AS SELECT id, geom FROM {source};
    CREATE TABLE guarded (id bigint, geom geometry);"""

PARCEL_CONSTRAINT = PARCEL_TABLE + """
    CALL segsweep_add_constraint('guarded', 'geom', 'borders')"""

# The trigger's plan is made while the table is empty, so it must be kept
# from choosing a sequential scan.
TRIGGER = """
    CREATE INDEX ON guarded USING gist (geom);
    SET LOCAL enable_seqscan = off;
    SET LOCAL max_parallel_workers_per_gather TO DEFAULT;
    CREATE FUNCTION refuse_crossing() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        IF EXISTS (SELECT FROM guarded WHERE %s) THEN
            RAISE exclusion_violation;
        END IF;
        RETURN NEW;
    END $$;
    CREATE TRIGGER refuse_crossing BEFORE INSERT ON guarded
        FOR EACH ROW EXECUTE FUNCTION refuse_crossing()"""

POSTGIS_TRIGGER = """
    CREATE TEMP VIEW incoming AS
        SELECT id, ST_MakeLine(seg[0]::geometry, seg[1]::geometry)
        FROM {source};
    CREATE TABLE guarded (id bigint, geom geometry);
    """ + TRIGGER % "ST_Intersects(geom, NEW.geom)"

PARCEL_TRIGGER = PARCEL_TABLE + TRIGGER % (
    "geom && NEW.geom AND ST_Relate(geom, NEW.geom, 'T********')")

# A ragged disk, and a parcel within its box that shares one of its edges.
ESTATE = """
    DROP TABLE IF EXISTS estate, plot;
    CREATE TABLE estate AS
    SELECT 0 AS id, ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))) geom
    FROM (SELECT ST_MakeLine(ST_Point(r * cos(a), r * sin(a)) ORDER BY i) line
          FROM (SELECT i, 2 * pi() * i / {vertices} a, 1e5 - i % 2 * 0.1 r
                FROM generate_series(1, {vertices}) i) polar) ring;
    CREATE TABLE plot AS
    SELECT 1 AS id, ST_MakePolygon(ST_MakeLine(ARRAY[
               p, q, ST_Translate(q, 9, 9), ST_Translate(p, 9, 9), p])) geom
    FROM estate, ST_PointN(ST_ExteriorRing(geom), {vertices} / 8) p,
         ST_PointN(ST_ExteriorRing(geom), {vertices} / 8 + 1) q;
    CALL segsweep_add_constraint('estate', 'geom', 'borders')"""


def insert_job(bench: Harness, name: str, setup: str, source: str,
               time_limit: float = 0) -> Job:
    """Its answer is whether the filled table refuses a row a second time."""
    session = bench.session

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


def _race_guards(bench: Harness, title: str, note: str, source: str, scan: Job,
                 ours: str, rivals: list[tuple[str, str, float]]) -> None:
    """A rival is a name, a set-up, and the most of its time that we may take."""
    rivals = rivals if bench.options.peers else []
    jobs = [insert_job(bench, "segsweep `EXCLUDE`", ours, source)] + [
        insert_job(bench, name, setup, source, 4 * bench.options.peer_limit)
        for name, setup, _ in rivals]
    timings = bench.race(scan, *jobs)
    for job, timing in zip(jobs, timings):
        if not timing.stopped:
            bench.report.check(f"{job.name} refuses a duplicate",
                               timing.answer, True)

    rows = [[jobs[0].name, *timings[0].cells(), "", "", ""]]
    for (name, _, most), timing in zip(rivals, timings[1:]):
        ratio = timings[0].over(timing)
        rows.append([name, *timing.cells(), multiple(ratio), multiple(most),
                     bench.report.verdict(f"{title.lower()} against {name}",
                                          ratio <= most)])
    bench.report.table(
        title, note,
        ["guard", "time", "x scan", "segsweep / this", "at most", "target"],
        rows)


def _segments(bench: Harness) -> None:
    count, table = bench.options.size // 5, bench.tables.get("scatter")
    _race_guards(
        bench, "Guarded inserts",
        f"One INSERT of {count:,} scatter rows into an empty table. The scan "
        "is of all of scatter.",
        f"(SELECT * FROM {table} LIMIT {count}) s", bench.scan(table),
        SEGMENT_CONSTRAINT,
        [("`EXCLUDE` on plain boxes", BOX_CONSTRAINT, MOST_TIME_OVER_BOXES),
         (TRIGGER_NAME, POSTGIS_TRIGGER, 1 / LEAST_SPEEDUP_OVER_TRIGGER)])


def _parcels(bench: Harness) -> None:
    count, table = bench.options.size // 20, bench.tables.get("parcels")
    _race_guards(
        bench, "Guarded parcels",
        f"One INSERT of {count:,} adjoining parcels, in random order, into an "
        "empty table. The trigger tests `T********`. The scan is of all of "
        "parcels.",
        f"(SELECT * FROM {table} WHERE id < {count}) s",
        bench.scan(table, "geom"), PARCEL_CONSTRAINT,
        [(TRIGGER_NAME, PARCEL_TRIGGER, 1 / LEAST_SPEEDUP_OVER_TRIGGER)])


def _large_neighbour(bench: Harness) -> None:
    session, vertices = bench.session, bench.options.size // 2
    session.rows(ESTATE.format(vertices=vertices))

    def insert() -> Run:
        session.rows("BEGIN")
        try:
            return session.timed(
                "INSERT INTO estate TABLE plot RETURNING id")
        finally:
            session.rows("ROLLBACK")

    timing, = bench.race(bench.query("SELECT ST_Perimeter(geom) FROM estate"),
                         Job("a parcel beside a large one", insert))
    bench.report.check("a parcel over its border is refused", session.fails_with(
        EXCLUSION_VIOLATION, "INSERT INTO estate "
        "SELECT id, ST_Translate(geom, -1, -1) FROM plot"), True)
    bench.report.table(
        "A large neighbour",
        f"One guarded INSERT of a parcel that borders one of {vertices:,} "
        "vertices. A pass is `ST_Perimeter` of the large one, as it is stored.",
        ["time", "passes", "at most", "target"],
        [[*timing.cells(), multiple(MOST_PASSES_OVER_NEIGHBOUR),
          bench.report.verdict("a parcel beside a large one",
                               timing.scans <= MOST_PASSES_OVER_NEIGHBOUR)]])


def run(bench: Harness) -> None:
    _segments(bench)
    if bench.has_postgis:
        _parcels(bench)
        _large_neighbour(bench)
