"""Loads each workload table when it is first needed."""
import io
import math
import struct
from collections.abc import Callable, Iterator
from pathlib import Path
from string import Formatter

import dcw
import gshhg
from database import Session
from report import progress

WORKLOADS = Path(__file__).parent / "workloads"
# Tables of public data: the column after id, and its values in binary form.
COPIED: dict[str, tuple[str, Callable[[], Iterator[bytes]]]] = {
    "rivers": ("seg lseg", lambda: gshhg.segments("river")),
    "river_paths": ("shape path", lambda: gshhg.paths("river")),
    "border_paths": ("shape path", lambda: gshhg.paths("border")),
    "shore_paths": ("shape path", lambda: gshhg.paths("GSHHS")),
    "countries": ("geom geometry", dcw.countries),
}
SIZE_LABEL = "segsweep benchmark, size "


def _binary_copy(values: Iterator[bytes]) -> io.BytesIO:
    """Input for COPY: each value after a bigint id, which counts from 1."""
    rows = b"".join(struct.pack(">hiqi", 2, 8, number, len(value)) + value
                    for number, value in enumerate(values, 1))
    return io.BytesIO(b"PGCOPY\n\xff\r\n\0" + bytes(8) + rows + b"\xff\xff")


class Tables:
    """Hands out the names of frozen, prewarmed tables.

    A table that already exists is used as it is, unless its comment says
    that this class made it for another size.
    """

    def __init__(self, session: Session, size: int) -> None:
        self._session = session
        self._size = size

    def get(self, workload: str, scale: float = 1) -> str:
        """The table of a workload at scale times the benchmark's size."""
        suffix = "" if scale == 1 else f"_{scale}x".replace(".", "_")
        table = workload + suffix
        if self._must_load(table):
            if workload in COPIED:
                self._copy(table)
            else:
                self._create(table, self._definition(workload, scale))
        return self.prewarmed(table)

    def indexed(self, workload: str) -> str:
        """A workload of (id, geom), with a GiST index."""
        table = self.get(workload)
        self._session.rows(f"CREATE INDEX IF NOT EXISTS {table}_geom_idx "
                           f"ON {table} USING gist (geom)")
        return self.prewarmed(table)

    def indexed_geometry(self, workload: str) -> str:
        """A workload's segments as (id, geom), with a GiST index."""
        table = f"{workload}_indexed"
        if self._must_load(table):
            self._create(table, f"""
                SELECT id, ST_MakeLine(seg[0]::geometry, seg[1]::geometry) geom
                FROM {self.get(workload)};
                CREATE INDEX ON {table} USING gist (geom)""")
        return self.prewarmed(table)

    def row_count(self, table: str) -> int:
        return int(self._session.value(f"SELECT count(*) FROM {table}"))

    def _must_load(self, table: str) -> bool:
        exists, comment = self._session.rows(
            "SELECT t IS NOT NULL, coalesce(obj_description(t, 'pg_class'),"
            " '') FROM to_regclass(%s) t", table)[0]
        return not exists or (comment.startswith(SIZE_LABEL)
                              and comment != f"{SIZE_LABEL}{self._size}")

    def _definition(self, workload: str, scale: float) -> str:
        """Fills in {n}, {side} and the names of other workloads."""
        template = (WORKLOADS / f"{workload}.sql").read_text()
        n = round(self._size * scale)
        fields: dict[str, object] = {"n": n, "side": math.ceil(math.sqrt(n))}
        for _, name, _, _ in Formatter().parse(template):
            if name and name not in fields:
                fields[name] = self.get(name, scale)
        return template.format_map(fields)

    def _create(self, table: str, definition: str) -> None:
        progress(f"loading {table}")
        self._session.rows(f"""
            SET LOCAL client_min_messages = warning;
            SET LOCAL work_mem = '1GB';
            SELECT setseed(0.25);
            DROP TABLE IF EXISTS {table};
            CREATE TABLE {table} AS {definition};
            COMMENT ON TABLE {table} IS '{SIZE_LABEL}{self._size}'""")
        self.settle(table)

    def _copy(self, table: str) -> None:
        progress(f"loading {table}")
        column, values = COPIED[table]
        rows = _binary_copy(values())
        self._session.rows(
            f"BEGIN; CREATE TABLE {table} (id bigint, {column})")
        self._session.copy(f"COPY {table} FROM STDIN (FORMAT binary)", rows)
        self._session.rows("COMMIT")
        self.settle(table)

    def settle(self, table: str) -> None:
        """Leaves no hint bits to set or pages to write during a timing."""
        self._session.rows(f"VACUUM (FREEZE, ANALYZE) {table}")
        self._session.rows("CHECKPOINT")

    def prewarmed(self, table: str) -> str:
        """A large scan uses a ring of buffers, so it never warms a table.

        In a full cache, one pass can evict its own first pages.
        """
        self._session.rows("""
            SELECT pg_prewarm(part)
            FROM pg_class, unnest(ARRAY[oid, reltoastrelid] || ARRAY(
                SELECT indexrelid FROM pg_index WHERE indrelid = oid)) part,
                generate_series(1, 3) pass
            WHERE oid = %s::regclass AND part <> 0""", table)
        return table
