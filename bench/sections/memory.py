"""Peak bytes a segment, seen by the kernel and by segsweep.max_memory."""
import math

from backend_memory import peak_growth
from calls import Call
from database import PROGRAM_LIMIT_EXCEEDED, Session
from harness import Harness
from report import progress

MOST_BYTES = [
    ("scatter", Call("first"), 96),
    ("streets", Call("first", "ends"), 96),
    ("rivers", Call("count", "ends"), 96),
    ("hatch", Call("first"), 160),
]


def least_max_memory(session: Session, sql: str) -> int:
    """The least setting that lets sql pass, in bytes, to within 1%."""
    session.rows("LOAD 'segsweep'")  # Its settings are unknown until then.
    least, default = session.rows(
        "SELECT min_val::int, boot_val::int FROM pg_settings "
        "WHERE name = 'segsweep.max_memory'")[0]
    too_few_kb, enough_kb = max(least - 1, 1), default
    while enough_kb > too_few_kb * 1.01 + 1:
        kb = max(math.isqrt(too_few_kb * enough_kb), too_few_kb + 1)
        with session.using({"segsweep.max_memory": kb}):
            if session.fails_with(PROGRAM_LIMIT_EXCEEDED, sql):
                too_few_kb = kb
            else:
                enough_kb = kb
    return int(enough_kb) * 1024


def run(bench: Harness) -> None:
    rows = []
    for workload, call, most in MOST_BYTES:
        if bench.options.match not in workload:
            continue
        table = bench.tables.get(workload)
        segments, sql = bench.tables.row_count(table), call.sql(table)
        progress(sql)
        resident = peak_growth(table, sql, {}) / segments
        counted = least_max_memory(bench.session, sql) / segments
        rows.append([
            table, str(call), f"{resident:.1f}", f"{counted:.1f}", str(most),
            bench.report.verdict(f"memory of {table}",
                                 max(resident, counted) <= most)])
    bench.report.table(
        "Peak memory",
        "Bytes a segment. Resident is the peak growth of the backend's "
        "private memory. Counted is the least `segsweep.max_memory` that "
        "lets the query pass. The target applies to both.",
        ["table", "call", "resident", "counted", "at most", "target"], rows)
