-- segsweep_clean by distance: the joining of roundings, within and min_width.
\ir begin.psql
\ir areas.psql

\set square '''0 0,4 0,4 4,0 4'''

-- The square's neighbour, whose left side is at x, or has its middle there.
CREATE FUNCTION apart(x text) RETURNS text RETURN format('%s 0,8 0,8 4,%1$s 4', x);
CREATE FUNCTION kinked(x text) RETURNS text RETURN format('4 0,8 0,8 4,4 4,%s 2', x);

-- The vertices of some areas that have one ring each, before and after cleaning.
CREATE FUNCTION vertices(areas text[]) RETURNS SETOF text LANGUAGE sql
AS $$ SELECT replace(vertex, ' ', ',') FROM unnest(areas) area, string_to_table(area, ',') vertex $$;
CREATE FUNCTION snapped(areas text[], within float8) RETURNS text[]
RETURN array(SELECT written(geom) FROM segsweep_clean(source_of(areas), within => within));

-- Either of two equal rows may be the one to move, so count the vertices that they share.
CREATE FUNCTION shared(areas text[]) RETURNS bigint
RETURN (SELECT count(*) FROM (SELECT vertices(areas[1:1]) INTERSECT SELECT vertices(areas[2:2])) v);

-- With no within.
SELECT is(cleaned(ARRAY['3 0.9,10 3,10 -4,-9 -9,-9 9', '0 0,10 3,10 -4,0 -4']),
          ARRAY['+0 -55 -9 -9,10 -4,0 -4,0 0,3 0.9,-9 9', '+0 -0 0 -4,10 -4,10 3,3 0.9,0 0'],
          'a vertex that rounding keeps off an edge makes no needle');
SELECT is(shared(snapped(ARRAY[:square, apart(x)] || others, NULL)), expected, name || beside)
FROM (VALUES ('a crack of three doubles is joined', '4.000000000000003', 2::bigint),
             ('one of a millionth is not', '4.000001', 0)) v (name, x, expected),
     (VALUES ('', '{}'::text[]), (', beside a stray row', '{"1e300 0,2e300 0,1e300 1"}')) o (beside, others);
SELECT is(cleaned(ARRAY[:square, kinked('4.000000000000003')], within => within),
          ARRAY['+0 -0 0 0,4 0,4.000000000000003 2,4 4,0 4', 'same'],
          format('a within of %L joins roundings', within))
FROM unnest('{NULL,0}'::float8[]) within;

-- within, among equals.
SELECT is(shared(snapped(ARRAY[:square, apart('4.25')], 0.5)), 2::bigint, 'an open crack closes');
SELECT results_eq(format('SELECT sum(gained), sum(lost) FROM segsweep_clean(%L, within => 0.5)',
                         source_of(ARRAY[:square, apart('4.25')])),
                  'VALUES (1::float8, 0::float8)', 'and its area is gained');

-- The island is 0.75 inside its hole, so their corners are further than 1 apart.
\set lake '''0 0,40 0,40 40,0 40 / 10 10,10 30,30 30,30 10'''
\set island '''10.75 10.75,29.25 10.75,29.25 29.25,10.75 29.25'''
SELECT is(cleaned(ARRAY[:lake, :island], within => 1),
          ARRAY['+57.75 -0 0 0,40 0,40 40,0 40 / 10.75 10.75,10.75 29.25,29.25 29.25,29.25 10.75', 'same'],
          'both sides of a corner close, though the corners themselves are too far apart');
SELECT is(cleaned(ARRAY[:lake, :island], within => 1, priorities => '{1,0}'),
          ARRAY['same', '+57.75 -0 10 10,30 10,30 30,10 30'], 'a lower row goes into the corners of a higher one');
SELECT is(cleaned(ARRAY['-10 -30,110 -30,110 30,-10 30 / 0 0,100 20,100 -20', '1.5 0,100 -20,100 20'], within => 1),
          ARRAY['+30 -0 -10 -30,110 -30,110 30,-10 30 / 1.5 0,100 20,100 -20', 'same'], 'a sharp corner closes too');

-- Three squares share the corner (4,4), which the fourth misses.
\set three 'ARRAY[''0 0,4 0,4 4,0 4'', ''4 0,8 0,8 4,4 4'', ''0 4,4 4,4 8,0 8'']'
SELECT is(cleaned(:three || (corner || far_side), within => 0.5),
          ARRAY['same', 'same', 'same', change || ' 4 4' || far_side],
          format('a stray corner comes to its neighbours'' from %s, in a row of %s vertices', corner, size))
FROM (VALUES ('4.25 4.25', '+1 -0'), ('3.75 3.75', '+0 -1'),
             -- Its left side crosses y = 4 at x = 4 + 8/33, so it gains 16/33 and loses 31/132.
             ('4.25 3.875', '+0.484848485 -0.234848485')) v (corner, change),
     (SELECT 4, ',8 4,8 8,4 8' UNION ALL
      SELECT 69, ',8 4,' || string_agg(9 + i % 2 || ' ' || 5 + i / 32::float8, ',' ORDER BY i) || ',8 8,4 8'
      FROM generate_series(0, 64) i) s (size, far_side);

SELECT is(cleaned(areas, within => within), expected, name) FROM (VALUES
    ('an edge bends out through a vertex', 0.5, ARRAY[:square, kinked('4.25')],
     ARRAY['+0.5 -0 0 0,4 0,4.25 2,4 4,0 4', 'same']),
    ('or in', 0.5, ARRAY[:square, kinked('3.75')], ARRAY['+0 -0.5 0 0,4 0,3.75 2,4 4,0 4', 'same']),
    ('or through several, in order', 0.5, ARRAY[:square, '4.25 1,8 1,8 3,4.25 3'],
     ARRAY['+0.75 -0 0 0,4 0,4.25 1,4.25 3,4 4,0 4', 'same']),
    ('a miss of exactly within is snapped', 0.25, ARRAY[:square, kinked('4.25')],
     ARRAY['+0.5 -0 0 0,4 0,4.25 2,4 4,0 4', 'same']),
    ('one double less, and it is not', 0.24999999999999997, ARRAY[:square, kinked('4.25')], ARRAY['same', 'same']),
    ('nor with a within of 0', 0, ARRAY[:square, kinked('4.25')], ARRAY['same', 'same']),
    ('nor of NULL', NULL, ARRAY[:square, kinked('4.25')], ARRAY['same', 'same']),
    ('a row is not snapped to itself', 0.5, ARRAY[:square || ' | ' || apart('4.25')], ARRAY['same']),
    ('a border that matches keeps its detail, in a row that moves', 0.5,
     ARRAY['0 0,4 0,4 2,4.125 2.125,4 2.25,4 4,0 4', '4 0,8 0,8 4,4 4,4 2.25,4.125 2.125,4 2', '8 0,12 0,12 4,8 4,8.25 2'],
     ARRAY['same', '+0.5 -0 4 0,8 0,8.25 2,8 4,4 4,4 2.25,4.125 2.125,4 2', 'same']),
    ('a bystander keeps its start, its direction and its close and repeated vertices', 0.5,
     ARRAY[:square, kinked('4.25'), '4 8,4 4.75,4 4.75,3.875 4.75,0 4.75'],
     ARRAY['+0.5 -0 0 0,4 0,4.25 2,4 4,0 4', 'same', 'same'])
) v (name, within, areas, expected);

-- Along a crack, each vertex is within reach of the next, and so on from end to end.
SELECT ARRAY['0 4,0 0,' || string_agg('4 ' || i / 4::float8, ',' ORDER BY i),
             '8 4,8 0,' || string_agg('4.125 ' || (i + 0.5)::float8 / 4, ',' ORDER BY i)] AS chains
FROM generate_series(0, 16) i \gset
SELECT snapped(:'chains', 0.5) AS merged \gset
SELECT cmp_ok(shared(:'merged'), '>=', 4::bigint, 'two chains of close vertices become one');
SELECT is_empty(format('SELECT vertices(%L) EXCEPT SELECT vertices(%L)', :'merged', :'chains'),
                'of vertices that were given');
SELECT cmp_ok(max((SELECT min(given::point <-> kept::point) FROM vertices(:'merged') kept)), '<=', 1::float8,
              'none of which is dragged along the chain')
FROM vertices(:'chains') given;

SELECT is(cleaned(areas, within => 0.5, priorities => priorities), expected, 'priority: ' || name) FROM (VALUES
    ('the low row''s corners come to the high one''s', '{2,1}'::int[], ARRAY[:square, apart('4.25')],
     ARRAY['same', '+1 -0 4 0,8 0,8 4,4 4']),
    ('whichever that is', '{NULL,1}', ARRAY[:square, apart('4.25')], ARRAY['+1 -0 0 0,4.25 0,4.25 4,0 4', 'same']),
    ('they land on a high edge, which stays straight', '{2,1}', ARRAY[:square, '4.25 1,8 1,8 3,4.25 3'],
     ARRAY['+0 -0 0 0,4 0,4 1,4 3,4 4,0 4', '+0.5 -0 4 1,8 1,8 3,4 3']),
    ('a low edge bends through a high vertex', '{1,2}', ARRAY[:square, kinked('4.25')],
     ARRAY['+0.5 -0 0 0,4 0,4.25 2,4 4,0 4', 'same']),
    ('two high rows do not merge their close vertices for a low one', '{2,2,1}',
     ARRAY[:square, '4 0,4.25 0,8 0,8 4,4 4', '0 -4,8 -4,8 -0.25,0 -0.25'],
     ARRAY['same', 'same', '+2 -0 0 -4,8 -4,8 0,4.25 0,4 0,0 0']),
    -- Rows 2 and 3 each gain and lose 8/17.
    ('it outweighs the number of rows at a corner', '{1,1,1,2}', :three || '4.25 4.25,8 4,8 8,4 8'::text,
     ARRAY['+1 -0 0 0,4 0,4.25 4.25,0 4', '+0.470588235 -0.470588235 4 0,8 0,8 4,4.25 4.25',
           '+0.470588235 -0.470588235 0 4,4.25 4.25,4 8,0 8', 'same'])
) v (name, priorities, areas, expected);

-- min_width. The sliver has an area of 40, the pond of 7, and the speck of 4.5.
\set field '''0 0,50 0,50 10,0 10'''
\set sliver ''' / 1 1,1 2,41 2,41 1'''
\set pond ''' / 1 5,1 6,2 7,3 7,4 6,4 5,3 4,2 4'''
\set speck ''' / 6 4,6 6,8.25 6,8.25 4'''
SELECT is(cleaned(ARRAY[:field || :sliver || :pond || :speck], min_size, min_width => min_width), ARRAY[expected], name)
FROM (VALUES
    ('min_width fills a large sliver, and leaves a small pond', 0, 1.5, '+40 -0 ' || :field || :pond || :speck),
    ('min_size alone leaves the sliver', 5, NULL, '+4.5 -0 ' || :field || :sliver || :pond),
    ('together they fill what either would', 5, 1.5, '+44.5 -0 ' || :field || :pond),
    ('a NULL min_size is 0 beside min_width', NULL, 1.5, '+40 -0 ' || :field || :pond || :speck),
    ('a min_width of 0 fills nothing', 0, 0, 'same'),
    ('nor does one of NULL', 0, NULL, 'same')) v (name, min_size, min_width, expected);

-- Each gap takes a disc of the first diameter, and none of the second.
SELECT is(cleaned(ARRAY[:field || ' / ' || gap], min_width => fits)
          || cleaned(ARRAY[:field || ' / ' || gap], min_width => too_wide),
          ARRAY['same', format('+%s -0 %s', area, :field)], 'the width of ' || name)
FROM (VALUES
    ('a strip, exactly', '1 1,9 1,9 3,1 3', 2, 2.000001, 16),
    ('a slanted one', '4 1,12 7,10.5 9,2.5 3', 2.5, 2.500001, 25),
    ('a triangle is that of its incircle', '1 1,5 1,1 4', 2, 2.000001, 6),
    -- 4 - 2 sqrt(2), between two walls and the inner corner.
    ('an L is at its corner', '1 1,9 1,9 2,2 2,2 9,1 9', 1.1715, 1.1716, 15),
    -- sqrt(2), where the disc touches four corners and no wall.
    ('a cross is between its inner corners', '4 1,5 1,5 4,8 4,8 5,5 5,5 8,4 8,4 5,1 5,1 4,4 4', 1.4142, 1.4143, 13)
) v (name, gap, fits, too_wide, area);
SELECT is(cleaned(ARRAY[:field || ' / 1 1,9 1,9 9,1 9', '2 2,8 2,8 8,2 8'], min_width => min_width), expected, name)
FROM (VALUES ('a moat is as wide as its corners', 1.1715, ARRAY['same', 'same']),
             ('its island leaves no room for a wider disc', 1.1716,
              ARRAY['+28 -0 ' || :field || ' / 2 2,2 8,8 8,8 2', 'same'])) v (name, min_width, expected);
SELECT is(cleaned(ARRAY[:square, apart('4.25')], min_width => 1), ARRAY['same', 'same'], 'an open crack is no gap');

-- Gaps of 4,000 vertices, each between two rows. The lane is 1 wide, but for a bay that
-- is 2 across and 2 deep, where a disc of 6 / (1 + sqrt(5)) fits.
CREATE TABLE lane AS
SELECT side AS id, concat(string_agg(point(i, y)::text, ',' ORDER BY i), ',', point(2000, 9 * side), ',', point(0, 9 * side))::polygon
FROM unnest('{-1,1}'::int[]) side, generate_series(0, 2000) i,
     CAST(CASE WHEN side < 0 OR i IN (0, 2000) THEN 0 WHEN i = 1234 THEN 3 ELSE 1 END AS float8) y
GROUP BY side;
CREATE TABLE lake AS
SELECT side AS id, concat(string_agg(point(10 * cosd(i * 0.09), 10 * side * sind(i * 0.09))::text, ',' ORDER BY i),
                          ',(-30,0),', point(0, 30 * side), ',(30,0)')::polygon
FROM unnest('{-1,1}'::int[]) side, generate_series(0, 2000) i GROUP BY side;
SELECT is(array(SELECT (SELECT round(sum(gained)) FROM segsweep_clean(gap, min_width => min_width))
                FROM unnest(ARRAY[fits, too_wide]) min_width), ARRAY[0, area]::float8[], 'the width of a long ' || gap)
FROM (VALUES ('lane', 1.854, 1.855, 2001), ('lake', 19.999, 20.001, 314)) v (gap, fits, too_wide, area);

SELECT fails(format($$SELECT segsweep_clean('lane', %s => %L)$$, option, number), '22023', option || ' ' || number, option)
FROM unnest('{within,min_width}'::text[]) option, unnest('{-1,NaN,Infinity,-Infinity}'::text[]) number;
SELECT fails('SELECT segsweep_clean(NULL, within => 1)', '22004', 'a NULL source');

-- Two functions share the name, and no call is ambiguous. The kink leaves a gap of 0.5,
-- which a bend gives to row 1, and a filling to row 2.
CREATE TABLE pair AS SELECT id, wkb_area(area) FROM unnest(ARRAY[:square, kinked('4.25')]) WITH ORDINALITY u (area, id);
CREATE FUNCTION gains(arguments text, OUT gains text) LANGUAGE plpgsql AS $$ BEGIN
    EXECUTE format('SELECT string_agg(gained::text, '' '') FROM segsweep_clean(%s)', arguments) INTO gains;
END $$;
SELECT is(array(SELECT gains(format(arguments, source))
                FROM unnest(ARRAY['''pair''', '''pair''::text', '''pair''::varchar']) source),
          array_fill(expected, '{3}'), 'called with ' || format(arguments, 'source'))
FROM (VALUES
    ('%s', '0 0'), ('%s, 1', '0 0.5'), ('%s, ''1''', '0 0.5'), ('%s, NULL', '0 0'), ('%s, 1::float8', '0 0.5'),
    ('%s, min_size => 0.75', '0 0.5'), ('source => %s', '0 0'), ('min_size => 1, source => %s', '0 0.5'),
    ('%s, 0, 0.5', '0.5 0'), ('%s, NULL, NULL, 1', '0 0.5'), ('%s, within => ''0.5''', '0.5 0'),
    ('%s, min_width => 1', '0 0.5'), ('min_width => 1, within => 0.5, source => %s', '0.5 0')) v (arguments, expected);
SELECT is(gains($$'pair'::name, 1$$), '0 0.5', 'called with a name, as from the catalog');
PREPARE untyped AS SELECT sum(gained) FROM segsweep_clean($1, $2) WHERE id = '2';
SELECT results_eq($$EXECUTE untyped('pair', 1)$$, 'VALUES (0.5::float8)', 'called with parameters of no type');

\ir end.psql
