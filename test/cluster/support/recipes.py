"""Queries that the docs recommend, for tests that run them on other data."""


def first_pair_by_tiles(rows, tiled, level):
    """The first pair of `rows` (id, shape), from `tiled` (those, tx, ty)."""
    return f"""
        WITH per_tile AS MATERIALIZED (
            SELECT segsweep_first(id, shape, '{level}') AS pair
            FROM {tiled} tiled GROUP BY tx, ty)
        SELECT segsweep_first(id, shape, '{level}') FROM {rows} named
        WHERE id IN (SELECT unnest(pair) FROM per_tile)"""
