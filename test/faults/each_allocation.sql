-- Fail each allocation of each statement in turn, in one connection. Prints
-- "ok", "not ok" or "skip", and a description, for each statement. If the
-- variable step is more than 1, only every so many allocations fail.
\set QUIET on
\pset format unaligned
\pset tuples_only on
SET client_min_messages = warning;
CREATE EXTENSION segsweep;
CREATE FUNCTION fail_allocation(integer) RETURNS integer
    AS '$libdir/segsweep' LANGUAGE C STRICT;

-- Twenty spokes from the origin, crossed by row v and with row w along one.
CREATE TABLE shapes (id text, part integer, line path) PARTITION BY LIST (part);
CREATE TABLE shapes_0 PARTITION OF shapes FOR VALUES IN (0);
CREATE TABLE shapes_1 PARTITION OF shapes FOR VALUES IN (1);
INSERT INTO shapes
SELECT chr(96 + i), i % 2, format('[(0,0),(4,%s),(8,%s)]', i, i)::path
FROM generate_series(1, 20) i
UNION ALL VALUES ('v', 0, '[(6,0),(6,30)]'::path), ('w', 1, '[(0,0),(2,2)]');
CREATE TABLE guarded (line path, EXCLUDE USING gist (line WITH &&));
CREATE TABLE lots (id text PRIMARY KEY, zone integer, outline polygon);
CALL segsweep_add_constraint('lots', 'outline', 'borders', '{zone}', net => 'id',
                             nulls_distinct => false);
CREATE TABLE plots (id text PRIMARY KEY, outline polygon);
CALL segsweep_enforce('no overlaps', 'plots', min_size => 2);
CREATE TABLE posts AS SELECT lseg(point(i, 0), point(i + 99, 99)) FROM generate_series(1, 20) i;
-- A ring that crosses itself all over, on one side of y = x, which it touches.
CREATE FUNCTION tangle(side integer) RETURNS path LANGUAGE sql RETURN
    (SELECT '((0,0),' || string_agg(point(x, x + side * (1 + i * i % 17))::text, ',') || ')'
     FROM generate_series(1, 60) i, mod(i * 37, 101) x)::path;
CREATE TABLE indexed (seg lseg);
CREATE INDEX ON indexed USING gist (seg);
CREATE FUNCTION zigzag(y integer) RETURNS path LANGUAGE sql RETURN
    (SELECT '[' || string_agg(point(i, y + i % 2 * 2)::text, ',') || ']'
     FROM generate_series(0, 200) i)::path;
-- Twenty squares along a diagonal. Each overlaps the next two.
CREATE VIEW squares AS
SELECT id, polygon(box(point(i, i), point(i + 3, i + 3))) AS outline
FROM shapes, LATERAL (SELECT ascii(id) - 96 AS i) n WHERE i <= 20;
SET enable_partitionwise_aggregate = on;
SET max_parallel_workers_per_gather = 0;
SET enable_seqscan = off;
SET jit = off;

CREATE FUNCTION survives(statement text, expected text, step integer DEFAULT :step) RETURNS text
    LANGUAGE plpgsql AS $$
DECLARE
    failures integer := 0;
    answer text;
BEGIN
    LOOP
        BEGIN
            PERFORM fail_allocation(failures * step + 1);
            EXECUTE statement INTO answer;
            EXIT;
        EXCEPTION
            WHEN out_of_memory THEN failures := failures + 1;
            WHEN exclusion_violation THEN answer := SQLSTATE; EXIT;
        END;
    END LOOP;
    -- A count that ran out means that a failure was swallowed.
    RETURN format('%s|%s failures, then %s: %s',
        CASE WHEN fail_allocation(0) > 0 AND failures > 0 AND answer = expected
                  AND current_setting('transaction_read_only') = 'off'
             THEN 'ok' ELSE 'not ok' END,
        failures, answer, regexp_replace(statement, '\s+', ' ', 'g'));
END
$$;

SELECT survives(statement, expected) FROM (VALUES
    ($$SELECT segsweep_first(id, line, 'ends') FROM shapes$$, '{d,w}'),
    ($$SELECT segsweep_count('\x000000000200000004' || bow_tie)
       FROM (SELECT string_agg(float8send(n), '') AS bow_tie
             FROM unnest('{0,0, 2,2, 2,0, 0,2}'::float8[]) n) s$$, '1'),
    ($$SELECT segsweep_count(line, 'ends') FROM shapes$$, '21'),
    ($$SELECT segsweep_any(circle(point(3 * i, 0), 1))
       FROM generate_series(1, 20) i$$, 'false'),
    ($$SELECT segsweep_svg(id, line, 'ends') LIKE '%cross: 20%' FROM shapes$$, 'true'),
    ($$SELECT count(*) FROM segsweep_pairs('SELECT id, line FROM shapes',
                                           id_type => NULL::text)$$, '230'),
    ($$SELECT segsweep_assert('SELECT id, line FROM shapes')$$, '23P01'),
    ($$SELECT segsweep_first(id, outline, 'borders') FROM squares$$, '{a,b}'),
    ($$SELECT segsweep_count(outline, 'borders') FROM squares$$, '37'),
    ($$SELECT count(*) FROM segsweep_pairs('TABLE squares', 'borders',
                                           id_type => NULL::text)$$, '37'),
    ($$SELECT segsweep_assert('TABLE squares', 'borders')$$, '23P01'),
    ($$SELECT count(*) FROM segsweep_report('SELECT i, i, 0, i, 9 FROM generate_series(1, 20) i',
                                            within => 1)$$, '19'),
    ($$SELECT count(*) FROM segsweep_dangles('SELECT i, i, 0, i, 9 FROM generate_series(1, 20) i',
                                             within => 1)$$, '40'),
    ($$SELECT segsweep_first(id, line, 'none', least(id, 'v')) FROM shapes
       WHERE id > 'c'$$, '{d,e}'),
    ($$SELECT segsweep_count(line, 'ends', (id = 'v')::text::tsvector) FROM shapes$$, '20'),
    -- Twenty rails along one line, each its own net, and a post of the first's net.
    ($$SELECT count(*) FROM segsweep_pairs(
           'SELECT i, 0, 0, 9, 0, i FROM generate_series(1, 20) i
            UNION ALL VALUES (21, 4, -1, 4, 1, 1)', 'overlaps')$$, '19'),
    ($$SELECT count(*) FROM segsweep_report('SELECT id, line FROM shapes', 'ends')$$, '21'),
    ($$SELECT sum(size) FROM segsweep_report('TABLE squares', 'borders')$$, '94'),
    ($$SELECT sum(size) FROM segsweep_report('SELECT *, id FROM squares', 'borders',
                                             'SELECT *, id FROM squares')$$, '188'),
    ($$SELECT count(*) FROM segsweep_split('SELECT id, line FROM shapes')$$, '63'),
    ($$SELECT sum(size) FROM segsweep_check('no overlaps', 'squares')$$, '94'),
    ($$SELECT ids FROM segsweep_check('no overlaps', 'SELECT id, line, id AS net FROM shapes')$$,
     '{d,w}'),
    ($$SELECT count(*) FROM segsweep_check('no gaps', 'shapes')$$, '19'),
    ($$SELECT sum(size) FROM segsweep_check('covered', 'squares',
                                            'SELECT * FROM squares WHERE id > ''a''')$$, '5'),
    ($$SELECT count(*) FROM segsweep_check('apart', 'squares', within => 1.5)$$, '70'),
    ($$SELECT count(*) FROM segsweep_check('meet at ends', 'shapes')$$, '21'),
    ($$SELECT count(*) FROM segsweep_check('no dangles', 'shapes')$$, '22'),
    ($$SELECT cardinality(segsweep_faults('no gaps', id, line)) FROM shapes$$, '19'),
    ($$SELECT cardinality(segsweep_faults('no pseudo nodes', id, line)) FROM shapes
       WHERE id < 'c'$$, '1'),
    -- One spur falls short of a road, and one runs past it.
    ($$SELECT count(*) FROM segsweep_split(
           'VALUES (1, 0, 0, 30, 10), (2, 7, 9, 7, 2.5), (3, 9, 9, 9, 2.9)', 0.5)$$, '5'),
    -- Subnormal crossings, which come to snap rounding.
    ($$SELECT count(DISTINCT id) FROM segsweep_split(
           'SELECT i, 0, i * step, 9 * step, i * i % 11 * step
            FROM generate_series(1, 9) i, float8(''5e-324'') step')$$, '9'),
    -- On a level of its own, v cuts nothing. The end of w still cuts d.
    ($$SELECT count(*) FROM segsweep_split('SELECT id, line, greatest(id, ''u'') AS level
                                            FROM shapes')$$, '23'),
    ($$SELECT count(*) FROM segsweep_split(
           'SELECT * FROM (VALUES (1, 0, 0, 30, 10, 0), (2, 7, 9, 7, 2.5, 0), (3, 9, 9, 9, 3, 1))
                          v (id, x1, y1, x2, y2, level)', 0.5)$$, '5'),
    ($$SELECT sum(lost) FROM segsweep_clean('squares')$$, '76'),
    -- A line in degrees from 179 to -179, which gets both warnings.
    ($$SET LOCAL client_min_messages = error;
       SELECT count(*) FROM segsweep_split(
           $q$SELECT 'a', '\x0020000002000010e600000002' || string_agg(float8send(n), '')
              FROM unnest('{179,0, -179,0}'::float8[]) n$q$, 400)$$, '1'),
    -- A bow tie with a spike, over a square with a small hole.
    ($$SELECT sum(gained) || ' ' || sum(lost) FROM segsweep_clean(
           'SELECT id, outline::polygon, id AS priority
            FROM (VALUES (''a'', ''0,0, 4,1, 4,2, 5,2, 5,1, 4,1, 0,0, 9,0, 9,9, 0,9''),
                         (''b'', ''1,5, 3,7, 3,8, 3,7, 3,5, 1,7'')) v (id, outline)', 2)$$, '1 2'),
    ($$SELECT count(*) FROM segsweep_clean(
           'SELECT i, format(''0,0, 0,%s, %s,%s'', i * step, 9 * step, i * i % 11 * step)::polygon
            FROM generate_series(1, 5) i, float8(''5e-324'') step')$$, '5'),
    -- Row 2 lands on row 1, and gains 0.5.  Row 3 comes to its corners, and gains 1.
    ($$SELECT sum(gained) FROM segsweep_clean(
           'SELECT id, polygon(b::box), -id AS priority
            FROM (VALUES (1, ''0,0,4,4''), (2, ''4.25,1,8,3''), (3, ''8.5,1,12,3'')) v (id, b)',
           within => 0.5)$$, '1.5'),
    -- Row 1 gains a round hole of 80 edges, or 12.55, and 2.25 by a bend.
    ($$SELECT string_agg(round(gained)::text, ' ') FROM segsweep_clean(
           $q$VALUES (1, concat('(-9,0),', btrim(popen(path(polygon(80, circle '0,0,2')))::text, '[]'),
                                ',(-2,0),(-9,0),(-9,-9),(9,-9),(9,9),(-9,9)')::polygon),
                     (2, '9,-9, 20,0, 9,9, 9.25,0')$q$, within => 0.25, min_width => 5)$$, '15 0'),
    ($$SELECT count(*) FROM segsweep_tiles(polygon(box '(0,0),(30,30)'), 1, true)$$, '961'),
    ($$SELECT segsweep_contact('(0,0),(2,2)', '(0,2),(2,0)')$$, 'cross'),
    ($$SELECT segsweep_is_simple(zigzag(0))$$, 'true'),
    ($$SELECT segsweep_polygons_intersect('(0,0),(4,0),(0,4)', '(1,1),(5,1),(1,5)')$$,
     'true'),
    ($$SELECT zigzag(0) && zigzag(1)$$, 'false'),
    ($$SELECT count(*) FROM segsweep_tiles('[(0,0),(30,0),(0,0)]'::path, 1)$$, '31'),
    ($$INSERT INTO guarded VALUES ('[(0,0),(2,2)]'), ('[(0,2),(2,0)]') RETURNING 1$$,
     '23P01'),
    ($$SELECT tangle(1) &&@ tangle(-1)$$, 'false'),
    ($$SELECT segsweep_key(zigzag(0))::text::segsweep_key && segsweep_key(point(2, 0))$$,
     'true'),
    ($$INSERT INTO lots SELECT id, NULL, outline FROM squares RETURNING 1$$, '23P01'),
    ($$INSERT INTO plots TABLE squares RETURNING 1$$, '23P01'),
    ($$SELECT segsweep_guard('no overlaps', tangle(1), min_size => 1e9)
              && segsweep_guard('no overlaps', tangle(-1), min_size => 1e9)$$, 'false'),
    ($$SELECT segsweep_guard('apart', zigzag(0), within => 1)
              && segsweep_guard('apart', zigzag(3), within => 1)$$, 'false'),
    ($$SELECT segsweep_guard('meet at ends', zigzag(0))
              && segsweep_guard('meet at ends', zigzag(1))$$, 'false'),
    ($$SELECT segsweep_guard('no crossings', path '[(0,0),(2,2),(4,0)]')
              && segsweep_guard('no crossings', path '[(2,0),(2,9)]')$$, 'true'),
    ($$SELECT cardinality(segsweep_faults('no crossings', id, line::path))
       FROM (VALUES (1, '[(0,0),(2,2),(4,0)]'), (2, '[(2,0),(2,9)]')) v (id, line)$$, '1'),
    ($$SELECT segsweep_is_valid(polygon(40, circle '(0,0),1'))$$, 'true'),
    ($$SELECT (segsweep_faults('valid', 'a'::text, polygon '0,0, 2,2, 2,0, 0,2'))[1].location$$, '(1,1)'),
    -- At this fillfactor, twenty keys split a page.
    ($$CREATE INDEX ON posts USING gist (segsweep_guard('apart', lseg)) WITH (fillfactor = 10);
       SELECT count(*) FROM posts
       WHERE segsweep_guard('apart', lseg) && segsweep_guard('apart', lseg '0,0,7,0')$$, '7'),
    ($$CALL segsweep_enforce('meet at ends', 'shapes_0')$$, '23P01'),
    ($$CALL segsweep_add_constraint('shapes_0', 'line', predicate => 'id = ''b''');
       SELECT current_setting('search_path')$$, current_setting('search_path')),
    ($$TRUNCATE indexed;
       INSERT INTO indexed SELECT lseg(point(i, 0), point(i, 1))
       FROM generate_series(1, 200) i;
       SELECT count(*) FROM indexed WHERE seg && '(0,0),(7,0)'$$, '7')
) AS cases (statement, expected);

-- Bricks in a row, of which the last overlaps its neighbour.
CREATE TABLE bricks (id text, part integer, outline polygon) PARTITION BY LIST (part);
CREATE TABLE bricks_0 PARTITION OF bricks FOR VALUES IN (0);
CREATE TABLE bricks_1 PARTITION OF bricks FOR VALUES IN (1);
INSERT INTO bricks
SELECT i, i % 2, polygon(box(point(least(3 * i, 448), 0), point(3 * i + 2, 1)))
FROM generate_series(1, 150) i;
CREATE FUNCTION spills(statement text) RETURNS boolean
    LANGUAGE plpgsql SET temp_file_limit = 0 AS $$
BEGIN
    EXECUTE statement;
    RETURN false;
EXCEPTION WHEN configuration_limit_exceeded THEN RETURN true;
END
$$;
SET segsweep.max_memory = '64kB';
SELECT CASE WHEN spills(statement) THEN survives(statement, expected)
            ELSE 'not ok|it spills' END FROM (VALUES
    ($$SELECT segsweep_first(id, outline, 'borders', id) FROM bricks$$, '{149,150}'),
    ($$SELECT sum(size) FROM segsweep_report('SELECT id::int, outline FROM bricks', 'borders',
                                             within => 0.5)$$, '1'),
    ($$SELECT sum(size) FROM segsweep_check('no overlaps', 'bricks')$$, '1'),
    ($$SELECT count(*) FROM segsweep_check('matching borders', 'bricks', within => 1)$$, '149'),
    ($$SELECT sum(size) FROM segsweep_check('covered', 'bricks', 'SELECT id, outline FROM bricks
                                                                  WHERE id::int <> 7')$$, '2'),
    ($$SELECT cardinality(segsweep_faults('valid', i::text, lseg(point(i, 0), point(i, 0))))
       FROM generate_series(1, 600) i$$, '600'),
    ($$SELECT cardinality(segsweep_faults('no gaps', id, outline)) FROM bricks$$, '0')
) AS cases (statement, expected);
RESET segsweep.max_memory;
SELECT CASE count(*) WHEN 0 THEN 'ok' ELSE 'not ok' END || '|no temporary file is left'
FROM pg_ls_dir('base/pgsql_tmp');

SELECT EXISTS (SELECT FROM pg_available_extensions WHERE name = 'postgis') AS has_postgis \gset
\if :has_postgis
CREATE EXTENSION postgis;
SELECT survives($$SELECT segsweep_first(id, line::geometry, 'overlaps')
                  FROM (TABLE shapes OFFSET 0) s$$, '{a,v}');
\else
\echo skip|segsweep_first on geometry
\endif
