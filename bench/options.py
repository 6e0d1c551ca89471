"""The command line."""
import argparse
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

LEAST_SIZE = 10_000


@dataclass(frozen=True)
class Options:
    sections: list[str]
    size: int
    repeats: int
    budget: float
    match: str
    peers: bool
    peer_limit: int
    cancel_points: int
    chart: Path | None
    existing: bool


def _positive(text: str) -> int:
    number = int(text)
    if number < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return number


def parse(section_names: Sequence[str]) -> Options:
    parser = argparse.ArgumentParser(
        prog="bench/run", allow_abbrev=False,
        description="Benchmarks segsweep and prints Markdown. Exits with 1 "
        "on a wrong answer or an error; a missed target is only reported.")
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION",
        help=f"what to run (default: all): {', '.join(section_names)}")
    add("--size", type=_positive, default=1_000_000, metavar="N",
        help="segments in a synthetic table (default %(default)s); scaling, "
        "growth and cancel use ten times as many, and the rivers never change")
    add("--repeats", type=_positive, default=15, metavar="N",
        help="most runs behind a median (default %(default)s)")
    add("--budget", type=_positive, default=5, metavar="SECONDS",
        help="stop repeating a query once its runs and scans add up to this, "
        "or a headline query's to a few times this (default %(default)s)")
    add("--match", default="", metavar="TEXT",
        help="in the sections that go through a list of tables, keep those "
        "whose name contains TEXT")
    add("--no-peers", dest="peers", action="store_false",
        help="time segsweep alone")
    add("--peer-limit", type=_positive, default=15, metavar="SECONDS",
        help="time limit on a peer (default %(default)s)")
    add("--cancel-points", type=_positive, default=8, metavar="N",
        help="timeouts to try on each query (default %(default)s)")
    add("--chart", type=Path, metavar="FILE.svg",
        help="draw the peers section as a chart")
    add("--existing", action="store_true",
        help="use the running server that the PG* variables name, as a "
        "superuser, and its tables; missing ones are loaded and kept")
    arguments = parser.parse_intermixed_args()

    for name in arguments.sections:
        if name not in section_names:
            parser.error(f"unknown section {name}; choose from "
                         + ", ".join(section_names))
    arguments.sections = arguments.sections or list(section_names)
    if arguments.size < LEAST_SIZE:
        parser.error(f"--size must be at least {LEAST_SIZE}")
    if arguments.chart and not (arguments.peers
                                and "peers" in arguments.sections):
        parser.error("--chart needs the peers section")
    return Options(**vars(arguments))
