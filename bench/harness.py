"""What every section works with, and the way that all times are taken."""
import itertools
import time
from bisect import bisect
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from statistics import mean, median

from database import DEFAULT_PARALLELISM, Run, Session, Settings
from options import Options
from report import Report, duration, multiple, progress
from tables import Tables

# The queries that the project is judged by get this many times the budget.
HEADLINE_SHARE = 5

# The seconds of each of a job's runs, by its turn in the race.
Turns = dict[int, float]


@dataclass(frozen=True)
class Job:
    name: str
    run: Callable[[], Run]
    plan: str = ""  # Of a PostGIS query: "parallel" or "serial".


def _ratio(turns: Turns, others: Turns) -> float:
    """The median ratio of runs that were taken side by side.

    Each run of the job that ran less often is set against the mean of the
    other job's runs just before and just after it.
    """
    if len(turns) > len(others):
        return 1 / _ratio(others, turns)
    order = list(others)

    def beside(turn: int) -> float:
        after = bisect(order, turn)
        return mean(others[t] for t in order[max(after - 1, 0):after + 1])
    return median(seconds / beside(turn) for turn, seconds in turns.items())


@dataclass(frozen=True)
class Timing:
    """A job's runs in one race. If stopped, its times are lower bounds."""
    turns: Turns
    scan_turns: Turns
    answer: object
    stopped: bool
    plan: str

    @property
    def seconds(self) -> float:
        return median(self.turns.values())

    @property
    def scan_seconds(self) -> float:
        return median(self.scan_turns.values())

    @property
    def scans(self) -> float:
        return _ratio(self.turns, self.scan_turns)

    def over(self, other: "Timing") -> float:
        """How many times as long it took as another job of the same race."""
        assert self.scan_turns is other.scan_turns
        return 1 if self is other else _ratio(self.turns, other.turns)

    def cells(self) -> list[str]:
        """The columns "time" and "x scan"."""
        over = "> " if self.stopped else ""
        plan = f", {self.plan}" if self.plan else ""
        return [over + duration(self.seconds) + plan, over + multiple(self.scans)]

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

    def postgis(self, sql: str, settings: Settings = DEFAULT_PARALLELISM,
                time_limit: float = 0) -> Job:
        """A PostGIS query, on as many cores as its planner takes."""
        parallel = "Gather" in self.session.plan(sql, settings)
        return replace(self.query(sql, settings, time_limit),
                       plan="parallel" if parallel else "serial")

    def scan(self, table: str, column: str = "seg") -> Job:
        """The cost of reading the rows, which no aggregate can beat."""
        return self.query(f"SELECT count(id), count({column}) FROM {table}")

    def race(self, scan: Job, *jobs: Job, headline: bool = False) -> list[Timing]:
        """Runs the jobs in turn, round after round, each between two scans.

        Noise then falls on all of them alike. A job sits out the later
        rounds once it is stopped, or its turns have used up the time budget.
        """
        budget = self.options.budget * (HEADLINE_SHARE if headline else 1)
        seconds_left = [float(budget) for _ in jobs]
        runs: list[dict[int, Run]] = [{} for _ in jobs]
        turn = itertools.count()
        scan.run()
        scans = {next(turn): scan.run().seconds}
        for _ in range(self.options.repeats):
            for i, job in enumerate(jobs):
                if seconds_left[i] <= 0:
                    continue
                if not runs[i]:
                    progress(job.name[:110])
                start = time.perf_counter()
                runs[i][next(turn)] = run = job.run()
                scans[next(turn)] = scan.run().seconds
                seconds_left[i] -= (budget if run.stopped
                                    else time.perf_counter() - start)
        return [self._summarise(job, done, scans) for job, done in zip(jobs, runs)]

    def _summarise(self, job: Job, runs: dict[int, Run], scans: Turns) -> Timing:
        answers = [run.answer for run in runs.values() if not run.stopped]
        for answer in answers[1:]:
            if answer != answers[0]:
                self.report.check(f"{job.name}, repeated", answer, answers[0])
        return Timing({turn: run.seconds for turn, run in runs.items()}, scans,
                      answers[0] if answers else None, not answers, job.plan)
