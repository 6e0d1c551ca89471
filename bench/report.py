"""Markdown on stdout, progress on stderr, and the tally of what failed."""
import sys
import textwrap
import time
from collections.abc import Sequence

_START = time.monotonic()


def progress(message: str) -> None:
    minutes, seconds = divmod(int(time.monotonic() - _START), 60)
    print(f"[{minutes}:{seconds:02}] {message}", file=sys.stderr, flush=True)


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.{1 if seconds >= 10 else 2}f} s"
    return f"{seconds * 1000:.{0 if seconds >= 0.01 else 1}f} ms"


def multiple(ratio: float) -> str:
    return f"{ratio:,.{0 if ratio >= 100 else 1 if ratio >= 3 else 2}f}x"


def sql_value(answer: object) -> str:
    if answer is None:
        return "NULL"
    if isinstance(answer, bool):
        return str(answer).lower()
    if isinstance(answer, list):
        return "`{" + ",".join(map(str, answer)) + "}`"
    return f"{answer:,}" if isinstance(answer, int) else str(answer)


class Report:
    def __init__(self) -> None:
        self.failures: list[str] = []
        self._missed: list[str] = []
        self._answers_checked = 0
        self._targets_judged = 0

    def paragraph(self, text: str) -> None:
        print(textwrap.fill(text, 79, break_on_hyphens=False), end="\n\n",
              flush=True)

    def table(self, title: str, note: str, header: Sequence[str],
              rows: Sequence[Sequence[str]]) -> None:
        print(f"## {title}\n")
        self.paragraph(note)
        widths = [max(3, *map(len, column)) for column in zip(header, *rows)]
        for row in (header, ["-" * width for width in widths], *rows):
            print("|", " | ".join(map(str.ljust, row, widths)), "|")
        print(flush=True)

    def verdict(self, target: str, met: bool) -> str:
        """Records a speed or memory target, and returns its table cell."""
        self._targets_judged += 1
        if not met:
            self._missed.append(target)
        return "met" if met else "**missed**"

    def check(self, what: str, answer: object, expected: object) -> None:
        self._answers_checked += 1
        if answer != expected:
            self.fail(
                f"{what}: {sql_value(answer)}, expected {sql_value(expected)}")

    def fail(self, message: str) -> None:
        progress(f"FAILED: {message}")
        self.failures.append(message.splitlines()[0])

    def summary(self) -> None:
        print("## Summary\n")
        self.paragraph(
            f"Answers checked: {self._answers_checked}. Failures: "
            f"{len(self.failures)}. Targets: {self._targets_judged}, "
            f"missed: {len(self._missed)}.")
        for failure in self.failures:
            print(f"- Failed: {failure}")
        for target in self._missed:
            print(f"- Missed: {target}")
