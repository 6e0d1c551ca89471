"""GDAL drops malformed features, parts and holes of GeoJSON without a word.

So read the text a second time, and require each position to have arrived.
"""

import json
import re
from collections import Counter
from typing import Any, Iterable, Iterator

from csv_rows import BadInput

# GeoJSONSeq has a document a line, or a record separator before each.
SEPARATORS = re.compile(r"[\s\x1e]*")
NESTING_MEMBERS = ("features", "geometry", "geometries")


def check_positions(data: bytes, vertices: Iterable[tuple[float, ...]]) -> None:
    """Raise BadInput unless every position in the text is among the vertices."""
    arrived = Counter(vertex[:2] for vertex in vertices)
    for document in documents(data.decode("utf-8-sig", "replace")):
        for position in positions(document):
            if not all(isinstance(n, float) for n in position) or not arrived[position]:
                raise BadInput(
                    f"GDAL did not read the position {json.dumps(position)[:80]};"
                    " its feature is not valid GeoJSON"
                )
            arrived[position] -= 1


def documents(text: str) -> Iterator[Any]:
    decoder = json.JSONDecoder(parse_int=float, strict=False)
    offset = 0
    while (gap := SEPARATORS.match(text, offset)) and gap.end() < len(text):
        try:
            document, offset = decoder.raw_decode(text, gap.end())
        except json.JSONDecodeError as error:
            raise BadInput(f"not valid JSON: {error.msg}", error.lineno) from None
        yield document


def positions(value: Any, in_coordinates: bool = False) -> Iterator[tuple[Any, ...]]:
    """The x and y of each. GDAL ignores the case of a member's name."""
    if isinstance(value, dict) and not in_coordinates:
        for name, member in value.items():
            if name.lower() in (*NESTING_MEMBERS, "coordinates"):
                yield from positions(member, name.lower() == "coordinates")
    elif isinstance(value, list):
        if in_coordinates and value and not isinstance(value[0], list):
            yield tuple(value[:2])
        else:
            for item in value:
                yield from positions(item, in_coordinates)
    elif value is not None:
        yield (value,)
