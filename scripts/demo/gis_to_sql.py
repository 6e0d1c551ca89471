"""Print a psql script that loads a layer into features(id, kinds, geom).

The one row of layer(name, crs, within) says what else the demo needs of it.
"""

import math
import statistics
import struct
import sys
from decimal import Decimal
from pathlib import Path
from typing import Iterator, Optional

from csv_rows import BadInput
from csv_to_sql import COPY_ESCAPES, id_type, read_segments
from gdal_layers import Feature, Layer, Source
from geojson_check import check_positions
from wkb_parts import Part, wkb_parts


def say(text: str) -> None:
    print(f"==> {text}", file=sys.stderr)


def check_sidecars(path: Path) -> None:
    """GDAL's own message proposes to write into the user's directory."""
    if path.suffix.lower() == ".shp" and not any(
        path.with_suffix(suffix).exists() for suffix in (".shx", ".SHX")
    ):
        raise BadInput(f"a Shapefile needs its {path.stem}.shx beside it")


def choose_layer(layers: list[Layer], name: str) -> Layer:
    """The one that is named, or else the only one with shapes in it."""
    def listed(layers: list[Layer]) -> str:
        return "".join(f"\n  {layer.name}" for layer in layers)

    if not layers:
        raise BadInput("it has no layers")
    if name:
        candidates = [layer for layer in layers if layer.name == name]
        if not candidates:
            raise BadInput(f"it has no layer '{name}'; its layers are:{listed(layers)}")
    else:
        spatial = [layer for layer in layers if layer.geometry_columns]
        filled = [layer for layer in spatial if layer.declared_features]
        candidates = filled or spatial[:1] or layers[:1]
    if len(candidates) > 1:
        raise BadInput(f"it has several layers; give LAYER=name:{listed(candidates)}")

    layer = candidates[0]
    if layer.geometry_columns == 0:
        raise BadInput(f"layer '{layer.name}' has no geometry")
    if layer.geometry_columns > 1:
        raise BadInput(
            f"layer '{layer.name}' has several geometry columns;"
            " copy one of them with ogr2ogr -select"
        )
    return layer


def choose_ids(features: list[Feature]) -> tuple[list[str], str]:
    """The first naming that tells all features apart, and what it is."""
    for ids, origin in (
        ([feature.id_field for feature in features], "their field 'id'"),
        ([feature.fid for feature in features], "their feature id, GDAL's FID"),
    ):
        # 1 and 01 are one id, once they are numbers.
        numeric = id_type(ids) != "text"
        keys = {Decimal(id_) if numeric else id_ for id_ in ids}
        if all(ids) and len(keys) == len(ids):
            return ids, origin
    return [str(n) for n in range(len(features))], "their place in the file, from 0"


def parts_of(id_: str, feature: Feature) -> list[Part]:
    try:
        return wkb_parts(feature.wkb) if feature.wkb else []
    except BadInput as error:
        raise BadInput(f"feature {id_}: {error}") from None


def check_complete(source: Source, layer: Layer, shapes: list[list[Part]]) -> None:
    """Refuse a layer that is empty, or of which GDAL has left something out."""
    if len(shapes) < layer.declared_features:
        raise BadInput(
            f"GDAL read only {len(shapes)} of its {layer.declared_features} features;"
            " it is damaged, or holds deleted records"
        )
    if source.driver in ("GeoJSON", "GeoJSONSeq"):
        vertices = (v for parts in shapes for part in parts for v in part.vertices)
        check_positions(source.path.read_bytes(), vertices)
    if not shapes:
        raise BadInput(f"layer '{layer.name}' has no features")
    if not any(shapes):
        raise BadInput(f"layer '{layer.name}' has no geometry in any feature")
    if source.warnings and not all(shapes):
        raise BadInput("GDAL warned, and gave no geometry for some features")


def guess_within(shapes: list[list[Part]]) -> float:
    """How near a loose end must be to a line to look like a missed junction.

    A tenth of the median segment, to one digit, suits any unit and scale.
    """
    tenths = [
        math.hypot(a[0] / 10 - b[0] / 10, a[1] / 10 - b[1] / 10)
        for parts in shapes for part in parts if part.kind == "line"
        for a, b in zip(part.vertices, part.vertices[1:])
    ]
    tenths = [tenth for tenth in tenths if 0 < tenth < math.inf]
    return float(f"{statistics.median_low(tenths or [0]):.0e}")


def load_script(
    name: str, crs: str, ids: list[str], wkbs: list[Optional[bytes]],
    shapes: list[list[Part]],
) -> Iterator[str]:
    """The file's text appears only as COPY data, which psql never expands."""
    yield "CREATE TABLE layer (name text, crs text, within float8);\n"
    yield "COPY layer FROM STDIN;\n"
    row = name, crs, repr(guess_within(shapes))
    yield "\t".join(field.translate(COPY_ESCAPES) for field in row) + "\n\\.\n"
    yield f"CREATE TABLE features (id {id_type(ids)}, kinds text[], geom bytea);\n"
    yield "COPY features FROM STDIN;\n"
    for id_, wkb, parts in zip(ids, wkbs, shapes):
        kinds = ",".join(sorted({part.kind for part in parts}))
        geom = rf"\\x{wkb.hex()}" if wkb and parts else r"\N"
        yield f"{id_.translate(COPY_ESCAPES)}\t{{{kinds}}}\t{geom}\n"
    yield "\\.\n"


def convert_segments(path: Path) -> Iterator[str]:
    """Each row of id,x1,y1,x2,y2 is a line."""
    segments = read_segments(path)
    wkbs = [struct.pack("<BII4d", 1, 2, 2, *segment[1:]) for segment in segments]
    ids = [segment.id for segment in segments]
    return load_script(path.stem, "", ids, [*wkbs], list(map(wkb_parts, wkbs)))


def convert_layer(path: Path, layer_name: str) -> Iterator[str]:
    check_sidecars(path)
    source = Source(path)
    layer = choose_layer(source.layers, layer_name)
    features = source.read(layer)
    for warning in source.warnings[:5]:
        say(f"GDAL: {warning}")
    ids, origin = choose_ids(features)
    shapes = list(map(parts_of, ids, features))
    check_complete(source, layer, shapes)

    say(f"Features in {path}: {len(ids)} ({source.driver}; layer '{layer.name}';"
        f" named by {origin})")
    if any(len(part.vertices[0]) > 2 for parts in shapes for part in parts):
        say("Z and M are ignored, so a bridge crosses the road below it")
    if source.driver in ("GML", "GMLAS", "NAS"):
        say("GDAL may misread the last bits of a long number in GML, which can"
            " make or break a touch")
    wkbs = [feature.wkb for feature in features]
    return load_script(layer.name, layer.crs, ids, wkbs, shapes)


def convert(path: Path, layer_name: str) -> Iterator[str]:
    """A table of text holds either segments or, for GDAL, a column of WKT."""
    is_text = path.is_file() and path.suffix.lower() in (".csv", ".tsv", ".txt")
    if layer_name or not is_text:
        return convert_layer(path, layer_name)
    try:
        return convert_segments(path)
    except BadInput as error:
        as_segments = f"nor is it a file of id,x1,y1,x2,y2 rows: {error}"
    try:
        return convert_layer(path, layer_name)
    except BadInput as error:
        raise BadInput(f"{error}\n{as_segments}") from None


def main(path: str, layer_name: str) -> None:
    try:
        script = convert(Path(path), layer_name)
    except OSError as error:
        sys.exit(f"error: {error.filename or path}: {error.strerror}")
    except BadInput as error:
        sys.exit(f"error: {path}: {error}")
    sys.stdout.buffer.writelines(line.encode(errors="replace") for line in script)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: gis_to_sql.py FILE LAYER (which may be empty)")
    main(sys.argv[1], sys.argv[2])
