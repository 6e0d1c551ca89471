"""Draw a layer and its faults in one view, as SVG of a bounded size."""

import math
from itertools import count, product
from typing import Iterable, Iterator, NamedTuple
from xml.sax.saxutils import escape

from faults import size_text
from views import Piece, Point, View, box_around

Cell = tuple[int, int]

LAND = "#e9e7e1"

# In pixels: the side of a cell, and the most that a small piece spans.
CELL, SMALL = 2, 12

# How the rows are painted: in general, and the first and the others of a fault.
PLAIN = {
    "polygon": f'fill="{LAND}" stroke="#a5a39d" stroke-width=".6"',
    "line": 'fill="none" stroke="#a5a39d" stroke-width=".8"',
    "point": 'stroke="#a5a39d" stroke-width="3"',
}


class Style(NamedTuple):
    """A rule's colour, and the path of its mark at a radius of about 1."""

    colour: str
    outline: str


# Okabe and Ito's colours. The marks differ in shape too, and have equal areas.
STYLES = {
    "valid": Style("#e69f00", "M-.4-1.2h.8v.8h.8v.8H.4v.8h-.8V.4h-.8v-.8h.8z"),
    "no overlaps": Style("#d55e00", "M-1 0A1 1 0 0 0 1 0A1 1 0 0 0-1 0z"),
    "no gaps": Style("#0072b2", "M-.89-.89H.89V.89H-.89z"),
    "matching borders": Style("#cc79a7", "M0 1.55L1.35-.78H-1.35z"),
    "meet at vertices": Style("#000000", "M0-1.25L1.25 0 0 1.25-1.25 0z"),
    "no dangles": Style("#009e73", "M0-1.55L1.35.78H-1.35z"),
}


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def mark(rule: str, at: Point, radius: float, hover: str = "", fill: float = .3) -> str:
    colour, outline = STYLES[rule]
    title = f"<title>{escape(hover)}</title>" if hover else ""
    return (
        f'<path transform="translate({at[0]:.1f} {at[1]:.1f})scale({radius:.1f})"'
        f' d="{outline}" fill="{colour}" fill-opacity="{fill}" stroke="{colour}"'
        f' stroke-width="{min(.3, 1.5 / radius):.2f}">{title}</path>'
    )


def path_data(paths: list[list[Point]], is_closed: bool) -> str:
    """Without the vertices that are within a pixel of the one before."""
    data = ""
    for path in paths:
        kept = path[:1]
        for point in path[1:-1]:
            if math.dist(point, kept[-1]) >= 1:
                kept.append(point)
        data += "M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in kept + path[-1:])
        data += "z" if is_closed else ""
    return data


def draw_pieces(
    view: View, pieces: Iterable[Piece], paints: dict[str, str], shade: str, budget: int
) -> Iterator[str]:
    """Outline the largest in `budget` bytes, and shade the cells that the rest are in.

    Pieces that are smaller than a cell are shaded in any case, and in a crowd so are
    all small ones.
    """
    outlines: dict[str, list[str]] = {kind: [] for kind in paints}
    cells: set[Cell] = set()
    visible = [piece for piece in pieces if piece.box.meets(view.box)]
    is_crowd = len(visible) > budget / 60
    for piece in sorted(visible, key=lambda piece: -max(piece.box.half_sides())):
        paths = view.paths(piece)
        if not paths:
            continue
        span = max(piece.box.half_sides()) / view.step * 2
        if span >= (SMALL if is_crowd else 0 if piece.kind == "point" else CELL):
            element = f'<path d="{path_data(paths, piece.kind == "polygon")}"/>'
            if len(element) <= budget:
                budget -= len(element)
                outlines[piece.kind].append(element)
                continue
        cells.update(cells_of(paths, piece.kind == "polygon" and span < SMALL))
    if cells:
        yield f'<path stroke="{shade}" stroke-linecap="butt" {cell_runs(cells)}/>'
    for kind, elements in outlines.items():
        if elements:
            yield from (f"<g {paints[kind]}>", *elements, "</g>")


def cells_of(paths: list[list[Point]], is_filled: bool) -> Iterable[Cell]:
    """Those of the vertices, or all in their box, lest a coverage seem to have gaps."""
    cells = [(int(y // CELL), int(x // CELL)) for path in paths for x, y in path]
    if not is_filled:
        return cells
    top, left, bottom, right = map(int, box_around(cells))
    return product(range(top, bottom + 1), range(left, right + 1))


def cell_runs(cells: set[Cell]) -> str:
    """The attributes of a path that strokes each run of cells in a row."""
    data = []
    for row, column in sorted(cells):
        if (row, column - 1) not in cells:
            length = next(n for n in count() if (row, column + n) not in cells)
            data.append(f"M{column} {row}h{length}")
    return f'transform="scale({CELL})translate(0 .5)" d="{"".join(data)}"'


def draw_layer(view: View, pieces: list[Piece], budget: int) -> Iterator[str]:
    return draw_pieces(view, pieces, PLAIN, "#c6c4be", budget)


def draw_shapes(
    view: View, rule: str, pieces: Iterable[Piece], budget: int
) -> Iterator[str]:
    """Faults' own areas and stretches, in their rule's colour."""
    colour = STYLES[rule].colour
    paints = {
        "polygon": f'fill="{colour}" fill-opacity=".75" stroke="{colour}"'
                   ' stroke-width=".5"',
        "line": f'fill="none" stroke="{colour}" stroke-width="5" stroke-opacity=".75"',
    }
    pieces = (piece for piece in pieces if piece.kind in paints)
    return draw_pieces(view, pieces, paints, colour, budget)


def scale_bar(view: View, longest: int, unit: str) -> Iterator[str]:
    """In the bottom left corner: 1, 2 or 5 times a power of ten."""
    digit, exponent = f"{min(view.step * longest, 1e308):.9e}".split("e")
    length = float(f"{max(d for d in (1, 2, 5) if d <= float(digit))}e{exponent}")
    pixels, y = length / view.step, view.height - 8
    label = size_text(length, 1, unit)
    yield (f'<rect x="3" y="{y - 12}" width="{pixels + 14 + 7 * len(label):.1f}"'
           ' height="17" fill="#fff" fill-opacity=".8"/>')
    yield f'<path d="M7 {y - 5}v4h{pixels:.1f}v-4" fill="none" stroke="#222"/>'
    yield text(pixels + 12, y, label, 'font-size="11"')


def frame(x: int, y: int, view: View, elements: Iterable[str]) -> Iterator[str]:
    """Place a view on the page, and hide what sticks out of it."""
    size = f'width="{view.width}" height="{view.height}"'
    yield f'<svg x="{x}" y="{y}" {size}>'
    yield from elements
    yield f'<rect {size} fill="none" stroke="#888"/></svg>'
