"""Near misses and loose ends, by brute force in rational arithmetic.

A row here is (id, shape, net). A distance is kept as its exact square.
"""

import itertools
import math
import struct
import sys
from collections import defaultdict, namedtuple
from fractions import Fraction

from . import areas, oracle

# `points` are the nearest: one on id1 and one on id2.
Way = namedtuple('Way', 'square points')


def root(square):
    """The double nearest to a root, the lesser in a tie; at most the largest."""
    scale = 2 ** 1100
    whole = math.isqrt(square.numerator * scale ** 2 // square.denominator)
    is_exact = Fraction(whole, scale) ** 2 == square
    nudged = (whole + Fraction(-1 if is_exact and whole else 1, 2)) / scale
    return float(min(nudged, Fraction(sys.float_info.max)))


def multipoint(text):
    """The points in little-endian WKB without an SRID, as the server prints."""
    data = bytes.fromhex(text[2:])
    return tuple(point[2:] for point in struct.iter_unpack('<BIdd', data[9:]))


def _way(point, segment):
    scale, px, py, ax, ay, bx, by = oracle._whole(point, *segment[:2])
    dx, dy = bx - ax, by - ay
    span = dx * dx + dy * dy or 1
    along = min(max((px - ax) * dx + (py - ay) * dy, 0), span)
    # The foot of the point, over the denominator `unit`.
    x, y, unit = ax * span + along * dx, ay * span + along * dy, scale * span
    return Way(Fraction((px * span - x) ** 2 + (py * span - y) ** 2, unit * unit),
               (point, (x / unit, y / unit)))


def _ways(first, second):
    """From each vertex of either shape to each segment of the other."""
    for a, b in itertools.product(oracle._shape_segments(first),
                                  oracle._shape_segments(second)):
        yield from (_way(point, b) for point in a[:2])
        for square, points in (_way(point, a) for point in b[:2]):
            yield Way(square, points[::-1])


def _meet(first, second, with_areas):
    pair = [(1, first), (2, second)]
    return (any(found.id1 != found.id2 for found in oracle.contacts(pair))
            or with_areas and bool(areas.conflicts(pair)))


def gaps(rows, others=None, with_areas=False):
    """For each pair of ids that never meet, its shortest Ways."""
    if others is None:
        pairs = [(a, b) for a, b in itertools.permutations(rows, 2)
                 if a[0] < b[0]]
    else:
        pairs = itertools.product(rows, others)
    ways, met = defaultdict(list), set()
    for (id1, first, net1), (id2, second, net2) in pairs:
        if net1 is None or net1 != net2:
            ways[id1, id2] += _ways(first, second)
            if _meet(first, second, with_areas):
                met.add((id1, id2))
    return {ids: [way for way in found if way.square == least]
            for ids, found in sorted(ways.items()) if found and ids not in met
            for least in [min(found).square]}


def loose_ends(rows):
    """(location, id, nearest) in order; nearest is (square, id), or None."""
    segments = [(row_id, segment) for row_id, shape, _ in rows
                for segment in oracle._shape_segments(shape)]
    found = []
    for row_id, own in segments:
        for end in own.ends:
            around = [(_way(end, segment).square, other)
                      for other, segment in segments if segment is not own]
            if all(square > 0 for square, _ in around):
                found.append((end, row_id, min(
                    (near for near in around if near[1] != row_id),
                    default=None)))
    return sorted(found)
