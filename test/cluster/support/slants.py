"""Long thin shapes, and probes that only just reach them.

They are drawn in whole numbers below 2^20, and a Frame then puts them at some scale.
"""

import math
from collections import namedtuple

from .oracle import Line

# `unit` is the length of one step.
Frame = namedtuple('Frame', 'place unit')

# Steps of length 5.
REACH = 5
_REACHES = [(sx * dx, sy * dy) for dx, dy in ((5, 0), (0, 5), (3, 4), (4, 3))
            for sx in (1, -1) for sy in (1, -1)]

DIRECTIONS = ((1, 1), (1, -1), (1, 0), (0, 1), (3, 4), (4, -3), (1000, 1), (-1, 1000),
              (999, 1000), (2, 1), (-408, 985))


def _frame(exponent, offset=0, y_exponent=None):
    up = exponent if y_exponent is None else y_exponent
    return Frame(lambda x, y: (math.ldexp(x + offset, exponent),
                               math.ldexp(y - offset, up)),
                 math.ldexp(1, min(exponent, up)))


FRAMES = {
    'whole numbers': _frame(0),
    'degrees': Frame(lambda x, y: (139.7 + x / 1e7, 35.6 + y / 1e7), 1e-7),
    'out to the largest double': _frame(1004),
    'beside the largest double': _frame(971, 2 ** 53 - 2 ** 20),
    'about 2^1020': _frame(1002),
    'about 2^1000': _frame(982),
    'about the largest float4': _frame(110),
    'about the least float4': _frame(-160),
    'subnormal': _frame(-1074),
    'a last bit apart': _frame(-30, 3 * 2 ** 51),
    'wide and flat': _frame(500, y_exponent=-500),
}


def placed(frame, shape):
    return [line._replace(vertices=[frame.place(*vertex) for vertex in line.vertices])
            for line in shape]


def _tracks(direction, count):
    """Maps (track, steps along it) to a point. Tracks are parallel."""
    dx, dy = direction
    stride = 2 ** 12 // max(abs(dx), abs(dy))
    # Across (3, 4), tracks are exactly REACH apart.
    ax, ay = ((-dy, dx) if math.hypot(dx, dy) == REACH
              else (0, REACH) if abs(dx) >= abs(dy) else (REACH, 0))
    return lambda track, along: ((track - count // 2) * ax + along * stride * dx,
                                 (track - count // 2) * ay + along * stride * dy)


def hatch(rng, direction, count):
    at = _tracks(direction, count)
    return [[Line([at(track, -100), at(track, 100)])] for track in range(count)]


def dashes(rng, direction, count):
    """Collinear lines, which overlap, meet at an end, or leave a gap."""
    at = _tracks(direction, count)
    return [[Line([at(track, 20 * start), at(track, 20 * (start + rng.randint(0, 2)))])]
            for _ in range(count)
            for track, start in [(rng.randrange(count // 5), rng.randint(-5, 3))]]


def slats(rng, direction, count):
    """Thin areas side by side, of four corners or of three."""
    at = _tracks(direction, count)
    return [[Line(rng.choice((corners, corners, corners[1:])), is_ring=True)]
            for track in range(count)
            for corners in [[at(track, -100), at(track, 100),
                             at(track + 1, 100), at(track + 1, -100)]]]


def fan(rng, direction, count):
    """Lines from one point or from near it, some with a slight bend."""
    at = _tracks(direction, count)
    return [[Line([at(rng.choice((0, track // 9)), -100),
                   *[at(track * 10, 0)] * rng.randrange(2), at(track * 20, 100)])]
            for track in range(count)]


MAKERS = (hatch, dashes, slats, fan)


def probe(rng, shape):
    """It starts on the shape, or REACH from a point of it, and often leads away."""
    vertices = shape[0].vertices
    (x, y), (other_x, other_y) = rng.sample(vertices, 2)
    dx, dy = (x - other_x) // 4, (y - other_y) // 4
    if rng.random() < 0.3:
        x, y = x - 2 * dx, y - 2 * dy
    right, up = rng.choice([(0, 0)] * len(_REACHES) + _REACHES)
    x, y = x + right, y + up
    steps = rng.choice(([], [(dx, dy)], [(dx, dy)], [(-dx, -dy)], [(dx + 1, dy)],
                        [(-dy // 99, dx // 99)], [(dx, dy), (dx + 1, dy + 2)]))
    return [Line([(x + run, y + rise) for run, rise in [(0, 0), *steps]],
                 is_ring=rng.random() < 0.2)]
