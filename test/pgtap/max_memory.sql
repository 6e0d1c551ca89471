-- segsweep.max_memory limits one group or one call.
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

SELECT fails('SELECT ' || call, '54000', report_like => 'segsweep.max_memory') FROM unnest(ARRAY[
    'segsweep_first(id, seg) FROM rungs', 'segsweep_any(seg) FROM rungs',
    'segsweep_count(seg) FROM rungs', 'segsweep_svg(id, seg) FROM rungs',
    'segsweep_first(id, circle(point(id, 0), 0.25)) FROM rungs',
    'segsweep_pairs(''TABLE rungs'')', 'segsweep_assert(''TABLE rungs'')',
    'segsweep_is_simple(route) FROM saw', 'route &&# route FROM saw',
    'segsweep_polygons_intersect(pclose(route)::polygon, pclose(route)::polygon) FROM saw']) call;

SELECT fails($$SELECT segsweep_first(repeat('x', 100000) || id, seg) FROM rungs WHERE id < 50$$,
             '54000', 'ids count too');
SELECT fails('SELECT segsweep_any(point(1 / (50000 - id), id)) FROM generate_series(1, 50000) id',
             '54000', 'it refuses before the last row is read');

SELECT answers('SELECT sum(n) FROM (SELECT segsweep_count(seg) AS n FROM rungs GROUP BY id % 500) g',
               '1', 'many small groups fit');
SELECT answers($$SELECT count(*) FROM segsweep_pairs(
                     'SELECT i, -1, -i, 1, i FROM generate_series(1, 300) i')$$,
               (300 * 299 / 2)::text, 'the rows of a report do not count');
SELECT answers($$WITH per_tile AS MATERIALIZED (
                     SELECT segsweep_first(id, seg) AS pair
                     FROM rungs, segsweep_tiles(seg, 1000) GROUP BY tx, ty)
                 SELECT segsweep_first(id, seg) FROM rungs
                 WHERE id IN (SELECT unnest(pair) FROM per_tile)$$,
               '{0,49999}', 'the tile recipe fits where the direct query does not');

\ir end.psql
