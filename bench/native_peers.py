"""Builds and runs peers.cpp, the peers that work outside the database."""
import math
import os
import signal
import subprocess
from pathlib import Path

from calls import Call
from database import Run, Session
from harness import Job
from report import progress

SOURCE = Path(__file__).parent / "peers.cpp"


class NativePeers:
    """Keeps the program, and its input files, in the given directory."""

    def __init__(self, session: Session, directory: Path) -> None:
        self._session = session
        self._directory = directory
        self._program = directory / "peers"
        progress(f"compiling {SOURCE.name}")
        subprocess.run(
            [os.environ.get("CXX", "g++"), "-std=c++17", "-O2", "-DNDEBUG",
             "-frounding-math", "-DBOOST_ALLOW_DEPRECATED_HEADERS",
             str(SOURCE), "-o", str(self._program), "-lmpfr", "-lgmp"],
            check=True)

    def job(self, peer: str, call: Call, table: str, time_limit: float) -> Job:
        """Its answer is a count, or 1 or 0 for whether there is a conflict."""
        segments, seconds = self._export(table), math.ceil(time_limit)
        command = [str(self._program), peer,
                   "count" if call.function == "count" else "any", call.allow,
                   str(seconds)]

        def run() -> Run:
            with segments.open() as stdin:
                result = subprocess.run(command, stdin=stdin, text=True,
                                        stdout=subprocess.PIPE)
            if result.returncode == -signal.SIGALRM:
                return Run(seconds, stopped=True)
            result.check_returncode()
            taken, answer = result.stdout.split()
            return Run(float(taken), int(answer))
        return Job(f"{peer} on {table}", run)

    def _export(self, table: str) -> Path:
        path = self._directory / f"{table}.txt"
        if not path.exists():
            with path.open("w") as file:
                self._session.copy(f"COPY {table} (seg) TO STDOUT", file)
        return path
