"""What every section works with, and the way that all times are taken."""
from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import median

from database import Run, Session, Settings
from options import Options
from report import Report, duration, multiple, progress
from tables import Tables


@dataclass(frozen=True)
class Job:
    name: str
    run: Callable[[], Run]


@dataclass(frozen=True)
class Timing:
    """A median time. If stopped by a time limit, it is a lower bound."""
    seconds: float
    scan_seconds: float
    answer: object
    stopped: bool

    @property
    def scans(self) -> float:
        return self.seconds / self.scan_seconds

    def cells(self) -> list[str]:
        """The columns "time" and "x scan"."""
        over = "> " if self.stopped else ""
        return [over + duration(self.seconds), over + multiple(self.scans)]

    def cell(self) -> str:
        return f"{self.cells()[0]} ({multiple(self.scans)})"


@dataclass
class Harness:
    options: Options
    session: Session
    tables: Tables
    report: Report
    has_postgis: bool
    # For the chart: the timing of each contender at each task.
    peer_timings: dict[str, dict[str, Timing]] = field(default_factory=dict)

    def query(self, sql: str, settings: Settings | None = None,
              time_limit: float = 0) -> Job:
        def run() -> Run:
            with self.session.using(settings or {}):
                return self.session.timed(sql, time_limit)
        return Job(" ".join(sql.split()), run)

    def scan(self, table: str, column: str = "seg") -> Job:
        """The cost of reading the rows, which no aggregate can beat."""
        return self.query(f"SELECT count(id), count({column}) FROM {table}")

    def race(self, scan: Job, *jobs: Job,
             repeats: int | None = None) -> list[Timing]:
        """Runs the jobs in turn, round after round, with a scan before each.

        Noise then falls on all of them alike. A job sits out the later
        rounds once it is stopped or has used up the time budget.
        """
        scan.run()
        scans: list[float] = []
        runs: list[list[Run]] = [[] for _ in jobs]
        for _ in range(repeats or self.options.repeats):
            for job, done in zip(jobs, runs):
                if self._has_run_enough(done):
                    continue
                if not done:
                    progress(job.name[:110])
                scans.append(scan.run().seconds)
                done.append(job.run())
        scans.append(scan.run().seconds)
        return [self._summarise(job, done, median(scans))
                for job, done in zip(jobs, runs)]

    def _has_run_enough(self, runs: list[Run]) -> bool:
        return (any(run.stopped for run in runs)
                or sum(run.seconds for run in runs) > self.options.budget)

    def _summarise(self, job: Job, runs: list[Run], scan: float) -> Timing:
        finished = [run for run in runs if not run.stopped]
        if not finished:
            return Timing(runs[0].seconds, scan, None, stopped=True)
        for run in finished[1:]:
            if run.answer != finished[0].answer:
                self.report.check(f"{job.name}, repeated", run.answer,
                                  finished[0].answer)
        return Timing(median(run.seconds for run in runs), scan,
                      finished[0].answer, stopped=False)
