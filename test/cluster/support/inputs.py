"""Random inputs that are built to be degenerate.

A family takes a random generator and returns a pool of points. Shapes draw
their vertices from one small pool, so they often share and repeat them.
"""

import math
import sys

from .oracle import Line

LARGEST = sys.float_info.max
_EXTREMES = (0.0, 5e-324, 1e-323, sys.float_info.min, 1e-300, 1e-160, 1.0,
             1 + 2 ** -52, 2.0 ** 53, 1e154, 1e300, LARGEST / 2, LARGEST)


def nudged(rng, value):
    """The value, or a finite double next to it."""
    return math.nextafter(value, rng.choice((-LARGEST, value, LARGEST)))


def _grid(xs, ys):
    return [(x, y) for x in xs for y in ys]


def lattice(rng):
    values = [float(step - 1) for step in range(rng.randint(2, 6))]
    return _grid(values, values)


def tenths(rng):
    start = rng.choice((-3, 0, 7, 1000))
    values = [(start + step) / 10 for step in range(6)]
    return _grid(values, values)


def nearly_concurrent(rng):
    """Opposite points about a centre, each off by a last bit or so."""
    x, y = rng.uniform(-9, 9), rng.uniform(-9, 9)
    offsets = [(rng.uniform(-1, 1), rng.uniform(-1, 1)) for _ in range(4)]
    return [(x, y)] + [
        (nudged(rng, x + reach * dx), nudged(rng, y + reach * dy))
        for dx, dy in offsets for reach in (-2, -1, 1)]


def extreme_lattice(rng):
    """A lattice on which differences overflow or products underflow."""
    def axis():
        exponent = rng.choice((-1074, -1060, -540, -30, 510, 1000, 1022))
        return [math.ldexp(step, exponent) for step in range(-3, 4)]

    xs = axis()
    return _grid(xs, rng.choice((xs, axis())))


def mixed_exponents(rng):
    values = [sign * value for value in rng.sample(_EXTREMES, 3)
              for sign in (-1, 1)]
    return _grid(values, values)


def tight_cluster(rng):
    """Points a last bit apart at any magnitude, which coarse keys merge."""
    def axis():
        value = math.ldexp(rng.uniform(-1, 1), rng.randint(-1074, 1023))
        return [value + step * math.ulp(value) for step in range(3)]

    return _grid(axis(), axis())


FAMILIES = (lattice, tenths, nearly_concurrent, extreme_lattice,
            mixed_exponents)


def pools(rng, count):
    """So many pools, from each family in turn."""
    return [FAMILIES[number % len(FAMILIES)](rng) for number in range(count)]


def point(rng, pool):
    return [Line([rng.choice(pool)])]


def segment(rng, pool):
    return [Line(rng.choices(pool, k=2))]


def open_line(rng, pool):
    """Now and then a loop, or a line that repeats a vertex."""
    vertices = rng.choices(pool, k=rng.randint(1, 4))
    if rng.random() < 0.2:
        vertices.append(vertices[0])
    if rng.random() < 0.2:
        repeated = rng.randrange(len(vertices))
        vertices.insert(repeated, vertices[repeated])
    return [Line(vertices)]


def ring(rng, pool):
    return [Line(open_line(rng, pool)[0].vertices, is_ring=True)]


def line_or_ring(rng, pool):
    return rng.choice((open_line, ring))(rng, pool)


def _with_holes(rings):
    return [Line(vertices, is_ring=True, is_hole=number > 0)
            for number, vertices in enumerate(rings)]


def _some_rings(rng, pool):
    return _with_holes(ring(rng, pool)[0].vertices
                       for _ in range(rng.choice((1, 1, 2))))


def many_parts(rng, pool):
    return [line for _ in range(rng.randint(0, 3))
            for line in rng.choice((point, open_line, _some_rings))(rng, pool)]


def outline(rng, pool):
    """A ring that tends to have an area: a box, or any few vertices."""
    (x1, y1), (x2, y2) = rng.sample(pool, 2)
    return _with_holes([rng.choice((
        [(x1, y1), (x2, y1), (x2, y2), (x1, y2)],
        rng.sample(pool, 3), rng.choices(pool, k=rng.randint(1, 6))))])


def outline_or_line(rng, pool):
    return rng.choice((outline, outline, open_line))(rng, pool)


def polygon(rng, pool):
    """Its holes may touch, leave or repeat its shell."""
    return _with_holes(outline(rng, pool)[0].vertices
                       for _ in range(rng.choice((1, 1, 2, 3))))


def areas_and_lines(rng, pool):
    makers = rng.choices((polygon, open_line, point), (3, 1, 1),
                         k=rng.choice((0, 1, 1, 1, 1, 2, 2, 3)))
    return [line for make in makers for line in make(rng, pool)]


def rows(rng, pool, make_shape, most):
    """Up to `most` rows in no order; some of these inputs repeat ids."""
    count = rng.randint(1, most)
    choose = rng.choices if rng.random() < 0.25 else rng.sample
    return [(row_id, make_shape(rng, pool))
            for row_id in choose(range(-2, count + 2), k=count)]
