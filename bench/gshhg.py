"""The world's rivers, borders and shores, from Debian's gmt-gshhg-full.

GSHHG is by Paul Wessel and Walter H. F. Smith (LGPL). It stores lines cut
into one-degree bins, north to south, as 16-bit offsets from each bin's
south-west corner.
"""
# mypy: disable-error-code="import"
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

Line = list[tuple[float, float]]


def lines(layer: str) -> Iterator[Line]:
    """Each "river", "border" or shore ("GSHHS"), without repeated vertices."""
    import netCDF4  # Not needed once the tables are loaded.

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
            points = list(zip((east[span] + west).tolist(),
                              (north[span] + south).tolist()))
            points = [p for i, p in enumerate(points)
                      if i == 0 or p != points[i - 1]]
            if len(points) > 1:
                yield points


def copy_rows(layer: str, as_segments: bool) -> Iterator[str]:
    """COPY text of (id, lseg), or of (id, open path)."""
    number = 0
    for line in lines(layer):
        vertices = [f"({x!r},{y!r})" for x, y in line]
        for row in zip(vertices, vertices[1:]) if as_segments else [vertices]:
            number += 1
            yield f"{number}\t[{','.join(row)}]\n"
