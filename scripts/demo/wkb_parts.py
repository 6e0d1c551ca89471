"""What a WKB geometry consists of."""

import struct
from io import BytesIO
from typing import Any, Iterator, NamedTuple

from csv_rows import BadInput

KINDS = {1: "point", 2: "line", 3: "polygon", 17: "polygon"}
COLLECTIONS = {4, 5, 6, 7, 15, 16}


class Part(NamedTuple):
    """A point, a line or a polygon's ring. Each vertex is x, y, then Z or M."""

    kind: str
    vertices: list[tuple[float, ...]]
    is_hole: bool = False


def wkb_parts(wkb: bytes) -> list[Part]:
    """The parts that are not empty, of ISO WKB with no SRID."""
    return [part for part in read_geometry(BytesIO(wkb)) if part.vertices]


def read_geometry(stream: BytesIO) -> Iterator[Part]:
    order = "<" if stream.read(1) == b"\1" else ">"

    def read(layout: str, count: int = 1) -> list[tuple[Any, ...]]:
        record = struct.Struct(order + layout)
        return list(record.iter_unpack(stream.read(record.size * count)))

    def read_integer() -> int:
        return int(read("I")[0][0])

    extra, shape = divmod(read_integer(), 1000)
    vertex = ("dd", "ddd", "ddd", "dddd")[extra]

    if shape in COLLECTIONS:
        for _ in range(read_integer()):
            yield from read_geometry(stream)
    elif shape not in KINDS:
        raise BadInput(
            "it is of a curve type, and segsweep takes straight segments only;"
            " make a straightened copy with ogr2ogr -nlt CONVERT_TO_LINEAR"
        )
    elif KINDS[shape] == "point":
        # An empty point has NaN for x and y.
        yield Part("point", [p for p in read(vertex) if p[0] == p[0] or p[1] == p[1]])
    else:
        for ring in range(read_integer() if KINDS[shape] == "polygon" else 1):
            yield Part(KINDS[shape], read(vertex, read_integer()), ring > 0)
