"""The comparison with the peers as an SVG bar chart on a log scale."""
import math
from collections.abc import Iterator, Mapping
from html import escape

from harness import Timing

Timings = Mapping[str, Mapping[str, Timing]]

WIDTH, PLOT_LEFT, PLOT_RIGHT, PLOT_TOP = 780, 150, 610, 84
BAR_PITCH, BAR_HEIGHT, HEADING_HEIGHT = 17, 12, 30
# Blue against grey differs in lightness too, and every bar is labelled.
OURS, PEER, INK, MUTED, GRID = (
    "#0072b2", "#b4b9bf", "#1f2328", "#59636e", "#e4e7ea")


def _text(x: float, y: float, content: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" {style}>{escape(content)}</text>'


class _LogAxis:
    """From the scan, at 1x, to the longest bar."""

    def __init__(self, most_scans: float) -> None:
        self._decades = max(1.0, math.log10(most_scans))

    def x(self, scans: float) -> float:
        share = max(0.0, math.log10(scans)) / self._decades
        return PLOT_LEFT + share * (PLOT_RIGHT - PLOT_LEFT)

    def grid(self, bottom: int) -> Iterator[str]:
        for decade in range(int(self._decades) + 1):
            x = self.x(10 ** decade)
            yield (f'<path d="M{x:.1f} {PLOT_TOP - 6}V{bottom}" '
                   f'stroke="{GRID}"/>')
            yield _text(x, PLOT_TOP - 12, f"{10 ** decade:,}x",
                        f'text-anchor="middle" fill="{MUTED}"')


def _bar(axis: _LogAxis, y: int, name: str, timing: Timing,
         is_ours: bool) -> Iterator[str]:
    """A stopped peer's bar is hollow and ends in an arrow."""
    end, weight = axis.x(timing.scans), 'font-weight="bold"' * is_ours
    yield _text(PLOT_LEFT - 8, y + 10, name, f'text-anchor="end" {weight}')
    if timing.stopped:
        tip = BAR_HEIGHT / 2
        yield (f'<path d="M{PLOT_LEFT} {y}H{end - tip:.1f}l{tip} {tip}'
               f'l-{tip} {tip}H{PLOT_LEFT}z" fill="#f3f4f6" stroke="{PEER}"/>')
    else:
        yield (f'<rect x="{PLOT_LEFT}" y="{y}" width="{end - PLOT_LEFT:.1f}" '
               f'height="{BAR_HEIGHT}" fill="{OURS if is_ours else PEER}"/>')
    yield _text(end + 6, y + 10, timing.cell(), weight)


def draw(timings: Timings) -> str:
    """One group of bars for each task. Its first contender is stressed."""
    axis = _LogAxis(max(timing.scans for task in timings.values()
                        for timing in task.values()))
    bars, y = [], PLOT_TOP - 12
    for task, contenders in timings.items():
        y += HEADING_HEIGHT
        bars.append(_text(16, y - 7, task,
                          'font-size="13" font-weight="bold"'))
        for rank, (name, timing) in enumerate(contenders.items()):
            bars += _bar(axis, y, name, timing, is_ours=rank == 0)
            y += BAR_PITCH
    height = y + 14
    title = "Time as a multiple of a bare table scan"
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
        f'height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" '
        f'font-family="sans-serif" font-size="12" fill="{INK}">',
        f"<title>{title}</title>",
        f'<rect width="{WIDTH}" height="{height}" fill="#fff"/>',
        _text(16, 26, title, 'font-size="16" font-weight="bold"'),
        _text(16, 45, "Log scale; shorter is better. An arrow marks a peer "
              "that was stopped at its time limit.", f'fill="{MUTED}"'),
        *axis.grid(y), *bars, "</svg>\n"])
