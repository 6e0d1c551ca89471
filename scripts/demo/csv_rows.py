"""Bytes to rows of text: the encoding, the delimiter and the quoting."""

import codecs
import csv
import io
import re
from itertools import islice
from typing import Iterator, NamedTuple

DELIMITERS = {
    "\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces",
}

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}

OTHER_FORMATS = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an Excel workbook",
    b"\x1f\x8b": "compressed with gzip",
}

SAMPLE_ROWS = 50


class BadInput(Exception):
    """Why the file cannot be read, and on which line, if on one."""

    def __init__(self, cause: str, line: int = 0) -> None:
        super().__init__(f"line {line}: {cause}" if line else cause)


class Row(NamedTuple):
    """Trimmed fields, less any empty ones at the end. Never empty."""

    line: int
    fields: list[str]


def decode(data: bytes) -> str:
    """The text, with plain newlines. A code page is refused, not guessed."""
    for magic, name in OTHER_FORMATS.items():
        if data.startswith(magic):
            raise BadInput(f"the file is {name}; save it as plain CSV")

    encoding = next(
        (name for mark, name in BYTE_ORDER_MARKS.items() if data.startswith(mark)),
        "utf-8",
    )
    try:
        text = plain_newlines(data.decode(encoding))
    except UnicodeDecodeError as error:
        before = plain_newlines(data[:error.start].decode(encoding, "replace"))
        raise BadInput(
            f"byte 0x{data[error.start]:02x} is not {encoding.upper()};"
            " save the file as UTF-8",
            before.count("\n") + 1,
        ) from None
    if "\0" in text:
        raise BadInput(
            "a NUL byte, as in a binary file or in UTF-16 with no byte-order"
            " mark; save the file as UTF-8",
            text.count("\n", 0, text.index("\0")) + 1,
        )
    # Joined files have marks in the middle; DOS programs end with Ctrl-Z.
    return text.replace("\ufeff", "").removesuffix("\x1a")


def plain_newlines(text: str) -> str:
    return re.sub(r"\r*\n|\r", "\n", text)


def split(text: str, delimiter: str) -> Iterator[Row]:
    """The rows that are not blank, each with the line that it starts on."""
    if delimiter != " ":
        # csv takes a space before an opening quote, but none after a closing one.
        text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.M)
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    line = 1
    try:
        for record in reader:
            fields = [field.strip() for field in record]
            while fields and not fields[-1]:
                fields.pop()
            if fields:
                yield Row(line, fields)
            line = reader.line_num + 1
    except csv.Error:
        raise BadInput("a quote is not closed, or text follows it", line) from None


def choose_delimiter(text: str) -> str:
    """The one that splits most of the early rows into five fields or more.

    Decimal commas make commas do so too, hence the order of DELIMITERS. If
    none does, the one that splits most, for the sake of the error message.
    """
    def score(delimiter: str) -> tuple[int, int]:
        widths = []
        try:
            for row in islice(split(text[:65536], delimiter), SAMPLE_ROWS):
                widths.append(len(row.fields))
        except BadInput:
            pass
        return sum(width >= 5 for width in widths), sum(width > 1 for width in widths)

    # Titles and ids hold spaces too, so those are the last resort.
    best = max((mark for mark in DELIMITERS if mark != " "), key=score)
    return " " if score(best)[0] == 0 and score(" ") > score(best) else best
