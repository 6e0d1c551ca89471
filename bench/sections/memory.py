"""Peak bytes a segment, seen by the kernel and by segsweep.max_memory."""
import math

from backend_memory import peak_growth
from calls import Call
from database import (PROGRAM_LIMIT_EXCEEDED, TEMP_FILE_LIMIT_EXCEEDED,
                      ServerError, Session)
from harness import Harness
from report import progress

MOST_BYTES = [
    ("scatter", Call("first"), 72),
    ("streets", Call("first", "ends"), 72),
    ("rivers", Call("count", "ends"), 72),
    ("hatch", Call("first"), 160),
]


def _fits_in_memory(session: Session, sql: str, kb: int) -> bool:
    with session.using({"segsweep.max_memory": kb, "temp_file_limit": 0}):
        try:
            session.rows(sql)
        except ServerError as error:
            if error.sqlstate not in (PROGRAM_LIMIT_EXCEEDED,
                                      TEMP_FILE_LIMIT_EXCEEDED):
                raise
            return False
    return True


def least_max_memory(session: Session, sql: str) -> int:
    """The least setting at which sql needs no file, in bytes, to 1%."""
    session.rows("LOAD 'segsweep'")  # Its settings are unknown until then.
    least, default = session.rows(
        "SELECT min_val::int, boot_val::int FROM pg_settings "
        "WHERE name = 'segsweep.max_memory'")[0]
    too_few_kb, enough_kb = max(least - 1, 1), default
    while enough_kb > too_few_kb * 1.01 + 1:
        kb = max(math.isqrt(too_few_kb * enough_kb), too_few_kb + 1)
        if _fits_in_memory(session, sql, kb):
            enough_kb = kb
        else:
            too_few_kb = kb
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
        setting = least_max_memory(bench.session, sql) / segments
        rows.append([
            table, str(call), f"{resident:.1f}", str(most),
            bench.report.verdict(f"memory of {table}", resident <= most),
            f"{setting:.0f}"])
    bench.report.table(
        "Peak memory",
        "Bytes a segment. Resident is the peak growth of the backend's "
        "private memory. The last column is the least `segsweep.max_memory` "
        "at which nothing spills, which leaves room to sort.",
        ["table", "call", "resident", "at most", "target", "to stay in memory"],
        rows)
