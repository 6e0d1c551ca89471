"""Settings that force each way of running an aggregate, and a table for them."""

import re

from . import tap

SERIAL = 'RESET ALL; SET max_parallel_workers_per_gather = 0;'
PARALLEL = """RESET ALL;
    SET max_parallel_workers_per_gather = 2;
    SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0;
    SET min_parallel_table_scan_size = 0;
    SET parallel_leader_participation = off;"""
PARTITIONWISE = SERIAL + 'SET enable_partitionwise_aggregate = on;'

# Each forced plan, with what its EXPLAIN ANALYZE must show.
PLANS = {
    'parallel': (PARALLEL, r'Workers Launched: [12].*Partial \w*Aggregate'),
    'partitionwise': (PARTITIONWISE, r'(Partial \w*Aggregate.*){4}'),
}


def load(db, rng, columns, rows):
    """Deal the rows (trial, ...) out to four partitions of `shapes`."""
    db.run(SERIAL)
    db.create_table('dealt', f'part int, trial int, {columns}',
                    [(rng.randrange(4), *row) for row in rows])
    db.run("""DROP TABLE IF EXISTS shapes;
              CREATE TABLE shapes (LIKE dealt) PARTITION BY LIST (part)""")
    for part in range(4):
        db.run(f'CREATE TABLE shapes_{part} PARTITION OF shapes '
               f'FOR VALUES IN ({part})')
    # Rows without a shape are skipped, but make partial aggregation pay.
    db.run("""INSERT INTO shapes SELECT * FROM dealt;
              INSERT INTO shapes (part, trial)
              SELECT part, trial FROM dealt, generate_series(1, 10);
              ANALYZE shapes""")


def check(db, name, query, expected, small_limit='64kB'):
    for plan_name, (settings, pattern) in PLANS.items():
        db.run(settings)
        plan = db.plan(query, 'ANALYZE, COSTS OFF, TIMING OFF')
        tap.ok(re.search(pattern, plan, re.DOTALL),
               f'{name}: the plan is {plan_name}', plan)
        tap.all_equal(db.run(query), expected, range(len(expected)),
                      f'{name}: {plan_name} answers')
        db.run(f"SET segsweep.max_memory = '{small_limit}'")
        tap.all_equal(db.run(query), expected, range(len(expected)),
                      f'{name}: {plan_name} answers under {small_limit}')
