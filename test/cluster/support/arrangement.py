"""The cells into which some shapes cut the plane, in rational arithmetic.

Every two segments are tried against each other, and faces are found by walking
round them, so nothing here resembles a sweep. A cell is a node, which is an
index into `places`; an open edge, which is two nodes in order; or an open Face.
A dart is an edge in either direction, and belongs to the face on its left.
"""

import itertools
from collections import defaultdict, namedtuple
from fractions import Fraction

from . import oracle

# Sets of the cells of one shape. `lines` has no rings, and `lone` has the
# segments of no length.
Cells = namedtuple('Cells', 'points area lines lone')

# `rings` has the shell, counterclockwise, and then the holes, clockwise.
Piece = namedtuple('Piece', 'rings area')


class Face:
    def __init__(self):
        self.darts, self.lone_nodes = [], []


def steps(ring):
    return zip(ring, ring[1:] + ring[:1])


def signed_area(ring):
    return sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in steps(ring)) / 2


def encloses(ring, point):
    """Whether a point that is not on the ring is inside it."""
    return sum(oracle._side(*sorted((a, b)), point) > 0 for a, b in steps(ring)
               if (a[0] > point[0]) != (b[0] > point[0])) % 2 == 1


def _bearing(start, finish):
    """A key that grows with the angle from straight down, counterclockwise."""
    run, rise = finish[0] - start[0], finish[1] - start[1]
    return finish < start, run == 0, rise / run if run else 0


def _cuts(segments):
    """For each segment, the points at which it ends or meets one, in order."""
    cuts = [set(segment[:2]) for segment in segments]
    spans = sorted((*sorted((s.start[0], s.finish[0])), number)
                   for number, s in enumerate(segments))
    for place, (_, right, i) in enumerate(spans, 1):
        for _, _, j in itertools.takewhile(lambda s: s[0] <= right, spans[place:]):
            if meeting := oracle._meet(segments[i], segments[j]):
                _, location, shared = meeting
                for number in (i, j):
                    cuts[number].update(shared or [location])
    return list(map(sorted, cuts))


def _loops(darts):
    """Simple cycles that use each dart once.

    There is one way to do so for the rim of a connected set of faces.
    """
    onward = defaultdict(list)
    for start, finish in darts:
        onward[start].append(finish)
    for start in onward:
        trail = [start]
        while onward[trail[-1]]:
            node = onward[trail[-1]].pop()
            if node in trail:
                yield trail[trail.index(node):]
                del trail[trail.index(node):]
            trail.append(node)


def _neighbours(edges):
    found = defaultdict(list)
    for a, b in edges:
        found[a].append(b)
        found[b].append(a)
    return found


class Arrangement:
    """`cells` has the Cells of each shape, and `faces` the bounded faces."""

    def __init__(self, shapes):
        self.cells = [Cells(set(), set(), set(), set()) for _ in shapes]
        # A polygon is (its shape's number, its number in the shape).
        self._on_rings = defaultdict(set)
        self._toggles = defaultdict(set)
        self._edges = set()
        self._add_segments(shapes)
        self._find_faces()
        self._fill_areas()

    def _add_segments(self, shapes):
        found = [((number, part), line.is_ring, segment)
                 for number, shape in enumerate(shapes)
                 for part, lines in enumerate(oracle.parts(shape))
                 for line in lines for segment in oracle._segments(line)]
        cuts = _cuts([segment for *_, segment in found])
        node_at = {point: node for node, point
                   in enumerate(sorted(set().union(*cuts)))}
        self.places = [tuple(map(Fraction, point)) for point in node_at]
        for (polygon, is_ring, _), points in zip(found, cuts):
            nodes = [node_at[point] for point in points]
            edges = list(zip(nodes, nodes[1:]))
            self._edges.update(edges)
            own = self.cells[polygon[0]]
            own.points.update(nodes, edges)
            if not edges:
                own.lone.update(nodes)
            if is_ring:
                for cell in nodes + edges:
                    self._on_rings[cell].add(polygon)
                for edge in edges:
                    self._toggles[edge] ^= {polygon}
            else:
                own.lines.update(edges)

    def _walks(self):
        """The closed walks that always take the sharpest turn to the left."""
        following = {}
        for node, others in _neighbours(self._edges).items():
            others.sort(key=lambda other: _bearing(*self._placed((node, other))))
            for clockwise, other in steps(others):
                following[other, node] = node, clockwise
        while following:
            dart, walk = next(iter(following)), []
            while dart in following:
                walk.append(dart[0])
                dart = following.pop(dart)
            yield walk

    def _find_faces(self):
        walks = sorted((signed_area(self._placed(walk)), walk)
                       for walk in self._walks())
        rims = [(walk, Face()) for area, walk in walks if area > 0]
        self.faces, self._outside = [face for _, face in rims], Face()

        def face_around(node):
            return next((face for walk, face in rims
                         if min(walk) < node < max(walk) and node not in walk
                         and encloses(self._placed(walk), self.places[node])),
                        self._outside)

        islands = [(walk, face_around(min(walk))) for area, walk in walks if area <= 0]
        self._left_of, self._beside = {}, {}
        for walk, face in rims + islands:
            for dart in steps(walk):
                face.darts.append(dart)
                self._left_of[dart] = self._beside[dart[0]] = face
        for node in set(range(len(self.places))) - self._beside.keys():
            self._beside[node] = face_around(node)
            self._beside[node].lone_nodes.append(node)
        self._beside.update((edge, self._left_of[edge]) for edge in self._edges)

    def _fill_areas(self):
        enclosing, reached = {self._outside: set()}, [self._outside]
        for face in reached:
            for dart in face.darts:
                beyond = self._left_of[dart[::-1]]
                polygons = enclosing[face] ^ self._toggles[tuple(sorted(dart))]
                if beyond not in enclosing:
                    reached.append(beyond)
                assert enclosing.setdefault(beyond, polygons) == polygons
        for cell in (*self.faces, *self._beside):
            for number, _ in (enclosing[self._beside.get(cell, cell)]
                              - self._on_rings[cell]):
                self.cells[number].area.add(cell)
                self.cells[number].points.add(cell)

    def _placed(self, nodes):
        return [self.places[node] for node in nodes]

    def closure(self, cells):
        found = set(cells)
        for cell in cells:
            if isinstance(cell, Face):
                found.update(cell.lone_nodes, *cell.darts,
                             (tuple(sorted(dart)) for dart in cell.darts))
            elif isinstance(cell, tuple):
                found.update(cell)
        return found

    def _corners(self, nodes, neighbours):
        """The places of the nodes, but for those where one line goes straight on."""
        return self._placed(
            node for node in nodes if len(neighbours[node]) != 2
            or oracle._side(*self._placed([*neighbours[node], node])))

    def pieces(self, faces):
        """The polygons of the OGC that make up the closure of some faces."""
        rims, unseen = [], set(faces)
        while unseen:
            joined = [unseen.pop()]
            rims.append([])
            for dart in (dart for face in joined for dart in face.darts):
                beyond = self._left_of[dart[::-1]]
                if beyond in unseen:
                    unseen.remove(beyond)
                    joined.append(beyond)
                elif beyond not in faces:
                    rims[-1].append(dart)
        neighbours = _neighbours(itertools.chain(*rims))
        found = []
        for rim in rims:
            rings = sorted((self._corners(loop, neighbours) for loop in _loops(rim)),
                           key=signed_area, reverse=True)
            found.append(Piece(rings, sum(map(signed_area, rings))))
        return found

    def _stretches(self, edges):
        """The longest straight runs of the edges, each as its two nodes."""
        starts = {}
        for a, b in sorted(edges):
            bearing = _bearing(*self._placed((a, b)))
            starts[b, bearing] = starts.pop((a, bearing), a)
        return {(start, end) for (end, _), start in starts.items()}

    def chains(self, edges):
        """Lines that go on where just two stretches end. A loop repeats its start."""
        unseen = self._stretches(edges)
        neighbours, found = _neighbours(unseen), []
        for start in sorted(neighbours, key=lambda node: len(neighbours[node]) == 2):
            for node in neighbours[start]:
                trail = [start]
                while (stretch := tuple(sorted((trail[-1], node)))) in unseen:
                    unseen.remove(stretch)
                    trail.append(node)
                    if len(neighbours[node]) == 2:
                        node, = set(neighbours[node]) - {trail[-2]}
                    else:
                        break
                if trail[1:]:
                    found.append(self._placed(trail))
        return found
