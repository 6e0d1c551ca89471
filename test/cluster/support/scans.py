"""Compares index scans with sequential ones, on the tables `shapes` and `probes`."""

import itertools

from . import tap

_FILL = 'INSERT INTO indexed SELECT * FROM shapes;'
_INDEX = 'CREATE INDEX ON indexed USING gist ({})'
BUILDS = {
    'inserts': f'{_INDEX}; {_FILL}',
    'CREATE INDEX': _FILL + _INDEX,
    'a buffered build': _FILL + _INDEX + ' WITH (buffering = on)',
    'a deep tree': _FILL + _INDEX + ' WITH (fillfactor = 10)',
}
SCANS = {'Index Scan': 'enable_indexscan', 'Bitmap Index': 'enable_bitmapscan'}


def allow_only(db, scan):
    db.run(';'.join(f'SET {setting} = {setting == scan}'
                    for setting in ('enable_seqscan', *SCANS.values())))


def matches(table, condition):
    """The ids of the rows t for each probe p."""
    return f"""SELECT array(SELECT id FROM {table} t
                            WHERE {condition} ORDER BY id)
               FROM probes p ORDER BY id"""


def sequential(db, conditions):
    allow_only(db, 'enable_seqscan')
    return {condition: db.column(matches('shapes', condition))
            for condition in conditions}


def build(db, way, element):
    """Copy `shapes` to a table `indexed`."""
    db.run('DROP TABLE IF EXISTS indexed; CREATE TABLE indexed (LIKE shapes);'
           + BUILDS[way].format(element))


def check(db, name, expected, probes, nodes=SCANS):
    for node in nodes:
        allow_only(db, SCANS[node])
        queries = [matches('indexed', condition) for condition in expected]
        tap.ok(all(node in db.plan(query) for query in queries),
               f'{name}: each plan has {node}')
        tap.all_equal([ids for query in queries for ids in db.column(query)],
                      [ids for found in expected.values() for ids in found],
                      list(itertools.product(expected, probes)),
                      f'{name}: {node} finds the same rows')
