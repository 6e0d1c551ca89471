"""The world's countries, from Debian's gmt-dcw package.

DCW-GMT is by the GMT Team (LGPL). Each country is stored on a 16-bit grid of
its own, so neighbours disagree about their border: the overlaps are real.
"""
# mypy: disable-error-code="import"
import struct
from collections.abc import Iterator
from typing import Any

COUNTRIES_FILE = "/usr/share/gmt-dcw/dcw-gmt.nc"
RING_MARK = 65535  # In longitude; the latitude beside it is 1 for a hole.

# As PostGIS finds them, after ST_MakeValid and among the valid rows alone.
OVERLAPS = 307
OVERLAPS_AMONG_VALID = 189


def _polygons(lon: Any, lat: Any) -> list[list[bytes]]:
    """Each polygon as its closed rings, in WKB."""
    import numpy

    x, y = lon[:], lat[:]
    points = numpy.column_stack([
        axis.getncattr("min") + axis[:].astype("f8") / axis.getncattr("scale")
        for axis in (lon, lat)]).astype("<f8")
    marks = [*numpy.flatnonzero(x == RING_MARK), len(x)]
    polygons: list[list[bytes]] = []
    for mark, end in zip(marks, marks[1:]):
        ring = points[mark + 1:end]
        if len(ring) and (ring[0] != ring[-1]).any():
            ring = numpy.vstack([ring, ring[:1]])
        if len(ring) < 4:
            continue
        if y[mark] != 1 or not polygons:
            polygons.append([])
        polygons[-1].append(struct.pack("<I", len(ring)) + ring.tobytes())
    return polygons


def countries() -> Iterator[bytes]:
    """Each country as a MultiPolygon, in WKB."""
    import netCDF4  # Not needed once the table is loaded.

    data = netCDF4.Dataset(COUNTRIES_FILE)
    data.set_auto_maskandscale(False)
    codes = sorted(name[:2] for name in data.variables if name[2:] == "_lon")
    for code in codes:
        polygons = _polygons(data[f"{code}_lon"], data[f"{code}_lat"])
        yield struct.pack("<BII", 1, 6, len(polygons)) + b"".join(
            struct.pack("<BII", 1, 3, len(rings)) + b"".join(rings)
            for rings in polygons)
