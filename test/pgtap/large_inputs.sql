-- Degenerate inputs whose answers follow from a formula. They are too large
-- for quadratic work: such a fault meets the timeout, which is not a speed test.
\ir begin.psql
SET LOCAL statement_timeout = '3min';
SELECT scaled(200000) AS n \gset

-- The ids 1..n, out of order.
CREATE TABLE ids AS SELECT (i * 7919::bigint % :n + 1)::int AS id FROM generate_series(1, :n) i;

-- NULL conflicts are too many to count.
CREATE FUNCTION check_input(name text, shapes text, allow text, pair text, conflicts bigint)
RETURNS SETOF text LANGUAGE sql AS $$
    SELECT answers(format('SELECT segsweep_first(id, shape, %L) FROM (%s) t (id, shape)', allow, shapes),
                   pair, format('%s, %s: first', name, allow))
    UNION ALL
    SELECT answers(format('SELECT ARRAY[id1, id2] FROM segsweep_pairs(%L, %L, 1)', shapes, allow),
                   pair, format('%s, %s: one pair', name, allow))
    UNION ALL
    SELECT answers(format('SELECT segsweep_count(shape, %L) FROM (%s) t (id, shape)', allow, shapes),
                   conflicts::text, format('%s, %s: count', name, allow))
    WHERE conflicts IS NOT NULL
$$;

CREATE VIEW spokes AS SELECT id, seg(0, 0, 1 - id % 2 * 2, id) FROM ids;
CREATE VIEW bundle AS SELECT id, seg(id, 2 * id, id + :n, 2 * (id + :n)) FROM ids;
CREATE VIEW upright_bundle AS SELECT id, seg(0, id, 0, id + :n) FROM ids;
CREATE VIEW spurs AS
SELECT id, seg(id, id, id, id + 0.5) FROM ids UNION ALL SELECT 0, seg(0, 0, :n + 1, :n + 1);
CREATE VIEW spurs_on_bundle AS
SELECT id, CASE id % 2 WHEN 0 THEN seg(-id, 0, :n + id, 0) ELSE seg(id, 0, id, 1) END FROM ids;
CREATE VIEW duplicates AS SELECT id, seg(0, 0, 1, 1) FROM ids;
CREATE VIEW one_point AS SELECT id, point(1, 1) FROM ids;
CREATE VIEW upright_chain AS SELECT id, seg(0, id, 0, id + 1) FROM ids;
CREATE VIEW concurrent AS SELECT id, seg(-1, -id, 2, 2 * id) FROM ids;
CREATE VIEW hatch AS SELECT id, seg(id % 97, id % 97 + id, 3 * :n, 3 * :n + id) FROM ids;
CREATE VIEW halving AS
SELECT id, point(2 ^ (id % 2000 - 1000), id / 2000) FROM ids UNION ALL SELECT 0, point(2 ^ 999, 0);
CREATE VIEW grid AS
SELECT id, CASE WHEN id <= 300 THEN seg(0, id, 301, id) ELSE seg(id - 300, 0, id - 300, 301) END
FROM generate_series(1, 600) id;

SELECT check_input(name, 'TABLE ' || name, allow, pair, conflicts) FROM (VALUES
    ('spokes', 'ends', NULL, 0),
    ('spokes', 'none', '{1,2}', NULL),
    ('bundle', 'overlaps', NULL, 0),
    ('bundle', 'touches', '{1,2}', NULL),
    ('upright_bundle', 'overlaps', NULL, 0),
    ('spurs', 'touches', NULL, 0),
    ('spurs', 'vertices', '{0,1}', :n),
    ('spurs_on_bundle', 'overlaps', NULL, 0),
    ('duplicates', 'overlaps', NULL, 0),
    ('duplicates', 'touches', '{1,2}', NULL),
    ('one_point', 'ends', NULL, 0),
    ('upright_chain', 'none', '{1,2}', :n - 1),
    ('concurrent', 'overlaps', '{1,2}', NULL),
    ('hatch', 'none', NULL, 0),
    ('halving', 'none', '{0,1999}', 1),
    ('grid', 'overlaps', '{1,301}', 300 * 300)
) v (name, allow, pair, conflicts);

SELECT answers($$SELECT segsweep_first(id, circle(point(0, 2 * id), 1), 'touches') FROM ids$$,
               NULL, 'a column of tangent disks');
SELECT answers('SELECT segsweep_first(id, circle(point(0, 3 * greatest(id, 2)), 1)) FROM ids',
               '{1,2}', 'a column of disks with one twin');
SELECT answers($$SELECT segsweep_any(circle(point(0, 0), 0), 'touches') FROM ids$$,
               'false', 'disks that are all one point');

-- Long slanted teeth, so that the boxes of all segments meet.
CREATE FUNCTION comb(lift float8, closing text DEFAULT '') RETURNS path
RETURN (SELECT '[' || string_agg(point(id % 2 * :n, id % 2 * :n + id + lift)::text, ',' ORDER BY id)
               || closing || ']' FROM ids)::path;

CREATE TABLE combs AS
SELECT comb(0) AS comb, comb(:n) AS above,
       pclose(comb(0, format(',(-1,%s),(-1,0)', :n)))::polygon AS outline;

SELECT ok(segsweep_is_simple(comb), 'a long comb is simple') FROM combs;
SELECT ok(NOT comb && above, 'two long combs are apart') FROM combs;
SELECT ok(comb &&= comb AND NOT comb &&# comb, 'a long comb overlaps itself, and no more') FROM combs;
SELECT ok(segsweep_polygons_intersect(outline, '((-0.5,5),(-0.25,5),(-0.5,6))'),
          'a long outline holds a triangle') FROM combs;

-- Each scribble crosses itself some n^2 times, and keeps to its side of y = x.
CREATE FUNCTION scribble(side int) RETURNS path
RETURN (SELECT '[' || string_agg(point(x, side * (1 + id % 2) + x)::text, ',' ORDER BY id) || ']'
        FROM ids, CAST(hashint4(id) % 1000000 AS float8) x)::path;
SELECT ok(NOT scribble(1) && scribble(-1), 'two long self-crossing paths are apart');

-- Lines through one vertex.  Each V lies in the next, and each X crosses all the others.
CREATE VIEW hub AS
SELECT i AS id, format('[(%s,1),(0,0),(%s,1)]', -i, i)::path AS v, format('[(%s,1),(0,0),(%s,-1)]', -i, i)::path AS x
FROM generate_series(1, scaled(100000)) i;
SELECT answers(format($$SELECT count(*) FROM segsweep_check('no crossings', %L)$$, source), faults::text, name)
FROM (VALUES
    ('lines that only touch at one vertex', 'SELECT id, v FROM hub', 0),
    ('and one through them all', $$SELECT id, v FROM hub UNION ALL SELECT 0, '[(0,-1),(0,1)]'$$, scaled(100000)),
    ('lines of one net that all cross there', 'SELECT id, x, 0 AS net FROM hub', 0),
    ('and one of another net', 'SELECT id, x, id = 5 AS net FROM hub', scaled(100000) - 1),
    ('lines that each touch a bundle of another net',
     $$SELECT id, path '[(0,1),(1,0),(2,1)]' + point(3 * id, 0), 0 AS net FROM hub
       UNION ALL SELECT id, '[(0,0),(1e6,0)]', 1 FROM hub$$, 0),
    ('or cross one of their own',
     $$SELECT id, path '[(0,1),(1,0),(2,-2)]' + point(3 * id, 0), 0 AS net FROM hub
       UNION ALL SELECT id, '[(0,0),(1e6,0)]', 0 FROM hub$$, 0)) v (name, source, faults);

\ir end.psql
