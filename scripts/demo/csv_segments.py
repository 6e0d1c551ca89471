"""Rows of text to segments: the header, the ids and the numbers."""

import math
import re
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Iterator, NamedTuple, Optional

from csv_rows import DELIMITERS, SAMPLE_ROWS, BadInput, Row
from csv_rows import choose_delimiter, decode, split

COLUMNS = ("id", "x1", "y1", "x2", "y2")

NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", re.I | re.A)
GROUPED = re.compile(r"[+-]?\d{1,3}([.,' \xa0\u202f\u2019]\d{3})+([.,]\d+)?")
COMMA_OR_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.I)


class Segment(NamedTuple):
    id: str
    x1: float
    y1: float
    x2: float
    y2: float


class Layout(NamedTuple):
    """Where each of COLUMNS is in a row, and the header if there is one."""

    positions: list[int]
    header: Optional[Row]


@dataclass
class Table:
    segments: list[Segment] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # how the file was read


class Numbers:
    """Reads coordinates, and holds a file to one decimal mark."""

    def __init__(self) -> None:
        self.first_with: dict[str, tuple[str, int]] = {}
        self.comma_is_decimal = False

    def read(self, text: str, name: str, line: int) -> float:
        text = text.replace("\N{MINUS SIGN}", "-")
        match = NUMBER.fullmatch(text)
        if not match:
            raise BadInput(f"{name} {why_no_number(text)}", line)

        for mark, other in (".", ","), (",", "."):
            if mark in text:
                self.first_with.setdefault(mark, (text, line))
                if other in self.first_with:
                    example, where = self.first_with[other]
                    raise BadInput(
                        f"{name} is {text!r}, but line {where} has {example!r};"
                        " use one decimal mark and no thousands separators",
                        line,
                    )
        if "," in text and not COMMA_OR_THOUSANDS.fullmatch(text):
            self.comma_is_decimal = True

        value = float(text.replace(",", "."))
        if math.isinf(value) or (value == 0 and match[1].strip("0.,")):
            raise BadInput(f"{name} is {text!r}, outside the range of float8", line)
        return value

    def check_commas(self, delimiter: str) -> None:
        """Files with semicolons have them because their commas are decimal."""
        if "," in self.first_with and not self.comma_is_decimal and delimiter != ";":
            example, line = self.first_with[","]
            raise BadInput(
                f"the comma in {example!r} may mark decimals or thousands;"
                " use decimal points and no thousands separators",
                line,
            )


def why_no_number(text: str) -> str:
    if not text:
        return "is empty"
    if GROUPED.fullmatch(text):
        return f"is {text!r}; remove the thousands separators"
    return f"is {text!r}, which is not a finite number"


def column_names(row: Row) -> list[str]:
    return [re.sub(r"[\W_]", "", name).lower() for name in row.fields]


def has_coordinates(row: Row) -> bool:
    return any(NUMBER.fullmatch(text) for text in row.fields[1:])


def layout_by_name(header: Row) -> Layout:
    names = column_names(header)
    for name in COLUMNS:
        if names.count(name) > 1:
            raise BadInput(f"two columns are named {name}", header.line)
    others = [i for i, name in enumerate(names) if name not in COLUMNS]
    if "id" not in names:
        if len(others) != 1:
            raise BadInput("no column is named id", header.line)
        names[others[0]] = "id"
    return Layout([names.index(name) for name in COLUMNS], header)


def layout_by_position(header: Row) -> Layout:
    """Refuses names that speak against the order of COLUMNS."""
    names = column_names(header)
    axes = [re.sub("[^xy]", "", name) for name in names[1:]]
    misplaced = any(
        name in COLUMNS and name != column for name, column in zip(names, COLUMNS)
    )
    if len(names) != len(COLUMNS) or misplaced or "".join(axes) in ("xxyy", "yyxx"):
        raise BadInput(
            f"the header is {header.fields}; name the columns id, x1, y1, x2, y2",
            header.line,
        )
    return Layout(list(range(len(COLUMNS))), header)


def find_layout(rows: list[Row]) -> Layout:
    """The header is the row that names the coordinates, else the last row of
    five or more words before the numbers start."""
    header = None
    for row in rows:
        if set(COLUMNS[1:]) <= set(column_names(row)):
            return layout_by_name(row)
        if len(row.fields) >= len(COLUMNS) - 1 and not is_remark(row):
            if has_coordinates(row):
                break
            header = row
    if header:
        return layout_by_position(header)
    return Layout(list(range(len(COLUMNS))), None)


def is_remark(row: Row) -> bool:
    """A comment, or Excel's "sep=;". An id may start with # too."""
    if row.fields[0].startswith("#"):
        return not any(NUMBER.fullmatch(text) for text in row.fields[2:])
    return row.fields[0].lower().startswith("sep=") and len(row.fields) == 1


def data_rows(rows: Iterator[Row], layout: Layout) -> Iterator[Row]:
    """Each row's COLUMNS, without titles, remarks and repeated headers."""
    header = layout.header
    width = len(header.fields) if header else len(COLUMNS)
    for row in rows:
        if header and (row.line <= header.line or row.fields == header.fields):
            continue
        if is_remark(row):
            continue
        count = len(row.fields)
        if count > width or count <= max(layout.positions):
            advice = "expected id, x1, y1, x2, y2"
            if count > width:
                advice += "; quote a value that holds the delimiter"
            raise BadInput(
                f"{count} of {width} fields in {row.fields!r:.200}: {advice}", row.line
            )
        yield Row(row.line, [row.fields[i] for i in layout.positions])


def read_table(data: bytes) -> Table:
    """The file's segments, at least one, or BadInput."""
    text = decode(data)
    delimiter = choose_delimiter(text)
    rows = split(text, delimiter)
    first_rows = list(islice(rows, SAMPLE_ROWS))
    layout = find_layout(first_rows)

    table = Table()
    numbers = Numbers()
    for line, (id_, *texts) in data_rows(chain(first_rows, rows), layout):
        if not id_:
            raise BadInput("id is empty", line)
        values = [numbers.read(t, name, line) for t, name in zip(texts, COLUMNS[1:])]
        table.segments.append(Segment(id_, *values))
    if not table.segments:
        raise BadInput("no segments; expected rows of id, x1, y1, x2, y2")
    if TOTAL.fullmatch(id_):
        raise BadInput(f"{id_!r} looks like a row of totals; remove it", line)
    numbers.check_commas(delimiter)

    table.notes.append(f"separated by {DELIMITERS[delimiter]}")
    for mark in numbers.first_with:
        table.notes.append("decimal commas" if mark == "," else "decimal points")
    if layout.header:
        names = [layout.header.fields[i] for i in layout.positions]
        table.notes.append(f"columns {', '.join(names)} from line {layout.header.line}")
    return table
