"""A query's peak private memory, as Linux accounts for it in /proc."""
from contextlib import closing
from pathlib import Path

from database import Session, Settings


def _status(pid: int) -> dict[str, int]:
    """The process's memory figures, in bytes."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return {name: int(value.split()[0]) * 1024
            for name, value in (line.split(":", 1) for line in lines)
            if value.endswith(" kB")}


def peak_growth(table: str, sql: str, settings: Settings) -> int:
    """Bytes by which sql raises a new backend's private memory, at most.

    The kernel keeps a high-water mark only of the whole resident set.
    Scanning the table first maps its shared buffers, so that the shared part
    is the same at the peak as at the end, and can be taken off. The server
    must be on this machine.
    """
    with closing(Session()) as session, session.using(settings):
        pid = session.value("SELECT pg_backend_pid()")
        session.rows(f"SELECT count(*) FROM {table}")
        session.rows("SELECT segsweep_any(lseg '[(0,0),(1,1)]')")
        before = _status(pid)
        session.rows(sql)
        after = _status(pid)
    peak = after["VmHWM"] - after["RssShmem"] - after["RssFile"]
    return max(0, peak - before["RssAnon"])
