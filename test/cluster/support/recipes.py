"""Queries that the docs recommend, for tests that run them on other data."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


def code_blocks(page, language):
    return re.findall(rf'^```{language}\n(.*?)^```', (ROOT / page).read_text(),
                      re.DOTALL | re.MULTILINE)


def first_pair_by_tiles(rows, tiled, level):
    """The first pair of `rows` (id, shape), from `tiled` (those, tx, ty)."""
    return f"""
        WITH per_tile AS MATERIALIZED (
            SELECT segsweep_first(id, shape, '{level}') AS pair
            FROM {tiled} tiled GROUP BY tx, ty)
        SELECT segsweep_first(id, shape, '{level}') FROM {rows} named
        WHERE id IN (SELECT unnest(pair) FROM per_tile)"""
