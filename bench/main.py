"""Runs the chosen sections against the server that the PG* variables name."""
import os
import sys
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import chart
import options
from database import ServerError, Session
from harness import HEADLINE_SHARE, Harness
from report import Report, progress
from sections import (areas, borders, cancel, clean, constraint, degenerate,
                      enforce, groups, growth, memory, near, parallel, peers,
                      reports, rules, scaling, shapes, spill, split, targets,
                      tiles, validity)
from tables import Tables

SECTIONS: dict[str, Callable[[Harness], None]] = {
    "targets": targets.run,
    "scaling": scaling.run,
    "memory": memory.run,
    "groups": groups.run,
    "parallel": parallel.run,
    "tiles": tiles.run,
    "spill": spill.run,
    "shapes": shapes.run,
    "areas": areas.run,
    "rules": rules.run,
    "near": near.run,
    "split": split.run,
    "clean": clean.run,
    "borders": borders.run,
    "validity": validity.run,
    "growth": growth.run,
    "reports": reports.run,
    "degenerate": degenerate.run,
    "constraint": constraint.run,
    "enforce": enforce.run,
    "cancel": cancel.run,
    "peers": peers.run,
}


def processor() -> str:
    for line in Path("/proc/cpuinfo").read_text().splitlines():
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return os.uname().machine


def describe_method(bench: Harness) -> None:
    value = bench.session.value
    software = f"PostgreSQL {value('SHOW server_version').split()[0]}"
    if bench.has_postgis:
        software += value("SELECT ', PostGIS ' || postgis_lib_version() || "
                          "', GEOS ' || split_part(postgis_geos_version(), "
                          "'-', 1)")
    bench.report.paragraph(
        f"{processor()}, {os.cpu_count()} cores; {software}; shared_buffers "
        f"{value('SHOW shared_buffers')}. Synthetic tables hold about "
        f"{bench.options.size:,} segments. `rivers` is from GSHHG, by Paul "
        "Wessel and Walter H. F. Smith (LGPL).")
    bench.report.paragraph(
        "Times are warm, with JIT off. segsweep is serial unless a section says "
        "otherwise. PostGIS has the server's default parallel settings, and its "
        "times say which plan it took. A time is the median of "
        f"{bench.options.repeats} runs, or of fewer once they add up to "
        f"{bench.options.budget} s, or {HEADLINE_SHARE * bench.options.budget} s "
        "for a headline. Queries that are compared take turns, with the scan, "
        "`SELECT count(id), count(seg)`, between them. A ratio is the median of "
        "the ratios of neighbouring runs, and a figure such as 5.0x beside a "
        "time is that ratio to the scan.")


def run_section(name: str, bench: Harness) -> None:
    """Runs it on a new connection, so that no section slows another.

    Parallel workers load every library that their leader has, and PostGIS
    takes tens of milliseconds to load.
    """
    progress(f"section {name}")
    start = time.monotonic()
    with closing(Session()) as session:
        try:
            SECTIONS[name](replace(bench, session=session,
                                   tables=Tables(session, bench.options.size)))
        except ServerError as error:
            if error.sqlstate is None:  # The connection is gone.
                raise
            bench.report.fail(f"section {name}: {error}")
    progress(f"section {name} took {time.monotonic() - start:.0f} s")


def main() -> int:
    chosen = options.parse(list(SECTIONS))
    session = Session()
    session.rows("CREATE EXTENSION IF NOT EXISTS segsweep;"
                 "CREATE EXTENSION IF NOT EXISTS pg_prewarm")
    bench = Harness(chosen, session, Tables(session, chosen.size), Report(),
                    has_postgis=session.try_extension("postgis"))
    if chosen.peers and not bench.has_postgis:
        sys.exit("The server has no PostGIS: install it, or use --no-peers.")

    describe_method(bench)
    for name in chosen.sections:
        run_section(name, bench)
    if chosen.chart and bench.peer_timings:
        chosen.chart.write_text(chart.draw(bench.peer_timings))
    bench.report.summary()
    progress("done")
    return 1 if bench.report.failures else 0


if __name__ == "__main__":
    sys.exit(main())
