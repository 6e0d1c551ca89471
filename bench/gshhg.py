"""The world's rivers, from Debian's gmt-gshhg-full package.

GSHHG is by Paul Wessel and Walter H. F. Smith (LGPL). It stores lines cut
into one-degree bins, north to south, as 16-bit offsets from each bin's
south-west corner.
"""
# mypy: disable-error-code="import"
from collections.abc import Iterator

RIVERS_FILE = "/usr/share/gmt-gshhg/binned_river_f.nc"

# The right answers on the rivers as segments, numbered from 1 in file order.
CONTACTS_BY_KIND = {
    "end": 2_516_814, "touch": 194, "overlap": 9_867, "cross": 2_885,
}
CONFLICTS_UNDER_ENDS = sum(CONTACTS_BY_KIND.values()) - CONTACTS_BY_KIND["end"]
FIRST_PAIR = {"none": [1485097, 1485098], "ends": [1796874, 1796876]}

Line = list[tuple[float, float]]


def river_lines() -> Iterator[Line]:
    """Each river, without repeated vertices."""
    import netCDF4  # Not needed once the tables are loaded.

    data = netCDF4.Dataset(RIVERS_FILE)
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


def copy_rows(as_segments: bool) -> Iterator[str]:
    """COPY text of (id, lseg), or of (id, open path)."""
    number = 0
    for line in river_lines():
        vertices = [f"({x!r},{y!r})" for x, y in line]
        for row in zip(vertices, vertices[1:]) if as_segments else [vertices]:
            number += 1
            yield f"{number}\t[{','.join(row)}]\n"
