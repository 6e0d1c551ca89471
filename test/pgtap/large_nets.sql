-- Nets whose own contacts are too many to list: such a fault meets the timeout,
-- which is not a speed test. The answers follow from the construction.
\ir begin.psql
SET LOCAL statement_timeout = '3min';
SELECT scaled(1000000) AS million, scaled(200000) AS n \gset

-- Checks that there are so many conflicts, each of its own pair, and the first.
CREATE FUNCTION check_nets(shapes regclass, allow text, conflicts int, first int[])
RETURNS SETOF text LANGUAGE sql AS $$
    SELECT answers(format(query, shapes, allow, 'TABLE ' || shapes), expected,
                   format('%s, %s: %s', shapes, allow, name))
    FROM (VALUES
        ('first and count', first::text || conflicts,
         'SELECT segsweep_first(id, shape, %2$L, net)::text || segsweep_count(shape, %2$L, net)
          FROM %1$s t (id, shape, net)'),
        ('pairs', conflicts::text, 'SELECT count(*) FROM segsweep_pairs(%3$L, %2$L, NULL)'),
        ('report', conflicts::text, 'SELECT count(*) FROM segsweep_report(%3$L, %2$L)')
    ) v (name, expected, query)
$$;

CREATE VIEW ids (id) AS SELECT generate_series(1, :n);

-- The foreign spoke is the last in order of ids.
CREATE VIEW spokes AS
SELECT id, seg(0, 0, 1, id), id = :million FROM generate_series(1, :million) id;
SELECT check_nets('spokes', 'none', :million - 1, ARRAY[1, :million]);

-- Long lines along one another, of which row 0 is foreign, and spurs that end on them.
CREATE VIEW bus AS
SELECT id, CASE id % 2 WHEN 0 THEN seg(-id, 0, :n + id, 0) ELSE seg(id, 0, id, 1) END, id = 0
FROM generate_series(0, :n) id;
SELECT check_nets('bus', 'none', :n, '{0,2}');

-- The same, but the spurs cross, and the overlaps are allowed.
CREATE VIEW crossed_bus AS
SELECT id, CASE id % 2 WHEN 0 THEN seg(-id, 0, :n + id, 0) ELSE seg(id, -1, id, 1) END, id = 0
FROM generate_series(0, :n) id;
SELECT check_nets('crossed_bus', 'overlaps', :n / 2, '{0,1}');

SELECT is(segsweep_count(seg(id, 0, id + :n, 0), 'none', id), :n::bigint * (:n - 1) / 2,
          'collinear rows, each its own net, are counted')
FROM ids;

-- Two bundles cross. The rows of the first quarter conflict with nothing: later rows
-- have their net or their line, by turns. The upright bundle is the larger.
SELECT is(segsweep_first(id, CASE WHEN later AND id % 4 > 0 THEN seg(0, -1, 0, 1) ELSE seg(-1, 0, 1, 0) END,
                         'overlaps', later AND id % 4 = 0),
          ARRAY[:million / 4 + 1, :million / 4 + 4], 'rows of one net or one line are passed over')
FROM generate_series(1, :million) id, LATERAL (SELECT id > :million / 4) l (later);

-- Nested squares of one net, and a foreign one in them all.
CREATE VIEW pile AS
SELECT id, polygon(box(point(-id, -id), point(id + 1, id + 1))), id = 0
FROM generate_series(0, :n / 4) id;
SELECT check_nets('pile', 'borders', :n / 4, '{0,1}');
SELECT results_eq(
    $$SELECT count(*)::int, min(size), max(size)
      FROM segsweep_report('SELECT id, polygon FROM pile WHERE id > 0', 'borders',
                           'SELECT id, polygon FROM pile WHERE id = 0')$$,
    format('VALUES (%s, 1::float8, 1::float8)', :n / 4), 'a pile against one square');

\ir end.psql
