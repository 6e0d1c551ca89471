"""Writes a shape as WKB or EWKB, choosing at random among equal forms."""

import math
import struct

from . import oracle

POINT, LINESTRING, POLYGON, COLLECTION = 1, 2, 3, 7
POLYHEDRAL_SURFACE, TIN, TRIANGLE = 15, 16, 17

_CONTAINERS = {POINT: (4,), LINESTRING: (5,),
               POLYGON: (6, POLYHEDRAL_SURFACE), TRIANGLE: (TIN,)}
_EWKB_Z, _EWKB_M, _EWKB_SRID = 0x80000000, 0x40000000, 0x20000000


class _Writer:
    """Dimensions and dialect hold for a value; each part has a byte order."""

    def __init__(self, rng, srid):
        self.rng = rng
        self.has_z, self.has_m = rng.random() < 0.3, rng.random() < 0.3
        self.is_iso = not srid and rng.random() < 0.5

    def geometry(self, node, srid=0):
        wkb_type, content = node
        order = self.rng.choice('<>')
        return (self._header(order, wkb_type, srid)
                + self._body(order, wkb_type, content))

    def _header(self, order, wkb_type, srid):
        z, m = (1000, 2000) if self.is_iso else (_EWKB_Z, _EWKB_M)
        code = wkb_type + z * self.has_z + m * self.has_m
        if srid:
            return struct.pack(order + 'BII', order == '<',
                               code | _EWKB_SRID, srid)
        return struct.pack(order + 'BI', order == '<', code)

    def _body(self, order, wkb_type, content):
        def counted(parts):
            return struct.pack(order + 'I', len(parts)) + b''.join(parts)

        def vertex(xy):
            ignored = [self.rng.choice((0.0, 7.5, math.nan, math.inf))
                       if content else math.nan
                       for _ in range(self.has_z + self.has_m)]
            return struct.pack(f'{order}{2 + len(ignored)}d', *xy, *ignored)

        def vertices(xys):
            # PostGIS wants a ring to end with the Z that it starts with.
            written = [vertex(xy) for xy in xys]
            is_closed = xys[:1] == xys[-1:]
            return counted(written[:-1] + written[:1] if is_closed else written)

        if wkb_type == POINT:
            return vertex(content[0] if content else (math.nan, math.nan))
        if wkb_type == LINESTRING:
            return vertices(content)
        if wkb_type in (POLYGON, TRIANGLE):
            return counted([vertices(ring) for ring in content])
        return counted([self.geometry(part) for part in content])


def _padded(vertices, least):
    """Repeat the last vertex, since PostGIS refuses short lines and rings."""
    return vertices + vertices[-1:] * (least - len(vertices))


def _simple_parts(rng, shape):
    for lines in oracle.parts(shape):
        vertices, is_ring, _ = lines[0]
        if is_ring:
            rings = [_padded(line.vertices + line.vertices[:1], 4)
                     for line in lines]
            is_triangle = list(map(len, rings)) == [4] and rng.random() < 0.5
            yield TRIANGLE if is_triangle else POLYGON, rings
        else:
            yield POINT if len(vertices) == 1 else LINESTRING, vertices
    if rng.random() < 0.3:
        yield rng.choice((POINT, LINESTRING, POLYGON, COLLECTION)), []


def _gathered(rng, parts):
    """One node for all the parts: a lone part, a multi type or a nest."""
    if len(parts) == 1 and rng.random() < 0.6:
        return parts[0]
    types = {wkb_type for wkb_type, _ in parts}
    if len(types) == 1 and types <= _CONTAINERS.keys() and rng.random() < 0.8:
        return rng.choice(_CONTAINERS[types.pop()]), parts
    if len(parts) > 1 and rng.random() < 0.5:
        return COLLECTION, [_gathered(rng, parts[:1]),
                            _gathered(rng, parts[1:])]
    return COLLECTION, parts


def encode(rng, shape, srid=0):
    parts = list(_simple_parts(rng, shape))
    rng.shuffle(parts)
    return _Writer(rng, srid).geometry(_gathered(rng, parts), srid)
