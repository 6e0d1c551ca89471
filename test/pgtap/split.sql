-- segsweep_split on worked cases. test/c/test_split.c tries its guarantees.
\ir begin.psql

-- The pieces of some paths, whose ids are 1, 2 and so on. A duplicate has a *.
CREATE FUNCTION pieces(lines text[], within float8 DEFAULT 0, levels int[] DEFAULT NULL) RETURNS text[]
RETURN array(
    SELECT format('%s.%s%s %s', id, piece, CASE WHEN duplicate THEN '*' END, line)
    FROM segsweep_split(format('SELECT id, line %s FROM unnest(%L::path[], %L::int[]) WITH ORDINALITY u (line, level, id)',
                               CASE WHEN levels IS NOT NULL THEN ', level' END, lines, levels), within));

SELECT is(pieces(lines), expected, name) FROM (VALUES
    ('a shared vertex and a crossing',
     ARRAY['[(0,0),(2,4),(4,0)]', '[(0,6),(2,4),(2,2),(4,6)]'],
     ARRAY['1.1 [(0,0),(2,4)]', '1.2 [(2,4),(2.5,3)]', '1.3 [(2.5,3),(4,0)]',
           '2.1 [(0,6),(2,4)]', '2.2 [(2,4),(2,2),(2.5,3)]', '2.3 [(2.5,3),(4,6)]']),
    ('lines that meet at their ends come back as they were',
     ARRAY['[(4,0),(2,0),(0,0)]', '[(4,0),(5,1e-300),(6,0.1)]'],
     ARRAY['1.1 [(4,0),(2,0),(0,0)]', '2.1 [(4,0),(5,1e-300),(6,0.1)]']),
    ('a crossing is rounded to the nearest doubles',
     ARRAY['[(1,0),(0,0)]', '[(0,-1),(1,2)]'],
     ARRAY['1.1 [(1,0),(0.3333333333333333,0)]', '1.2 [(0.3333333333333333,0),(0,0)]',
           '2.1 [(0,-1),(0.3333333333333333,0)]', '2.2 [(0.3333333333333333,0),(1,2)]']),
    ('a line that crosses itself', ARRAY['[(0,0),(2,2),(2,0),(0,2)]'],
     ARRAY['1.1 [(0,0),(1,1)]', '1.2 [(1,1),(2,2),(2,0),(1,1)]', '1.3 [(1,1),(0,2)]']),
    ('a ring that meets nothing', ARRAY['((0,0),(2,0),(0,2))'], ARRAY['1.1 [(0,0),(2,0),(0,2),(0,0)]']),
    ('a ring is also cut at its start', ARRAY['((0,0),(2,0),(0,2))', '[(1,1),(3,3)]'],
     ARRAY['1.1 [(0,0),(2,0),(1,1)]', '1.2 [(1,1),(0,2),(0,0)]', '2.1 [(1,1),(3,3)]']),
    ('a shared stretch is one piece, with the vertices of both',
     ARRAY['[(0,0),(4,0),(4,4)]', '[(4,2),(4,0),(3,0),(1,0)]'],
     ARRAY['1.1 [(0,0),(1,0)]', '1.2 [(1,0),(3,0),(4,0),(4,2)]', '1.3 [(4,2),(4,4)]',
           '2.1* [(4,2),(4,0),(3,0),(1,0)]']),
    ('a line that doubles back', ARRAY['[(0,0),(4,0),(1,0)]'],
     ARRAY['1.1 [(0,0),(1,0)]', '1.2 [(1,0),(4,0)]', '1.3* [(4,0),(1,0)]']),
    ('points, and lines of no length, cut and give no piece',
     ARRAY['[(1,0)]', '[(0,0),(2,0),(4,0)]', '[(2,0),(2,0)]', '[(9,9)]'],
     ARRAY['2.1 [(0,0),(1,0)]', '2.2 [(1,0),(2,0)]', '2.3 [(2,0),(4,0)]'])
) v (name, lines, expected);

\set road '''[(0,0),(8,0)]'''
SELECT is(pieces(lines, 0.5), expected, 'within: ' || name) FROM (VALUES
    ('an undershoot is joined, at exactly that distance too', ARRAY[:road, '[(2,3),(2,0.5)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,3),(2,0.5),(2,0)]']),
    ('an overshoot is dropped, at exactly that length too', ARRAY[:road, '[(2,-0.5),(2,3)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,0),(2,3)]']),
    ('one double more is neither',
     ARRAY[:road, '[(2,3),(2,0.5000000000000001)]', '[(4,3),(4,-0.5000000000000001)]'],
     ARRAY['1.1 [(0,0),(4,0)]', '1.2 [(4,0),(8,0)]', '2.1 [(2,3),(2,0.5000000000000001)]',
           '3.1 [(4,3),(4,0)]', '3.2 [(4,0),(4,-0.5000000000000001)]']),
    ('an overshoot is measured along its line',
     ARRAY[:road, '[(2,3),(2,-0.25),(2.25,-0.25)]', '[(4,3),(4,-0.25),(4.375,-0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(4,0)]', '1.3 [(4,0),(8,0)]', '2.1 [(2,3),(2,0)]',
           '3.1 [(4,3),(4,0)]', '3.2 [(4,0),(4,-0.25),(4.375,-0.25)]']),
    ('a line that is two overshoots keeps the longer', ARRAY[:road, '[(2,-0.25),(2,0.125)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,-0.25),(2,0)]']),
    ('a short line stays', ARRAY['[(0,0),(0.25,0)]'], ARRAY['1.1 [(0,0),(0.25,0)]']),
    ('a short line is joined by its nearer end', ARRAY[:road, '[(2,0.125),(2,0.375)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,0),(2,0.125),(2,0.375)]']),
    ('ends that face each other are joined once', ARRAY[:road, '[(8.25,0),(9,0)]'],
     ARRAY['1.1 [(0,0),(8,0),(8.25,0)]', '2.1 [(8.25,0),(9,0)]']),
    ('so are ends that just pass each other', ARRAY[:road, '[(7.875,0.25),(12,0.25)]'],
     ARRAY['1.1 [(0,0),(7.875,0)]', '2.1 [(7.875,0),(7.875,0.25),(12,0.25)]']),
    ('a corner is closed', ARRAY[:road, '[(8.25,-0.125),(8.25,4)]'],
     ARRAY['1.1 [(0,0),(8,0),(8.25,0)]', '2.1 [(8.25,0),(8.25,4)]']),
    ('both ends of a crescent are joined', ARRAY[:road, '[(2,0.25),(3,3),(4,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(4,0)]', '1.3 [(4,0),(8,0)]',
           '2.1 [(2,0),(2,0.25),(3,3),(4,0.25),(4,0)]']),
    ('so is one whose other end is on the road', ARRAY['[(0,0),(40,0)]', '[(10,0.1),(10,9),(30,9),(30,0)]'],
     ARRAY['1.1 [(0,0),(10,0)]', '1.2 [(10,0),(30,0)]', '1.3 [(30,0),(40,0)]',
           '2.1 [(10,0),(10,0.1),(10,9),(30,9),(30,0)]']),
    ('or crosses it', ARRAY[:road, '[(2,-3),(2,3),(4,3),(4,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(4,0)]', '1.3 [(4,0),(8,0)]', '2.1 [(2,-3),(2,0)]',
           '2.2 [(2,0),(2,3),(4,3),(4,0.25),(4,0)]']),
    ('and a straight link across a crescent', ARRAY['[(0,0),(0,4),(4,4),(4,0)]', '[(0,2),(3.75,2)]'],
     ARRAY['1.1 [(0,0),(0,2)]', '1.2 [(0,2),(0,4),(4,4),(4,2)]', '1.3 [(4,2),(4,0)]', '2.1 [(0,2),(3.75,2),(4,2)]']),
    ('a crescent goes to its own road if that is the nearer',
     ARRAY[:road, '[(2,0),(2,3),(4,3),(4,0.25)]', '[(4.375,0.25),(6,1),(6,2),(4.375,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(4,0)]', '1.3 [(4,0),(8,0)]', '2.1 [(2,0),(2,3),(4,3),(4,0.25),(4,0)]',
           '3.1 [(4.375,0.25),(6,1),(6,2),(4.375,0.25)]']),
    ('a stub does not curl back onto its junction', ARRAY[:road, '[(2,0),(2,1),(2.5,1),(2.5,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,0),(2,1),(2.5,1),(2.5,0.25)]']),
    ('nor onto a bend in the road that is further off',
     ARRAY['[(0,0),(2.875,0),(2.875,4)]', '[(2,0),(2,1),(2.5,1),(2.5,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(2.875,0),(2.875,4)]', '2.1 [(2,0),(2,1),(2.5,1),(2.5,0.25)]']),
    ('a piece that stays beside its road is no crescent, however the road is drawn',
     ARRAY['[(0,0),(3,0),(4,0),(8,0)]', '[(2,0),(3,0.5),(5,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(3,0),(4,0),(8,0)]', '2.1 [(2,0),(3,0.5),(5,0.25)]']),
    ('one double further out, it is', ARRAY[:road, '[(2,0),(3,0.5000000000000001),(5,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(5,0)]', '1.3 [(5,0),(8,0)]',
           '2.1 [(2,0),(3,0.5000000000000001),(5,0.25),(5,0)]']),
    ('a short line does not curl round a corner', ARRAY['[(-8,0),(0,0),(0,8)]', '[(-0.625,0),(-0.25,0.3125)]'],
     ARRAY['1.1 [(-8,0),(-0.625,0)]', '1.2 [(-0.625,0),(0,0),(0,8)]', '2.1 [(-0.625,0),(-0.25,0.3125)]']),
    ('a sliver is not closed', ARRAY[:road, '[(2,0),(5,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,0),(5,0.25)]']),
    ('but to the nearest other, and what that crosses is cut',
     ARRAY[:road, '[(2,0),(5,0.125)]', '[(4,-0.25),(5,-0.25),(5,-3),(4,-0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(5,0)]', '1.3 [(5,0),(8,0)]',
           '2.1 [(2,0),(5,0.125),(5,0)]', '2.2 [(5,0),(5,-0.25)]',
           '3.1 [(4,-0.25),(5,-0.25)]', '3.2 [(5,-0.25),(5,-3),(4,-0.25)]']),
    ('of two as near, the lesser id wins', ARRAY['[(2,3),(2,0.25)]', '[(2,0),(2,-3),(0,-3),(2,0)]',
                                                 '[(2.25,0.25),(5,0),(5,3),(2.25,0.25)]'],
     ARRAY['1.1 [(2,3),(2,0.25),(2,0)]', '2.1 [(2,0),(2,-3),(0,-3),(2,0)]',
           '3.1 [(2.25,0.25),(5,0),(5,3),(2.25,0.25)]']),
    ('a line is not joined to its own id', ARRAY['[(0,0),(8,0),(2,3),(2,0.25)]'],
     ARRAY['1.1 [(0,0),(8,0),(2,3),(2,0.25)]']),
    ('nor to a point, and a point is not joined', ARRAY[:road, '[(8.25,0)]', '[(2,0.25)]'],
     ARRAY['1.1 [(0,0),(8,0)]']),
    ('a line comes to an end that misses it by rounding', ARRAY['[(0,0),(3,1)]', '[(1,3),(1,0.3333333333333333)]'],
     ARRAY['1.1 [(0,0),(1,0.3333333333333333)]', '1.2 [(1,0.3333333333333333),(3,1)]',
           '2.1 [(1,3),(1,0.3333333333333333)]']),
    ('and keeps the vertex that it touched',
     ARRAY['[(0,0),(6,2)]', '[(1,3),(1,0.3333333333333333)]', '[(2,4),(3,1),(4,4)]'],
     ARRAY['1.1 [(0,0),(1,0.3333333333333333)]', '1.2 [(1,0.3333333333333333),(3,1)]', '1.3 [(3,1),(6,2)]',
           '2.1 [(1,3),(1,0.3333333333333333)]', '3.1 [(2,4),(3,1)]', '3.2 [(3,1),(4,4)]'])
) v (name, lines, expected);

-- A shortcut that points at a corner, and along the road's next segment.
SELECT is(cardinality(pieces(ARRAY[(path '[(0,0),(0,10),(20,10),(20,0),(30,0)]' * turn)::text,
                                   (path '[(0,0),(19.75,0)]' * turn)::text], 0.5)),
          3, 'within: a crescent is joined whichever way it faces: ' || turn)
FROM unnest(ARRAY[point(1, 0), point(0, 1), point(-1, 0), point(0, -1)]) turn;

SELECT results_eq(
    $$SELECT id, piece, duplicate FROM segsweep_split(
          'VALUES (1, 0, 0, 30, 10), (2, 30, 10, 0, 0), (3, 7, 9, 7.1, 2.5)', 0.5)$$,
    $$VALUES ('1', 1, false), ('1', 2, false), ('2', 1, true), ('2', 2, true), ('3', 1, false)$$,
    'within: lines that overlap bend together where one is joined');

SELECT is(pieces(ARRAY['[(0,0),(3,1)]', '[(1,0.5)]'], 1), ARRAY['1.1 [(0,0),(3,1)]'],
          'within: a point near a line does not cut it');
SELECT is(pieces(ARRAY['[(0,0),(3,1)]', format('[%s]', foot)], 1e-9),
          ARRAY[format('1.1 [(0,0),%s]', foot), format('1.2 [%s,(3,1)]', foot)], 'until it is moved onto the line')
FROM (SELECT point(1, 0.5) ## seg(0, 0, 3, 1)) v (foot);

-- Levels. test/cluster/random_levels.test compares them with brute force.
SELECT is(pieces(lines, within, levels::int[]), expected, format('levels, within %s: %s', within, name))
FROM unnest('{0,1}'::float8[]) within, (VALUES
    ('a bridge cuts the road that it starts on', '{0,1}', ARRAY['[(0,0),(5,0),(10,0)]', '[(5,0),(5,5)]'],
     ARRAY['1.1 [(0,0),(5,0)]', '1.2 [(5,0),(10,0)]', '2.1 [(5,0),(5,5)]']),
    ('the approach to a bridge is no overshoot', '{0,0,1}',
     ARRAY['[(20,0),(30,0)]', '[(25,-5),(25,0),(25,0.5)]', '[(25,0.5),(25,9)]'],
     ARRAY['1.1 [(20,0),(25,0)]', '1.2 [(25,0),(30,0)]', '2.1 [(25,-5),(25,0)]', '2.2 [(25,0),(25,0.5)]',
           '3.1 [(25,0.5),(25,9)]']),
    ('NULL is a level, and is not 0', '{NULL,NULL,0}', ARRAY[:road, '[(2,-3),(2,3)]', '[(5,-3),(5,3)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,-3),(2,0)]', '2.2 [(2,0),(2,3)]', '3.1 [(5,-3),(5,3)]']),
    ('a shared inner vertex joins nothing', '{0,1}', ARRAY['[(0,0),(4,0),(8,0)]', '[(4,-3),(4,0),(4,3)]'],
     ARRAY['1.1 [(0,0),(4,0),(8,0)]', '2.1 [(4,-3),(4,0),(4,3)]']),
    ('a junction of one level cuts no other', '{0,1,1}', ARRAY[:road, '[(2,-2),(6,2)]', '[(2,2),(6,-2)]'],
     ARRAY['1.1 [(0,0),(8,0)]', '2.1 [(2,-2),(4,0)]', '2.2 [(4,0),(6,2)]', '3.1 [(2,2),(4,0)]', '3.2 [(4,0),(6,-2)]']),
    ('an end cuts every level that it lies on', '{0,1,2}', ARRAY[:road, '[(2,-2),(6,2)]', '[(4,0),(4,5)]'],
     ARRAY['1.1 [(0,0),(4,0)]', '1.2 [(4,0),(8,0)]', '2.1 [(2,-2),(4,0)]', '2.2 [(4,0),(6,2)]', '3.1 [(4,0),(4,5)]']),
    ('so does a point', '{0,1}', ARRAY[:road, '[(4,0)]'], ARRAY['1.1 [(0,0),(4,0)]', '1.2 [(4,0),(8,0)]']),
    ('a ring has no end, but a line that returns has', '{0,1,1}',
     ARRAY[:road, '((2,0),(2,3),(0,3))', '[(6,0),(6,3),(8,3),(6,0)]'],
     ARRAY['1.1 [(0,0),(6,0)]', '1.2 [(6,0),(8,0)]', '2.1 [(2,0),(2,3),(0,3),(2,0)]', '3.1 [(6,0),(6,3),(8,3),(6,0)]']),
    ('a duplicate is of its own level', '{0,1,0,1}', ARRAY[:road, :road, :road, '[(8,0),(0,0)]'],
     ARRAY['1.1 [(0,0),(8,0)]', '2.1 [(0,0),(8,0)]', '3.1* [(0,0),(8,0)]', '4.1* [(8,0),(0,0)]']),
    ('a deck along a road gives it its ends, and no other vertex', '{0,1}', ARRAY[:road, '[(2,0),(3,0),(6,0)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(6,0)]', '1.3 [(6,0),(8,0)]', '2.1 [(2,0),(3,0),(6,0)]'])
) v (name, levels, lines, expected);

SELECT is(pieces(lines, 0.5, levels::int[]), expected, 'levels, within: ' || name) FROM (VALUES
    ('an undershoot is not joined to another level', '{0,1}', ARRAY[:road, '[(2,3),(2,0.25)]'],
     ARRAY['1.1 [(0,0),(8,0)]', '2.1 [(2,3),(2,0.25)]']),
    ('but to its own, past a nearer line that stays whole', '{0,0,1}',
     ARRAY[:road, '[(2,3),(2,0.25)]', '[(-3,0.125),(11,0.125)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,3),(2,0.25),(2,0)]', '3.1 [(-3,0.125),(11,0.125)]']),
    ('the end that a join makes cuts no other level', '{0,0,1}', ARRAY[:road, '[(2,3),(2,0.25)]', '[(-1,-3),(5,3)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,3),(2,0.25),(2,0)]', '3.1 [(-1,-3),(5,3)]']),
    ('nor does the end that an overshoot leaves', '{0,0,1}', ARRAY[:road, '[(2,3),(2,-0.25)]', '[(-1,-3),(5,3)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,3),(2,0)]', '3.1 [(-1,-3),(5,3)]']),
    ('to run past another level is no overshoot', '{0,1}', ARRAY[:road, '[(2,3),(2,-0.25)]'],
     ARRAY['1.1 [(0,0),(8,0)]', '2.1 [(2,3),(2,-0.25)]']),
    ('an end on another level is not loose, so it is not joined', '{0,0,1}',
     ARRAY[:road, '[(2,3),(2,0.25)]', '[(-3,0.25),(11,0.25)]'],
     ARRAY['1.1 [(0,0),(8,0)]', '2.1 [(2,3),(2,0.25)]', '3.1 [(-3,0.25),(2,0.25)]', '3.2 [(2,0.25),(11,0.25)]']),
    ('nor dropped', '{0,0,1}', ARRAY[:road, '[(2,-3),(2,0.25)]', '[(-3,0.25),(11,0.25)]'],
     ARRAY['1.1 [(0,0),(2,0)]', '1.2 [(2,0),(8,0)]', '2.1 [(2,-3),(2,0)]', '2.2 [(2,0),(2,0.25)]',
           '3.1 [(-3,0.25),(2,0.25)]', '3.2 [(2,0.25),(11,0.25)]']),
    ('a stub past the foot of a bridge is an overshoot', '{0,1}', ARRAY[:road, '[(7.75,0),(7.75,5)]'],
     ARRAY['1.1 [(0,0),(7.75,0)]', '2.1 [(7.75,0),(7.75,5)]']),
    ('a line comes to an end of another level that misses it by rounding', '{0,1}',
     ARRAY['[(0,0),(3,1)]', '[(1,3),(1,0.3333333333333333)]'],
     ARRAY['1.1 [(0,0),(1,0.3333333333333333)]', '1.2 [(1,0.3333333333333333),(3,1)]',
           '2.1 [(1,3),(1,0.3333333333333333)]'])
) v (name, levels, lines, expected);

SELECT answers(format('SELECT count(*) FROM segsweep_split(%L)', format(
                   'SELECT id, 0, id, 3, 3 - id, l::%s AS level FROM (VALUES (1, %L), (2, %L)) v (id, l)', sql_type, a, b)),
               expected, format('levels compare as %s: %L and %L', sql_type, a, b))
FROM (VALUES ('numeric', '1.0', '1.00', '4'), ('text', '1.0', '1.00', '2'), ('text', '', NULL, '2'),
             ('float8', 'NaN', 'NaN', '4'), ('boolean', 'true', 'false', '2'), ('bigint', '0', '4294967296', '2'),
             ('int[]', '{1,NULL}', '{1,NULL}', '4')) v (sql_type, a, b, expected);
CREATE VIEW flyover (id, seg, level) AS VALUES (1, seg(0, 0, 2, 2), 0), (2, seg(0, 2, 2, 0), 1);
SELECT is(ARRAY[(SELECT count(*) FROM segsweep_split('TABLE flyover')), (SELECT count(*) FROM segsweep_split('flyover'))],
          '{2,4}', 'a query gives the level, and a name does not');

-- Ids.
SELECT results_eq(
    format($$SELECT id, piece, duplicate, line::text FROM segsweep_split(
                 'SELECT * FROM (VALUES (10, 0, 0, 1, 0), (9, 5, 0, 6, 0), (9, 1, 0, 0, 0)) v ORDER BY %s')$$,
           row_order),
    $$VALUES ('9', 1, false, '[(1,0),(0,0)]'), ('9', 2, false, '[(5,0),(6,0)]'),
             ('10', 1, true, '[(0,0),(1,0)]')$$,
    'ids compare in their own type, and rows of one id by geometry: ORDER BY ' || row_order)
FROM unnest('{2,2 DESC}'::text[]) row_order;
SELECT results_eq(
    $$SELECT piece, line::text FROM segsweep_split(format('SELECT 1, %L::bytea',
          '\x000000000500000002' || wkb_line('{5,0,6,0}') || wkb_line('{0,0,1,0}')))$$,
    $$VALUES (1, '[(5,0),(6,0)]'), (2, '[(0,0),(1,0)]')$$, 'the parts of a row keep their order');

-- Lines drawn along one another need welding, which a stray coordinate must not make quadratic.
CREATE VIEW retraced AS
SELECT i, 0.1 * i AS x1, 0.3 * i AS y1, 0.1 * (i + 30) AS x2, 0.3 * (i + 30) AS y2 FROM generate_series(1, 300) i
UNION ALL SELECT i, i, 0, i, 1 FROM generate_series(1000, 50000) i;
SELECT results_eq(
    $$SELECT s::text FROM segsweep_split('TABLE retraced UNION ALL SELECT 0, 3.4e38, 0, 3.4e38, 1') s
      WHERE id <> '0'$$,
    $$SELECT s::text FROM segsweep_split('TABLE retraced') s$$,
    'a far line changes nothing in the others');

-- Three bundles of sticks, each a few doubles wide, through (3,0). Their crossings come to snap rounding.
CREATE FUNCTION fraction(VARIADIC seeds int[]) RETURNS float8
RETURN ('x' || left(md5(seeds::text), 13))::bit(52)::bigint / 2::float8 ^ 52;
CREATE TABLE tangles AS
SELECT tangle, id, string_agg(point(3 + tip * cos(angle) + fraction(tangle, id, tip, 1) / 2 ^ 49,
                                    tip * sin(angle) + fraction(tangle, id, tip, 2) / 2 ^ 49)::text,
                              ',' ORDER BY tip)::lseg AS seg
FROM generate_series(1, 4) tangle, generate_series(1, 24) id, unnest('{-1,1}'::int[]) tip,
     LATERAL (SELECT 3 * fraction(tangle, id % 3)) a (angle)
GROUP BY tangle, id;
CREATE VIEW far (id, seg) AS
VALUES (-3, seg(0.1, 0.1, 1e-300, 0.3)), (-2, seg(0, -1, 1, 0)), (-1, seg(0.1, -0.1, 0.2, -1)),
       (-4, seg(1000, 0, 1003, 1)), (-5, seg(1000.3, -1, 1000.7, 2)), (-6, seg(1002.1, 5, 1002.1, 0.7000000000000076));
CREATE VIEW trials AS SELECT DISTINCT tangle, within FROM tangles, unnest('{0,0.001}'::float8[]) within;
CREATE TABLE untangled AS
SELECT * FROM trials, segsweep_split('TABLE far UNION ALL SELECT id, seg FROM tangles WHERE tangle = ' || tangle, within);
SELECT is(count(DISTINCT tangle), 4::bigint, 'each tangle is snapped: the start of some stick has moved')
FROM tangles t JOIN untangled u USING (tangle)
WHERE (u.id::int, piece, within) = (t.id, 1, 0) AND line::text NOT LIKE '[' || seg[0]::text || '%';
SELECT bag_eq('SELECT tangle, within, id, piece, line::text FROM untangled WHERE id::int < 0',
              $$SELECT tangle, within, id, piece, line::text FROM trials, segsweep_split('far', within)$$,
              'that changes no far vertex, and no far crossing');
SELECT is_empty($$SELECT tangle FROM untangled WHERE NOT duplicate
                  GROUP BY tangle, within HAVING segsweep_any(line, 'ends')$$, 'and the pieces pass');

-- Line 0 runs through a braid, which is welded. Far from that, line -1 runs along it.
CREATE TABLE braid AS
SELECT id, seg(x, x / 3, z, z / 3) FROM generate_series(1, 40) id,
     LATERAL (SELECT 1 + fraction(id, 1), 1 + fraction(id, 2)) e (x, z)
UNION ALL VALUES (0, seg(0, 0, 12, 4)), (-1, seg(6, 2, 9, 3)), (-2, seg(7.5, 2.500000000000004, 7.5, 9));
SELECT results_eq($$SELECT id, line::text FROM segsweep_split('braid') WHERE line::text LIKE '[(6,2)%'$$,
                  $$VALUES ('-1', '[(6,2),(9,3)]'), ('0', '[(6,2),(9,3)]')$$, 'lines that overlap are not parted');
SELECT is(max(line::text) FILTER (WHERE piece = 2), '[(1,0),(0.5,-5)]', 'rows of one id go by coordinates, rings too')
FROM segsweep_split($$VALUES (1, path '((0,0),(1,0),(1,1))'), (1, '[(0,0),(1,0),(0.5,-5)]')$$);

-- Arguments and bad input.
\set stick '''SELECT 7, 0, 0, 1, 2'''
SELECT is(geom, '\x01 02000000 02000000 0000000000000000 0000000000000000 000000000000f03f 0000000000000040',
          'geom is a LineString') FROM segsweep_split(within => NULL, query => :stick);
SELECT is_empty($$SELECT segsweep_split('SELECT 1, NULL::path', 1)$$, 'no shapes, no pieces');
SELECT fails(format('SELECT segsweep_split(%L, %L)', :stick, within), '22023', 'within ' || within)
FROM unnest('{-1,NaN,Infinity}'::text[]) within;
SELECT fails(format('SELECT segsweep_split(%L)', query), state, 'refused: ' || coalesce(query, 'NULL'))
FROM (VALUES (NULL, '22004'), ('SELECT NULL::int, 0, 0, 1, 1', '22004'), ('SELECT 1, 0, 0, 1, 1, 9', '42804'),
             ('SELECT 1, circle ''0,0,1''', '42804'), ('SELECT 1, point ''(0,NaN)''', '22023'),
             ('SELECT 1, point(0, 0), 1 AS priority', '42804'), ('SELECT 1, point(0, 0), 1 AS level, 1 AS net', '42804'),
             ('SELECT 1, point(0, 0), point(0, 0) AS level', '42804'), ('CREATE TABLE t ()', '42601')) v (query, state);
SELECT fails(format('SELECT segsweep_split(%L)', format('SELECT 42, %L::bytea', wkb)), '0A000',
             'Z or M: ' || name, report_like => 'Z or M.*42', hint_like => 'ST_Force2D')
FROM decode(repeat('00', 24), 'hex') xyz, LATERAL (VALUES
    ('EWKB', wkb_line('{0,0,1,1}', 4326)), ('ISO Z', '\x00000003e9' || xyz), ('ISO M', '\x00000007d1' || xyz),
    ('in a part', '\x000000000700000001' || '\x0080000001'::bytea || xyz)) v (name, wkb);

-- Enough sticks that later rounds sweep only a part, and a tangle among them.
DO $$ BEGIN PERFORM setseed(0.5); END $$;
CREATE TABLE sticks AS
SELECT id, seg(x, y, x + cos(a), y + sin(a))
FROM (SELECT id, random() * 150 AS x, random() * 150 AS y, random() * 7 AS a
      FROM generate_series(1, scaled(10000)) id) s
UNION ALL
SELECT -id, seg(a, a / 3, b, b / 3)
FROM (SELECT id, 70 + random() AS a, 70 + random() AS b FROM generate_series(1, 30) id) s;
SELECT results_eq(
    format($$SELECT segsweep_count(line, 'ends') FILTER (WHERE NOT duplicate), count(DISTINCT id)
             FROM segsweep_split('TABLE sticks', %s)$$, within),
    'SELECT 0::bigint, count(*) FROM sticks', 'sticks pass, and none is lost, within ' || within)
FROM unnest('{0,0.1}'::float8[]) within;
SELECT results_eq(
    format($$SELECT s::text FROM segsweep_split('TABLE sticks', %s) s$$, within),
    format($$SELECT s::text FROM segsweep_split('TABLE sticks ORDER BY random()', %s) s$$, within),
    'in any row order, within ' || within)
FROM unnest('{0,0.1}'::float8[]) within;

\if :has_postgis
CREATE EXTENSION postgis;
CREATE TABLE roads AS
SELECT i AS id, ST_SetSRID(ST_MakeLine(ST_Point(540000.1 + 500 * i, 5220000.7),
                                       ST_Point(540100.3 + 500 * i, 5220000 + i * 1.7)), 25832) AS geom
FROM generate_series(1, 100) i;
INSERT INTO roads
SELECT -id, ST_MakeLine(ST_Translate(foot, -9, 30), foot) FROM roads, ST_LineInterpolatePoint(geom, 0.37) foot;
CREATE TABLE edges AS
SELECT id::int, piece, geom::geometry, line FROM segsweep_split('TABLE roads', within => 0.05)
WHERE NOT duplicate;

SELECT cmp_ok(segsweep_count(geom, 'overlaps'), '>', 10::bigint, 'many T-junctions are tiny crossings') FROM roads;
SELECT is(count(*), 100::bigint, 'each becomes three pieces with one common end')
FROM (SELECT FROM edges GROUP BY abs(id)
      HAVING count(*) = 3 AND count(DISTINCT CASE piece WHEN 1 THEN ST_EndPoint(geom)
                                                        ELSE ST_StartPoint(geom) END::bytea) = 1) t;
SELECT is_empty($$SELECT FROM edges WHERE geom::bytea <> ST_SetSRID(line::geometry, 25832)::bytea$$,
                'geom is line, in the SRID of the input');
SELECT lives_ok($$CALL segsweep_add_constraint('edges', 'geom', 'ends')$$, 'the pieces take the constraint');
\else
SELECT skip('needs PostGIS: T-junctions in geometry');
\endif

\ir end.psql
