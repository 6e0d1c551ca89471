"""Many small groups against one big group of the same rows."""
from database import Settings
from harness import Harness
from report import multiple

CASES: dict[str, tuple[str, Settings]] = {
    "shuffled": ("scatter_groups", {"work_mem": None}),
    "shuffled, work_mem 1GB": ("scatter_groups", {"work_mem": "1GB"}),
    "by group, with an index": ("scatter_clustered", {"work_mem": None}),
}


def _strategy(plan: str) -> str:
    return "hash" if "HashAggregate" in plan else "in order"


def run(bench: Harness) -> None:
    rows = []
    for case, (workload, settings) in CASES.items():
        table = bench.tables.get(workload)
        whole_sql = f"SELECT segsweep_first(id, seg) FROM {table}"
        grouped_sql = ("SELECT count(pair) FROM (SELECT segsweep_first(id, "
                       f"seg) AS pair FROM {table} GROUP BY grp) groups")
        server_sql = ("SELECT sum(ids + segs) FROM (SELECT count(id) AS ids, "
                      f"count(seg) AS segs FROM {table} GROUP BY grp) groups")
        whole, grouped, server = bench.race(
            bench.scan(table),
            *(bench.query(sql, settings)
              for sql in (whole_sql, grouped_sql, server_sql)))
        bench.report.check("groups with a conflict", grouped.answer, 0)
        ratio = grouped.over(whole)
        rows.append([
            case, whole.cell(),
            *(f"{timing.cell()}, "
              + _strategy(bench.session.plan(sql, settings))
              for timing, sql in ((grouped, grouped_sql),
                                  (server, server_sql))),
            multiple(ratio), "1x",
            bench.report.verdict(f"small groups, {case}", ratio <= 1)])
    bench.report.table(
        "Small groups",
        f"`segsweep_first` on scatter, in {bench.options.size // 10:,} groups "
        "of ten. The same GROUP BY with `count()` shows what the server's "
        "own grouping costs.",
        ["rows", "one group", "groups of ten", "with `count()`",
         "groups / one", "at most", "target"], rows)
