"""What ten times the rows cost the rules, cleaning and the split."""
from harness import Harness
from sections import borders, clean, rules, split
from sections.scaling import GROWTH_HEADER, growth_row

SCALES = (1, 10)


def _row(bench: Harness, table: str, column: str, task: str,
         queries: list[str]) -> list[str]:
    return growth_row(bench, table, task, bench.race(
        bench.scan(table, column), *map(bench.query, queries)))


def run(bench: Harness) -> None:
    rows = []
    if bench.has_postgis and bench.options.match in "untidy":
        layers = [rules.layers(bench, scale) for scale in SCALES]
        rows += [_row(bench, "untidy", "geom", task.name,
                      [task.sql(tables) for tables in layers])
                 for task in rules.TASKS]
        rows += [_row(bench, "untidy", "geom", f"clean at {min_size}",
                      [clean.CHANGED.format(tables["untidy"], min_size)
                       for tables in layers])
                 for min_size in clean.MIN_SIZES]
    for workload, task, sql in (("parcels", "matching borders", borders.MISMATCHES),
                                ("parcels_redrawn", "clean", borders.SNAPPED)):
        if bench.has_postgis and bench.options.match in workload:
            queries = [sql.format(bench.tables.get(workload, scale), borders.WITHIN)
                       for scale in SCALES]
            rows.append(_row(bench, workload, "geom",
                             f"{task} within {borders.WITHIN}", queries))
    if bench.options.match in "sticks":
        rows.append(_row(bench, "sticks", "seg", "split",
                         [split.PIECES.format(bench.tables.get("sticks", scale))
                          for scale in SCALES]))
    bench.report.table(
        "Rules, cleaning and the split on ten times the rows",
        "Each table grows from the benchmark's size.", GROWTH_HEADER, rows)
