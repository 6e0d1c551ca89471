"""Inputs for tests that need the server to stay busy."""

# Each loose end has a third of the spokes in range, and meets them all already.
ENDLESS_JOINS = """
    SELECT count(*) FROM segsweep_split(
        'SELECT i, 0, 0, cos(i), sin(i) FROM generate_series(1, 100000) i',
        within => 0.9)"""

# 20,000 strips along each axis of the grid: quick to read, with 10^9 crossings.
ENDLESS_CLEAN = """
    SELECT count(*) FROM segsweep_clean(
        'SELECT id, polygon(box(seg[0], seg[1])) FROM grid WHERE id < 40000')"""


def create_endless_grid(db):
    """Table `grid`: quick to read, but hours to list its 10^10 crossings."""
    db.run("""
        CREATE TABLE grid AS
        SELECT 2 * i + turned AS id,
               CASE turned WHEN 0 THEN lseg(point(0, i), point(2e5, i + 0.5))
                           ELSE lseg(point(i, 0), point(i + 0.5, 2e5)) END seg
        FROM generate_series(1, 100000) i, generate_series(0, 1) turned""")
