"""The faults of the rule 'valid' by brute force, and shapes to try it on.

A geometry is (WKB type, content), as `wkb` writes it: vertices, a list of rings,
or a list of geometries. Rings are as they are written, so they may be open.
"""

import itertools
import math
import re
import struct
from collections import defaultdict

from . import oracle
from .arrangement import Arrangement, Face, encloses
from .oracle import Line
from .wkb import COLLECTION, LINESTRING, POINT, POLYGON, TRIANGLE

MULTIPOLYGON = 6
KINDS = ('not finite', 'too few points', 'open ring', 'self-intersection',
         'hole outside shell', 'nested holes', 'nested shells', 'disconnected interior')


def _members(geometry):
    """Each is one line or point, or else POLYGON and a list of lists of rings."""
    wkb_type, content = geometry
    if wkb_type in (POINT, LINESTRING):
        yield geometry
    elif wkb_type in (POLYGON, TRIANGLE):
        yield POLYGON, [content]
    elif wkb_type == MULTIPOLYGON:
        yield POLYGON, [rings for _, rings in content]
    else:
        for part in content:
            yield from _members(part)


def _is_finite(vertex):
    return all(map(math.isfinite, vertex))


def _beside_infinities(vertices):
    runs = [list(run) for _, run in itertools.groupby(vertices, _is_finite)]
    return {runs[place - 1][-1] if place else runs[1][0]
            for place, run in enumerate(runs) if not _is_finite(run[0]) and runs[1:]}


def _self_intersections(rings):
    """The vertices and crossings at which the rings meet as they may not."""
    segments = [segment for ring in rings for segment in oracle._segments(ring)]
    vertices = {segment.start for segment in segments}
    found = set()
    for a, b in itertools.combinations(segments, 2):
        kind, location, shared = oracle._meet(a, b) or (None, None, None)
        if kind == 'cross':
            found.add(location)
        elif kind == 'overlap':
            found.update(vertex for vertex in vertices if oracle._holds(shared, vertex))
    for ring in rings:
        found.update(contact.location for contact in oracle.contacts([(0, [ring])]))
    return found.union(oracle.vertex_crossings(rings))


def _is_inside(inner, outer):
    """Of two rings that at most touch: by the middle of a stretch between touches."""
    edge = oracle._segments(inner)[0]
    stops = sorted({*edge[:2], *(v for v in outer.vertices if oracle._holds(edge, v))})
    middle = tuple((a + b) / 2 for a, b in zip(*map(oracle._exact, stops[:2])))
    return encloses(outer.vertices, middle)


def _cuts(shell, holes):
    """The points that lie on the rims of several faces of the area."""
    plane = Arrangement([[shell, *holes]])
    rims = [{start for start, _ in cell.darts} for cell in plane.cells[0].area
            if isinstance(cell, Face)]
    return {plane.places[node] for a, b in itertools.combinations(rims, 2)
            for node in a & b}


def _misplacements(polygons):
    """(kind, place) for polygons of sound rings. A shell that is empty is None."""
    for number, (shell, *holes) in enumerate(polygons):
        proper = []
        for hole in holes:
            kinds = (['hole outside shell'] * (not shell or not _is_inside(hole, shell))
                     + ['nested holes'] * any(_is_inside(hole, other)
                                              for other in holes if other is not hole))
            yield from ((kind, min(hole.vertices)) for kind in kinds)
            proper += [hole] * (not kinds)
        if not shell:
            continue
        yield from (('disconnected interior', place) for place in _cuts(shell, proper))
        if any(other and _is_inside(shell, other)
               and not any(_is_inside(shell, hole) for hole in its_holes)
               for other, *its_holes in polygons[:number] + polygons[number + 1:]):
            yield 'nested shells', min(shell.vertices)


def faults(geometry):
    """The places of each kind of fault, rounded and in order."""
    members = list(_members(geometry))
    lines = [line for wkb_type, content in members for line
             in (itertools.chain(*content) if wkb_type == POLYGON else [content])]
    if not all(_is_finite(vertex) for line in lines for vertex in line):
        return {'not finite': sorted(set().union(*map(_beside_infinities, lines)))}

    found, areas = defaultdict(set), []

    def sound(vertices, is_hole):
        ring = Line(vertices, True, is_hole)
        if vertices[:1] != vertices[-1:]:
            found['open ring'].add(vertices[0])
        if 0 < len(oracle._walk(ring)) < 4:
            found['too few points'].add(vertices[0])
        return ring if len(oracle._walk(ring)) >= 4 else None

    for wkb_type, content in members:
        if wkb_type == LINESTRING and len(set(content)) == 1:
            found['too few points'].add(content[0])
        elif wkb_type == POLYGON:
            areas.append([[sound(rings[0], False),
                           *filter(None, (sound(ring, True) for ring in rings[1:]))]
                          for rings in content if rings])
            rings = list(filter(None, itertools.chain(*areas[-1])))
            for place in _self_intersections(rings):
                found['self-intersection'].add(place)
    for polygons in [] if found else areas:
        for kind, place in _misplacements(polygons):
            found[kind].add(place)
    return {kind: sorted(set(map(oracle.rounded, places)))
            for kind, places in found.items()}


def from_wkt(text):
    """Read a MULTIPOLYGON."""
    return MULTIPOLYGON, [
        (POLYGON, [[tuple(map(float, xy.split())) for xy in ring.split(',')]
                   for ring in re.findall(r'\(([^()]+)\)', polygon)])
        for polygon in re.findall(r'\(\([^()].*?\)\)', text)]


def packed(geometry):
    """The WKB of a multipolygon, faster than `wkb` writes it."""
    def ring(vertices):
        return struct.pack(f'<I{2 * len(vertices)}d', len(vertices),
                           *itertools.chain(*vertices))

    return struct.pack('<BII', 1, MULTIPOLYGON, len(geometry[1])) + b''.join(
        struct.pack('<BII', 1, POLYGON, len(rings)) + b''.join(map(ring, rings))
        for _, rings in geometry[1])


# The makers give polygons on a lattice from 0 to SIDE, as lists of unclosed rings.
SIDE = 8


def _box(x1, y1, x2, y2):
    return [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]


def _diamond(x, y, reach):
    return [(x - reach, y), (x, y - reach), (x + reach, y), (x, y + reach)]


def _dealt(rng, rings):
    """The first is a shell. Each other starts a polygon, or is a hole in any so far."""
    polygons = [[rings[0]]]
    for ring in rings[1:]:
        if rng.random() < 0.35:
            polygons.append([ring])
        else:
            rng.choice(polygons + polygons[-1:] * 2).append(ring)
    return polygons


def chains(rng):
    """Holes that touch each other and their shell, at corners and along sides."""
    side = rng.choice((4, 6, 6, SIDE))
    cells = list(itertools.product(range(1, side, 2), repeat=2))

    def hole(x, y):
        corners = _diamond(x, y, 1)
        return rng.choice((corners, corners, rng.sample(corners, 3),
                           [(x - 1, y - 1), (x + 1, y), (x, y + 1)]))

    holes = [hole(*cell) for cell in rng.sample(cells, rng.randint(1, side - 1))]
    island = [[holes.pop()]] if rng.random() < 0.15 else []
    return [[_box(0, 0, side, side), *holes], *island]


def bands(rng):
    """Rings inside each other, which touch at up to four points, and a few beside."""
    nest = [_box(0, 0, 8, 8), _diamond(4, 4, 4), _box(2, 2, 6, 6), _diamond(4, 4, 2),
            _box(3, 3, 5, 5), _diamond(4, 4, 1)]
    rings = [rng.choice((ring, ring[1:])) if ring is nest[-1] else ring
             for ring in nest if rng.random() < 0.45]
    rings += rng.sample([[(0, 0), (2, 1), (1, 2)], [(8, 8), (6, 6), (7, 6)],
                         [(7, 1), (8, 2), (7, 2)], [(1, 5), (2, 7), (1, 7)]],
                        rng.randint(not rings, 2))
    if rng.random() < 0.2:
        rng.shuffle(rings)
    return _dealt(rng, rings)


def petals(rng):
    """Triangles that share one vertex, which may lie on a side of their shell."""
    rim = [(6, 4), (6, 5), (6, 6), (5, 6), (4, 6), (2, 6), (2, 5), (2, 4), (2, 2),
           (4, 2), (5, 2), (6, 2)]
    tips = sorted(rng.sample(rim, 2 * rng.randint(2, 4)), key=rim.index)
    if rng.random() < 0.3:
        rng.shuffle(tips)
    shell = rng.choice((_box(0, 0, 8, 8), _box(0, 0, 8, 8), _box(2, 1, 7, 7),
                        _box(0, 4, 8, 8)))
    return _dealt(rng, [shell] * (rng.random() < 0.7)
                  + [[(4, 4), a, b] for a, b in zip(tips[::2], tips[1::2])])


def scatter(rng):
    """Any few vertices, and now and then more than are judged without a sweep."""
    pool = list(itertools.product(range(rng.randint(3, SIDE + 1)), repeat=2))
    if rng.random() < 0.15:
        vertices = rng.sample(pool, rng.randint(3, min(len(pool), 40)))
        return [[sorted(vertices, key=lambda v: math.atan2(v[1] - 1.5, v[0] - 1.25))]]
    return _dealt(rng, [rng.choices(pool, k=rng.choice((3, 3, 3, 4, 5)))
                        for _ in range(rng.choice((1, 1, 2, 2, 3)))])


MAKERS = (chains, bands, chains, petals, scatter)


def multipolygon(rng, polygons, place=lambda vertex: vertex):
    """Each ring starts anywhere, runs either way, and may repeat a vertex."""
    def written(ring):
        start = rng.randrange(len(ring))
        ring = ring[start:] + ring[:start] + [ring[start]] * rng.choice([1] * 9 + [2])
        return list(map(place, ring[::rng.choice((1, -1))]))

    return MULTIPOLYGON, [(POLYGON, list(map(written, rings)))
                          for rings in rng.sample(polygons, len(polygons))]


def spoiled(rng, geometry):
    """With a flaw that only WKB can have, or as a member among others."""
    polygons = geometry[1]
    rings = rng.choice(polygons)[1]
    ring = rng.choice(rings)
    way = rng.randrange(7)
    if way == 0:
        ring.pop()
    elif way == 1:
        del ring[rng.randrange(3):]
    elif way == 2:
        for _ in range(rng.choice((1, 2, 20))):
            ring[rng.randrange(len(ring))] = rng.choice(
                ((math.nan, 1.0), (0.0, -math.inf), (math.nan, math.nan)))
    elif way == 3:
        rings.insert(rng.randrange(len(rings) + 1), [])
    elif way == 4:
        return rng.choice((COLLECTION, 15)), polygons
    else:
        others = [(LINESTRING, rng.choices(ring, k=rng.randrange(4))), (POLYGON, []),
                  (POINT, rng.choice(([], ring[:1], ring[:1], [(math.inf, 0.0)]))),
                  multipolygon(rng, rng.choice(MAKERS)(rng)), geometry]
        return COLLECTION, [(COLLECTION, rng.sample(others, 2)), geometry]
    return geometry
