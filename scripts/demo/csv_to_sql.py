"""Print a psql script that loads a CSV file into segments(id, seg)."""

import re
import sys
from pathlib import Path
from typing import Iterator

from csv_rows import BadInput
from csv_segments import Segment, read_table

COPY_ESCAPES = str.maketrans({"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r"})


def id_type(ids: list[str]) -> str:
    """The SQL type that orders numbers as numbers, and all else as text."""
    if not all(re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?", id_) for id_ in ids):
        return "text"
    # At one width, text has the same order and keeps the zeros of 007.
    if (
        all(id_.isdigit() and len(id_) == len(ids[0]) for id_ in ids)
        and any(re.match("0.", id_) for id_ in ids)
    ):
        return "text"
    if all("." not in id_ and len(id_.lstrip("+-")) <= 18 for id_ in ids):
        return "bigint"
    return "numeric"


def load_script(segments: list[Segment]) -> Iterator[str]:
    """The file's text appears only as COPY data, which psql never expands."""
    ids = [segment.id for segment in segments]
    yield f"CREATE TABLE segments (id {id_type(ids)}, seg lseg);\n"
    yield "COPY segments FROM STDIN;\n"
    for id_, x1, y1, x2, y2 in segments:
        yield f"{id_.translate(COPY_ESCAPES)}\t[({x1!r},{y1!r}),({x2!r},{y2!r})]\n"
    yield "\\.\n"


def read_segments(path: Path) -> list[Segment]:
    """Also says how it read the file."""
    table = read_table(path.read_bytes())
    notes = "; ".join(table.notes)
    print(f"==> Segments in {path}: {len(table.segments)} ({notes})", file=sys.stderr)
    return table.segments


def main(path: str) -> None:
    try:
        segments = read_segments(Path(path))
    except OSError as error:
        sys.exit(f"error: {path}: {error.strerror}")
    except BadInput as error:
        sys.exit(f"error: {path}: {error}")
    sys.stdout.buffer.writelines(line.encode() for line in load_script(segments))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: csv_to_sql.py FILE")
    main(sys.argv[1])
