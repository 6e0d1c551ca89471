"""Compares the rows of segsweep_pairs with the oracle's conflicts."""

import itertools

from .oracle import rounded


def _comparable(id1, id2, kind, location, shared, seg1, seg2):
    segments = sorted((seg1, seg2)) if id1 == id2 else [seg1, seg2]
    return id1, id2, kind, location, shared or (), segments


def _ties(conflicts):
    """Runs with one location and pair of ids, whose order is left open."""
    return [list(run) for _, run
            in itertools.groupby(conflicts, lambda conflict: conflict[:3])]


def expected_report(conflicts):
    return [row for run in _ties(conflicts) for row in sorted(
        _comparable(c.id1, c.id2, c.kind, rounded(c.location), c.shared,
                    c.seg1, c.seg2) for c in run)]


def actual_report(rows, conflicts):
    """The rows, sorted only within the runs in which the conflicts tie."""
    rest = itertools.starmap(_comparable, rows)
    return [row for run in _ties(conflicts)
            for row in sorted(itertools.islice(rest, len(run)))] + list(rest)
