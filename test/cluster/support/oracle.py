"""The right answers, by brute force in rational arithmetic.

This follows the definitions in the reference and knows nothing of sweeps.
A shape is a list of Lines, and a row is an (id, shape) pair.
"""

import itertools
import math
from collections import namedtuple
from fractions import Fraction

LEVELS = ('none', 'ends', 'vertices', 'touches', 'overlaps')
KINDS = ('end', 'vertex', 'touch', 'overlap', 'cross')
OPERATORS = dict(zip(LEVELS, ('&&', '&&!', '&&^', '&&=', '&&#')))

# A hole is a further ring of the polygon before it, wherever it lies.
Line = namedtuple('Line', 'vertices is_ring is_hole', defaults=[False, False])
Disk = namedtuple('Disk', 'x y radius')
Contact = namedtuple('Contact', 'location id1 id2 kind shared seg1 seg2')

# `ends` holds those of the segment's own endpoints at which its line ends.
_Segment = namedtuple('_Segment', 'start finish ends')


def is_conflict(kind, level):
    return kind is not None and KINDS.index(kind) >= LEVELS.index(level)


def rounded(point):
    return tuple(map(float, point))


def parts(shape):
    """Lists of Lines: the rings of one polygon, or one line or point."""
    found = []
    for line in shape:
        if not line.is_hole:
            found.append([])
        found[-1].append(line)
    return found


def _exact(point):
    return tuple(map(Fraction, point))


def _whole(*points):
    """A common denominator, and each coordinate times it: faster than Fractions."""
    ratios = [value.as_integer_ratio() for point in points for value in point]
    scale = math.lcm(*[below for _, below in ratios])
    return scale, *[above * (scale // below) for above, below in ratios]


def _walk(line):
    """The vertices in order, without repeats; a ring returns to its start."""
    closing = line.vertices[:1] if line.is_ring else []
    return [vertex for vertex, _
            in itertools.groupby([*line.vertices, *closing])]


def _segments(line):
    walk = _walk(line)
    if len(walk) == 1:
        return [_Segment(walk[0], walk[0], {walk[0]})]
    segments = [_Segment(start, finish, set())
                for start, finish in zip(walk, walk[1:])]
    if segments and not line.is_ring:
        segments[0].ends.add(walk[0])
        segments[-1].ends.add(walk[-1])
    return segments


def _shape_segments(shape):
    return [segment for line in shape for segment in _segments(line)]


def _side(start, finish, point):
    """Twice the signed area of the triangle."""
    scale, ax, ay, bx, by, px, py = _whole(start, finish, point)
    return Fraction((bx - ax) * (py - ay) - (by - ay) * (px - ax), scale * scale)


def _holds(segment, point):
    low, high = sorted(segment[:2])
    return point in (low, high) or low < point < high and not _side(low, high, point)


def _boxes_are_apart(a, b):
    return any(max(a.start[axis], a.finish[axis])
               < min(b.start[axis], b.finish[axis]) for axis in (0, 1))


def _meet(a, b):
    """(kind, location, shared stretch) of two segments, or None."""
    if _boxes_are_apart(a, b) or _boxes_are_apart(b, a):
        return None
    common = sorted({point for point in a[:2] if _holds(b, point)}
                    | {point for point in b[:2] if _holds(a, point)})
    if len(common) > 1:
        return 'overlap', common[0], (common[0], common[-1])
    if common:
        point, = common
        if point in a.ends and point in b.ends:
            return 'end', point, None
        if point in a[:2] and point in b[:2]:
            return 'vertex', point, None
        return 'touch', point, None
    before, after = _side(*b[:2], a.start), _side(*b[:2], a.finish)
    if before * after >= 0 or (_side(*a[:2], b.start)
                               * _side(*a[:2], b.finish)) >= 0:
        return None
    along = before / (before - after)
    return 'cross', tuple(start + along * (finish - start) for start, finish
                          in zip(_exact(a.start), _exact(a.finish))), None


def _are_neighbours(segments, earlier, later):
    returns = segments[0].start == segments[-1].finish
    return later - earlier == 1 or (
        returns and (earlier, later) == (0, len(segments) - 1))


def contacts(rows):
    """Every contact among the rows, in report order."""
    lines = [(row_id, _segments(line))
             for row_id, shape in sorted(rows, key=lambda row: row[0])
             for line in shape]
    places = [(row_id, line, index)
              for row_id, line in lines for index in range(len(line))]
    found = []
    for (id1, line1, i), (id2, line2, j) in itertools.combinations(places, 2):
        meeting = _meet(line1[i], line2[j])
        if meeting is None:
            continue
        kind, location, shared = meeting
        if (kind == 'overlap' or line1 is not line2
                or not _are_neighbours(line1, i, j)):
            found.append(Contact(location, id1, id2, kind, shared,
                                 line1[i][:2], line2[j][:2]))
    return sorted(found, key=lambda contact: contact[:3])


def _passages(line, point):
    """(before, after) for each time that a line goes through a point."""
    walk = _walk(line)
    around = walk + walk[1:2] if line.is_ring else walk
    return ([(a, c) for a, b, c in zip(around, around[1:], around[2:]) if b == point]
            + [step for step in zip(walk, walk[1:])
               if point not in step and _holds(step, point)])


def _passage_side(passage, point, end):
    """1 if an arm from the point lies left of a passage, -1 if right, else 0."""
    def runs_along(a, b):
        return not _side(point, a, b) and (a < point) == (b < point)

    before, after = passage
    if runs_along(before, after) or runs_along(before, end) or runs_along(after, end):
        return 0
    lefts = _side(before, point, end) > 0, _side(point, after, end) > 0
    return 1 if (all if _side(before, point, after) > 0 else any)(lefts) else -1


def vertex_crossings(*shapes):
    """The vertices at which two shapes go through each other, or one through itself."""
    for point in {vertex for line in itertools.chain(*shapes)
                  for vertex in line.vertices}:
        passages = [[passage for line in shape for passage in _passages(line, point)]
                    for shape in shapes]
        if any(math.prod(_passage_side(a, point, end) for end in b) < 0
               for a, b in itertools.product(passages[0], passages[-1])):
            yield point


def conflicts(all_contacts, level):
    return [contact for contact in all_contacts
            if is_conflict(contact.kind, level)]


def first_pair(all_conflicts):
    return list(all_conflicts[0][1:3]) if all_conflicts else None


def kinds_between(a, b):
    """The kinds of contact between a segment of shape a and one of b."""
    meetings = itertools.starmap(_meet, itertools.product(
        _shape_segments(a), _shape_segments(b)))
    return {meeting[0] for meeting in meetings if meeting}


def _encloses(ring, point):
    """Whether a point that is not on the ring is inside it."""
    straddling = (sorted(segment[:2]) for segment in _segments(ring)
                  if (segment.start[0] > point[0])
                  != (segment.finish[0] > point[0]))
    return sum(_side(*edge, point) > 0 for edge in straddling) % 2 == 1


def areas_intersect(a, b):
    """Whether two simple rings have a common point, inside or on them."""
    return (bool(kinds_between([a], [b])) or _encloses(a, b.vertices[0])
            or _encloses(b, a.vertices[0]))


def disk_contact(a, b):
    """'touch', 'overlap' or None."""
    (ax, ay, ar), (bx, by, br) = _exact(a), _exact(b)
    gap = (ax - bx) ** 2 + (ay - by) ** 2 - (ar + br) ** 2
    if gap > 0:
        return None
    return 'touch' if 0 in (gap, ar, br) else 'overlap'


def _unit_tiles(low, high):
    (x0, y0), (x1, y1) = low, high
    for column in range(math.floor(x0), math.floor(x1) + 1):
        entry, leaving = y0, y1
        if column > x0:
            entry = y0 + (y1 - y0) * (column - x0) / (x1 - x0)
        leaves_by_open_side = column + 1 <= x1
        if leaves_by_open_side:
            leaving = y0 + (y1 - y0) * (column + 1 - x0) / (x1 - x0)
        top = math.floor(max(entry, leaving))
        if leaves_by_open_side and entry < leaving == top:
            top -= 1
        for row in range(math.floor(min(entry, leaving)), top + 1):
            yield column, row


def tiles(shape, size):
    """The set of half-open tiles that the shape's segments meet."""
    def in_tiles(point):
        return tuple(value / Fraction(size) for value in _exact(point))

    return {tile for segment in _shape_segments(shape)
            for tile in _unit_tiles(*sorted(map(in_tiles, segment[:2])))}
