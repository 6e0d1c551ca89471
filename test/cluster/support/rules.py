"""The faults of each rule, by brute force from the definitions in the docs.

Rows are those of `nets`. With `against`, side 0 is the source and side 1 the
other table. Faults come in no order, and the corners of their shapes are exact.
The rule 'valid' needs shapes as they are written, and is in `validity`.
"""

import functools
import itertools
from collections import Counter, namedtuple
from fractions import Fraction

from . import distances, nets, oracle
from .arrangement import Arrangement, Face
from .inputs import LARGEST

PAIR_RULES = ('no overlaps', 'apart', 'meet at ends', 'meet at vertices',
              'no crossings')
AREA_RULES = ('no overlaps', 'no gaps', 'covered')
WITHIN_RULES = ('apart', 'no dangles', 'matching borders')
RULES = (*PAIR_RULES, 'no gaps', 'covered', 'no dangles', 'no pseudo nodes',
         'matching borders')

# `shape` is a list of Pieces or of chains. At dimension 0 it lists each right
# answer, as (location, points), rounded. `rows` are the places of the rows
# that a gap, or what is uncovered, depends on.
Fault = namedtuple('Fault', 'ids kind dimension size shape rows', defaults=[()])

# Of one row's rings: all the vertices, the free edges, and the ends of those.
_Border = namedtuple('_Border', 'vertices free_edges free_ends')


def length(chain):
    return sum(map(nets._length, zip(chain, chain[1:])))


def _point_fault(ids, kind, points, size=0, location=None):
    points = sorted(set(map(oracle.rounded, points)))
    return Fault(ids, kind, 0, size, [(location or points[0], points)])


def _box(shape):
    return [(min(values), max(values)) for values
            in zip(*(vertex for line in shape for vertex in line.vertices))]


class Layer:
    """Shapes, with what is costly to find and does not depend on ids or nets."""

    def __init__(self, shapes):
        self.shapes = shapes
        self._boxes = list(map(_box, shapes))
        for name in ('_contacts', '_crossings', '_overlap', '_ways', '_misses'):
            setattr(self, name, functools.cache(getattr(self, name)))

    @functools.cached_property
    def _plane(self):
        return Arrangement(self.shapes)

    def faults(self, rule, rows, against=False, within=None):
        if rule not in PAIR_RULES:
            return list({'no gaps': self._gaps, 'covered': self._uncovered,
                         'no dangles': lambda rows: _dangles(rows, within),
                         'no pseudo nodes': _pseudo_nodes,
                         'matching borders':
                         lambda rows: self._mismatches(rows, within or 0)}[rule](rows))
        found = []
        for i, j in self._pairs(rows, against, within or 0):
            ids = rows[i].id, rows[j].id
            if rule.startswith('meet at'):
                found += self._conflict(ids, self._contacts(*sorted((i, j))),
                                        rule.split()[-1])
            elif rule == 'no crossings':
                found += self._conflict(ids, self._crossings(*sorted((i, j))),
                                        'touches')
            elif i != j and rule == 'apart':
                found += self._meeting(ids, i, j) or self._near(
                    ids, i, j, within, is_ordered=against or ids[0] != ids[1])
            elif i != j:
                found += [fault._replace(ids=ids)
                          for fault in self._overlap(*sorted((i, j)))]
        return found

    def _pairs(self, rows, against, reach):
        """The rows that may conflict, in the order of their ids in a fault."""
        order = sorted(range(len(rows)),
                       key=lambda i: (against and rows[i].side, rows[i].id))
        for i, j in itertools.combinations_with_replacement(order, 2):
            a, b = rows[i], rows[j]
            if not (against and a.side == b.side
                    or a.net is not None and a.net == b.net
                    or any(max(low1, low2) - min(high1, high2) > 2 * reach
                           for (low1, high1), (low2, high2)
                           in zip(self._boxes[i], self._boxes[j]))):
                yield i, j

    def _by_dimension(self, ids, kind, cells):
        """Up to three faults for a set of cells."""
        plane = self._plane
        if faces := {cell for cell in cells if isinstance(cell, Face)}:
            pieces = plane.pieces(faces)
            yield Fault(ids, kind, 2, sum(piece.area for piece in pieces), pieces)
        cells = cells - plane.closure(faces)
        if edges := {cell for cell in cells if isinstance(cell, tuple)}:
            chains = plane.chains(edges)
            yield Fault(ids, kind, 1, sum(map(length, chains)), chains)
        if nodes := cells - plane.closure(edges):
            yield _point_fault(ids, kind, (plane.places[node] for node in nodes))

    def _inside(self, i, j):
        a, b = self._plane.cells[i], self._plane.cells[j]
        return a.points & b.area | b.points & a.area

    def _overlap(self, i, j):
        a, b = self._plane.cells[i], self._plane.cells[j]
        return list(self._by_dimension(
            None, 'overlap', self._inside(i, j) | a.lines & b.lines | a.lone & b.lone))

    def _rows_at(self, cells):
        return [place for place, own in enumerate(self._plane.cells)
                if not own.points.isdisjoint(cells)]

    def _gaps(self, rows):
        plane = self._plane
        for face in set(plane.faces).difference(*(own.area for own in plane.cells)):
            closure = plane.closure({face})
            rim = self._rows_at({cell for cell in closure if isinstance(cell, tuple)})
            gap, = self._by_dimension(tuple(sorted(rows[i].id for i in rim)),
                                      'gap', {face})
            yield gap._replace(rows=self._rows_at(closure))

    def _uncovered(self, rows):
        cells = self._plane.cells
        cover = set().union(*(own.points for row, own in zip(rows, cells) if row.side))
        for place, (row, own) in enumerate(zip(rows, cells)):
            if not row.side:
                near = [i for i in self._rows_at(own.points) if rows[i].side]
                for fault in self._by_dimension((row.id,), 'uncovered',
                                                own.points - cover):
                    yield fault._replace(rows=[place, *near])

    def _contacts(self, i, j):
        """(kind, location, shared stretch) of each, from left to right."""
        if i == j:
            return [(contact.kind, contact.location, contact.shared)
                    for contact in oracle.contacts([(i, self.shapes[i])])]
        pairs = itertools.product(*(oracle._shape_segments(self.shapes[place])
                                    for place in (i, j)))
        return sorted(filter(None, itertools.starmap(oracle._meet, pairs)),
                      key=lambda contact: contact[1])

    def _ways(self, i, j):
        """The shortest ways from one shape to another."""
        ways = list(distances._ways(self.shapes[i], self.shapes[j]))
        least = min(ways, default=None)
        return [way for way in ways if way.square == least.square]

    def _crossings(self, i, j):
        """The contacts, and a cross wherever one goes through the other at a vertex."""
        contacts = self._contacts(i, j)
        shapes = [self.shapes[place] for place in {i, j}] if contacts else [[]]
        return sorted(contacts + [('cross', point, None)
                                  for point in oracle.vertex_crossings(*shapes)],
                      key=lambda contact: contact[1])

    def _conflict(self, ids, contacts, level):
        found = [contact for contact in contacts
                 if oracle.is_conflict(contact[0], level)]
        if not found:
            return []
        kind, location, _ = max(found, key=lambda each: oracle.KINDS.index(each[0]))
        # The report adds rounded lengths, which shows where they are subnormal.
        size = sum(Fraction(float(min(length(shared), LARGEST)))
                   for *_, shared in found if shared)
        return [_point_fault(ids, kind, [point for _, point, _ in found], size,
                             oracle.rounded(location))]

    def _meeting(self, ids, i, j):
        points = [point for _, point, _ in self._contacts(*sorted((i, j)))]
        if inside := self._plane.closure(self._inside(i, j)):
            least = min(cell for cell in inside if isinstance(cell, int))
            points.append(self._plane.places[least])
        return [_point_fault(ids, 'meet', points)] if points else []

    def _near(self, ids, i, j, within, is_ordered):
        if within is None or not (ways := self._ways(i, j)):
            return []
        if ways[0].square > Fraction(within) ** 2:
            return []
        ends = [list(way.points)[::step] for way in ways
                for step in ((1,) if is_ordered else (1, -1))]
        return [Fault(ids, 'near', 0, distances.root(ways[0].square),
                      [(points[0], points) for points in ends])]

    @functools.cached_property
    def _borders(self):
        edges = [{tuple(sorted(segment[:2])) for line in shape if line.is_ring
                  for segment in oracle._segments(line)} for shape in self.shapes]
        row_counts = Counter(itertools.chain(*edges))
        free = [[edge for edge in own if row_counts[edge] == 1] for own in edges]
        return [_Border(set().union(*own), own_free, set().union(*own_free))
                for own, own_free in zip(edges, free)]

    def _misses(self, i, j):
        """(square of the distance, vertex) for each vertex by which i can miss j."""
        own, other = self._borders[i], self._borders[j]
        shared = own.vertices & other.vertices
        found = []
        for vertex in own.free_ends - other.vertices:
            squares = []
            for edge in other.free_edges:
                square, (_, nearest) = distances._way(vertex, edge)
                # The nearest point is rounded, so see that it really is that vertex.
                if not (nearest in shared and oracle._holds(edge, nearest)
                        and distances._way(vertex, [nearest] * 2).square == square):
                    squares.append(square)
            if squares:
                found.append((min(squares), vertex))
        return found

    def _mismatches(self, rows, within):
        limit = Fraction(within) ** 2
        for i, j in self._pairs(rows, False, within):
            misses = [miss for miss in self._misses(i, j) + self._misses(j, i)
                      if miss[0] <= limit]
            if misses:
                square, location = min(misses, key=lambda miss: (-miss[0], miss[1]))
                yield _point_fault((rows[i].id, rows[j].id), 'mismatch',
                                   [vertex for _, vertex in misses],
                                   distances.root(square), location)


def _dangles(rows, within):
    for end, row_id, near in distances.loose_ends([row[:3] for row in rows]):
        if within is None:
            yield _point_fault((row_id,), 'dangle', [end])
        elif near and near[0] <= Fraction(within) ** 2:
            yield _point_fault((row_id, near[1]), 'dangle', [end],
                               distances.root(near[0]))


def _pseudo_nodes(rows):
    segments = [((place, number), segment) for place, row in enumerate(rows)
                for number, line in enumerate(row.shape)
                for segment in oracle._segments(line)]
    for end in set().union(*(segment.ends for _, segment in segments)):
        there = [(line, s) for line, s in segments if oracle._holds(s, end)]
        ending = {line for line, s in there if end in s.ends and s.start != s.finish}
        if len(there) == len(ending) == 2:
            yield _point_fault(tuple(sorted(rows[place].id for place, _ in ending)),
                               'pseudo node', [end])
