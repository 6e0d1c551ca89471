"""segsweep beside PostGIS, and beside CGAL and an R-tree outside SQL."""
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from calls import Call
from harness import Harness, Job
from native_peers import NativePeers
from report import sql_value

SEGSWEEP = "segsweep"
RTREE = "Boost R-tree"
CGAL = "CGAL sweep"
IS_SIMPLE = "ST_IsSimple"
SELF_JOIN = "PostGIS self-join"
CONTENDERS = [SEGSWEEP, RTREE, CGAL, IS_SIMPLE, SELF_JOIN]
BOX_BASED = [RTREE, IS_SIMPLE, SELF_JOIN]

# Shares of the time limit. Waiting on a quadratic peer shows nothing more,
# while the self-join on sticks is the check on segsweep's count.
QUADRATIC_SHARE = 1 / 3
CHECKING_SHARE = 12


@dataclass(frozen=True)
class Task:
    workload: str
    call: Call
    limit_shares: dict[str, float] = field(default_factory=dict)
    # CGAL counts points. They match pairs only in general position.
    cgal_is_comparable: bool = True


TASKS = [
    Task("scatter", Call("first")),
    Task("streets", Call("first", "ends")),
    Task("star", Call("first", "ends"),
         dict.fromkeys([*BOX_BASED, CGAL], QUADRATIC_SHARE)),
    Task("hatch", Call("first"), dict.fromkeys(BOX_BASED, QUADRATIC_SHARE)),
    Task("sticks", Call("count"), {SELF_JOIN: CHECKING_SHARE}),
    Task("rivers", Call("count", "ends"), cgal_is_comparable=False),
]


def _self_join_sql(call: Call, table: str) -> str:
    """EXISTS would get a serial plan, and has no pair to stop at here."""
    answer = "count(*)" if call.function == "count" else "count(*) > 0"
    sql = (f"SELECT {answer} FROM {table} a JOIN {table} b "
           "ON a.id < b.id AND ST_Intersects(a.geom, b.geom)")
    if call.allow == "ends":
        sql += " AND NOT ST_Relate(a.geom, b.geom, 'FF*F*****')"
    return sql


def _peer_jobs(bench: Harness, native: NativePeers,
               task: Task) -> dict[str, Job]:
    limits = {peer: bench.options.peer_limit * task.limit_shares.get(peer, 1)
              for peer in CONTENDERS}
    table = bench.tables.get(task.workload)
    geometry = bench.tables.indexed_geometry(task.workload)
    jobs = {
        RTREE: native.job("rtree", task.call, table, limits[RTREE]),
        CGAL: native.job("cgal", task.call, table, limits[CGAL]),
        SELF_JOIN: bench.postgis(_self_join_sql(task.call, geometry),
                                 time_limit=limits[SELF_JOIN]),
    }
    if task.call.function == "first":
        jobs[IS_SIMPLE] = bench.postgis(
            f"SELECT NOT ST_IsSimple(ST_Collect(geom)) FROM {geometry}",
            time_limit=limits[IS_SIMPLE])
    return jobs


def _compare(bench: Harness, native: NativePeers, task: Task) -> list[str]:
    table = bench.tables.get(task.workload)
    name = f"{table}: {task.call}"
    jobs = {SEGSWEEP: bench.query(task.call.sql(table)),
            **_peer_jobs(bench, native, task)}
    timings = dict(zip(jobs, bench.race(bench.scan(table), *jobs.values())))
    bench.peer_timings[name] = {contender: timings[contender]
                                for contender in CONTENDERS
                                if contender in timings}

    ours = timings[SEGSWEEP].answer
    expected = ours if task.call.function == "count" else ours is not None
    checked = [peer for peer, timing in timings.items()
               if peer != SEGSWEEP and not timing.stopped
               and (peer != CGAL or task.cgal_is_comparable)]
    for peer in checked:
        bench.report.check(f"{name}, by {peer}", timings[peer].answer,
                           expected)
    return [table, str(task.call), sql_value(ours),
            *(timings[contender].cell() if contender in timings else ""
              for contender in CONTENDERS), str(len(checked))]


def run(bench: Harness) -> None:
    if not bench.options.peers:
        return
    tasks = [task for task in TASKS if bench.options.match in task.workload]
    with tempfile.TemporaryDirectory(prefix="segsweep-peers-") as directory:
        with ThreadPoolExecutor() as pool:  # Compiles while the tables load.
            native = pool.submit(NativePeers, bench.session, Path(directory))
            for task in tasks:
                bench.tables.indexed_geometry(task.workload)
        rows = [_compare(bench, native.result(), task) for task in tasks]
    bench.report.table(
        "Peers",
        "Where segsweep finds the first pair, the peers only say whether "
        "there is one. The R-tree, with CGAL's exact predicates, and CGAL's "
        "sweep run outside the database, and loading is not timed. "
        "`ST_IsSimple` is applied to `ST_Collect` of all rows, and cannot "
        "count. The self-join's GiST index is already built. A time after "
        "\">\" is where the peer was stopped. CGAL finds points and not "
        "pairs, so its answer on rivers is not compared.",
        ["table", "call", "answer", *CONTENDERS, "answers compared"], rows)
