"""Random layers with the degeneracies that trouble a tracer of faces.

A maker takes a random generator and a pool of `inputs`, and returns shapes.
"""

import itertools
from fractions import Fraction

from . import inputs, oracle
from .nets import Row
from .oracle import Line


def _axes(rng, pool, most):
    """A few of the pool's xs and of its ys, in order."""
    return [sorted(rng.sample(values, min(len(values), most)))
            for values in (sorted(set(values)) for values in zip(*pool))]


def _box(x1, y1, x2, y2):
    return [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]


def jumble(rng, pool):
    """Bow ties, stray holes, parts that overlap, lines and points."""
    return [inputs.areas_and_lines(rng, pool) for _ in range(rng.randint(2, 4))]


def mosaic(rng, pool):
    """Tiles dealt out to rows, some twice and some not at all, and a blanket.

    A row's tiles are its parts, or the rings of one polygon, with slits between.
    """
    xs, ys = _axes(rng, pool, 5)
    hands = [[] for _ in range(rng.randint(1, 4))]
    for (x1, x2), (y1, y2) in itertools.product(zip(xs, xs[1:]), zip(ys, ys[1:])):
        a, b, c, d = _box(x1, y1, x2, y2)
        for tile in rng.choice(([[a, b, c, d]], [[a, b, c, d]],
                                [[a, b, c], [a, c, d]], [[a, b, d], [b, c, d]])):
            for hand in rng.choices(hands, k=rng.choice((0, 0, 1, 1, 1, 1, 2))):
                hand.append(tile)
    shapes = [inputs._with_holes(hand) if rng.random() < 0.5
              else [Line(tile, is_ring=True) for tile in hand] for hand in hands]
    blanket = [Line(_box(xs[0], ys[0], xs[-1], ys[-1]), is_ring=True)]
    return shapes + rng.choice(([], [blanket], [inputs.outline(rng, pool)]))


def onion(rng, pool):
    """Boxes and diamonds in one another, as shells, holes and closed lines."""
    xs, ys = _axes(rng, pool, 7)
    shapes = [[] for _ in range(rng.randint(2, 3))]
    for depth in range(min(len(xs), len(ys)) // 2):
        inner_xs, inner_ys = (axis[depth:len(axis) - depth] for axis in (xs, ys))
        (x1, *_, x2), (y1, *_, y2) = inner_xs, inner_ys
        diamond = [(x1, rng.choice(inner_ys)), (rng.choice(inner_xs), y1),
                   (x2, rng.choice(inner_ys)), (rng.choice(inner_xs), y2)]
        for ring in rng.choices((_box(x1, y1, x2, y2), diamond), k=rng.randint(1, 3)):
            shape = rng.choice(shapes)
            shape.append(Line(ring + ring[:1]) if rng.random() < 0.15 else
                         Line(ring, True, bool(shape) and shape[-1].is_ring
                              and rng.random() < 0.8))
    return shapes + [inputs.point(rng, pool)] * rng.randrange(2)


def rambles(rng, pool):
    """Lines and rings of short steps, which often turn back: spikes and slits."""
    xs, ys = _axes(rng, pool, 4)

    def ramble():
        walk = [(rng.randrange(len(xs)), rng.randrange(len(ys)))]
        for _ in range(rng.randint(0, 8)):
            step = tuple(min(max(at + rng.randint(-1, 1), 0), len(axis) - 1)
                         for at, axis in zip(walk[-1], (xs, ys)))
            walk += rng.choice(([step], [step], [step], [step, walk[-1]]))
        return Line([(xs[i], ys[j]) for i, j in walk], is_ring=rng.random() < 0.5)

    return [[ramble() for _ in range(rng.randint(1, 2))]
            for _ in range(rng.randint(2, 4))] + [inputs.outline(rng, pool)]


def staggered(rng, pool):
    """Lines, points and sides of triangles along one row, column or diagonal."""
    xs, ys = _axes(rng, pool, 7)
    track = rng.choice(([(x, ys[len(ys) // 2]) for x in xs],
                        [(xs[len(xs) // 2], y) for y in ys],
                        list(zip(xs, ys)), list(zip(xs, ys[::-1]))))

    def part():
        vertices = rng.choices(track, k=rng.choice((1, 2, 2, 2, 3, 4)))
        return rng.choice((Line(vertices), Line(vertices), Line(vertices, True),
                           Line(vertices + [rng.choice(pool)], True),
                           Line(rng.choices(pool, k=2))))

    return [[part() for _ in range(rng.randint(1, 3))]
            for _ in range(rng.randint(2, 5))]


def pinwheel(rng, pool):
    """Many sides and lines through one point, which is seldom a vertex or a double."""
    def chords_through_a_point():
        share = Fraction(1, rng.choice((2, 3, 3)))
        hub = tuple(Fraction(a) + share * (Fraction(b) - Fraction(a))
                    for a, b in zip(*rng.sample(points, 2)))
        return [[a, b] for a, b in itertools.combinations(points, 2)
                if a < hub < b and not oracle._side(a, b, hub)]

    points = list(itertools.product(*_axes(rng, pool, 5)))
    chords = max((chords_through_a_point() for _ in range(2)), key=len)

    def blade():
        a, b = rng.choices(chords, k=2)
        return rng.choice((a + b, a + [rng.choice(pool)]))

    return [[Line(rng.choice(chords))] if rng.random() < 0.2
            else inputs._with_holes(blade() for _ in range(rng.randint(1, 3)))
            for _ in range(rng.randint(1, 3))] + [inputs.outline(rng, pool)]


def roads(rng, pool):
    """Short lines that mostly meet at their ends, or miss each other."""
    makers = inputs.segment, inputs.segment, inputs.open_line, inputs.many_parts
    return [rng.choice(makers)(rng, pool) for _ in range(rng.randint(2, 6))]


def patchwork(rng, pool):
    """Tiles that would share their borders, but some vertices are moved or left out.

    It is for the rule about borders, and not among MAKERS.
    """
    xs, ys = _axes(rng, pool, 5)
    shapes = [[] for _ in range(rng.randint(2, 6))]
    for (x1, x2), (y1, y2) in itertools.product(zip(xs, xs[1:]), zip(ys, ys[1:])):
        tile = _box(x1, y1, x2, y2)
        x, y = tile.pop()
        tile += rng.choice(([(x, y)], [(x, y)], [(x, y)], [], [rng.choice(pool)],
                            [(inputs.nudged(rng, x), inputs.nudged(rng, y))]))
        rng.choice(shapes).append(Line(tile, is_ring=True))
    return shapes


MAKERS = (jumble, mosaic, onion, rambles, staggered, pinwheel, roads)


def as_rows(rng, shapes):
    """With nets and sides. Now and then a shape comes twice, or ids repeat."""
    shapes = shapes + rng.sample(shapes, rng.random() < 0.2)
    ids = (rng.choices((2, 3, 10), k=len(shapes)) if rng.random() < 0.25
           else rng.sample(range(-2, len(shapes) + 10), len(shapes)))
    return [Row(row_id, shape, rng.randrange(len(shapes)), rng.randrange(2))
            for row_id, shape in zip(ids, shapes)]


def redrawn(rng, shape):
    """The same points, from another start, backwards, or with more vertices."""
    def halves(a, b):
        middle = tuple((Fraction(p) + Fraction(q)) / 2 for p, q in zip(a, b))
        is_exact = middle == tuple(map(float, middle))
        return [a] + [tuple(map(float, middle))] * (is_exact and rng.random() < 0.3)

    def redraw(line):
        start = rng.randrange(len(line.vertices)) * line.is_ring
        walk = (line.vertices[start:] + line.vertices[:start])[::rng.choice((1, -1))]
        return line._replace(vertices=[vertex for a, b in zip(walk, walk[1:])
                                       for vertex in halves(a, b)] + walk[-1:])

    return list(map(redraw, shape))
