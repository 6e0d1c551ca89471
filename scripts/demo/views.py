"""Shapes as a window on the plane shows them, in pixels with y down.

Pixels are finite for all finite doubles: shapes are clipped before they are
scaled, and coordinates are halved before they are subtracted.
"""

import math
from fractions import Fraction
from typing import Iterable, NamedTuple, Sequence

from wkb_parts import wkb_parts

Point = tuple[float, ...]

# Clipping leaves edges along the cut, so the cut lies this far out of sight.
BLEED = 12


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: "Box") -> bool:
        return (self.left <= other.right and other.left <= self.right
                and self.bottom <= other.top and other.bottom <= self.top)

    def holds(self, other: "Box") -> bool:
        return (self.left <= other.left and other.right <= self.right
                and self.bottom <= other.bottom and other.top <= self.top)

    def half_sides(self) -> tuple[float, float]:
        return self.right / 2 - self.left / 2, self.top / 2 - self.bottom / 2


class Piece(NamedTuple):
    """A point, a line, or a polygon with its holes, and the row that has it."""

    id: str
    kind: str
    paths: list[list[Point]]
    box: Box


def box_around(points: Sequence[Point]) -> Box:
    xs, ys = [point[0] for point in points], [point[1] for point in points]
    return Box(min(xs), min(ys), max(xs), max(ys))


def box_of(pieces: Iterable[Piece]) -> Box:
    return box_around([corner for p in pieces for corner in (p.box[:2], p.box[2:])])


def pieces_of(wkb: bytes, id_: str = "") -> list[Piece]:
    groups: list[tuple[str, list[list[Point]]]] = []
    for part in wkb_parts(wkb):
        if part.is_hole and groups:
            groups[-1][1].append(part.vertices)
        else:
            groups.append((part.kind, [part.vertices]))
    # An invalid polygon's hole may lie outside its shell.
    return [
        Piece(id_, kind, paths, box_around([v for path in paths for v in path]))
        for kind, paths in groups
    ]


class View:
    """A window of width by height pixels, each of which is `step` units wide."""

    def __init__(self, centre: Point, step: float, width: int, height: int) -> None:
        x, y = self.centre = centre[0], centre[1]
        # Any closer, and the rounding of a clipped edge would come into sight.
        self.step = max(step, math.ulp(max(abs(x), abs(y))) / 4, math.ulp(0))
        self.width, self.height = width, height
        dx, dy = (self.step * (side / 2 + BLEED) for side in (width, height))
        self.box = Box(x - dx, y - dy, x + dx, y + dy)

    @staticmethod
    def fitting(box: Box, width: int, height: int, margin: int) -> "View":
        """A box that is one point is shown at a unit to the pixel."""
        dx, dy = box.half_sides()
        step = max(dx / (width / 2 - margin), dy / (height / 2 - margin))
        centre = box.left + dx, box.bottom + dy
        return View(centre, step if dx or dy else 1, width, height)

    def pixel(self, point: Point) -> Point:
        x, y = self.centre
        return (self.width / 2 + (point[0] / 2 - x / 2) / self.step * 2,
                self.height / 2 - (point[1] / 2 - y / 2) / self.step * 2)

    def paths(self, piece: Piece) -> list[list[Point]]:
        """What is in or near the window, as pixels."""
        paths, box = piece.paths, self.box
        for axis, sign, limit, reach in (
            (0, -1, box.left, piece.box.left), (1, -1, box.bottom, piece.box.bottom),
            (0, 1, box.right, piece.box.right), (1, 1, box.top, piece.box.top),
        ):
            if sign * reach > sign * limit:
                is_ring = piece.kind == "polygon"
                paths = [clip(path, is_ring, axis, sign, limit) for path in paths]
        return [list(map(self.pixel, path)) for path in paths if path]


def clip(
    path: list[Point], is_ring: bool, axis: int, sign: int, limit: float
) -> list[Point]:
    """Sutherland and Hodgman's step: keep what is not beyond the limit."""
    kept: list[Point] = []
    for a, b in zip((path[-1:] if is_ring else path[:1]) + path, path):
        b_is_in = sign * b[axis] <= sign * limit
        if b_is_in != (sign * a[axis] <= sign * limit):
            u0, v0, u1, v1 = (Fraction(p[i]) for p in (a, b) for i in (axis, 1 - axis))
            v = float(v0 + (v1 - v0) * (Fraction(limit) - u0) / (u1 - u0))
            kept.append((v, limit) if axis else (limit, v))
        if b_is_in:
            kept.append(b)
    return kept


def distance(point: Point, paths: list[list[Point]]) -> float:
    """To the nearest of their edges, all in pixels."""
    nearest = math.inf
    for path in paths:
        corners = [complex(x - point[0], y - point[1]) for x, y in path]
        for a, b in zip(corners[:1] + corners, corners):
            along = min(max((a / (a - b)).real, 0), 1) if a != b else 0
            nearest = min(nearest, abs(a + along * (b - a)))
    return nearest
