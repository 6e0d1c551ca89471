"""List and read the layers of a local file, through ogrinfo and ogr2ogr."""

import re
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple, Optional
from xml.sax.saxutils import escape

from csv_rows import BadInput

# A layer's name would pass for an option on the command line, so it travels in
# a virtual layer. That also drops every field but "id", which may be missing.
VIRTUAL_LAYER = """<OGRVRTDataSource><OGRVRTLayer name="chosen">
<SrcDataSource>{path}</SrcDataSource><SrcLayer>{name}</SrcLayer>
<OpenOptions><OOI key="@WRITE_GFS">NO</OOI></OpenOptions>
<GeometryType>wkbUnknown</GeometryType>
<Field name="id" type="String"/>
</OGRVRTLayer></OGRVRTDataSource>"""

# GDAL says this when it writes the id 0 to a GeoPackage, which does keep it.
FALSE_ALARM = "Warning 1: Feature id not preserved"


class Layer(NamedTuple):
    """The count of features is the file's own claim, or -1 if it makes none.

    The coordinate system is WKT, or empty.
    """

    name: str
    geometry_columns: int
    declared_features: int
    crs: str


class Feature(NamedTuple):
    """An id that is missing is empty."""

    fid: str
    id_field: str
    wkb: Optional[bytes]


class Source:
    """A file or directory, with what GDAL has warned of while reading it."""

    def __init__(self, path: Path) -> None:
        # GDAL takes no absolute path for an option or a connection string.
        self.path = path.absolute()
        self.warnings: list[str] = []
        # Without the option, GDAL leaves a schema file beside a GML file.
        summary = self.run(
            "ogrinfo", "-ro", "-so", "-al", "-nomd", "-oo", "@WRITE_GFS=NO",
            str(self.path),
        )
        head, *layers = summary.split("\nLayer name: ")
        self.driver = "".join(re.findall(r"using driver `(.*)' successful", head))
        self.layers = [parse_layer(text) for text in layers]

    def read(self, layer: Layer) -> list[Feature]:
        """Its features. Where the file repeats a feature id, they have none."""
        try:
            return self.copy(layer, "-preserve_fid")
        except BadInput as error:
            if "UNIQUE constraint failed" not in str(error):
                raise
        return [feature._replace(fid="") for feature in self.copy(layer, "-unsetFid")]

    def copy(self, layer: Layer, fid_option: str) -> list[Feature]:
        """Through a GeoPackage, as GDAL's text formats round coordinates."""
        xml = VIRTUAL_LAYER.format(path=escape(str(self.path)), name=escape(layer.name))
        with TemporaryDirectory() as directory:
            virtual, copy = Path(directory, "layer.vrt"), Path(directory, "copy.gpkg")
            virtual.write_text(xml, "utf-8", "surrogateescape")
            self.run(
                "ogr2ogr", str(copy), str(virtual), fid_option, "-a_srs", "None",
                "-lco", "FID=fid", "-lco", "GEOMETRY_NAME=geom",
                "-lco", "SPATIAL_INDEX=NO",
            )
            with closing(sqlite3.connect(copy)) as db:
                db.text_factory = lambda text: text.decode(errors="backslashreplace")
                return [
                    Feature(str(fid), id_ or "", blob and without_header(blob))
                    for fid, id_, blob in db.execute("SELECT fid, id, geom FROM chosen")
                ]

    def run(self, *command: str) -> str:
        """Its output. GDAL may skip what it cannot read and still exit with 0."""
        result = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True,
            encoding="utf-8", errors="surrogateescape",
        )
        lines = dict.fromkeys(result.stderr.splitlines())
        messages = [line for line in lines if line and line != FALSE_ALARM]
        errors = [line for line in messages if line.startswith("ERROR")]
        if errors:
            raise BadInput("\n  ".join(["GDAL cannot read all of it:", *errors[:5]]))
        if "Unable to open datasource" in result.stdout + result.stderr:
            raise BadInput(
                "GDAL finds no vector data in it: it is empty, damaged, in another"
                " format, in UTF-16, or an archive that must be unpacked first"
            )
        if result.returncode != 0:
            raise BadInput("\n  ".join([f"{command[0]} failed:", *messages[:5]]))
        self.warnings += [line for line in messages if line not in self.warnings]
        return result.stdout


def parse_layer(summary: str) -> Layer:
    """From ogrinfo's summary, which starts with the name."""
    name, _, rest = summary.partition("\n")
    types = re.findall(r"^Geometry(?: \(.*\))?: (.*)", rest.split(" SRS ")[0], re.M)
    count = re.search(r"^Feature Count: (\d+)", rest, re.M)
    crs = re.search(r"^Layer SRS WKT:\n(\w+\[.*?\])\n(?! )", rest, re.M | re.S)
    return Layer(
        name, len(types) - types.count("None"), int(count[1]) if count else -1,
        crs[1] if crs else "",
    )


def without_header(blob: bytes) -> bytes:
    """The WKB of a GeoPackage geometry, whose flags tell the envelope's size."""
    return blob[8 + (0, 32, 48, 48, 64)[blob[3] >> 1 & 7]:]
