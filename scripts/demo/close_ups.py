"""Draw one fault with the rows around it, near enough for it to be seen."""

import math
from typing import Iterator

from faults import Fault, fault_size_text, ids_text, printable
from maps import draw_layer, draw_pieces, draw_shapes, frame, mark, scale_bar, text
from views import Piece, View, box_of, distance, pieces_of

SIDE, CAPTION = 176, 44
BYTES = 30_000

# In pixels: the least half-width of an area, and the distance that a point misses by.
THICKNESS = 3
MISS = 24

INK = "#333"
DASHES = ' stroke-dasharray="5 4"'


def choose_view(
    fault: Fault, pieces: list[Piece], rows: list[Piece], overview: View
) -> View:
    """The piece at the fault's location: whole, unless it is then too thin to see."""
    def around(step: float) -> View:
        return View(fault.location, step, SIDE, SIDE)

    def clearance(view: View, piece: Piece) -> float:
        return distance(view.pixel(fault.location), view.paths(piece))

    if fault.dimension == 0:
        # Show what the point misses: a line or a border, or else the nearest vertex.
        vertices = (v[:2] for row in rows for path in row.paths for v in path)
        is_distance = fault.kind in ("dangle", "mismatch") and fault.size > 0
        misses = ([fault.size] if is_distance else
                  [math.dist(fault.location, vertex) for vertex in vertices])
        return around(min([overview.step / 2, *(d / MISS for d in misses if d)]))

    whole = View.fitting(box_of(pieces), SIDE, SIDE, 0)
    piece = min(pieces, key=lambda piece: clearance(whole, piece))
    view = View.fitting(piece.box, SIDE, SIDE, 26)
    thickness = clearance(view, piece)
    if fault.dimension == 1 or thickness >= THICKNESS:
        return view
    return around(view.step * (thickness / THICKNESS / 2))


def draw_rows(view: View, fault: Fault, rows: list[Piece]) -> Iterator[str]:
    """Outline the fault's rows, and dash the second of a pair."""
    is_pair = fault.kind != "gap"
    for is_second in False, True:
        stroke = f'fill="none" stroke="{INK}" stroke-width="1.2"' + DASHES * is_second
        paints = {"polygon": stroke, "line": stroke,
                  "point": f'stroke="{INK}" stroke-width="5"'}
        own = (r for r in rows if is_second == (is_pair and r.id != fault.ids[0]))
        yield from draw_pieces(view, own, paints, INK, BYTES)


def draw_close_up(
    x: int, y: int, fault: Fault, layer: list[Piece], overview: View, unit: str
) -> Iterator[str]:
    ids = set(fault.ids)
    rows = [piece for piece in layer if piece.id in ids]
    pieces = pieces_of(fault.wkb)
    view = choose_view(fault, pieces, rows, overview)
    elements = [
        *draw_layer(view, layer, BYTES),
        *draw_shapes(view, fault.rule, pieces, BYTES),
        *draw_rows(view, fault, rows),
    ]
    if fault.dimension == 0:
        elements.append(mark(fault.rule, view.pixel(fault.location), 9, fill=.15))

    is_cut = fault.dimension and not view.box.holds(box_of(pieces))
    heading = f"{fault.n}. {fault.kind} {fault_size_text(fault, unit)}"
    names = f"{'ids' if len(fault.ids) > 1 else 'id'} {ids_text(fault.ids, 2)}"
    yield '<g class="close-up">'
    yield from frame(x, y, view, [*elements, *scale_bar(view, 70, unit)])
    yield text(x, y + SIDE + 16, heading, 'font-size="12" font-weight="bold"')
    names = printable(names, 20) + " (in part)" if is_cut else printable(names, 28)
    yield text(x, y + SIDE + 31, names, 'font-size="11"')
    yield "</g>"
