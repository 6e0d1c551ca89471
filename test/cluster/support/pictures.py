"""Reads from a picture of segsweep_svg what a person would see in it."""

import re
from collections import Counter
from functools import cached_property
from xml.etree import ElementTree

from . import oracle

SVG = '{http://www.w3.org/2000/svg}'
KINDS = (*oracle.KINDS, 'inside')
_COUNT = rf'\b({"|".join(KINDS)}): (\d+)'


def hover(element):
    return element.findtext(SVG + 'title')


def counts_in(text):
    return Counter({kind: int(count) for kind, count in re.findall(_COUNT, text)})


def place_of(element):
    """Where a circle is drawn, or the cluster or mark that it groups."""
    circle = next(element.iter(SVG + 'circle'), None)
    if circle is not None:
        return float(circle.get('cx')), float(circle.get('cy'))
    return _numbers(re.match(r'M([^m]*)', element.find(SVG + 'path').get('d'))[1])


def ends_of(lines):
    return [(float(line.get('x' + end)), float(line.get('y' + end)))
            for line in lines for end in '12']


def _numbers(text):
    return tuple(map(float, re.findall(r'-?[\d.]+', text)))


def _runs(path):
    """The boxes (left, top, right, bottom) that a path of level strokes paints."""
    left, top, cell = _numbers(path.get('transform'))
    x = y = 0
    for move, dx, dy, length in re.findall(r'([Mm])(\d+) ([\d.]+)h(\d+)',
                                           path.get('d')):
        x, y = (int(dx), float(dy)) if move == 'M' else (x + int(dx), y + float(dy))
        yield (left + x * cell, top + (y - 0.5) * cell,
               left + (x + int(length)) * cell, top + (y + 0.5) * cell)
        x += int(length)


def _is_painted(boxes, x, y, slack=0):
    return any(top - slack <= y < bottom + slack and left - slack <= x < right + slack
               for left, top, right, bottom in boxes)


def winds_oddly(rings, x, y):
    return sum((ay > y) != (by > y) and x < ax + (y - ay) / (by - ay) * (bx - ax)
               for ring in rings
               for (ax, ay), (bx, by) in zip(ring, ring[1:] + ring[:1])) % 2


class Panel:
    """The map or the inset. Places are on the page."""

    def __init__(self, root):
        self.root = root
        self.lines = self.layer('lines', 'line')
        self.areas = self.layer('areas', 'path')
        self.ring = root.find(SVG + 'circle')
        self.clusters = root.findall(SVG + 'g[@class="cluster"]')
        self.marks = [group for group in root.findall(SVG + 'g')
                      if group.get('class').split()[0] in KINDS]
        self.words = '\n'.join(node.text for node in root.iter(SVG + 'text'))

    def layer(self, name, tag):
        return self.root.findall(f'{SVG}g[@class="{name}"]/{SVG}{tag}')

    @cached_property
    def ink(self):
        return [box for path in self.layer('ink', 'path') for box in _runs(path)]

    @cached_property
    def _shades(self):
        return [list(_runs(path)) for path in self.layer('shade', 'path')]

    def has_ink_near(self, place, slack):
        return _is_painted(self.ink, *place, slack)

    def coats_at(self, place):
        """How many coats of fill lie on a place."""
        polygons = [[[_numbers(vertex) for vertex in ring.split('L')]
                     for ring in area.get('d').split('M')[1:]] for area in self.areas]
        return (sum(winds_oddly(rings, *place) for rings in polygons)
                + sum(_is_painted(boxes, *place) for boxes in self._shades))

    def ends(self):
        return ends_of(self.lines)

    def marked_kinds(self):
        """The conflicts that are marked, or counted in a cluster."""
        return sum((counts_in(hover(cluster).split('\n')[0])
                    for cluster in self.clusters),
                   Counter(mark.get('class').split()[0] for mark in self.marks))


class Picture(Panel):
    """Parsing fails unless the XML is well formed."""

    def __init__(self, text):
        super().__init__(ElementTree.fromstring(text))
        self.bytes = len(text.encode())
        _, _, self.width, self.height = _numbers(self.root.get('viewBox'))
        self.stressed = [mark for mark in self.marks
                         if 'first' in mark.get('class').split()]
        self.legend = counts_in(' '.join(
            node.text for node in self.layer('legend', 'text')
            if re.fullmatch(_COUNT, node.text)))
        inset = self.root.find(SVG + 'g[@class="inset"]')
        self.inset = None if inset is None else Panel(inset)

    def corners(self):
        """The ends of all lines, thinned or not."""
        return self.ends() + [corner for box in self.ink
                              for corner in (box[:2], box[2:])]

    def is_in_view(self):
        places = self.corners() + list(map(place_of, self.marks + self.clusters))
        if self.inset:
            places += ends_of(self.inset.root.iter(SVG + 'line'))
        return all(0 <= x <= self.width and 0 <= y <= self.height for x, y in places)

    def scale(self, width):
        """From data to page, for data that starts at (0, 0) and is so wide."""
        xs, ys = zip(*self.corners())
        left, bottom, unit = min(xs), max(ys), (max(xs) - min(xs)) / width
        return lambda x, y: (left + x * unit, bottom - y * unit)
