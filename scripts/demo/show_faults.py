"""Print, draw and save the faults that scripts/demo/run left in a directory."""

import io
import statistics
import sys
from collections import defaultdict
from pathlib import Path
from typing import Iterator

from faults import (
    Fault, Findings, count_text, fault_size_text, ids_text, read_features,
    read_findings, shortlist, size_text, unit_of,
)
from geopackage import write_geopackage
from picture import draw_picture

NUMERIC_COLUMNS = {"n", "faults", "largest", "median", "total", "size"}


def print_table(title: str, header: list[str], rows: list[list[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(header, *rows)]
    print(f"-- {title}")
    for row in header, ["-" * width for width in widths], *rows:
        cells = (
            cell.rjust(width) if name in NUMERIC_COLUMNS else cell.ljust(width)
            for name, cell, width in zip(header, row, widths)
        )
        print("  ".join(cells).rstrip())
    print()


def summary_rows(findings: Findings, unit: str) -> Iterator[list[str]]:
    """A row for each kind and dimension, as an area and a length do not add up."""
    for rule in findings.rules:
        groups: dict[tuple[str, int], list[float]] = defaultdict(list)
        for fault in findings.faults:
            if fault.rule == rule:
                groups[fault.kind, fault.dimension].append(fault.size)
        if not groups:
            yield [rule, "", "", "0", "", "", ""]
        for (kind, dimension), sizes in groups.items():
            figures = max(sizes), statistics.median_low(sizes), sum(sizes)
            yield [
                rule, kind, ("point", "line", "area")[dimension], f"{len(sizes):,}",
                *(size_text(size, dimension, unit) if dimension or any(sizes) else ""
                  for size in figures),
            ]


def fault_row(fault: Fault, unit: str) -> list[str]:
    return [
        str(fault.n), fault.rule, fault.kind, fault_size_text(fault, unit),
        "({:.10g},{:.10g})".format(*fault.location), ids_text(fault.ids),
    ]


def main(directory: Path, picture: Path, geopackage: Path, rules: list[str]) -> None:
    findings = read_findings(directory, rules)
    faults, unit = findings.faults, unit_of(findings.crs)
    listed = shortlist(faults)

    print_table(
        f"Found {count_text(len(faults), 'fault')}.",
        ["rule", "kind", "shape", "faults", "largest", "median", "total"],
        list(summary_rows(findings, unit)),
    )
    if faults:
        print_table(
            "Largest first:" if listed == faults else
            "Largest first, with some of each rule:",
            ["n", "rule", "kind", "size", "location", "ids"],
            [fault_row(fault, unit) for fault in listed],
        )
        layers = write_geopackage(geopackage, findings)
        print(f"Wrote {geopackage}, with every fault: {', '.join(layers)}")
    else:
        print("The layer passes these rules, so there is no GeoPackage of faults.")
    svg = draw_picture(findings, listed, read_features(directory))
    picture.write_text(svg, "utf-8")
    print(f"Wrote {picture}")


if __name__ == "__main__":
    if len(sys.argv) < 5:
        sys.exit("usage: show_faults.py DIRECTORY PICTURE GEOPACKAGE RULE...")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), sys.argv[4:])
