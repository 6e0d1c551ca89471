"""Connections to the server that the PG* variables name."""
# mypy: disable-error-code="import"
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, Any

import psycopg2

Settings = Mapping[str, object]

DEFAULT_PARALLELISM: Settings = {"max_parallel_workers_per_gather": None}

PROGRAM_LIMIT_EXCEEDED = "54000"
TEMP_FILE_LIMIT_EXCEEDED = "53400"
QUERY_CANCELED = "57014"
EXCLUSION_VIOLATION = "23P01"


class ServerError(Exception):
    def __init__(self, sqlstate: str | None, message: str) -> None:
        super().__init__(message)
        self.sqlstate = sqlstate

    @property
    def is_interruption(self) -> bool:
        """PostGIS reports a timeout inside GEOS as an internal error."""
        return (self.sqlstate == QUERY_CANCELED
                or "InterruptedException" in str(self))


@dataclass(frozen=True)
class Run:
    """One execution. If a time limit stopped it, there is no answer."""
    seconds: float
    answer: object = None
    stopped: bool = False


class Session:
    """An autocommit connection: serial plans, JIT off."""

    def __init__(self) -> None:
        self._connection = psycopg2.connect("")
        self._connection.autocommit = True
        self._cursor = self._connection.cursor()
        self.rows("SET jit = off; SET max_parallel_workers_per_gather = 0;"
                  "SET extra_float_digits = 1; SET synchronize_seqscans = off")

    def close(self) -> None:
        self._connection.close()

    def rows(self, sql: str, *parameters: object) -> list[tuple[Any, ...]]:
        try:
            self._cursor.execute(sql, parameters or None)
        except psycopg2.Error as error:
            raise ServerError(error.pgcode, f"{error}in: {sql}") from error
        return list(self._cursor) if self._cursor.description else []

    def value(self, sql: str, *parameters: object) -> Any:
        """The first column of the first row, or None."""
        rows = self.rows(sql, *parameters)
        return rows[0][0] if rows else None

    def copy(self, sql: str, file: IO[Any]) -> None:
        self._cursor.copy_expert(sql, file)

    def fails_with(self, sqlstate: str, sql: str) -> bool:
        """Whether sql raises this error. Any other error propagates."""
        try:
            self.rows(sql)
        except ServerError as error:
            if error.sqlstate != sqlstate:
                raise
            return True
        return False

    @contextmanager
    def using(self, settings: Settings) -> Iterator[None]:
        """Changes settings for a block. None means the server's default."""
        before = {name: self.value("SELECT current_setting(%s, true)", name)
                  for name in settings}
        self._apply(settings)
        try:
            yield
        finally:
            self._apply(before)

    def _apply(self, settings: Settings) -> None:
        for name, value in settings.items():
            if value is None or value == "":
                self.rows(f"RESET {name}")
            else:
                self.rows(f"SET {name} = %s", str(value))

    def timed(self, sql: str, time_limit: float = 0) -> Run:
        """Times sql as the client sees it. A limit of 0 means none."""
        if time_limit:
            # In one message, so the limit ends with the query.
            milliseconds = max(1, round(time_limit * 1000))
            sql = f"SET LOCAL statement_timeout = {milliseconds}; {sql}"
        with self._cancelling_after(time_limit):
            start = time.perf_counter()
            try:
                answer = self.value(sql)
            except ServerError as error:
                if not (time_limit and error.is_interruption):
                    raise
                return Run(time.perf_counter() - start, stopped=True)
            run = Run(time.perf_counter() - start, answer)
        if time_limit:
            # A timeout that comes as the query ends strikes the next one.
            self.fails_with("57014", "SELECT")
        return run

    @contextmanager
    def _cancelling_after(self, time_limit: float) -> Iterator[None]:
        """Cancels this session's query every second once it is overdue.

        GEOS forgets a timeout that comes just before it starts its work.
        """
        finished = threading.Event()

        def watch() -> None:
            if time_limit and not finished.wait(time_limit):
                while not finished.wait(1):
                    self._connection.cancel()

        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            yield
        finally:
            finished.set()
            watcher.join()

    def plan(self, sql: str, settings: Settings) -> str:
        with self.using(settings):
            return "\n".join(row[0] for row in self.rows(f"EXPLAIN {sql}"))

    def try_extension(self, name: str) -> bool:
        """Creates the extension if the server has it."""
        if not self.rows(
                "SELECT 1 FROM pg_available_extensions WHERE name = %s", name):
            return False
        self.rows(f"CREATE EXTENSION IF NOT EXISTS {name}")
        return True
