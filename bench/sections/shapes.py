"""Paths, PostGIS geometry, simplicity checks and disks."""
import gshhg
from calls import Call
from harness import Harness
from report import multiple

MOST_COLUMN_SLOWDOWN = 5


def _river_forms(bench: Harness) -> None:
    # From 'vertices' up, lines have the same conflicts as their segments.
    forms = {"lseg": ("rivers", "seg"), "path": ("river_paths", "shape")}
    if bench.has_postgis:
        forms["geometry"] = ("river_geometry", "shape")
    timings = bench.race(
        bench.scan(bench.tables.get("rivers")),
        *(bench.query(Call("count", "vertices", column)
                      .sql(bench.tables.get(workload)))
          for workload, column in forms.values()))
    rows = []
    for (form, (table, _)), timing in zip(forms.items(), timings):
        bench.report.check(f"conflicts of rivers as {form}", timing.answer,
                           gshhg.CONFLICTS_UNDER_ENDS)
        ratio = timing.over(timings[0])
        target = ["", ""] if form == "lseg" else [
            "1x", bench.report.verdict(f"rivers as {form}", ratio <= 1)]
        rows.append([form, f"{bench.tables.row_count(table):,}",
                     *timing.cells(), multiple(ratio), *target])
    bench.report.table(
        "Rivers as polylines",
        "`segsweep_count` under 'vertices'. The scan is of the `lseg` table.",
        ["type", "rows", "time", "x scan", "x `lseg`", "at most", "target"],
        rows)


def _simplicity(bench: Harness) -> None:
    size, call = bench.options.size, Call("is_simple", column="shape")
    rows = []
    for workload, native, label in (
            ("spiral", "path", f"a spiral of {size:,} vertices"),
            ("rings", "polygon", f"{size // 10:,} rings of 12 vertices")):
        jobs = {native: bench.query(call.sql(bench.tables.get(workload)))}
        if bench.has_postgis:
            geometry = bench.tables.get(f"{workload}_geometry")
            jobs["geometry"] = bench.query(call.sql(geometry))
            if bench.options.peers:
                jobs["peer"] = bench.postgis(
                    f"SELECT bool_and(ST_IsSimple(shape)) FROM {geometry}",
                    time_limit=bench.options.peer_limit)
        timings = dict(zip(jobs, bench.race(
            bench.scan(bench.tables.get("scatter")), *jobs.values())))
        for name, timing in timings.items():
            if not timing.stopped:
                bench.report.check(jobs[name].name, timing.answer, True)
        peer = timings.pop("peer", None)
        for form, timing in timings.items():
            rows.append([label, form, timing.cell()])
            if peer:
                speedup = peer.over(timing)
                rows[-1] += [peer.cell(), multiple(speedup), "1x",
                             bench.report.verdict(
                                 f"is_simple on {workload} as {form}",
                                 speedup >= 1)]
    header = ["shapes", "type", "`segsweep_is_simple`"]
    if bench.options.peers:
        header += ["`ST_IsSimple`", "speed-up", "at least", "target"]
    bench.report.table(
        "Simplicity", "All the shapes are simple. The scan is of scatter.",
        header, rows)


def _disks(bench: Harness) -> None:
    tables = [bench.tables.get("disks_scattered"),
              bench.tables.get("disks_column")]
    scattered, column = bench.race(
        bench.scan(tables[0], "shape"),
        *(bench.query(Call("first", column="shape").sql(t)) for t in tables))
    for table, timing in zip(tables, (scattered, column)):
        bench.report.check(table, timing.answer, None)
    ratio = column.over(scattered)
    bench.report.table(
        "Disks",
        f"`segsweep_first` on {bench.options.size:,} disjoint disks. A column "
        "puts them all in the tree at once. That may cost a small factor; a "
        "quadratic method would cost hundreds.",
        ["scattered", "in one column", "column / scattered", "at most",
         "target"],
        [[scattered.cell(), column.cell(), multiple(ratio),
          f"{MOST_COLUMN_SLOWDOWN}x",
          bench.report.verdict("disks in a column",
                               ratio <= MOST_COLUMN_SLOWDOWN)]])


def run(bench: Harness) -> None:
    _river_forms(bench)
    _simplicity(bench)
    _disks(bench)
