-- segsweep_clean on worked cases, and what it is for: a layer that passes.
-- Needs contrib: btree_gist
\ir begin.psql
\ir areas.psql

\set square '''0 0,4 0,4 4,0 4'''
SELECT is(cleaned(areas), expected, name) FROM (VALUES
    ('the lesser area keeps an overlap', ARRAY[:square, '3 1,5 1,5 3,3 3'],
     ARRAY['+0 -2 0 0,4 0,4 1,3 1,3 3,4 3,4 4,0 4', '+0 -0 3 1,4 1,5 1,5 3,4 3,3 3']),
    ('of equal areas, the lesser id does', ARRAY['1 1,3 1,3 3,1 3', '0 0,0 2,2 2,2 0'],
     ARRAY['+0 -0 1 1,2 1,3 1,3 3,1 3,1 2', '+0 -1 0 0,2 0,2 1,1 1,1 2,0 2']),
    ('a row inside another makes a hole', ARRAY[:square, '1 1,2 1,2 2,1 2'],
     ARRAY['+0 -1 0 0,4 0,4 4,0 4 / 1 1,1 2,2 2,2 1', 'same']),
    ('a row that is stored twice loses everything', ARRAY[:square, '4 4,4 0,0 0,0 4'],
     ARRAY['same', '+0 -16 empty']),
    ('so does one that lesser rows cover', ARRAY['0 0,2 0,4 0,4 4,2 4,0 4', '0 0,2 0,2 4,0 4', '2 0,4 0,4 4,2 4'],
     ARRAY['+0 -16 empty', 'same', 'same']),
    ('a row is cut in two', ARRAY['0 0,6 0,6 2,0 2', '2 -1,3 -1,3 3,2 3'],
     ARRAY['+0 -2 0 0,2 0,2 2,0 2 | 3 0,6 0,6 2,3 2', '+0 -0 2 -1,3 -1,3 0,3 2,3 3,2 3,2 2,2 0']),
    ('the area that counts is the input''s, not what is left',
     ARRAY['0 0,2 0,2 1,0 1', '0 0,5 0,5 1,0 1', '4 0,5 0,8 0,8 1,5 1,4 1'],
     ARRAY['same', '+0 -3 2 0,4 0,4 1,2 1', 'same']),
    ('holes are no part of it', ARRAY['5.5 0,10 0,10 6,5.5 6', '0 0,6 0,6 6,0 6 / 1 1,5 1,5 5,1 5'],
     ARRAY['+0 -3 6 0,10 0,10 6,6 6', 'same']),
    ('all parts are', ARRAY['1 1,2 1,2 2,1 2 | 5 0,9 0,9 4,5 4', :square], ARRAY['+0 -1 5 0,9 0,9 4,5 4', 'same']),
    ('a crossing is rounded, the same in both', ARRAY['-1 -1,1 -1,1 0,-1 0', '0 -1,1 2,0 2'],
     ARRAY['+0 -0.166666667 -1 -1,0 -1,0 0,-1 0 | 0 -1,1 -1,1 0,0.3333333333333333 0',
           '+0 -0 0 -1,0.3333333333333333 0,1 2,0 2,0 0']),
    ('a neighbour''s vertices are added to a border', ARRAY[:square, '4 1,6 1,6 2,4 2'],
     ARRAY['+0 -0 0 0,4 0,4 1,4 2,4 4,0 4', 'same']),
    ('but not those that it loses', ARRAY['3 0,9 0,9 4,3 4', :square], ARRAY['+0 -4 4 0,9 0,9 4,4 4', 'same']),
    ('a vertex is added also where rows touch at that point alone', ARRAY[:square, '4 2,6 1,6 3'],
     ARRAY['+0 -0 0 0,4 0,4 2,4 4,0 4', 'same'])
) v (name, areas, expected);

-- A cup and its lid leave a gap of 4, with a border of 6 on the cup.
\set cup '''0 0,6 0,6 3,4 3,4 1,2 1,2 3,0 3'''
\set lid '''0 3,2 3,4 3,6 3,6 4,0 4'''
\set full_cup '''+4 -0 0 0,6 0,6 3,4 3,2 3,0 3'''
\set notched_below '''0 2,1 2,2 3,3 2,4 2,4 5,0 5'''
\set notched_above '''0 0,4 0,4 2,3 2,2 1,1 2,0 2'''
SELECT is(cleaned(areas, min_size), expected, 'gaps: ' || name) FROM (VALUES
    ('one of exactly min_size stays', 4, ARRAY[:lid, :cup], ARRAY['same', 'same']),
    ('one double more, and it goes to the longest border', 4.000000000000001, ARRAY[:lid, :cup],
     ARRAY['same', :full_cup]),
    ('a NULL min_size is 0', NULL, ARRAY[:lid, :cup], ARRAY['same', 'same']),
    ('what is open to the outside is none', 99, ARRAY[:cup], ARRAY['same']),
    ('a part of no area closes one', 99, ARRAY[:cup, '2 3,4 3,2 3'], ARRAY['+4 -0 0 0,6 0,6 3,4 3,2 3,0 3', '+0 -0 empty']),
    ('and parts one in two', 3, ARRAY[:cup, :lid, '2 2,4 2,2 2'],
     ARRAY['+4 -0 0 0,6 0,6 3,4 3,2 3,0 3', 'same', '+0 -0 empty']),
    ('a ring that runs twice has the longest border on its inside', 17, ARRAY[:square || ' / ' || :square],
     ARRAY['+16 -0 0 0,4 0,4 4,0 4']),
    ('of equal borders, the lesser id wins', 3, ARRAY[:notched_above, :notched_below],
     ARRAY['+2 -0 0 0,4 0,4 2,3 2,2 3,1 2,0 2', 'same']),
    ('whichever is the larger', 3, ARRAY[:notched_below, :notched_above],
     ARRAY['+2 -0 0 2,1 2,2 1,3 2,4 2,4 5,0 5', 'same']),
    ('a border is its length, not its number of edges', 3, ARRAY['0 0,4 0,4 2,3 2,2.5 2,2 2,1 2,0 2', :notched_below],
     ARRAY['same', '+1 -0 0 2,1 2,2 2,2.5 2,3 2,4 2,4 5,0 5']),
    ('its stretches add up, and the gap joins their parts', 7,
     ARRAY['1 0,4 0,4 1,1 1', '1 3,4 3,4 4,1 4', '0 1,1 1,1 3,0 3 | 4 1,5 1,5 3,4 3'],
     ARRAY['same', 'same', '+6 -0 0 1,1 1,4 1,5 1,5 3,4 3,1 3,0 3']),
    ('a border that was lost does not count', 5, ARRAY['0 -1,6 -1,6 0,6 3,4 3,4 1,2 1,2 3,0 3,0 0', :cup, :lid],
     ARRAY['+0 -14 0 -1,6 -1,6 0,0 0', :full_cup, 'same']),
    ('a row both gains and loses', 3, ARRAY[:cup, '1 2,5 2,5 4,1 4'],
     ARRAY['+2 -2 0 0,6 0,6 3,5 3,5 2,4 2,2 2,1 2,1 3,0 3', '+0 -0 1 2,2 2,4 2,5 2,5 3,5 4,1 4,1 3']),
    ('a small hole is filled, and a large one is not', 2, ARRAY['0 0,8 0,8 4,0 4 / 1 1,2 1,2 2,1 2 / 4 1,6 1,6 3,4 3'],
     ARRAY['+1 -0 0 0,8 0,8 4,0 4 / 4 1,4 3,6 3,6 1']),
    ('two that touch at a point are two', 1.5, ARRAY[:square || ' / 1 1,2 1,2 2,1 2 / 2 2,3 2,3 3,2 3'],
     ARRAY['+2 -0 0 0,4 0,4 4,0 4']),
    ('an island is no part of one', 13, ARRAY['2 2,4 2,4 4,2 4', '0 0,6 0,6 6,0 6 / 1 1,5 1,5 5,1 5'],
     ARRAY['same', '+12 -0 0 0,6 0,6 6,0 6 / 2 2,2 4,4 4,4 2']),
    ('but its shore is a border', 99,
     ARRAY['-1 -1,9 -1,9 6,-1 6 / 0.5 0.5,7.5 0.5,7.5 5.5,0.5 5.5', '1 1,7 1,7 2,1 2 | 1 4,7 4,7 5,1 5'],
     ARRAY['same', '+23 -0 0.5 0.5,7.5 0.5,7.5 5.5,0.5 5.5'])
) v (name, min_size, areas, expected);

SELECT is(cleaned(ARRAY[area]), ARRAY['+0 -0 ' || expected], 'invalid: ' || name) FROM (VALUES
    ('a bow tie', '0 0,2 2,2 0,0 2', '0 0,1 1,0 2 | 1 1,2 0,2 2'),
    ('a spike', '0 0,4 0,4 4,5 6,4 4,0 4', :square),
    ('a slit to a hole', '0 0,1 1,1 2,2 1,1 1,0 0,4 0,4 4,0 4', :square || ' / 1 1,1 2,2 1'),
    ('a ring that touches itself', '0 0,2 0,1 1,2 2,3 1,2 0,4 0,4 4,0 4', '0 0,2 0,4 0,4 4,0 4 / 1 1,2 2,3 1,2 0'),
    ('a ring that goes round twice', '0 0,1 0,0 1,0 0,1 0,0 1', 'empty'),
    ('a hole outside its shell', :square || ' / 5 0,5 1,6 0', :square || ' | 5 0,6 0,5 1'),
    ('a hole before its shell', '1 1,2 1,1 2 / ' || :square, :square || ' / 1 1,1 2,2 1'),
    ('a hole in a hole', '0 0,9 0,0 9 / 1 1,1 7,7 1 / 2 2,2 3,3 2', '0 0,9 0,0 9 / 1 1,1 7,7 1 | 2 2,3 2,2 3'),
    ('a hole across its shell', '0 0,2 0,2 2,0 2 / 1 1,3 1,3 3,1 3',
     '0 0,2 0,2 1,1 1,1 2,0 2 | 1 2,2 2,2 1,3 1,3 3,1 3'),
    ('a hole that cuts its polygon in two', :square || ' / 2 0,3 2,2 4,1 2',
     '0 0,2 0,1 2,2 4,0 4 | 2 0,4 0,4 4,2 4,3 2'),
    ('parts that overlap', '0 0,2 0,2 2,0 2 | 1 1,3 1,3 3,1 3', '0 0,2 0,2 1,3 1,3 3,1 3,1 2,0 2'),
    ('parts that share an edge', '0 0,4 0,4 4 | 0 0,4 4,0 4', :square),
    ('a part inside another', :square || ' | 1 1,2 1,1 2', :square),
    ('a part that is there twice', :square || ' | ' || :square, :square)
) v (name, area, expected);
SELECT is(cleaned(ARRAY['0 0,4 4,4 0,0 4', '3 1,5 1,5 3,3 3']),
          ARRAY['+0 -2 0 0,2 2,0 4 | 2 2,3 1,3 3 | 3 1,4 0,4 1 | 3 3,4 3,4 4', '+0 -0 3 1,4 1,5 1,5 3,4 3,3 3'],
          'the halves of a bow tie add up to its area, and do not cancel');

SELECT is(cleaned(areas || ARRAY['20 0,22 2,22 0,20 2'], 1e-9),
          array_fill('same'::text, ARRAY[cardinality(areas)]) || '+0 -0 20 0,21 1,20 2 | 21 1,22 0,22 2'::text,
          'unchanged, beside a row that is not: ' || name)
FROM (VALUES
    ('neighbours', ARRAY['0 0,1 0,0.7 1,0 1', '1 0,2 0,2 1,0.7 1', '2 1,3 1,3 2']),
    ('a row that fills a hole', ARRAY[:square || ' / 1 1,2 1,1 2', '2 1,1 2,1 1']),
    ('any direction and start', ARRAY['4 4,4 0,0 0,0 4 / 2 2,1 2,1 1']),
    ('repeated and collinear vertices', ARRAY['0 0,0 0,2 0,4 0,4 4,4 4,4 4,0 0']),
    ('the order of parts and holes', ARRAY['7 0,8 0,7 1 | 0 0,4 0,4 4,0 4 / 3 3,3 2,2 3 / 1 1,1 2,2 1']),
    ('a hole that touches its shell', ARRAY[:square || ' / 2 0,1 1,3 1']),
    ('parts that touch', ARRAY[:square || ' | 4 2,6 1,6 3']),
    ('empty parts, and an empty row', ARRAY[' | ' || :square, '']),
    ('the least and the greatest doubles', ARRAY['0 0,5e-324 0,0 5e-324', '-1 0,-1.7e308 1.7e308,-1.7e308 -1.7e308'])
) v (name, areas);

-- Who keeps the overlaps.
CREATE FUNCTION winners(source text) RETURNS text
RETURN (SELECT string_agg(id, ' ') FROM segsweep_clean(source) WHERE lost = 0);

-- Without a priority, row 1 would win.
SELECT is(winners(format($$SELECT id, polygon(box(point(0, 0), point(id, id))), p::%s AS priority
                           FROM (VALUES (1, %L), (2, %L)) v (id, p)$$, sql_type, first, second)),
          expected, format('priority %s: %L and %L', sql_type, first, second))
FROM (VALUES ('int', '9', '10', '2'), ('int', '10', '9', '1'), ('int', '7', '7', '1'),
             ('int', NULL, '-2147483648', '2'), ('int', '-1', NULL, '1'), ('int', NULL, NULL, '1'),
             ('bigint', '9007199254740992', '9007199254740993', '2'), ('numeric', '1.0', '1.00', '1'),
             ('float8', 'Infinity', 'NaN', '2'), ('float8', '-0', '0', '1'), ('boolean', 'false', 'true', '2'),
             ('text COLLATE "C"', 'B', 'a', '2'), ('text', NULL, '', '2'), ('date', '1999-12-31', '2000-01-01', '2'),
             ('interval', '1 day', '25 hours', '2'), ('int[]', '{1,9}', '{1,10}', '2')) v (sql_type, first, second, expected);
SELECT results_eq(
    $$SELECT id, lost FROM segsweep_clean('SELECT i, polygon(box(point(i, 0), point(i + 3, 1))), i % 3 AS priority
                                           FROM generate_series(1, 4) i')$$,
    $$VALUES ('1', 2::float8), ('2', 0), ('3', 3), ('4', 1)$$, 'each place goes to the best of all the rows on it');
SELECT is(array(SELECT gained FROM segsweep_clean(format(
              'SELECT id, wkb_area(area), id AS priority FROM (VALUES (1, %L), (2, %L)) v (id, area)', :cup, :lid), 5)),
          '{4,0}', 'priority has no say in a gap');

-- Kites of 48-bit coordinates move exactly, but their areas in doubles would differ.
DO $$ BEGIN PERFORM setseed(0.5); END $$;
CREATE FUNCTION fraction() RETURNS float8 RETURN floor(random() * 2 ^ 46) / 2::float8 ^ 48;
CREATE TABLE kites AS
SELECT kite, corner, point(x + fraction(), y + fraction()) AS vertex
FROM generate_series(1, 20) kite, (VALUES (1, 1, 0), (2, 0, 1), (3, -1, 0), (4, 0, -1)) v (corner, x, y);
CREATE FUNCTION kite(number int, shift point, trim_by float8 DEFAULT 0) RETURNS polygon
RETURN (SELECT string_agg((vertex + shift - point(trim_by * (corner = 1)::int, 0))::text, ',' ORDER BY corner)::polygon
        FROM kites WHERE kite = number);
SELECT is(array_agg(DISTINCT winners(format('VALUES (1, kite(%s, %L)), (2, kite(%1$s, %3$L, %4$s))',
                                            kite, shifts[first], shifts[3 - first], trim_by))), expected, name)
FROM (VALUES ('congruent slanted shapes tie exactly', 0, '{1}'::text[]),
             ('and the last bit of one vertex decides', 2::float8 ^ -52, '{2}')) v (name, trim_by, expected),
     generate_series(1, 20) kite, generate_series(1, 2) first,
     LATERAL (SELECT ARRAY[point(0, 0), point(0.375, 0.625)]) s (shifts)
GROUP BY name, expected;

-- Ids, types and sources.
SELECT is(array(SELECT id || ' ' || lost FROM segsweep_clean(format(
              $$SELECT id::%s, polygon '0,0,2,0,0,2' FROM unnest(%L::text[]) id$$, sql_type, ids))),
          ARRAY[lesser || ' 0', greater || ' 2'], format('ids compare in their own type, %s: %s', sql_type, ids))
FROM (VALUES ('int', '9', '10'), ('text COLLATE "C"', '10', '9'), ('numeric', '-2.50', '-1'),
             ('int[]', '{9}', '{10}'), ('bytea', '\x00ff', '\x01')) v (sql_type, lesser, greater),
     LATERAL (VALUES (ARRAY[lesser, greater]), (ARRAY[greater, lesser])) o (ids);

SELECT results_eq(format('SELECT changed, geom FROM segsweep_clean(%L)', 'SELECT 1, ' || shape),
                  $$VALUES (false, wkb_area('0 0,0 2,1 0'))$$, 'a MultiPolygon comes of ' || name)
FROM (VALUES ('a polygon', $$polygon '0,0,0,2,1,0'$$), ('a closed path', $$path '((0,0),(0,2),(1,0))'$$),
             ('-0', $$polygon '-0,0,0,2,1,-0'$$),
             ('a big-endian Polygon', $$'\x000000000300000001' || substr(wkb_line('{0,0,0,2,1,0,0,0}'), 6)$$),
             ('a Triangle in a collection',
              $$'\x000000000700000001000000001100000001' || substr(wkb_line('{0,0,0,2,1,0,0,0}'), 6)$$)) v (name, shape);
SELECT is(array(SELECT substr(geom, 1, 13) FROM segsweep_clean(format(
              'SELECT id, wkb_area(area, 25832) FROM unnest(%L::text[]) WITH ORDINALITY u (area, id)',
              ARRAY[:square, :square, '5 0,7 2,7 0,5 2']))),
          ARRAY['\x01 06000020 e8640000 01000000', '\x01 06000020 e8640000 00000000',
                '\x01 06000020 e8640000 02000000']::bytea[], 'unchanged, emptied and changed rows keep the SRID');
SELECT is(winners($$VALUES (1, NULL), (2, polygon '0,0,1,0,0,1')$$), '2', 'a row with no shape is skipped');
SELECT is_empty($$SELECT segsweep_clean(min_size => 1, source => 'SELECT 1, NULL::polygon WHERE false')$$,
                'no rows, no result');

CREATE TABLE ranked (priority int, outline polygon, number int PRIMARY KEY);
INSERT INTO ranked VALUES (0, '0,0,1,0,0,1', 7), (1, '0,0,2,0,0,2', 8);
SELECT is(winners('ranked'), '7', 'the name of a table gives its id and shape alone');
SELECT is(winners('SELECT number, outline, priority FROM ranked'), '8', 'a query gives the priority too');

-- Errors.
SELECT fails(format($$SELECT segsweep_clean('ranked', %L)$$, min_size), '22023', 'min_size ' || min_size, 'min_size')
FROM unnest('{-1,NaN,Infinity}'::text[]) min_size;
SELECT fails(format('SELECT segsweep_clean(%L)', source), state, 'refused: ' || coalesce(source, 'NULL'), report)
FROM (VALUES
    (NULL, '22004', ''), ('missing', '42P01', 'missing'), ('CREATE TABLE t ()', '42601', ''),
    ('SELECT NULL::int, outline FROM ranked', '22004', ''),
    ('SELECT 42, outline FROM ranked', '22023', '42'),
    ('SELECT round(42, priority), outline FROM ranked', '22023', '42'),
    ($$SELECT 42, wkb_area('') FROM ranked$$, '22023', '42'),
    ('SELECT 42, path ''[(0,0),(1,0),(0,1),(0,0)]''', '22023', '42'),
    ('SELECT 42, wkb_line(''{0,0,1,1}'')', '22023', '42'),
    ($$SELECT 42, '\x000000000700000002' || wkb_area('0 0,1 0,0 1') || wkb_line('{5,5,6,6}')$$, '22023', '42'),
    ($$SELECT 42, '\x0000000001' || float8send(1) || float8send(2)$$, '22023', '42'),
    ('SELECT 1, seg(0, 0, 1, 1)', '22023', ''), ('SELECT 1, point(0, 0)', '22023', ''),
    ('SELECT 1, 0, 0, 1, 1', '22023', ''), ('SELECT 1, circle ''0,0,1''', '42804', ''),
    ('SELECT 1, polygon ''0,0,1,0,0,NaN''', '22023', ''),
    ($$VALUES (1, wkb_area('0 0,1 0,0 1', 4326)), (2, wkb_area('5 0,6 0,5 1', 25832))$$, '22023', 'SRID'),
    ('SELECT number, outline, priority AS rank FROM ranked', '42804', ''),
    ('SELECT number, outline, priority AS level FROM ranked', '42804', ''),
    ('SELECT number, outline, priority, 1 AS net FROM ranked', '42804', ''),
    ('SELECT number, outline, priority, priority FROM ranked', '42804', ''),
    ('SELECT number, outline, point(0, 0) AS priority FROM ranked', '42804', 'priority')) v (source, state, report);
SELECT fails(format('SELECT segsweep_clean(%L)', format('SELECT 42, %L::bytea', wkb)), '0A000',
             'Z or M: ' || name, report_like => 'Z or M.*42', hint_like => 'ST_Force2D')
FROM decode('0000000100000004' || repeat('00', 4 * 24), 'hex') ring, LATERAL (VALUES
    ('EWKB', '\x0080000003' || ring), ('ISO Z', '\x00000003eb' || ring), ('ISO M', '\x00000007d3' || ring)) v (name, wkb);

-- Slanted grids of parcels. Each parcel has its own idea of its corners, to within the
-- jitter, and some further vertices as nearly on its edges as doubles allow.
CREATE TABLE layers AS
SELECT row_number() OVER () AS layer, origin, jitter, 0.01 AS min_size
FROM unnest('{0,5e6}'::float8[]) origin, unnest('{0,1e-15,1e-9,0.01,1.5}'::float8[]) jitter;
CREATE TABLE parcels AS
WITH corners AS MATERIALIZED (
    SELECT layer, i * 100 + j AS id, corner,
           point(i + di + jitter * random(), j + dj + jitter * random()) * point(0.8, 0.61) + point(origin, origin) AS a
    FROM layers, generate_series(1, sized(5, 16)) i, generate_series(1, sized(5, 16)) j,
         (VALUES (1, 0, 0), (2, 1, 0), (3, 1, 1), (4, 0, 1)) v (corner, di, dj))
SELECT layer, id, string_agg((c.a + (next.a - c.a) * point(along, 0))::text, ',' ORDER BY c.corner, along)::polygon AS outline
FROM corners c JOIN corners next USING (layer, id),
     LATERAL (SELECT 0 UNION ALL SELECT random() FROM generate_series(1, (id + c.corner) % 3)) s (along)
WHERE next.corner = c.corner % 4 + 1 GROUP BY layer, id;

CREATE FUNCTION layer(tbl text, number bigint) RETURNS text
RETURN format('SELECT id, outline FROM %I WHERE layer = %s', tbl, number);
CREATE TABLE mended AS
SELECT layer, id::int, changed, gained, lost, geom AS outline FROM layers, segsweep_clean(layer('parcels', layer), min_size);

SELECT is_empty($$SELECT layer FROM layers, unnest('{no overlaps,no gaps}'::text[]) rule
                  WHERE NOT EXISTS (SELECT FROM segsweep_check(rule, layer('parcels', layer)))$$,
                'each random layer has overlaps and gaps');
SELECT bag_eq('SELECT layer, id FROM mended', 'SELECT layer, id FROM parcels', 'each row comes back');
SELECT is_empty($$SELECT layer, ids FROM layers, segsweep_check('no overlaps', layer('mended', layer))$$,
                'no overlap is left');
SELECT is_empty($$SELECT layer, ids FROM layers, segsweep_check('no gaps', layer('mended', layer)) WHERE size < min_size$$,
                'nor any small gap');
SELECT is(bool_and(kind = 'overlap' AND seg1::text = lseg(seg2[1], seg2[0])::text), true,
          'neighbours share whole edges, or vertices')
FROM layers, segsweep_pairs(layer('mended', layer), 'vertices') WHERE id1 <> id2;
SELECT bag_eq($$SELECT layer, id::int, changed, gained, lost, geom
                FROM layers, segsweep_clean(layer('mended', layer), min_size)$$,
              'SELECT layer, id, false, 0::float8 AS gained, 0::float8 AS lost, outline FROM mended',
              'a second cleaning changes nothing');
SELECT bag_eq($$SELECT layer, id::int, changed, gained, lost, geom
                FROM layers, segsweep_clean(layer('parcels', layer) || ' ORDER BY random()', min_size)$$,
              'TABLE mended', 'the order of rows does not matter');
SELECT isnt_empty($$SELECT segsweep_check('valid', 'SELECT id, outline FROM parcels')$$, 'some rows were invalid');
SELECT is_empty($$SELECT segsweep_check('valid', 'SELECT id, outline FROM mended')$$, 'and none is now');

\if :has_postgis
CREATE EXTENSION postgis;
ALTER TABLE mended ALTER outline TYPE geometry(MultiPolygon) USING outline::geometry;
SELECT is_empty('SELECT layer, id, ST_IsValidReason(outline) FROM mended WHERE NOT ST_IsValid(outline)',
                'PostGIS finds each shape valid');
SELECT is_empty($$SELECT layer, id FROM mended m JOIN parcels p USING (layer, id)
                  WHERE ST_IsValid(p.outline::geometry)
                    AND abs(ST_Area(p.outline::geometry) + gained - lost - ST_Area(m.outline)) > 1e-7$$,
                'and its area changed by gained and lost');
SELECT results_eq(
    $$SELECT ST_SRID(geom::geometry), ST_Area(geom::geometry) FROM segsweep_clean(
          'SELECT i, ST_MakeEnvelope(i, i, i + 2, i + 2, 25832) FROM generate_series(1, 2) i')$$,
    'VALUES (25832, 4::float8), (25832, 3)', 'geometry is cleaned, in its SRID');
\else
SELECT skip('needs PostGIS: validity, and geometry');
\endif

CREATE EXTENSION btree_gist;
SELECT lives_ok($$CALL segsweep_enforce('no overlaps', 'mended', per => '{layer}')$$,
                'the result takes the constraint, with no min_size');

\ir end.psql
