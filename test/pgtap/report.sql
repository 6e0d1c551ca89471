-- segsweep_report: its arguments, its order, and results larger than work_mem.
\ir begin.psql

CREATE FUNCTION pairs(query text, against text DEFAULT NULL) RETURNS text
RETURN (SELECT string_agg(id1 || '-' || id2, ' ') FROM segsweep_report(query, against => against));

-- Lines through one point, with these ids.
CREATE FUNCTION star(ids text, collation_clause text DEFAULT '') RETURNS text
RETURN format('SELECT id %s, seg(-1, -n, 1, n) FROM unnest(%s) WITH ORDINALITY u (id, n)',
              collation_clause, ids);

SELECT is(pairs(star(ids)), expected, 'in the order of ' || ids) FROM (VALUES
    ('ARRAY[10, 9, -1]', '-1-9 -1-10 9-10'),
    ('ARRAY[10.5, 9.25, 100]', '9.25-10.5 9.25-100 10.5-100'),
    ($$'{10.0.0.1,9.0.0.1}'::inet[]$$, '9.0.0.1-10.0.0.1'),
    ($$ARRAY[interval '1 day', '23 hours']$$, '23:00:00-1 day'),
    ('ARRAY[5, 9, 5]', '5-5 5-9')
) v (ids, expected);
SELECT is(pairs(star($$'{a,B,C}'::text[]$$, 'COLLATE "C"')), 'B-C B-a C-a', 'in the C collation');
SELECT CASE WHEN to_regcollation('"en-x-icu"') IS NULL THEN skip('the server has no ICU', 1)
       ELSE is(pairs(star($$'{a,B}'::text[]$$, 'COLLATE "en-x-icu"'),
                     star($$'{a,B}'::text[]$$, 'COLLATE "C"')),
               'a-B a-a B-B B-a', 'each query has its own collation') END;
SELECT is(pairs(star('ARRAY[10, 9]'), star($$'{9,10}'::text[]$$, 'COLLATE "C"')),
          '9-10 9-9 10-10 10-9', 'each query has its own order, and equal ids mean nothing');
SELECT is(conflicts, 2::bigint, 'ids that are equal in order are one id')
FROM segsweep_report(star('ARRAY[5.0, 5.00, 9]')) WHERE id2 = '9';
SELECT is(pairs(star($$ARRAY[repeat('y', 50000), repeat('x', 50000)]$$)),
          repeat('x', 50000) || '-' || repeat('y', 50000), 'long ids');

CREATE VIEW bar (id, seg) AS VALUES (1, seg(0, 0, 4, 0));
CREATE VIEW posts (id, seg) AS VALUES ('end', seg(0, 0, 0, 1)), ('cross', seg(2, -1, 2, 1));
SELECT answers(format('SELECT string_agg(id1 || id2, '' '') FROM segsweep_report(%s)', arguments), expected)
FROM (VALUES
    ($$'TABLE bar', 'ends', 'TABLE posts'$$, '1cross'),
    ($$'TABLE bar', against => 'TABLE posts'$$, '1cross 1end'),
    ($$against => 'TABLE posts', allow => 'ends', query => 'TABLE bar'$$, '1cross'),
    ($$allow => 'ends', query => 'TABLE posts', against => 'TABLE bar'$$, 'cross1'),
    ($$'TABLE bar', against => NULL$$, NULL),
    ($$'TABLE bar LIMIT 0', against => 'TABLE bar UNION ALL TABLE bar'$$, NULL),
    ($$'TABLE bar UNION ALL TABLE bar', against => 'TABLE bar LIMIT 0'$$, NULL)
) v (arguments, expected);

SELECT fails(format('SELECT segsweep_report(%s)', arguments), state, report_like => report)
FROM (VALUES
    ($$NULL$$, '22004', 'query'),
    ($$'TABLE bar', 'nothing'$$, '22023', 'allow'),
    ($$'TABLE bar', 'borders', 'TABLE posts'$$, '22023', 'borders'),
    ($$'TABLE bar', against => 'SELECT 1'$$, '42804', '1 column'),
    ($$'TABLE bar', against => 'TABLE bar; TABLE bar'$$, '42601', 'single'),
    ($$'TABLE bar', against => 'SELECT NULL::int, seg FROM bar'$$, '22004', 'null id'),
    ($$'TABLE bar', against => 'SELECT point(1, 1), seg FROM bar'$$, '42804', 'no order'),
    ($$'SELECT *, 1 FROM bar', against => 'SELECT *, id FROM posts'$$, '42804', 'integer and text'),
    ($$'SELECT s, wkb_line(''{0,0,1,1}'', s) FROM generate_series(7, 8) s'$$, '22023', 'SRIDs, 7 and 8'),
    ($$'SELECT 1, wkb_line(''{0,0,1,1}'', 7)', against => 'SELECT 1, wkb_line(''{5,5,6,6}'', 8)'$$,
     '22023', 'SRIDs, 7 and 8')
) v (arguments, state, report);

SELECT is(substr(geom, 6, 4), '\x07000000', 'a shape without an SRID takes that of the other query')
FROM segsweep_report('TABLE bar', against => $$SELECT 1, wkb_line('{1,-1,1,1}', 7)$$);

-- Each hook crosses each rail twice.
SET LOCAL work_mem = '64kB';
CREATE VIEW rails AS SELECT y, seg(0, y, 200, y) FROM generate_series(1, 150) y;
CREATE VIEW hooks AS
SELECT to_char(x, 'FM000'), format('[(%1$s,0),(%1$s,200),(%2$s,200),(%2$s,0)]', x, x + 0.5)::path
FROM generate_series(1, 150) x;
SELECT results_eq(
    $$SELECT id1, id2, kind, conflicts, location::text, length(geom)
      FROM segsweep_report('TABLE rails', against => 'TABLE hooks')$$,
    $$SELECT y::text, to_char(x, 'FM000'), 'cross', 2::bigint, point(x, y)::text, 9 + 2 * 21
      FROM generate_series(1, 150) y, generate_series(1, 150) x ORDER BY y.y, x$$,
    'a report that is larger than work_mem');

-- In each lane, two lines of 40 steps run together, and one then turns up and crosses back.
CREATE VIEW lanes (id, line) AS
SELECT to_char(y, 'FM000') || side,
       format('[%s%s]', string_agg(point(x, 4 * y)::text, ',' ORDER BY x),
              CASE side WHEN 'b' THEN format(',(39.5,%s),(39.5,%s)', 4 * y + 1, 4 * y - 1) END)::path
FROM generate_series(1, sized(20, 300)) y, generate_series(0, 40) x, unnest('{a,b}'::text[]) side
GROUP BY y, side;
SELECT results_eq(
    $$SELECT id1, kind, conflicts, location::text, size, length(geom)
      FROM segsweep_report('TABLE lanes') WHERE id1 <> id2$$,
    $$SELECT to_char(y, 'FM000a'), 'cross', 40 + 2 * 39 + 2::bigint, point(39.5, 4 * y)::text,
             40::float8, 9 + 42 * 21
      FROM generate_series(1, sized(20, 300)) y ORDER BY y$$,
    'pairs with conflicts at many points, side by side');
SELECT results_eq(
    $$SELECT left(id1, 4), kind, conflicts, size, geom
      FROM segsweep_report('SELECT rpad(id, 2000), line FROM lanes') WHERE id1 <> id2$$,
    $$SELECT id1, kind, conflicts, size, geom FROM segsweep_report('TABLE lanes') WHERE id1 <> id2$$,
    'also with long ids');

\ir end.psql
