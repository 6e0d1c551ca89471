"""The picture of a layer's faults: a map of them all, and close-ups of those listed."""

import cmath
import math
import sys
from collections import Counter
from typing import Iterable, Iterator

from close_ups import CAPTION, SIDE, draw_close_up
from faults import (
    Fault, Findings, count_text, fault_size_text, ids_text, printable, size_text,
    unit_of,
)
from maps import STYLES, draw_layer, draw_shapes, frame, mark, scale_bar, text
from views import Box, Piece, Point, View, box_of, pieces_of

PAD = 14
HEADER = 96
KEY_WIDTH = 290
MAP_WIDTH, MAP_HEIGHT = 880, 4 * (SIDE + CAPTION) - 8

SMALLEST_RADIUS, POINT_RADIUS, LARGEST_RADIUS = 1.3, 4, 26
MARKS_OF_EACH_RULE = 1500
LAYER_BYTES, SHAPE_BYTES = 1_000_000, 150_000


def thin(view: View, faults: list[Fault]) -> list[Fault]:
    """Of too many, the largest in each cell of a grid that is coarse enough."""
    cell = 4
    while len(faults) > MARKS_OF_EACH_RULE:
        largest: dict[Point, Fault] = {}
        for fault in faults:
            x, y = view.pixel(fault.location)
            largest.setdefault((x // cell, y // cell), fault)
        faults, cell = list(largest.values()), cell * 3 // 2
    return faults


class MarkScale:
    """A mark's area follows the fault's length, or the square root of its area.

    Sizes span many powers of ten, so with marks in proportion only one would show.
    """

    def __init__(self, view: View, faults: list[Fault]) -> None:
        self.largest = {f.dimension: min(f.size, sys.float_info.max)
                        for f in reversed(faults) if f.dimension}
        ink = sum(self.share(f.size, f.dimension) ** 2 for f in faults if f.dimension)
        room = view.width * view.height / 40
        self.top = min(LARGEST_RADIUS, math.sqrt(room / max(ink, 1)))

    def share(self, size: float, dimension: int) -> float:
        largest = self.largest[dimension]
        return math.pow(size / largest, .5 / dimension) if size < largest else 1

    def radius(self, size: float, dimension: int) -> float:
        if dimension == 0:
            return POINT_RADIUS
        return max(SMALLEST_RADIUS, self.top * self.share(size, dimension))


def draw_numbers(
    view: View, listed: list[Fault], marked: list[Fault], scale: MarkScale
) -> Iterator[str]:
    """Each beside its mark, where it covers the least of the others."""
    def disk(f: Fault) -> tuple[complex, float]:
        return complex(*view.pixel(f.location)), scale.radius(f.size, f.dimension)

    taken = [(at, r) for at, r in map(disk, marked) if r >= POINT_RADIUS]
    taken += map(disk, listed)
    for fault in listed:
        centre, radius = disk(fault)
        half = 6 + 4 * len(str(fault.n))

        def crowding(at: complex) -> float:
            inset = min(at.real, at.imag, view.width - at.real, view.height - at.imag)
            return max(0, half - inset) + sum(
                max(0, half + r + 3 - abs(at - other)) for other, r in taken)

        at = min((centre + cmath.rect(radius + half + away, math.pi * (turn - 2) / 6)
                  for away in (8, 24, 40) for turn in range(12)), key=crowding)
        taken.append((at, half))
        rim = centre + (at - centre) * radius / abs(at - centre)
        yield (f'<path d="M{rim.real:.1f} {rim.imag:.1f}L{at.real:.1f} {at.imag:.1f}"'
               ' stroke="#222"/>')
        yield (f'<rect x="{at.real - half:.1f}" y="{at.imag - 10:.1f}" rx="10"'
               f' width="{2 * half}" height="20" fill="#fff" stroke="#222"/>')
        yield text(at.real, at.imag + 4.5, str(fault.n),
                   'class="number" font-weight="bold" text-anchor="middle"')


def draw_map(
    view: View, layer: list[Piece], marked: list[Fault], scale: MarkScale, unit: str
) -> Iterator[str]:
    yield from draw_layer(view, layer, LAYER_BYTES)
    # The shape of a sliver would show only as its outline, which makes it look large.
    visible = [f for f in marked
               if f.size / view.step / (view.step if f.dimension == 2 else 1) >= 1]
    for rule in STYLES:
        pieces = (p for f in visible if f.rule == rule for p in pieces_of(f.wkb))
        yield from draw_shapes(view, rule, pieces, SHAPE_BYTES)
    yield '<g class="marks">'
    for fault in marked:
        size = fault_size_text(fault, unit)
        hover = f"{fault.n}: {fault.kind} {size} ({ids_text(fault.ids, 2)})"
        radius = scale.radius(fault.size, fault.dimension)
        yield mark(fault.rule, view.pixel(fault.location), radius, hover)
    yield "</g>"
    yield from scale_bar(view, 160, unit)


def legend_entries(findings: Findings) -> Iterator[tuple[str, str, int]]:
    """Each rule, its label, and the width that the two take."""
    counts = Counter(fault.rule for fault in findings.faults)
    for rule in findings.rules:
        label = f"'{rule}': {counts[rule]:,}"
        yield rule, label, 40 + 8 * len(label)


def draw_legend(findings: Findings, is_thinned: bool) -> Iterator[str]:
    total = count_text(len(findings.faults), "fault")
    yield text(PAD, 32, f"{printable(findings.name, 36)}: {total}",
               'font-size="20" font-weight="bold"')
    x = PAD
    for rule, label, width in legend_entries(findings):
        yield mark(rule, (x + 8, 55), 7)
        yield text(x + 22, 60, label, 'font-size="14"')
        x += width
    if is_thinned:
        yield text(PAD, 84, "Where faults crowd, only the largest has a mark.",
                   'fill="#555"')


def draw_size_key(
    right: int, findings: Findings, scale: MarkScale, unit: str
) -> Iterator[str]:
    """Three marks, for the dimension of the first fault."""
    first = findings.faults[0]
    if first.dimension and first.size:
        top = float(f"{min(first.size, 1e308):.0e}")
        for i in range(3):
            size, x = top / 10 ** (i * first.dimension), right - 45 - 100 * i
            yield mark(first.rule, (x, 38), scale.radius(size, first.dimension))
            yield text(x, 84, size_text(size, first.dimension, unit),
                       'font-size="11" text-anchor="middle"')


def draw_picture(
    findings: Findings, listed: list[Fault], features: Iterable[tuple[str, bytes]]
) -> str:
    layer = [piece for id_, wkb in features for piece in pieces_of(wkb, id_)]
    unit = unit_of(findings.crs)
    box = box_of(layer) if layer else Box(0, 0, 0, 0)
    view = View.fitting(box, MAP_WIDTH, MAP_HEIGHT, 36)

    # A feature that is not finite cannot be drawn, so its fault is left out too.
    drawn = [fault for fault in findings.faults if fault.kind != "not finite"]
    listed = [fault for fault in listed if fault.kind != "not finite"]
    kept = {fault.n: fault for fault in listed}
    for rule in findings.rules:
        faults = [fault for fault in drawn if fault.rule == rule]
        kept |= {fault.n: fault for fault in thin(view, faults)}
    marked = sorted(kept.values())
    scale = MarkScale(view, marked)

    columns = math.ceil(len(listed) / 4)
    legend_width = sum(width for _, _, width in legend_entries(findings))
    width = 2 * PAD + max(view.width + columns * (SIDE + PAD),
                          legend_width + (KEY_WIDTH if listed else 0))
    height = HEADER + view.height + PAD
    elements = [
        *draw_legend(findings, len(marked) < len(drawn)),
        *(draw_size_key(width - PAD, findings, scale, unit) if listed else []),
        *frame(PAD, HEADER, view, [*draw_map(view, layer, marked, scale, unit),
                                   *draw_numbers(view, listed, marked, scale)]),
    ]
    for i, fault in enumerate(listed):
        row, column = divmod(i, columns)
        elements += draw_close_up(
            view.width + 2 * PAD + column * (SIDE + PAD),
            HEADER + row * (SIDE + CAPTION), fault, layer, view, unit,
        )
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13"'
        ' fill="#222" fill-rule="evenodd" stroke-linecap="round"'
        ' stroke-linejoin="round">',
        '<rect width="100%" height="100%" fill="#fff"/>', *elements, "</svg>\n",
    ])
