-- segsweep_check and segsweep_faults as SQL objects: arguments, sources, ids and clauses.
\ir begin.psql

-- Lines 1 to 3 close a triangle of area 8, and 4 runs along 1 for 2 and out of it.
CREATE TABLE t (id, shape) AS
VALUES (1, seg(0, 0, 4, 0)), (2, seg(4, 0, 0, 4)), (3, seg(0, 4, 0, 0)), (4, seg(-1, 0, 2, 0));
CREATE VIEW u (id, shape) AS VALUES ('u', seg(0, 0, 4, 0));

CREATE TABLE rules (rule text, takes text[], needs text, faults text);
INSERT INTO rules VALUES
    ('no overlaps', '{against,min_size,net}', NULL, '{1,4} overlap 2'),
    ('no gaps', '{min_size}', NULL, '{1,2,3,4} gap 8'),
    ('covered', '{against,min_size}', 'u', '{2} uncovered 5.657; {3} uncovered 4; {4} uncovered 1'),
    ('apart', '{against,within,net}', NULL,
     '{1,2} meet 0; {1,3} meet 0; {1,4} meet 0; {2,3} meet 0; {3,4} meet 0'),
    ('meet at ends', '{against,net}', NULL, '{1,4} overlap 2; {3,4} touch 0'),
    ('meet at vertices', '{against,net}', NULL, '{1,4} overlap 2; {3,4} touch 0'),
    ('no crossings', '{against,net}', NULL, '{1,4} overlap 2'),
    ('valid', '{}', NULL, ''),
    ('no dangles', '{within}', NULL, '{4} dangle 0'),
    ('no pseudo nodes', '{}', NULL, '{1,2} pseudo node 0; {2,3} pseudo node 0');
CREATE VIEW aggregate_rules AS SELECT * FROM rules WHERE needs IS NULL;

CREATE FUNCTION brief(faults segsweep_fault[]) RETURNS text
RETURN (SELECT coalesce(string_agg(concat_ws(' ', ids, kind, round(size::numeric, 3)::float8), '; '
                                   ORDER BY ordinality), '')
        FROM unnest(faults) WITH ORDINALITY);
CREATE FUNCTION checked(rule text, source text, against text DEFAULT NULL,
                        within float8 DEFAULT NULL, min_size float8 DEFAULT 0) RETURNS text
RETURN brief(array(SELECT segsweep_check(rule, source, against, within, min_size)));

-- Arguments

SELECT is(checked(rule, 't', needs), faults, rule) FROM rules;
SELECT is(checked(rule, 't', needs, NULL, NULL), faults, rule || ': NULL is no argument') FROM rules;
SELECT is(segsweep_faults(rule, id, shape)::text, array(SELECT segsweep_check(rule, 't'))::text,
          rule || ': the aggregate has the same bytes')
FROM aggregate_rules, t GROUP BY rule;
SELECT is(brief(segsweep_faults(rule, id, shape, NULL, none)), faults,
          format('%s: the aggregate with NULL and %L', rule, none))
FROM aggregate_rules, t, unnest('{0,NULL}'::float8[]) none GROUP BY rule, faults, none;

SELECT answers(format(query, type), '{1,4} overlap 2', 'a rule from a column of ' || type)
FROM unnest(ARRAY['text', 'varchar(20)']) type, unnest(ARRAY[
    $$SELECT brief(array_agg(f)) FROM CAST('no overlaps' AS %s) r, segsweep_check(r, 't') f$$,
    $$SELECT brief(segsweep_faults(r, id, shape)) FROM CAST('no overlaps' AS %s) r, t$$]) query;

SELECT CASE WHEN argument = ANY (takes) THEN lives_ok(call, call)
            ELSE fails(call, '22023', report_like => argument, hint_like => '.') END
FROM rules, (VALUES ('against', '''u'''), ('within', '0'), ('within', '1'), ('min_size', '1')) v (argument, value),
     format('SELECT segsweep_check(%L, ''t'', %s%s => %s)', rule,
            CASE WHEN argument <> 'against' THEN quote_nullable(needs) || ', ' END, argument, value) call;
SELECT CASE WHEN argument = ANY (takes) THEN lives_ok(call, call)
            ELSE fails(call, '22023', report_like => argument, hint_like => '.') END
FROM aggregate_rules, (VALUES ('within', '1, 0'), ('min_size', 'NULL, 1')) v (argument, arguments),
     format('SELECT segsweep_faults(%L, id, shape, %s) FROM t', rule, arguments) call;

SELECT fails(format(call, bad), '22023', report_like => argument)
FROM unnest('{-1,NaN,Infinity,-Infinity}'::text[]) bad, (VALUES
    ('within', $$SELECT segsweep_check('apart', 't', within => %L)$$),
    ('min_size', $$SELECT segsweep_check('no gaps', 't', min_size => %L)$$),
    ('within', $$SELECT segsweep_faults('no dangles', id, shape, %L, 0) FROM t$$),
    ('min_size', $$SELECT segsweep_faults('no overlaps', id, shape, NULL, %L) FROM t$$)) v (argument, call);

SELECT fails(call, '22023', format('%s: the hint has %s', call, rule), 'no slivers', rule)
FROM rules, unnest(ARRAY[$$SELECT segsweep_check('no slivers', 't')$$,
                         $$SELECT segsweep_faults('no slivers', id, shape) FROM t$$]) call;

SELECT fails('SELECT ' || call, state, call, report, hint) FROM (VALUES
    ($$segsweep_check('', 't')$$, '22023', 'rule', 'no gaps'),
    ($$segsweep_faults('no slivers', id, shape) FROM t WHERE false$$, '22023', 'no slivers', 'no gaps'),
    ($$segsweep_check('covered', 't')$$, '22023', 'second table', 'against'),
    ($$segsweep_faults('covered', id, shape) FROM t$$, '22023', 'covered', 'segsweep_check'),
    ($$segsweep_check(NULL, 't')$$, '22004', 'rule', ''),
    ($$segsweep_check('no gaps', NULL)$$, '22004', '', ''),
    ($$segsweep_faults(NULL, id, shape) FROM t$$, '22004', 'rule', ''),
    ($$segsweep_faults('no gaps', nullif(id, 3), shape) FROM t$$, '22004', 'id', ''),
    ($$segsweep_faults(rule, id, shape) FROM t, aggregate_rules$$, '22023', 'rule', ''),
    ($$segsweep_faults('apart', id, shape, id, 0) FROM t$$, '22023', 'within', ''),
    ($$segsweep_faults('apart', id, shape, nullif(id / 4, 0), 0) FROM t$$, '22023', 'within', ''),
    ($$segsweep_faults('no gaps', id, shape, NULL, id) FROM t$$, '22023', 'min_size', ''),
    ($$segsweep_faults('apart', id, circle '(0,0),1') FROM t$$, '42804', 'circle', ''),
    ($$segsweep_faults('apart', id, 1) FROM t$$, '42804', 'integer', '.'),
    ($$segsweep_faults('apart', shape, shape) FROM t$$, '42804', 'lseg', ''),
    ($$segsweep_check('apart', 'VALUES (1, circle ''(0,0),1'')')$$, '42804', 'circle', ''),
    ($$segsweep_check('apart', 't', 'VALUES (1, circle ''(0,0),1'')')$$, '42804', 'circle', ''),
    ($$segsweep_check('no gaps', 'SELECT id FROM t')$$, '42804', '', '.'),
    ($$segsweep_check('no gaps', 'rules')$$, '42804', 'rule text, takes text', 'SELECT'),
    ($$segsweep_check('no gaps', 'missing')$$, '42P01', 'missing', ''),
    ($$segsweep_check('covered', 't', 'missing')$$, '42P01', 'missing', ''),
    ($$segsweep_check('no gaps', 'TABLE t; TABLE t')$$, '42601', '', ''),
    ($$segsweep_check('no gaps', 'DELETE FROM t RETURNING *')$$, '42601', '', ''),
    ($$segsweep_check('no gaps', 'SELECT NULL::int, shape FROM t')$$, '22004', 'id', ''),
    ($$segsweep_check('apart', 'SELECT *, NULL::int AS net FROM t')$$, '22004', 'net', ''),
    ($$segsweep_check('no gaps', 'VALUES (77, point ''(NaN,0)'')')$$, '22023', '77', ''),
    ($$segsweep_check('no gaps', 'VALUES (1, bytea ''\x01'')')$$, '22P03', '', '')
) v (call, state, report, hint);

SELECT is(got, expected, name) FROM (VALUES
    ('case and surrounding spaces do not matter', checked(' No Gaps ', 't'), '{1,2,3,4} gap 8'),
    ('a fault of min_size stays', checked('no gaps', 't', min_size => 8), '{1,2,3,4} gap 8'),
    ('a smaller area goes', checked('no gaps', 't', min_size => 8.001), ''),
    ('a shorter stretch goes', checked('covered', 't', 'u', min_size => 4.5), '{2} uncovered 5.657'),
    ('a point stays', checked('covered', 'VALUES (1, point(9, 9))', 'u', min_size => 9), '{1} uncovered 0'),
    ('a dangle within reach', checked('no dangles', 't', within => 1), '{4,1} dangle 1'),
    ('a dangle out of reach', checked('no dangles', 't', within => 0.5), ''),
    ('a near row', checked('apart', 'VALUES (9, point(2, -3))', 'u', within => 3), '{9,u} near 3')
) v (name, got, expected);

-- Sources

SELECT is(checked(rule, source, needs), faults, rule || ': ' || source)
FROM rules, unnest(ARRAY[
    'public.t', 'SELECT * FROM t ORDER BY id DESC', 'TABLE t UNION ALL VALUES (NULL::int, NULL::lseg)',
    'SELECT id, (shape[0])[0], (shape[0])[1], (shape[1])[0], (shape[1])[1] FROM t',
    'SELECT id, format(''[%s,%s]'', shape[0], shape[1])::path FROM t',
    'SELECT id, wkb_line(ARRAY[(shape[0])[0], (shape[0])[1], (shape[1])[0], (shape[1])[1]]) FROM t']) source;

SELECT CASE WHEN 'net' = ANY (takes) THEN answers(call, '', rule || ': rows of one net are not compared')
            ELSE fails(call, '42804', rule || ' takes no net', 'net', '.') END
FROM rules, format('SELECT checked(%L, ''SELECT *, 0 AS net FROM t'', %L)', rule, needs) call;
SELECT fails(format('SELECT segsweep_check(%L, %L, %L)', rule, format('SELECT *, %s FROM t', columns), needs),
             '42804', format('%s refuses %s', rule, columns), hint_like => '.')
FROM rules, unnest(ARRAY['0 AS layer', '0 AS priority', '0 AS level', '0 AS "Net"', '0 AS net, 0 AS net']) columns;
SELECT fails(format($$SELECT segsweep_check(%L, 't', 'SELECT *, 0 AS layer FROM u')$$, rule),
             '42804', rule || ' refuses a further column of against', 'layer', '.')
FROM rules WHERE 'against' = ANY (takes);

CREATE VIEW netted AS SELECT *, 0 AS net FROM t;
SELECT is(checked('no overlaps', 'netted'), '{1,4} overlap 2', 'a table has no net');
SELECT is(checked('apart', 'SELECT *, id / 4 AS net FROM t'), '{1,4} meet 0; {3,4} meet 0', 'two nets');
SELECT is(checked(rule, 'u', 'SELECT * FROM t WHERE id = 4'), expected, rule || ': source, then against')
FROM (VALUES ('no overlaps', '{u,4} overlap 2'), ('apart', '{u,4} meet 0'),
             ('meet at ends', '{u,4} overlap 2'), ('covered', '{u} uncovered 2')) v (rule, expected);

SELECT is(checked(rule, 'SELECT ' || nothing, needs), '', rule || ': ' || nothing)
FROM rules, unnest(ARRAY['* FROM t WHERE false', '1, NULL::polygon', '1, wkb FROM decode(''000000000600000000'', ''hex'') wkb']) nothing;
SELECT is(checked(rule, 'u', 'SELECT * FROM t WHERE false'),
          CASE rule WHEN 'covered' THEN '{u} uncovered 4' ELSE '' END, rule || ': against nothing')
FROM rules WHERE 'against' = ANY (takes);
SELECT answers(format('SELECT segsweep_faults(%L, id, %s', rule, nothing), '{}')
FROM aggregate_rules, unnest(ARRAY['shape) FROM t WHERE false', 'NULL::lseg) FROM t']) nothing;

-- Shapes: each type twice over, and alone against nothing.

CREATE DOMAIN outline AS polygon;
CREATE FUNCTION shape_faults(shape text, expected text) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT answers(format('SELECT string_agg(concat_ws('' '', dimension, size), ''; '') FROM %s', faults),
                   expected, faults)
    FROM format('SELECT id, %s AS shape FROM generate_series(1, 2) id', shape) twins, unnest(ARRAY[
        format('segsweep_check(''no overlaps'', %L)', twins),
        format('segsweep_check(''covered'', %L, ''TABLE t LIMIT 0'')', twins || ' LIMIT 1'),
        format('unnest((SELECT segsweep_faults(''no overlaps'', id, shape) FROM (%s) s))', twins)]) faults
$$;
SELECT shape_faults(shape, expected) FROM (VALUES
    ('point(1, 2)', '0 0'), ('seg(1, 2, 1, 2)', '0 0'), ('seg(0, 0, 3, 4)', '1 5'),
    ($$path '[(0,0),(4,0),(0,3),(0,0)]'$$, '1 12'), ($$path '((0,0),(4,0),(0,3))'$$, '2 6'),
    ($$polygon '((0,0),(2,2),(2,0),(0,2))'$$, '2 2'), ($$outline '((0,0),(4,0),(0,3))'$$, '2 6'),
    ($$wkb_line('{0,0,3,4}')$$, '1 5')) v (shape, expected);

-- Ids

CREATE TYPE grade AS ENUM ('low', 'mid', 'high');
CREATE TYPE parcel AS (district text, lot int);

-- The triangle's sides have these three ids, and come largest first.
CREATE FUNCTION check_ids(id_type text, ids text[], collate_clause text DEFAULT '')
RETURNS SETOF text LANGUAGE sql AS $$
    SELECT answers(format('SELECT array_agg(ids) FROM ' || faults, rule, source), expected::text,
                   concat_ws(', ', id_type || collate_clause, rule, split_part(faults, '(', 1)))
    FROM format('SELECT (%L::text[])[id]::%s %s AS id, shape FROM t WHERE id < 4 ORDER BY t.id DESC',
                ids, id_type, collate_clause) source,
         (VALUES ('no gaps', ARRAY[ids]), ('apart', ARRAY[ids[1:2], ARRAY[ids[1], ids[3]], ids[2:3]]),
                 ('no pseudo nodes', ARRAY[ids[1:2], ARRAY[ids[1], ids[3]], ids[2:3]])) v (rule, expected),
         unnest(ARRAY['segsweep_check(%L, %L)',
                      'unnest((SELECT segsweep_faults(%L, id, shape) FROM (%s) s))']) faults
$$;
SELECT check_ids(id_type, ids::text[]) FROM (VALUES
    ('smallint', '{-1,9,10}'), ('bigint', '{-9223372036854775808,4294967296,9223372036854775807}'),
    ('oid', '{9,2147483648,4294967295}'), ('float8', '{-Infinity,-1.5,NaN}'), ('numeric', '{9.5,10,100}'),
    ('text', '{"",10,9}'), ('varchar', '{"NULL","a\"b","b,c"}'), ('tid', '{"(0,9)","(0,10)","(70000,1)"}'),
    ('uuid', '{00000000-0000-0000-0000-0000000000ff,7fffffff-0000-0000-0000-000000000000,
               80000000-0000-0000-0000-000000000000}'),
    ('grade', '{low,mid,high}'), ('parcel', '{"(a,9)","(a,10)","(b,1)"}'),
    ('int[]', '{"{9}","{10}","{10,1}"}')) v (id_type, ids);
SELECT check_ids('text', '{B,C,a}', ' COLLATE "C"');
SELECT to_regcollation('"en-x-icu"') IS NOT NULL AS has_icu \gset
\if :has_icu
SELECT check_ids('text', '{a,B,C}', ' COLLATE "en-x-icu"');
\else
SELECT skip('the server has no ICU', 6);
\endif

SELECT is(checked('no overlaps', 'TABLE u UNION ALL TABLE u'), '{u,u} overlap 4', 'a double import shows');
SELECT is(checked('covered', 'SELECT id + 7, shape FROM t', 'u'),
          '{9} uncovered 5.657; {10} uncovered 4; {11} uncovered 1', 'single ids are in their type''s order');
SELECT is(checked('apart', 'VALUES (1, point(0, 0))', 'SELECT id + 8, shape FROM t'),
          '{1,9} meet 0; {1,11} meet 0; {1,12} meet 0', 'so are those of against');

-- SRIDs

CREATE FUNCTION in_srid(srid int, source regclass) RETURNS text
RETURN format('SELECT id, wkb_line(ARRAY[(shape[0])[0], (shape[0])[1], (shape[1])[0], (shape[1])[1]], %L)
                          AS shape FROM %s', srid, source);
-- The byte order, the type, the flag of an SRID, and the SRID 4326.
SELECT is(array(SELECT DISTINCT encode(substr(geom, 1, 9), 'hex') = format('010%s000020e6100000', 4 + dimension)
                FROM segsweep_check(rule, in_srid(4326, 't'), CASE WHEN needs = 'u' THEN in_srid(4326, 'u') END)),
          '{t}', rule || ': geom has the type of its dimension, and the SRID')
FROM rules WHERE faults <> '';
SELECT fails(format('SELECT segsweep_check(%L, %L, %L)', rule, in_srid(4326, 't'), in_srid(3857, 'u')),
             '22023', rule || ': against has another SRID', '4326')
FROM rules WHERE 'against' = ANY (takes);
SELECT fails(format($$SELECT segsweep_faults(%L, srid, wkb_line('{0,0,1,1}', srid))
                      FROM unnest('{4326,3857}'::int[]) srid$$, rule), '22023', rule || ': mixed SRIDs', '4326')
FROM aggregate_rules;

-- The aggregate's clauses

SET LOCAL enable_sort = off;
PREPARE by_rule AS SELECT rule, brief(segsweep_faults(rule, id, shape)) FROM t, aggregate_rules GROUP BY rule;
SELECT bag_eq('by_rule', 'SELECT rule, faults FROM aggregate_rules', 'GROUP BY, hashed');
RESET enable_sort;
SET LOCAL enable_hashagg = off;
DISCARD PLANS;
SELECT bag_eq('by_rule', 'SELECT rule, faults FROM aggregate_rules', 'GROUP BY, sorted');
RESET enable_hashagg;

SELECT answers(query, expected, name) FROM (VALUES
    ('FILTER', $$SELECT brief(segsweep_faults('no gaps', id, shape) FILTER (WHERE id < 4)) FROM t$$,
     '{1,2,3} gap 8'),
    ('ORDER BY', $$SELECT brief(segsweep_faults('no gaps', id, shape ORDER BY id DESC)) FROM t$$,
     '{1,2,3,4} gap 8'),
    ('each group has its own min_size',
     $$SELECT array(SELECT cardinality(segsweep_faults('no gaps', id, shape, NULL, least))
                    FROM t, generate_series(7, 9) least GROUP BY least ORDER BY least)$$, '{1,1,0}'),
    ('grouping sets',
     $$SELECT array(SELECT cardinality(segsweep_faults('no dangles', id, shape))
                    FROM t GROUP BY ROLLUP (id / 3) ORDER BY id / 3)$$, '{2,3,1}'),
    ('two rules at once',
     $$SELECT brief(segsweep_faults('no gaps', id, shape) || segsweep_faults('no overlaps', id, shape)) FROM t$$,
     '{1,2,3,4} gap 8; {1,4} overlap 2'),
    ('a rescan starts afresh',
     $$SELECT array_agg((SELECT cardinality(segsweep_faults('apart', id, shape)) FROM t WHERE id <= n))
       FROM unnest(ARRAY[4, 2, 0, 3]) n$$, '{5,1,0,3}'),
    ('so does that of a check',
     $$SELECT array_agg((SELECT count(*) FROM segsweep_check('apart', 'SELECT * FROM t WHERE id <= ' || n)))
       FROM unnest(ARRAY[4, 2, 0, 3]) n$$, '{5,1,0,3}')
) v (name, query, expected);

-- A growing frame calls the final function on a state that then gets more rows.
SELECT results_eq(
    format('SELECT (segsweep_faults(%L, id, shape) OVER (%s))::text FROM t ORDER BY id', rule, frame),
    format('SELECT array(SELECT segsweep_check(%L, format(%L, id)))::text FROM t ORDER BY id',
           rule, 'SELECT * FROM t WHERE ' || rows),
    format('%s, window: %s', rule, frame))
FROM aggregate_rules, (VALUES ('ORDER BY id', 'id <= %s'), ('', 'true'),
                              ('ORDER BY id ROWS 2 PRECEDING', '%s - id BETWEEN 0 AND 2')) v (frame, rows);

-- Three edges cross at the origin, and each keeps the area on its side.
CREATE VIEW pinwheel (id, shape) AS VALUES (1, polygon '(-2,0),(2,0),(2,2),(-2,-2),(0,-2),(0,2)');
CREATE VIEW backdrop (id, shape) AS VALUES (2, polygon(box '(-3,-3),(3,3)'));
SELECT is(checked('no overlaps', 'pinwheel', 'backdrop'), '{1,2} overlap 6', 'a pinwheel overlaps');
SELECT is(checked('covered', 'backdrop', 'pinwheel'), '{2} uncovered 30', 'a pinwheel covers');

SELECT is((segsweep_faults(rule, id, shape ORDER BY id::text DESC))[1].ids,
          (segsweep_faults(rule, id, shape ORDER BY id::text))[1].ids,
          rule || ': equal ids that are spelt differently have one order')
FROM aggregate_rules, (VALUES (1.0, path '[(0,0),(2,0),(2,2)]'), (1.00, '[(0,0),(0,2),(2,2),(2,1)]')) v (id, shape)
WHERE rule <> 'no dangles' GROUP BY rule;

-- 'matching borders' finds nothing among the lines of t, so it has rows of its own.
-- Two corners of 2 lie on the right side of 1, and two of 3 are 0.5 from its top.
CREATE TABLE lots (id, shape) AS
VALUES (1, polygon(box '0,0,4,4')), (2, polygon(box '4,1,6,2')), (3, polygon(box '1,4.5,2,6'));

SELECT is(checked('matching borders', 'lots', within => within), faults, format('borders within %L', within))
FROM (VALUES (NULL, '{1,2} mismatch 0'), (0.25, '{1,2} mismatch 0'),
             (0.5, '{1,2} mismatch 0; {1,3} mismatch 0.5')) v (within, faults);
SELECT fails('SELECT ' || call, state, call, report, hint) FROM (VALUES
    ($$segsweep_check('matching borders', 'lots', min_size => 1)$$, '22023', 'min_size', 'no gaps'),
    ($$segsweep_faults('matching borders', id, shape, NULL, 1) FROM lots$$, '22023', 'min_size', 'no gaps'),
    ($$segsweep_check('matching borders', 'lots', 'lots')$$, '22023', 'against', 'covered'),
    ($$segsweep_check('matching borders', 'SELECT *, 0 AS net FROM lots')$$, '42804', 'net', '.'),
    ($$segsweep_check('no slivers', 'lots')$$, '22023', 'no slivers', 'matching borders')
) v (call, state, report, hint);
SELECT is(array(SELECT brief(segsweep_faults('matching borders', id, shape) OVER (ORDER BY id))
                FROM (TABLE lots UNION ALL SELECT 4, shape FROM lots WHERE id = 2) s ORDER BY id),
          ARRAY['', '{1,2} mismatch 0', '{1,2} mismatch 0', ''],
          'in a growing frame, a later row takes a mismatch away');

\if :has_postgis
CREATE EXTENSION postgis;
SELECT shape_faults(format('%L::geometry', shape), expected) FROM (VALUES
    ('MULTIPOINT(0 0,1 1)', '0 0'), ('MULTILINESTRING Z((0 0 1,3 4 9),(9 0 0,9 1 0))', '1 6'),
    ('POLYGON((0 0,4 0,4 4,0 4,0 0),(1 1,2 1,2 2,1 2,1 1))', '2 15'), ('TIN(((0 0,4 0,0 3,0 0)))', '2 6'),
    ('GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(5 0,5 2),TRIANGLE((0 0,4 0,0 3,0 0)))', '2 6; 1 2; 0 0')
) v (shape, expected);
SELECT ok(ST_Equals(geom::geometry, 'SRID=3857;POLYGON((0 0,4 0,0 4,0 0))'), 'geom casts to geometry')
FROM segsweep_check('no gaps', 'SELECT id, shape::geometry FROM (' || in_srid(3857, 't') || ') s');
\else
SELECT skip('needs PostGIS: geometry under the rules');
\endif

\ir end.psql
