"""Print a psql script that loads a layer into features(id, kinds, geom)."""

import sys
from decimal import Decimal
from pathlib import Path
from typing import Iterator

from csv_rows import BadInput
from csv_to_sql import COPY_ESCAPES, id_type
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


def load_script(
    ids: list[str], features: list[Feature], shapes: list[list[Part]]
) -> Iterator[str]:
    """The file's text appears only as COPY data, which psql never expands."""
    yield f"CREATE TABLE features (id {id_type(ids)}, kinds text[], geom bytea);\n"
    yield "COPY features FROM STDIN;\n"
    for id_, feature, parts in zip(ids, features, shapes):
        kinds = ",".join(sorted({part.kind for part in parts}))
        geom = rf"\\x{feature.wkb.hex()}" if feature.wkb and parts else r"\N"
        yield f"{id_.translate(COPY_ESCAPES)}\t{{{kinds}}}\t{geom}\n"
    yield "\\.\n"


def convert(path: Path, layer_name: str) -> Iterator[str]:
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
    return load_script(ids, features, shapes)


def main(path: str, layer_name: str) -> None:
    try:
        script = convert(Path(path), layer_name)
    except OSError as error:
        sys.exit(f"error: {error.filename or path}: {error.strerror}")
    except BadInput as error:
        sys.exit(f"error: {path}: {error}")
    sys.stdout.buffer.writelines(line.encode() for line in script)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit("usage: gis_to_sql.py FILE LAYER (which may be empty)")
    main(sys.argv[1], sys.argv[2])
