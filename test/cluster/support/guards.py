"""SQL for segsweep_enforce, and layers on which to try it."""

import itertools
import math
from fractions import Fraction

from . import inputs, layers, oracle, wkb
from .libpq import literal
from .oracle import Line

# A pair of shapes is compared in other ways past 32 and 48 segments.
_SEGMENT_COUNTS = (31, 32, 33, 34, 47, 48, 49, 50, 64, 100, 256, 300)


def enforcing(rule, table, **arguments):
    return f"CALL segsweep_enforce('{rule}', '{table}'" + ''.join(
        f', {name} => {literal(value)}' for name, value in arguments.items()
        if value is not None) + ')'


def as_bytea(rng, shape):
    return r'\x' + wkb.encode(rng, shape).hex()


def segment_count(shape):
    return sum(1 for _ in oracle._shape_segments(shape))


def rescaled(rng):
    """A pool whose lengths or areas are subnormal, tiny, huge or near overflow."""
    exponent = rng.choice((-1060, -1030, -535, -520, -300, 300, 505, 511, 1012))
    pool = rng.choice((inputs.lattice, inputs.tenths, inputs.nearly_concurrent))(rng)
    return [(math.ldexp(x, exponent), math.ldexp(y, exponent)) for x, y in pool]


FAMILIES = (*inputs.FAMILIES, rescaled)


def _between(a, b, share):
    return tuple(float(Fraction(p) + share * (Fraction(q) - Fraction(p)))
                 for p, q in zip(a, b))


def divided(rng, shape):
    """With many more vertices. Those that are rounded leave slivers."""
    walks = list(map(oracle._walk, shape))
    steps = sum(len(walk) - 1 for walk in walks)
    each, extra = divmod(rng.choice(_SEGMENT_COUNTS), steps or 1)
    pieces = (max(each + (number < extra), 1) for number in itertools.count())
    return [line._replace(vertices=[_between(a, b, Fraction(piece, count))
                                    for a, b, count in zip(walk, walk[1:], pieces)
                                    for piece in range(count)] + walk[-1:])
            for line, walk in zip(shape, walks)]


def dense(rng, pool):
    """Any small layer, with many more vertices in one or two of its shapes."""
    shapes = rng.choice(layers.MAKERS)(rng, pool)
    shapes = rng.sample(shapes, min(len(shapes), 4))
    large = rng.randint(1, 2)
    return [divided(rng, shape) for shape in shapes[:large]] + shapes[large:]


def _spread(pool, columns, rows):
    """Maps a grid of so many steps onto the pool's box."""
    low, high = zip(*((min(values), max(values)) for values in zip(*pool)))
    return lambda i, j: (_between(low, high, Fraction(i, columns))[0],
                         _between(low, high, Fraction(j, rows))[1])


def coast(rng, pool):
    """Land and sea with a jagged border, not always quite shared, and small things."""
    count = rng.choice(_SEGMENT_COUNTS)
    at = _spread(pool, 512, 16)
    heights = [rng.randint(6, 10) for _ in range(count)]

    def shore():
        moved = rng.randrange(2 * count)
        return [at(i, j + (i == moved) * rng.choice((-1, 1)))
                for i, j in enumerate(heights)]

    def speck():
        i, j = rng.randrange(count), rng.randint(1, 14)
        near = [at(i + right, j + up) for right in range(3) for up in range(3)]
        return rng.choice((inputs.outline, inputs.segment, inputs.point))(rng, near)

    return [[Line(shore() + [at(count - 1, 0), at(0, 0)], True)],
            [rng.choice((Line(shore() + [at(count - 1, 16), at(0, 16)], True),
                         Line(shore()), Line([at(i, j + 1) for i, j
                                              in enumerate(heights)])))],
            speck(), speck()]


def islands(rng, pool):
    """Rows of many parts or holes, which mostly keep to their own cells of a grid."""
    at = _spread(pool, 32, 32)
    cells = rng.sample(list(itertools.product(range(1, 30, 2), repeat=2)), 100)

    def part(make, i, j):
        return make(rng, [at(i + right, j + up)
                          for right in range(3) for up in range(3)])

    def scatter(own):
        make = rng.choice((inputs.outline, inputs.segment, inputs.point))
        return [line for cell in own for line in part(make, *cell)]

    holes = [layers._box(*at(i, j), *at(i + 2, j + 2)) for i, j in cells[:15]]
    return [inputs._with_holes([layers._box(*at(0, 0), *at(32, 32)), *holes]),
            scatter(cells[:rng.choice((1, 15, 16))]), scatter(cells[14:54]),
            scatter(cells[rng.choice((53, 54)):])]


def neighbours(rng, pool):
    """Large shapes in a row, whose boxes at most touch.

    Upright lines are near each other all along, so no part can be left unread.
    """
    at = _spread(pool, 16, 4)

    def shape(left):
        cell = [at(left + i, j) for i in range(5) for j in range(5)]
        return rng.choice((inputs.outline_or_line(rng, cell), [Line(cell[:5])]))

    return [divided(rng, shape(left)) for left in range(0, 16, 4)]


LARGE_MAKERS = (dense, neighbours, coast, dense, islands)


def random_layers(rng, makers, count):
    """Lists of shapes, from each maker and each family in turn."""
    for make, family in itertools.islice(
            zip(itertools.cycle(makers), itertools.cycle(FAMILIES)), count):
        shapes = make(rng, family(rng))
        yield shapes + rng.sample(shapes, rng.random() < 0.2)
