"""The right answers for rows with nets, and the right report, by brute force."""

import math
import struct
from collections import defaultdict, namedtuple
from decimal import Decimal
from fractions import Fraction

from . import areas, inputs, oracle

LEVELS = (*oracle.LEVELS, 'borders')
_KINDS = (*oracle.KINDS, 'inside')

# A net of None is no net. `side` tells the two queries of a report apart.
Row = namedtuple('Row', 'id shape net side', defaults=[None, 0])
Conflict = namedtuple('Conflict', oracle.Contact._fields + ('size',))


def random_rows(rng, pool, make_shape, most):
    """Rows of one net, of a few, or each of its own."""
    spread = rng.choice((1, 2, 2, 2, 3, 3, 1000))
    return [Row(*row, rng.randrange(spread))
            for row in inputs.rows(rng, pool, make_shape, most)]


def _length(ends):
    square = sum((Fraction(a) - Fraction(b)) ** 2 for a, b in zip(*ends))
    return Fraction((Decimal(square.numerator) / square.denominator).sqrt())


def meetings(rows, at_borders):
    """What each two rows have, whatever their nets. Ids are indexes of rows."""
    numbered = [(index, row.shape) for index, row in enumerate(rows)]
    if at_borders:
        return [Conflict(*inside[:3], 'inside', None, None, None, inside.area)
                for inside in areas.conflicts(numbered)]
    return [Conflict(*contact, _length(contact.shared) if contact.shared else 0)
            for contact in oracle.contacts(numbered)]


def conflicts(rows, all_meetings, level, against=False):
    """Those of the meetings that are conflicts, with their ids, in order."""
    found = []
    for meeting in all_meetings:
        a, b = rows[meeting.id1], rows[meeting.id2]
        if (level != 'borders' and not oracle.is_conflict(meeting.kind, level)
                or a.net is not None and a.net == b.net
                or against and a.side == b.side):
            continue
        if a.side > b.side if against else a.id > b.id:
            a, b = b, a
            meeting = meeting._replace(seg1=meeting.seg2, seg2=meeting.seg1)
        found.append(meeting._replace(id1=a.id, id2=b.id))
    return sorted(found, key=lambda conflict: conflict[:3])


class About:
    """Equals a double within 1e-12 of an exact size, or one subnormal step."""

    def __init__(self, exact):
        self.exact = Fraction(exact)

    def __eq__(self, size):
        slack = self.exact / 10 ** 12 + Fraction(5e-324) * bool(self.exact)
        if size == math.inf:
            return self.exact + slack > inputs.LARGEST
        return abs(Fraction(size) - self.exact) <= slack

    def __repr__(self):
        return f'about {Decimal(self.exact.numerator) / self.exact.denominator}'


def _multipoint(points, srid):
    """Little-endian EWKB, as the text of a bytea."""
    header = (struct.pack('<BIi', 1, 0x20000004, srid) if srid
              else struct.pack('<BI', 1, 4))
    return r'\x' + (header + struct.pack('<I', len(points)) + b''.join(
        struct.pack('<BIdd', 1, 1, x + 0.0, y + 0.0) for x, y in points)).hex()


def report(all_conflicts, srid=0):
    """The rows of segsweep_report, for conflicts that are in order."""
    by_pair = defaultdict(list)
    for conflict in all_conflicts:
        by_pair[conflict.id1, conflict.id2].append(conflict)
    rows = []
    for (id1, id2), found in sorted(by_pair.items()):
        gravest = max(found, key=lambda conflict: _KINDS.index(conflict.kind))
        points = sorted({oracle.rounded(c.location) for c in found})
        rows.append((str(id1), str(id2), gravest.kind, len(found),
                     oracle.rounded(gravest.location),
                     About(sum(c.size for c in found)),
                     _multipoint(points, srid)))
    return rows
