"""The world's rivers, borders and shores, from Debian's gmt-gshhg-full.

GSHHG is by Paul Wessel and Walter H. F. Smith (LGPL). It stores lines cut
into one-degree bins, north to south, as 16-bit offsets from each bin's
south-west corner.
"""
# mypy: disable-error-code="import"
import struct
from collections.abc import Iterator

FILE = "/usr/share/gmt-gshhg/binned_{layer}_f.nc"

# The right answers on the rivers as segments, numbered from 1 in file order.
CONTACTS_BY_KIND = {
    "end": 2_516_814, "touch": 194, "overlap": 9_867, "cross": 2_885,
}
CONFLICTS_UNDER_ENDS = sum(CONTACTS_BY_KIND.values()) - CONTACTS_BY_KIND["end"]
FIRST_PAIR = {"none": [1485097, 1485098], "ends": [1796874, 1796876]}

# The right answers on whole lines; PostGIS agrees.
RIVERS_ON_BORDERS = 5_772
NEAR_DISTANCE = 0.01
NEAR_RIVERS = 5_028
NEAR_DANGLES = 7_232

POINT_BYTES = 16


def _lines(layer: str) -> Iterator[bytes]:
    """Each "river", "border" or shore ("GSHHS"), without repeated vertices."""
    import netCDF4  # Not needed once the tables are loaded.
    import numpy

    data = netCDF4.Dataset(FILE.format(layer=layer))
    data.set_auto_mask(False)
    east, north = (
        data[f"Relative_{axis}_from_SW_corner_of_bin"][:].astype("uint16")
        / 65535 for axis in ("longitude", "latitude"))
    starts = [*data["Id_of_first_point_in_a_segment"][:].tolist(), len(east)]
    firsts = data["Id_of_first_segment_in_a_bin"][:].tolist()
    counts = data["N_segments_in_a_bin"][:].tolist()
    for cell, (first, count) in enumerate(zip(firsts, counts)):
        west, south = cell % 360, 89 - cell // 360
        for line in range(first, first + count):
            span = slice(starts[line], starts[line + 1])
            points = numpy.column_stack([east[span] + west, north[span] + south])
            is_new = numpy.ones(len(points), bool)
            is_new[1:] = (points[1:] != points[:-1]).any(axis=1)
            if is_new.sum() > 1:
                yield points[is_new].astype(">f8").tobytes()


def paths(layer: str) -> Iterator[bytes]:
    """Each line as an open path, in the server's binary form."""
    for line in _lines(layer):
        yield struct.pack(">?i", False, len(line) // POINT_BYTES) + line


def segments(layer: str) -> Iterator[bytes]:
    """Each segment as an lseg, in the server's binary form."""
    for line in _lines(layer):
        for start in range(0, len(line) - POINT_BYTES, POINT_BYTES):
            yield line[start:start + 2 * POINT_BYTES]
