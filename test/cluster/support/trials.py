"""Puts many small layers in one table, and runs a rule on each in one query."""

from collections import namedtuple

from . import faults, rules, wkb
from .libpq import literal

# `row_id` is SQL for the id, and `spell` is the same in Python.
Form = namedtuple('Form', 'name row_id spell has_nets has_against')

_TEXT = '''('row ' || id) COLLATE "C"''', 'row {}'.format

PLAIN = Form('one query', 'id', int, False, False)
TEXT_IDS = Form('text ids', *_TEXT, False, False)
NETS = Form('nets', 'id', int, True, False)
AGAINST = Form('against', 'id', int, False, True)
ALL_AT_ONCE = Form('against, with nets and text ids', *_TEXT, True, True)
AGAINST_TEXT = Form('against, with text ids', *_TEXT, False, True)

COLUMNS = 'id int, net int, side int, within float8, min_size float8, shape bytea'


class Trial:
    """Rows of `nets`, with the arguments for those rules that take them."""

    def __init__(self, rows, srid=0, within=None, min_size=None):
        self.rows, self.srid, self.within, self.min_size = rows, srid, within, min_size
        self.layer = rules.Layer([row.shape for row in rows])

    def __repr__(self):
        return repr((self.rows, self.within, self.min_size))

    def but(self, **changes):
        return Trial(**{'rows': self.rows, 'srid': self.srid, 'within': self.within,
                        'min_size': self.min_size, **changes})

    def faults(self, rule, form):
        """By brute force, whatever their size."""
        rows = [row._replace(id=form.spell(row.id),
                             net=row.net if form.has_nets else None)
                for row in self.rows]
        return self.layer.faults(rule, rows, form.has_against,
                                 self.within if rule in rules.WITHIN_RULES else None)


def forms(rule):
    if rule in rules.PAIR_RULES:
        return PLAIN, TEXT_IDS, NETS, AGAINST, ALL_AT_ONCE
    return (AGAINST, AGAINST_TEXT) if rule == 'covered' else (PLAIN, TEXT_IDS)


def table(rng, trials):
    """Rows of (trial, COLUMNS), in a new order and with new WKB each time."""
    rows = [(number, row.id, row.net, row.side, trial.within, trial.min_size,
             r'\x' + wkb.encode(rng, row.shape, trial.srid).hex())
            for number, trial in enumerate(trials) for row in trial.rows]
    rng.shuffle(rows)
    return rows


def load(db, rng, trials):
    db.create_table('shapes', f'trial int, {COLUMNS}', table(rng, trials))
    db.run('CREATE INDEX ON shapes (trial); ANALYZE shapes')


def _options(rule):
    return ', '.join(('within' if rule in rules.WITHIN_RULES else 'NULL',
                      'min_size' if rule in rules.AREA_RULES else 'NULL'))


def check_query(rule, form, source='shapes', shape='shape'):
    """Gives (trial, fault) in order. In `source`, %1$s stands for the trial."""
    def query(condition):
        text = f"""SELECT {form.row_id} AS id, {shape} {', net' * form.has_nets}
                   FROM {source} WHERE trial = %1$s {condition}"""
        return f'format({literal(text)}, trial)'

    queries = (f"{query('AND side = 0')}, {query('AND side = 1')}"
               if form.has_against else f"{query('')}, NULL")
    return f"""SELECT trial, {faults.COLUMNS}
               FROM (SELECT DISTINCT trial, within, min_size FROM shapes
                     WHERE id IS NOT NULL) arguments,
                    segsweep_check('{rule}', {queries}, {_options(rule)})
                    WITH ORDINALITY f ORDER BY trial, ordinality"""


def aggregate_query(rule, form):
    """The same rows from segsweep_faults."""
    options = f', {_options(rule)}'.replace(', NULL, NULL', '')
    return f"""SELECT trial, {faults.COLUMNS}
               FROM (SELECT trial,
                            segsweep_faults('{rule}', {form.row_id}, shape{options})
                     FROM shapes GROUP BY trial OFFSET 0) groups (trial, found),
                    unnest(found) WITH ORDINALITY f ORDER BY trial, ordinality"""


def answers(db, query, trials):
    """The faults that the query gives, as a list for each trial."""
    found = [[] for _ in trials]
    for number, *fault in db.run(query):
        found[number].append(faults.given(*fault))
    return found
