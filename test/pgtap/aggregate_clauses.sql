-- The aggregates under each clause that SQL lets them take.
\ir begin.psql

-- In layer a, 1 and 2 share an end and 3 crosses both. Layer b has a spur.
CREATE TABLE t (id, layer, seg) AS
VALUES (1, 'a', seg(0, 0, 4, 4)), (2, 'a', seg(0, 0, 4, -4)), (3, 'a', seg(2, -9, 2, 9)),
       (4, 'b', seg(-5, 0, -1, 0)), (5, 'b', seg(-3, 0, -3, 1)),
       (6, 'c', seg(9, 9, 9, 10)), (7, 'd', NULL);

SELECT results_eq(
    'SELECT segsweep_first(id, seg), segsweep_any(seg), segsweep_count(seg) FROM t WHERE ' || rows,
    'VALUES (NULL::int[], false, 0::bigint)', name)
FROM (VALUES ('false', 'no rows'), ('seg IS NULL', 'only NULL shapes')) v (rows, name);

SET LOCAL enable_sort = off;
PREPARE by_layer AS
SELECT layer, segsweep_first(id, seg), segsweep_any(seg), segsweep_count(seg) FROM t GROUP BY layer;
PREPARE layers AS
VALUES ('a', '{1,2}'::int[], true, 3::bigint), ('b', '{4,5}', true, 1),
       ('c', NULL, false, 0), ('d', NULL, false, 0);
SELECT bag_eq('by_layer', 'layers', 'GROUP BY, hashed');
RESET enable_sort;
SET LOCAL enable_hashagg = off;
DISCARD PLANS;
SELECT bag_eq('by_layer', 'layers', 'GROUP BY, sorted');
RESET enable_hashagg;

SELECT bag_eq(
    $$SELECT layer, segsweep_first(id, seg, CASE layer WHEN 'a' THEN 'ends' ELSE 'touches' END)
      FROM t WHERE layer < 'c' GROUP BY layer$$,
    $$VALUES ('a', '{2,3}'::int[]), ('b', NULL)$$, 'each group has its own allow');

SELECT bag_eq(
    $$SELECT layer, id % 2, segsweep_first(id, seg) FROM t WHERE layer < 'c'
      GROUP BY GROUPING SETS ((layer), (id % 2), ())$$,
    $$VALUES ('a', NULL, '{1,2}'::int[]), ('b', NULL, '{4,5}'),
             (NULL, 0, NULL), (NULL, 1, '{1,3}'), (NULL, NULL, '{4,5}')$$, 'grouping sets');

SELECT answers(query, expected, name) FROM (VALUES
    ('FILTER', 'SELECT segsweep_first(id, seg) FILTER (WHERE id NOT IN (2, 5)) FROM t', '{1,3}'),
    ('ORDER BY', 'SELECT segsweep_first(id, seg ORDER BY id DESC) FROM t', '{4,5}'),
    ('HAVING', $$SELECT layer FROM t GROUP BY layer HAVING segsweep_any(seg, 'touches')$$, 'a'),
    ('repeated rows overlap',
     'SELECT segsweep_first(7, 0, 0, x, 1) FROM unnest(ARRAY[1, 1]) x', '{7,7}'),
    ('DISTINCT drops them',
     'SELECT segsweep_first(DISTINCT 7, 0, 0, x, 1) FROM unnest(ARRAY[1, 1]) x', NULL),
    ('DISTINCT keeps the others',
     'SELECT segsweep_count(DISTINCT 0, 0, x, 1) FROM unnest(ARRAY[1, 1, 2, 3]) x', '3'),
    ('a rescan starts afresh',
     'SELECT array_agg((SELECT segsweep_count(seg) FROM t WHERE id <= n))
      FROM unnest(ARRAY[5, 2, 0, 3]) n', '{4,1,0,3}'),
    ('case and spaces in allow do not matter',
     $$SELECT segsweep_first(id, seg, (ARRAY['touches', ' Touches  ', 'TOUCHES'])[id % 3 + 1])
       FROM t$$, '{2,3}')
) v (name, query, expected);

-- A growing frame calls the final function on a state that then gets more rows.
SELECT results_eq(
    format('SELECT segsweep_first(id, seg) OVER w, segsweep_count(seg) OVER w FROM t
            WINDOW w AS (%s) ORDER BY id', frame),
    format('SELECT nullif(pair, ''-'')::int[], n FROM unnest(%L::text[], %L::bigint[]) u (pair, n)',
           string_to_array(pairs, ' '), counts),
    'window: ' || frame)
FROM (VALUES
    ('ORDER BY id', '- {1,2} {1,2} {1,2} {4,5} {4,5} {4,5}', '{0,1,3,3,4,4,4}'),
    ('ORDER BY id ROWS 1 PRECEDING', '- {1,2} {2,3} - {4,5} - -', '{0,1,1,0,1,0,0}'),
    ('PARTITION BY layer', '{1,2} {1,2} {1,2} {4,5} {4,5} - -', '{3,3,3,1,1,0,0}'),
    ('PARTITION BY layer ROWS BETWEEN 2 PRECEDING AND 2 FOLLOWING EXCLUDE CURRENT ROW',
     '{2,3} {1,3} {1,2} - - - -', '{1,1,1,0,0,0,0}')
) v (frame, pairs, counts);

-- Rung i crosses only rung i - 1, and each new crossing is the leftmost.
CREATE TABLE zigzag AS
SELECT i AS id, seg(-3 * i, i % 2 * 4, -3 * i - 4, 4 - i % 2 * 4) FROM generate_series(1, 600) i;
SELECT results_eq(
    'SELECT segsweep_first(id::numeric, seg) OVER w, segsweep_count(seg) OVER w
     FROM zigzag WINDOW w AS (ORDER BY id) ORDER BY id OFFSET 1',
    'SELECT ARRAY[i - 1, i]::numeric[], i - 1::bigint FROM generate_series(2, 600) i',
    'a long growing frame');

-- Aggregates with the same arguments may share one state, in either order.
SELECT answers(
    format('SELECT (%s, %s) FROM t', a.call, b.call), format('(%s,%s)', a.answer, b.answer))
FROM (VALUES ('segsweep_any(seg)', 't'), ('segsweep_count(seg)', '4'),
             ('segsweep_first(id, seg)', '"{4,5}"'),
             ('segsweep_svg(id, seg) = (SELECT segsweep_svg(id, seg) FROM t)', 't')) a (call, answer),
     (VALUES ('segsweep_count(seg)', '4'), ('segsweep_first(id, seg)', '"{4,5}"')) b (call, answer);

SET LOCAL work_mem = '64kB';
SET LOCAL enable_sort = off;
SELECT answers(
    $$SELECT count(*) FROM (
          SELECT g, segsweep_first(g + side || '', 0, side, 1, 1 - side) AS pair
          FROM generate_series(0, 1) side, generate_series(10000, 9999 + scaled(10000)) g
          GROUP BY g) groups
      WHERE pair = ARRAY[g, g + 1]::text[]$$,
    scaled(10000)::text, 'many hashed groups that spill to disk');

\ir end.psql
