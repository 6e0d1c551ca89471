-- Each kind of bad input, through each function that can be given it.
-- The wording of the errors is pinned by the pg_regress tests.
\ir begin.psql

-- In each template, %1$s is a query of (id, shape) and %2$s is allow.
CREATE TABLE calls (name, template, takes_id) AS VALUES
    ('first', 'SELECT segsweep_first(id, shape, %2$s) FROM (%1$s) t (id, shape)', true),
    ('svg', 'SELECT segsweep_svg(id, shape, %2$s) FROM (%1$s) t (id, shape)', true),
    ('pairs', 'SELECT segsweep_pairs(%1$L, %2$s)', true),
    ('assert', 'SELECT segsweep_assert(%1$L, %2$s)', true),
    ('any', 'SELECT segsweep_any(shape, %2$s) FROM (%1$s) t (id, shape)', false),
    ('count', 'SELECT segsweep_count(shape, %2$s) FROM (%1$s) t (id, shape)', false),
    ('is_simple', 'SELECT segsweep_is_simple(shape, %2$s) FROM (%1$s) t (id, shape)', false),
    ('tiles', 'SELECT segsweep_tiles(shape, 1) FROM (%1$s) t (id, shape)', false);

-- The same calls, for a query of (id, x1, y1, x2, y2).
CREATE VIEW coordinate_calls AS
SELECT name, replace(template, 'shape', 'x1, y1, x2, y2') AS template, takes_id
FROM calls WHERE name NOT IN ('is_simple', 'tiles');

CREATE FUNCTION call(template text, rows text, allow text DEFAULT '''none''') RETURNS text
RETURN format(template, rows, allow);

SELECT lives_ok(call(template, 'VALUES (NULL::int, NULL::lseg), (1, seg(0, 0, 1, 1))'),
                name || ': a NULL shape is skipped, whatever its id') FROM calls;
SELECT lives_ok(call(template, 'VALUES (NULL::int, NULL, NULL, NULL, NULL), (1, 0, 0, 1, 1)'),
                name || ': four NULL coordinates are skipped') FROM coordinate_calls;

SELECT fails(call(template, format('VALUES (1, 0, 0, 1, 1), (2, %s)', xy)), '22004', name || ': ' || xy)
FROM coordinate_calls,
     unnest(ARRAY['NULL, 0, 1, 1', '0, NULL, 1, 1', '0, 0, NULL, 1', '0, 0, 1, NULL',
                  'NULL, NULL, NULL, 1']) xy;

SELECT fails(call(template, 'VALUES (NULL::int, seg(0, 0, 1, 1))'), '22004', name || ': a NULL id')
FROM calls WHERE takes_id;

SELECT fails(call(template, 'VALUES (1, seg(0, 0, 1, 1))', 'NULL'), '22004', name || ': a NULL allow')
FROM calls WHERE name NOT IN ('is_simple', 'tiles');

SELECT fails(call(template, format('VALUES (4711, %s)', shape)), '22023', name || ': ' || shape,
             CASE WHEN takes_id THEN '(?=.*4711)' ELSE '' END || '.*' || value)
FROM calls, unnest('{NaN,Infinity,-Infinity}'::text[]) value,
     unnest(ARRAY['point ''(0,%s)''', 'lseg ''[(0,0),(%s,1)]''', 'path ''[(0,0),(1,1),(2,%s)]''',
                  'polygon ''((%s,0),(1,1),(2,0))''']) form, format(form, value) shape;

SELECT fails(call(template, 'VALUES (4711, 0, 0, 1, float8 ''NaN'')'), '22023',
             name || ': a NaN coordinate', 'NaN') FROM coordinate_calls;

SELECT fails(call(template, 'VALUES (1, seg(0, 0, 1, 1))', quote_literal(allow)), '22023',
             format('%s: allow %L', name, allow), hint_like => array_to_string(levels(), '.*'))
FROM calls, unnest(ARRAY['', 'end', 'endsx', 'ends touches', 'crosses', repeat('n', 70)]) allow
WHERE name <> 'tiles';

SELECT fails(call(template, 'VALUES (1, point(0, 0)), (2, point(1, 1))',
                  'CASE id WHEN 1 THEN ''none'' ELSE ''ends'' END'),
             '22023', name || ': allow changes within the group')
FROM calls WHERE name IN ('first', 'svg', 'any', 'count');

SELECT fails(call(template, format('VALUES (1, %s)', shape)), '42804', name || ': ' || shape,
             hint_like => 'lseg|path|polygon|geometry')
FROM calls, unnest(ARRAY['text ''[(0,0),(1,1)]''', '5', 'box ''(0,0),(1,1)''', 'line ''{1,1,0}''',
                         'ARRAY[seg(0, 0, 1, 1)]', 'json ''{}''']) shape;

SELECT fails(call(template, 'VALUES (1, circle ''<(0,0),1>'')'), '42804', name || ': a circle')
FROM calls WHERE name NOT IN ('first', 'any');

SELECT fails(call(template, format('VALUES (%s, seg(0, 0, 1, 1))', id)), '42804',
             name || ': the id ' || id, hint_like => '.')
FROM calls, unnest(ARRAY['point(0, 0)', 'json ''1''', 'xid ''1''']) id WHERE takes_id;

SELECT fails(call(template, 'VALUES (1, bytea ''\x01'')'), '22P03', name || ': malformed WKB') FROM calls;

SELECT fails(format('SELECT segsweep_first(4711, %s)', disk), '22023', report_like => '4711')
FROM unnest(ARRAY['circle(point(0, 0), -1)', 'circle(point(0, 0), ''NaN'')',
                  'circle(point(0, 0), ''Infinity'')', 'circle(point(''NaN'', 0), 1)']) disk;
SELECT fails($$SELECT segsweep_first(1, circle '<(0,0),1>', 'overlaps')$$, '22023');
SELECT fails($$SELECT segsweep_any(circle '<(0,0),1>', 'overlaps')$$, '22023');

SELECT fails(format(template, a, b), '22023')
FROM (VALUES ('[(0,0),(1,1)]', '[(50,50),(60,NaN)]'), ('[(50,50),(Infinity,60)]', '[(0,0),(1,1)]')) v (a, b),
     unnest(ARRAY['SELECT segsweep_contact(%L, %L)', 'SELECT lseg %L && lseg %L',
                  'SELECT path %L &&! path %L',
                  'SELECT segsweep_polygons_intersect(pclose(%L)::polygon, pclose(%L)::polygon)']) template;

-- Also when the other polygon is far away.
SELECT fails(format(template, bad, '((50,50),(60,50),(50,60))'), '22023', report_like => 'simple')
FROM unnest(ARRAY['((0,0),(2,2),(2,0),(0,2))', '((0,0),(4,0),(4,4),(2,0),(0,4))', '((0,0),(1,1))']) bad,
     unnest(ARRAY['SELECT segsweep_polygons_intersect(%L, %L)',
                  'SELECT segsweep_polygons_intersect(%2$L, %1$L)']) template;

SELECT fails(format('SELECT segsweep_tiles(point(1, 1), %L)', size), '22023')
FROM unnest('{0,-0,-1,NaN,Infinity}'::text[]) size;
SELECT fails(format('SELECT segsweep_tiles(%s)', arguments), '22003')
FROM unnest(ARRAY['point(2 ^ 63, 0), 1', 'point(0, -1e19), 1', 'point(1e308, 0), 5e-324']) arguments;
SELECT ok((-9223372036854775808, 9223372036854774784) IN (
              SELECT * FROM segsweep_tiles(point(-(2 ^ 63), 2 ^ 63 - 1024), 1)),
          'the least and the greatest tile numbers of size 1');
SELECT fails(format('SELECT segsweep_tiles(%s, 1)', shape), '54000', report_like => '1,?000,?000')
FROM unnest(ARRAY['seg(0.5, 0.5, 1000000.5, 0.5)', 'seg(0, 0, 0, 1e18)',
                  'path ''[(0,0),(600000,0),(600000,600000)]''']) shape;
SELECT answers('SELECT count(*) >= 3000 FROM segsweep_tiles(
                    (''['' || repeat(''0.5,0.5,2999.5,0.5,'', 200) || ''0.5,0.5]'')::path, 1)',
               'true', 'a tile counts once towards the limit, however often it is met');

SELECT answers($$SELECT segsweep_count(seg, allow) FROM (VALUES
    (NULL, NULL), (seg(0, 0, 4, 4), 'ends'), (NULL, 'none'), (seg(0, 4, 4, 0), 'ends')) v (seg, allow)$$,
    '1', 'a skipped row''s allow does not count, as after an outer join');

SELECT answers('SELECT ' || expression, NULL) FROM unnest(ARRAY[
    'segsweep_contact(NULL, seg(0, 0, 1, 1))', 'segsweep_is_simple(NULL::path)',
    'segsweep_is_simple(point(0, 0), NULL)', 'NULL::lseg && seg(0, 0, 1, 1)',
    'segsweep_polygons_intersect(NULL, ''((0,0),(1,0),(0,1))'')',
    'segsweep_tiles(point(0, 0), NULL)']) expression;

\ir end.psql
