"""The worked answers of test/data/report_cases.json, whose shapes are WKT."""

import json
import re
from pathlib import Path

from .oracle import Line

CASES = json.loads(
    (Path(__file__).parent / '../../data/report_cases.json').read_text())


def _shape(wkt):
    """Read points, lines and polygons, alone or in a GEOMETRYCOLLECTION."""
    return [Line([tuple(map(float, xy.split())) for xy in vertices.split(',')],
                 is_ring=kind == 'POLYGON', is_hole=number > 0)
            for kind, body in re.findall(r'([A-Z]+)([^A-Z]*)', wkt)
            for number, vertices in enumerate(re.findall(r'\(([^()]+)\)', body))]


def rows(case):
    return list(enumerate(map(_shape, case['shapes']), 1))


def at_borders():
    """(name, rows, report) of each case that asks only about areas."""
    return [(case['name'], rows(case), case['report']) for case in CASES
            if case.get('allow') == 'borders' and 'within' not in case]
