-- segsweep.max_memory limits one aggregate or one call.
\ir begin.psql
SET LOCAL max_parallel_workers_per_gather = 0;

-- 50,000 segments of four doubles are more than a megabyte however stored.
CREATE TABLE rungs AS SELECT i AS id, seg(i, 0, i, 1) FROM generate_series(1, 50000) i;
INSERT INTO rungs VALUES (0, seg(49998.5, 0.5, 50001, 0.5));
CREATE TABLE saw AS
SELECT ('[' || string_agg(point(id, id % 2)::text, ',' ORDER BY id) || ',(50000,-1),(0,-1)]')::path AS route
FROM rungs;

SELECT is(segsweep_first(id, seg), '{0,49999}', 'the default is enough') FROM rungs;
SELECT is(current_setting('segsweep.max_memory'), '4GB', 'the default');
SELECT is(context, 'user', 'any user may set it') FROM pg_settings WHERE name = 'segsweep.max_memory';

SET LOCAL segsweep.max_memory = '1MB';

SELECT answers('SELECT ' || call, expected, 'it spills: ' || call) FROM (VALUES
    ('segsweep_first(id, seg) FROM rungs', '{0,49999}'),
    ('segsweep_any(seg) FROM rungs', 'true'),
    ('segsweep_count(seg) FROM rungs', '2'),
    ('array_agg(id2) FROM segsweep_pairs(''TABLE rungs'')', '{49999,50000}'),
    ('array_agg(ids) FROM segsweep_check(''apart'', ''rungs'')', '{{0,49999},{0,50000}}'),
    ('array_agg(ids) FROM segsweep_check(''meet at ends'', ''rungs'')', '{{0,49999},{0,50000}}'),
    ('segsweep_faults(''no pseudo nodes'', id, seg) FROM rungs', '{}'),
    ('segsweep_count(pclose(route), ''borders'') FROM saw', '0')) v (call, expected);

-- These hold all their segments at once.
SELECT fails('SELECT ' || call, '54000', report_like => 'segsweep.max_memory') FROM unnest(ARRAY[
    'segsweep_svg(id, seg) FROM rungs', 'segsweep_split(''TABLE rungs'')',
    'segsweep_split(''SELECT *, id % 100 AS level FROM rungs'')',
    'segsweep_check(''no dangles'', ''rungs'')',
    'segsweep_first(id, circle(point(id, 0), 0.25)) FROM rungs',
    'segsweep_is_simple(route) FROM saw', 'route &&# route FROM saw',
    'segsweep_polygons_intersect(pclose(route)::polygon, pclose(route)::polygon) FROM saw',
    'segsweep_tiles(polygon(box ''(0,0),(500,500)''), 1, filled => true)']) call;

SELECT fails('SELECT segsweep_any(0, id, 1, id) FROM rungs', '54000',
             'what the sweep line meets at once must fit');
SELECT fails($$SELECT segsweep_first(repeat('x', 100000) || id, 0, id, 1, id) FROM rungs WHERE id < 50$$,
             '54000', 'with its ids');
SELECT fails($$SELECT segsweep_check('no gaps', 'SELECT i, i, i % 2, i + 1, 1 - i % 2 FROM generate_series(0, 49999) i
                   UNION ALL VALUES (-1, 0, 0, 0, -1), (-2, 0, -1, 50000, -1), (-3, 50000, -1, 50000, 0)')$$,
             '54000', 'so must the outline of one fault', 'segsweep.max_memory');
SELECT fails($$SELECT segsweep_split('SELECT i, 0, i, 300, i * i % 307 FROM generate_series(1, 300) i')$$,
             '54000', 'the cuts of a split count');
SELECT fails(format('SELECT segsweep_clean(%L)', source), '54000', 'a cleaning holds ' || name,
             'segsweep.max_memory', 'segsweep.max_memory.*parts.*one at a time')
FROM (VALUES
    ('its vertices', 'SELECT 1, pclose(route) FROM saw'),
    ('its crossings', 'SELECT i, polygon(box(point(0, i), point(300, i + 0.5))) FROM generate_series(1, 150) i
                       UNION ALL SELECT -i, polygon(box(point(i, 0), point(i + 0.5, 300))) FROM generate_series(1, 150) i'),
    ('its priorities', $$SELECT i, polygon '0,0,1,0,0,1', repeat('x', 100000) || i AS priority
                         FROM generate_series(1, 50) i$$)) v (name, source);
-- Plots with cracks between them.
CREATE FUNCTION cracked(plots int, within float8) RETURNS text
RETURN format($$SELECT segsweep_clean('SELECT i, polygon(box(point(i, 0), point(i + 0.9, 1)))
                                       FROM generate_series(1, %s) i', within => %s)$$, plots, within);
SELECT lives_ok(cracked(100, 0.25), 'a small snapping fits');
SELECT fails(cracked(2000, 0.25), '54000', 'a large one does not',
             'segsweep.max_memory', 'segsweep.max_memory.*parts.*one at a time');

SELECT answers('SELECT sum(n) FROM (SELECT segsweep_count(seg) AS n FROM rungs GROUP BY id % 500) g',
               '1', 'many small groups fit');
SELECT answers($$SELECT sum(lost) FROM generate_series(1, 100) part, segsweep_clean(format(
                     'SELECT i, polygon(box(point(i, %s), point(i + 2, %1$s + 0.5))) FROM generate_series(1, 101) i', part))$$,
               (100 * 100 / 2)::text, 'so do the parts of a layer, cleaned one at a time');
SELECT answers($$SELECT count(*) FROM segsweep_pairs(
                     'SELECT i, -1, -i, 1, i FROM generate_series(1, 300) i')$$,
               (300 * 299 / 2)::text, 'the rows of a report do not count');
SELECT answers($$SELECT count(*) FROM segsweep_tiles(polygon(box '(0,0),(500,500)'), 1)$$,
               '2000', 'the tiles of an outline fit where those of its area do not');
SELECT answers($$WITH per_tile AS MATERIALIZED (
                     SELECT segsweep_first(id, seg) AS pair
                     FROM rungs, segsweep_tiles(seg, 1000) GROUP BY tx, ty)
                 SELECT segsweep_first(id, seg) FROM rungs
                 WHERE id IN (SELECT unnest(pair) FROM per_tile)$$,
               '{0,49999}', 'the tile recipe fits');

\ir end.psql
