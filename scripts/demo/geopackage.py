"""Write faults as a GeoPackage, with a typed layer for each dimension."""

import csv
import io
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.sax.saxutils import escape

from faults import Fault, Findings

LAYERS = {
    2: ("fault_areas", "wkbMultiPolygon"),
    1: ("fault_lines", "wkbMultiLineString"),
    0: ("fault_points", "wkbMultiPoint"),
}

# Given no system at all, GDAL would declare the coordinates to be degrees.
NO_CRS = 'LOCAL_CS["Undefined Cartesian SRS"]'

# The rows reach GDAL in SQLite, as its text formats round coordinates.
VIRTUAL_LAYER = """<OGRVRTLayer name="{name}">
<SrcDataSource relativeToVRT="1">rows.sqlite</SrcDataSource>
<GeometryType>{type}</GeometryType><LayerSRS>{crs}</LayerSRS>
<GeometryField encoding="WKB" field="shape" reportSrcColumn="false"/>
</OGRVRTLayer>"""
COLUMNS = """n INTEGER, rule TEXT, ids TEXT, kind TEXT, size FLOAT, x FLOAT, y FLOAT,
shape BLOB"""


def joined(ids: list[str]) -> str:
    """With commas between them, and quoted as in CSV where that needs it."""
    line = io.StringIO()
    csv.writer(line).writerow(ids)
    return line.getvalue().removesuffix("\r\n")


def stage(database: Path, name: str, faults: list[Fault]) -> None:
    with closing(sqlite3.connect(database)) as db, db:
        db.execute(f"CREATE TABLE {name} ({COLUMNS})")
        db.executemany(
            f"INSERT INTO {name} VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            ((f.n, f.rule, joined(f.ids), f.kind, f.size, *f.location, f.wkb)
             for f in faults),
        )


def write_geopackage(path: Path, findings: Findings) -> list[str]:
    """Returns the names of its layers. A dimension with no faults gets none."""
    crs = escape(findings.crs or NO_CRS)
    layers = {}
    with TemporaryDirectory() as directory:
        for dimension, (name, type_) in LAYERS.items():
            faults = [f for f in findings.faults if f.dimension == dimension]
            if faults:
                stage(Path(directory, "rows.sqlite"), name, faults)
                layers[name] = VIRTUAL_LAYER.format(name=name, type=type_, crs=crs)
        Path(directory, "rows.vrt").write_text(
            f"<OGRVRTDataSource>{''.join(layers.values())}</OGRVRTDataSource>", "utf-8"
        )
        command = ["ogr2ogr", "faults.gpkg", "rows.vrt", "-lco", "FID=fid",
                   "-lco", "GEOMETRY_NAME=geom"]
        if subprocess.run(command, cwd=directory, stdin=subprocess.DEVNULL).returncode:
            sys.exit(f"error: ogr2ogr could not write {path}")
        shutil.move(Path(directory, "faults.gpkg"), path)
    return list(layers)
