"""Reads the faults that the server gives, and judges them by those of `rules`."""

import io
import itertools
import math
import struct
from collections import Counter, defaultdict, namedtuple
from fractions import Fraction

from . import distances, oracle, rules
from .arrangement import encloses, steps
from .inputs import LARGEST
from .nets import About

Given = namedtuple('Given', 'ids kind dimension size location geom')

# The columns of a segsweep_fault called f, as a Given takes them.
COLUMNS = 'to_json(f.ids), f.kind, f.dimension, f.size, f.location, f.geom'

_EWKB_SRID = 0x20000000
_POINT, _LINESTRING, _POLYGON, _MULTIPOINT = 1, 2, 3, 4

# How many steps between doubles a rounded location may be off.
_SLACK = 16

_JUDGED = ('geom', 'SRID', 'size', 'location', None)


def given(ids, *rest):
    return Given(tuple(ids), *rest)


def read_ewkb(text):
    """(SRID, dimension, parts) of a multi type, as the server prints a bytea."""
    stream = io.BytesIO(bytes.fromhex(text[2:]))

    def take(layout):
        return struct.unpack('<' + layout, stream.read(struct.calcsize('<' + layout)))

    def counted(read):
        return [read() for _ in range(*take('I'))]

    def vertices():
        return counted(lambda: take('dd'))

    def part():
        assert take('BI') == (1, _POINT + dimension)
        return (lambda: take('dd'), vertices, lambda: counted(vertices))[dimension]()

    _, code = take('BI')
    srid, = take('i') if code & _EWKB_SRID else (0,)
    dimension = (code & ~_EWKB_SRID) - _MULTIPOINT
    parts = counted(part)
    assert not stream.read()
    return srid, dimension, parts


def _rounded(vertices):
    """Corners that round to one point count once."""
    return [point for point, _ in itertools.groupby(map(oracle.rounded, vertices))]


def _ring_form(ring):
    """The same from any start. The ring does not repeat its start."""
    ring = _rounded(ring + ring[:1])
    ring = ring[1:] or ring
    return min(ring[start:] + ring[:start] for start in range(len(ring)))


def _polygon_form(rings):
    shell, *holes = map(_ring_form, rings)
    return shell, sorted(holes)


def _chain_form(chain):
    """The same in either direction, and for a loop from any start."""
    chain = _rounded(chain)
    if chain[0] == chain[-1]:
        return True, min(_ring_form(chain), _ring_form(chain[::-1]))
    return False, min(chain, chain[::-1])


def _has_shape(fault, parts):
    if fault.dimension == 0:
        return any(parts == points for _, points in fault.shape)
    if fault.dimension == 1:
        return (all(len(chain) > 1 for chain in parts)
                and sorted(map(_chain_form, parts))
                == sorted(map(_chain_form, fault.shape)))
    return (all(len(ring) > 3 and ring[0] == ring[-1]
                for rings in parts for ring in rings)
            and sorted(map(_polygon_form, parts))
            == sorted(_polygon_form(piece.rings) for piece in fault.shape))


def _ulps(vertices):
    """The widest steps between doubles among some vertices, in x and in y."""
    return [Fraction(math.ulp(max(map(abs, values)))) for values in zip(*vertices)]


def _is_thin(piece):
    """Whether it is, on average, too narrow to be sure to hold a double."""
    ulp_x, ulp_y = _ulps(piece.rings[0])
    rim = sum(abs(a[0] - b[0]) * ulp_y + abs(a[1] - b[1]) * ulp_x
              for ring in piece.rings for a, b in steps(ring))
    return piece.area < _SLACK * rim


def _is_well_inside(piece, point):
    """Some point is about area / perimeter from the rim. An eighth of that will do."""
    if _is_thin(piece):
        return all(float(min(values)) <= value <= float(max(values))
                   for value, values in zip(point, zip(*piece.rings[0])))
    rim = [step for ring in piece.rings for step in steps(ring)]
    clearance = piece.area / sum(map(rules.length, rim)) / 8
    return (sum(encloses(ring, point) for ring in piece.rings) % 2 == 1
            and min(distances._way(point, step).square for step in rim)
            >= clearance ** 2)


def _is_halfway(chain, point):
    """A loop may start at any of its corners."""
    starts = range(len(chain) - 1) if chain[0] == chain[-1] else [0]
    slack = _SLACK * sum(_ulps(chain)) + rules.length(chain) / 10 ** 12
    for turned in (chain[start:] + chain[1:start + 1] for start in starts):
        rest = rules.length(chain) / 2
        for a, b in zip(turned, turned[1:]):
            if rest <= (step := rules.length([a, b])):
                break
            rest -= step
        if all(abs(start + (finish - start) * rest / step - Fraction(value)) <= slack
               for start, finish, value in zip(a, b, point)):
            return True
    return False


def _largest(parts, measure):
    """Those parts that tie for it in twelve digits."""
    most = max(map(measure, parts))
    return [part for part in parts if measure(part) >= most - most / 10 ** 12]


def _has_location(fault, location, parts):
    if not all(map(math.isfinite, location)):
        return False
    if fault.dimension == 0:
        return (location, parts) in fault.shape
    if fault.dimension == 1:
        return any(_is_halfway(chain, location)
                   for chain in _largest(fault.shape, rules.length))
    return any(_is_well_inside(piece, location)
               for piece in _largest(fault.shape, lambda piece: piece.area))


def _misfit(answer, fault, srid):
    """The first column that is wrong, as its place in _JUDGED, or one past them."""
    geom_srid, dimension, parts = read_ewkb(answer.geom)
    if dimension != fault.dimension or not _has_shape(fault, parts):
        return 0
    size = fault.size if fault.kind == 'mismatch' else About(fault.size)
    return [geom_srid == srid, size == answer.size,
            _has_location(fault, answer.location, parts), False].index(False) + 1


def _head(fault):
    return tuple(map(str, fault.ids)), fault.kind, fault.dimension


def matched(answers, faults, srid=0):
    """(answer, the Fault that fits it best, a wrong column or None) for each."""
    unseen = defaultdict(list)
    for fault in faults:
        unseen[_head(fault)].append(fault)
    for answer in answers:
        rivals = unseen[_head(answer)]
        misfit, place = max((_misfit(answer, fault, srid), place)
                            for place, fault in enumerate(rivals))
        yield answer, rivals.pop(place), _JUDGED[misfit]


def complaints(answers, faults, srid=0):
    """How the answers differ from the faults, in words. Nothing if they are right."""
    ours, theirs = Counter(map(_head, faults)), Counter(map(_head, answers))
    if ours != theirs:
        return [f'missing {[*ours - theirs]}, and too many {[*theirs - ours]}']
    found, order = [], []
    for answer, fault, wrong in matched(answers, faults, srid):
        order.append((fault.ids, -answer.dimension, answer.location, answer.size))
        if wrong:
            found.append(f'wrong {wrong} in {answer[:5]}, {read_ewkb(answer.geom)}, '
                         f'for {_shown([fault.size, fault.shape])}')
    return found + [f'out of order: {order}'] * (order != sorted(order))


def _shown(value):
    if isinstance(value, (list, tuple)):
        return list(map(_shown, value))
    return float(value) if abs(value) <= LARGEST else math.inf
