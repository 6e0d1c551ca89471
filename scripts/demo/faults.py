"""The faults that a run found, in order, and the words for them."""

import json
import re
import unicodedata
from collections import Counter
from pathlib import Path
from typing import Iterator, NamedTuple

LISTED = 12
LISTED_OF_EACH_RULE = 3
UNITS = {"metre": "m", "foot": "ft", "US survey foot": "ft", "degree": "deg"}


class Fault(NamedTuple):
    """A row of segsweep_check, and its number among those of all the rules."""

    n: int
    rule: str
    ids: list[str]
    kind: str
    dimension: int
    size: float
    location: tuple[float, float]
    wkb: bytes


class Findings(NamedTuple):
    """A layer's name and coordinate system, the rules run, and their faults."""

    name: str
    crs: str
    rules: list[str]
    faults: list[Fault]


def read_findings(directory: Path, rules: list[str]) -> Findings:
    """From layer.json and each RULE.json. Areas come first, and the largest first."""
    layer = json.loads((directory / "layer.json").read_bytes())
    faults = [fault for rule in rules for fault in read_faults(directory, rule)]
    faults.sort(key=lambda fault: (-fault.dimension, -fault.size))
    faults = [fault._replace(n=n) for n, fault in enumerate(faults, 1)]
    return Findings(layer["name"], layer["crs"], rules, faults)


def read_faults(directory: Path, rule: str) -> Iterator[Fault]:
    with (directory / f"{rule}.json").open("rb") as lines:
        for row in map(json.loads, lines):
            x, y = map(float, row["location"].strip("()").split(","))
            yield Fault(
                0, rule, row["ids"], row["kind"], row["dimension"], float(row["size"]),
                (x, y), bytes.fromhex(row["geom"][2:]),
            )


def read_features(directory: Path) -> Iterator[tuple[str, bytes]]:
    """The id and the WKB of each, from features.json."""
    with (directory / "features.json").open("rb") as lines:
        for id_, geom in map(json.loads, lines):
            yield id_, bytes.fromhex(geom[2:])


def shortlist(faults: list[Fault]) -> list[Fault]:
    """The largest, but with room for each rule, so that one cannot hide another."""
    seen: Counter[str] = Counter()
    turns = []
    for fault in faults:
        turns.append((min(seen[fault.rule], LISTED_OF_EACH_RULE), fault))
        seen[fault.rule] += 1
    return sorted(fault for _, fault in sorted(turns)[:LISTED])


def unit_of(crs: str) -> str:
    """The symbol for the unit of the first axis, or nothing if it is not known."""
    unit = re.search(r'\bAXIS\[.*?UNIT\["([^"]*)"', crs, re.S)
    return UNITS.get(unit[1], "") if unit and '["Undefined ' not in crs else ""


def size_text(size: float, dimension: int, unit: str) -> str:
    number = f"{size:,.0f}" if 100 <= size < 1e12 else f"{size:.3g}"
    return f"{number} {unit}{'²' if dimension == 2 else ''}" if unit else number


def fault_size_text(fault: Fault, unit: str) -> str:
    """Nothing for a point that has no size."""
    has_size = fault.dimension or fault.size
    return size_text(fault.size, fault.dimension, unit) if has_size else ""


def ids_text(ids: list[str], shown: int = 4) -> str:
    text = ", ".join(printable(id_, 40) for id_ in ids[:shown])
    return text + (f" and {len(ids) - shown:,} more" if len(ids) > shown else "")


def count_text(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}" if count else f"no {noun}s"


def printable(text: str, limit: int) -> str:
    """Cut short, and without what a terminal would obey or XML would refuse."""
    text = text if len(text) <= limit else text[:limit - 1] + "…"
    return "".join(
        "\ufffd" if unicodedata.category(c) in ("Cc", "Cn", "Cs") else c for c in text
    )
