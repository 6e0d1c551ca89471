"""The right answers at 'borders', by brute force in rational arithmetic.

Upright lines through every vertex and crossing cut the plane into cells:
points, open pieces of lines, and open trapezoids. A cell lies wholly in or out
of each outline and each area, so the definition is tried once in every cell.
"""

import itertools
import math
from collections import defaultdict, namedtuple
from fractions import Fraction

from . import oracle

# `area` is the exact size of what the two rows' areas share.
Inside = namedtuple('Inside', 'location id1 id2 area')


class _Edge:
    def __init__(self, *ends):
        (self.left, self.y1), (self.right, self.y2) = sorted(
            tuple(map(Fraction, end)) for end in ends)
        width = self.right - self.left
        self.slope = (self.y2 - self.y1) / width if width else None

    def height(self, x):
        return self.y1 + self.slope * (x - self.left)

    def section(self, x):
        """The least and greatest y that it has at x."""
        if self.slope is None:
            return self.y1, self.y2
        return (self.height(x),) * 2


def _edges(line):
    walk = line.vertices + (line.vertices[:1] if line.is_ring else [])
    return list(map(_Edge, walk, walk[1:] or walk))


def _parts(shape):
    """(whether it is a polygon, its edges) for each part."""
    return [(lines[0].is_ring, [edge for line in lines for edge in _edges(line)])
            for lines in oracle.parts(shape)]


class _Probe:
    """The upright line at x, through shapes that are given as their parts.

    Its cell 2i is the point at heights[i], and 2i + 1 the gap above that.
    """

    def __init__(self, shapes, x):
        self.x = x
        self.sections = {edge: edge.section(x) for parts in shapes
                         for _, edges in parts for edge in edges
                         if edge.left <= x <= edge.right}
        self.heights = sorted(set(itertools.chain(*self.sections.values())))
        self.cell_at = {y: 2 * i for i, y in enumerate(self.heights)}

    def cells(self, parts):
        """The cells that a shape has at all, and those in its area."""
        outline, area = set(), set()
        for is_polygon, edges in parts:
            on_part, enclosed = set(), set()
            for edge in self.sections.keys() & edges:
                low, high = map(self.cell_at.get, self.sections[edge])
                on_part.update(range(low, high + 1))
                if is_polygon and self.x < edge.right:
                    enclosed ^= set(range(low))
            outline |= on_part
            area |= enclosed - on_part
        return outline | area, area

    def corner(self, cell, left):
        """The least point of a cell's closure, if cells reach back to `left`."""
        y = self.heights[cell // 2]
        if left == self.x:
            return left, y
        return left, next(edge.height(left) for edge, section
                          in self.sections.items() if section[0] == y)

    def length(self, cell):
        return self.heights[(cell + 1) // 2] - self.heights[cell // 2]


def _strips(rows):
    """(left, right) of each cut, which has no width, and of each space."""
    xs = {x for _, shape in rows for line in shape for x, _ in line.vertices}
    xs.update(contact.location[0] for contact in oracle.contacts(rows))
    cuts = sorted(map(Fraction, xs))
    return [*zip(cuts, cuts), *zip(cuts, cuts[1:])]


def conflicts(rows):
    """An Inside for each pair of rows that conflict, in report order."""
    shapes = [_parts(shape) for _, shape in rows]
    corners, shared = defaultdict(list), defaultdict(Fraction)
    for left, right in _strips(rows):
        probe = _Probe(shapes, (left + right) / 2)
        for (i, (whole1, area1)), (j, (whole2, area2)) in itertools.combinations(
                enumerate(map(probe.cells, shapes)), 2):
            at_fault = whole1 & area2 | whole2 & area1
            if at_fault:
                corners[i, j].append(probe.corner(min(at_fault), left))
            if left < right:
                shared[i, j] += (right - left) * sum(
                    map(probe.length, area1 & area2))
    return sorted(Inside(min(points), *sorted((rows[i][0], rows[j][0])),
                         shared[i, j]) for (i, j), points in corners.items())


def filled_tiles(shape, size):
    """The tiles that the segments meet, and those with their centre in the area."""
    met = oracle.tiles(shape, size)
    size, half, parts = Fraction(size), Fraction(1, 2), _parts(shape)
    covered = set()
    for column in {column for column, _ in met}:
        probe = _Probe([parts], (column + half) * size)
        for cell in probe.cells(parts)[1]:
            low = probe.heights[cell // 2] / size - half
            high = low + probe.length(cell) / size
            covered.update((column, row) for row
                           in range(math.ceil(low), math.floor(high) + 1))
    return met | covered
