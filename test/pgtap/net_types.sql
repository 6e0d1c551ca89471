-- A net is a label of any type with equality.
\ir begin.psql

-- Three lines through one point. The first two nets are equal and the third is not,
-- so row 3 conflicts with the two others.
CREATE FUNCTION check_nets(a text, b text, c text) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    name text := concat_ws(', ', a, b, c);
    query text := format('SELECT n, seg(-1, -n, 1, n), CASE n WHEN 1 THEN %s WHEN 2 THEN %s ELSE %s END
                          FROM generate_series(1, 3) n', a, b, c);
BEGIN
    RETURN NEXT answers(format($q$
        SELECT concat_ws(' ', segsweep_first(id, seg, 'none', net), segsweep_count(seg, 'none', net),
                         (SELECT string_agg(id1 || '-' || id2, ',') FROM segsweep_pairs(%1$L)),
                         (SELECT string_agg(id1 || '-' || id2, ',') FROM segsweep_report(%1$L)))
        FROM (%1$s) s (id, seg, net)$q$, query), '{1,3} 2 1-3,2-3 1-3,2-3', name);
    RETURN NEXT answers(format($q$array(
        SELECT segsweep_count(seg, 'none', net) OVER (ORDER BY id) FROM (%s) s (id, seg, net))$q$,
        query), '{0,0,2}', name || ': in a window');
END $$;

CREATE TYPE pin AS (chip text, leg numeric);
CREATE TYPE color AS ENUM ('red', 'blue');
CREATE DOMAIN label AS text;
CREATE DOMAIN labels AS numeric[];

-- One value compressed, then out of line, and a third that differs at its end.
CREATE TABLE long_nets (id int, net text);
INSERT INTO long_nets VALUES (1, repeat('x', 50000));
ALTER TABLE long_nets ALTER net SET STORAGE EXTERNAL;
INSERT INTO long_nets VALUES (2, repeat('x', 50000)), (3, repeat('x', 49999) || 'y');
CREATE FUNCTION long_net(int) RETURNS text RETURN (SELECT net FROM long_nets WHERE id = $1);

SELECT check_nets(a, b, c) FROM (VALUES
    ('0', '0', '-1'),
    ('1::bigint', '1', '4294967297'),
    ('-4294967296', '-4294967296', '4294967295'), -- with one hash
    ('true', 'true', 'false'),
    ($$'a'$$, $$'a'$$, $$'A'$$),
    ($$''$$, $$''$$, $$' '$$),
    ($$'a'::varchar$$, $$'a'$$, $$'a '$$),
    ($$'a'::bpchar$$, $$'a '$$, $$'b'$$),
    ($$'a'::name$$, $$'a'$$, $$'b'$$),
    ('1.0', '1.00', '1.01'),
    ($$'0'::float8$$, $$'-0'$$, $$'5e-324'$$),
    ($$'NaN'::float8$$, $$'NaN'$$, $$'Infinity'$$),
    ($$interval '1 day'$$, $$'24 hours'$$, $$'25 hours'$$),
    ($$'red'::color$$, $$'red'$$, $$'blue'$$),
    ($$jsonb '{"a": 1, "b": 2}'$$, $$'{"b": 2.0, "a": 1}'$$, $$'{"a": 1}'$$),
    ($$xid '7'$$, $$'7'$$, $$'8'$$),
    ($$tsvector 'a b'$$, $$'b a'$$, $$'a'$$),
    ('1::money', '1::money', '2::money'),
    ('ARRAY[1.0, NULL]', 'ARRAY[1.00, NULL]', 'ARRAY[1.0]'),
    ('ARRAY[1::money]', 'ARRAY[1::money]', $$'{}'$$),
    ($$ARRAY[xid '7']$$, $$'{7}'$$, $$'{8}'$$),
    ($$('u', 1.0)::pin$$, $$('u', 1.00)::pin$$, $$('u', NULL)::pin$$),
    ($$ROW(NULL::int, 1.0)$$, $$ROW(NULL::int, 1.00)$$, $$ROW(0, 1.0)$$),
    ($$'a'::label$$, $$'a'::label$$, $$'b'::label$$),
    ($$'{1.0}'::labels$$, $$'{1.00}'::labels$$, $$'{2}'::labels$$),
    ('long_net(1)', 'long_net(2)', 'long_net(3)')
) v (a, b, c);

SELECT is(segsweep_first(id, seg(-1, -id, 1, id), 'none', net), '{1,3}', 'toasted nets, from their table')
FROM long_nets;

SELECT EXISTS (SELECT FROM pg_available_extensions WHERE name = 'citext') AS has_citext,
       to_regcollation('"en-x-icu"') IS NOT NULL AS has_icu \gset
\if :has_citext
CREATE EXTENSION citext;
SELECT check_nets($$citext 'gnd'$$, $$'GND'$$, $$'vcc'$$);
\else
SELECT skip('needs citext: nets that differ in case');
\endif

CREATE VIEW cased (name, seg) AS VALUES ('a', seg(0, 0, 2, 2)), ('A', seg(0, 2, 2, 0));
\if :has_icu
CREATE COLLATION caseless (provider = icu, locale = '@colStrength=secondary', deterministic = false);
SELECT check_nets($$'gnd' COLLATE caseless$$, $$'GND'$$, $$'vcc'$$);
SELECT check_nets($$name 'gnd' COLLATE caseless$$, $$'GND'$$, $$'vcc'$$);
SELECT check_nets($$ROW(name 'gnd' COLLATE caseless)$$, $$ROW(name 'GND' COLLATE caseless)$$,
                  $$ROW(name 'vcc' COLLATE caseless)$$);
SELECT is(segsweep_first(name COLLATE caseless, seg, 'none', name) IS NULL, false,
          'the collation of the id does not join two nets')
FROM cased;
SELECT fails($$SELECT segsweep_first(name COLLATE caseless, seg, 'none', name) OVER () FROM cased$$,
             '42P22', 'nor in a window');
SELECT fails(format('SELECT segsweep_report(%L, against => %L)', queries[i], queries[3 - i]), '42P21',
             'nor does the collation of query ' || i)
FROM generate_series(1, 2) i,
     (VALUES (ARRAY['SELECT 1, seg, name COLLATE caseless FROM cased',
                    'SELECT 1, seg, name FROM cased'])) v (queries);
\else
SELECT skip('the server has no ICU');
\endif

SELECT is(segsweep_count(seg, 'none', 'one net'), 0::bigint, 'a bare literal') FROM cased;
SELECT is(segsweep_any(0, 0, 1, 1, 'none', 'one net'), false, 'a bare literal after coordinates')
FROM cased;
SELECT is_empty($$SELECT FROM segsweep_report('SELECT name, seg, ''one net'' FROM cased')$$,
                'a bare literal in a query');
SELECT is(segsweep_count(NULL::lseg, 'none', NULL::int), 0::bigint, 'a row without a shape needs no net');

-- Every way to pass a net, for format() with a shape and a net.
CREATE VIEW callers (statement) AS VALUES
    ($$SELECT segsweep_first(1, %s, 'none', %s)$$),
    ($$SELECT segsweep_any(%s, 'none', %s)$$),
    ($$SELECT segsweep_count(%s, 'none', %s)$$),
    ($$SELECT segsweep_svg(1, %s, 'none', %s)$$),
    ($$SELECT segsweep_pairs($q$SELECT 1, %s, %s$q$)$$),
    ($$SELECT segsweep_assert($q$SELECT 1, %s, %s$q$)$$),
    ($$SELECT segsweep_report($q$SELECT 1, %s, %s$q$)$$),
    ($$SELECT segsweep_report('TABLE cased', against => $q$SELECT 1, %s, %s$q$)$$);

SELECT fails(format(statement, shape, net), state, report_like => report)
FROM callers, (VALUES
    ('seg(0, 0, 1, 1)', 'NULL::int', '22004', 'null net'),
    ('0, 0, 1, 1', 'NULL', '22004', 'null net'),
    ('seg(0, 0, 1, 1)', 'point(0, 0)', '42804', 'point has no equality'),
    ('seg(0, 0, 1, 1)', $$json '1'$$, '42804', 'json has no equality'),
    ('seg(0, 0, 1, 1)', $$ARRAY[json '1']$$, '42804', 'has no equality')
) v (shape, net, state, report);
SELECT fails($$SELECT segsweep_first(1, circle '0,0,1', 'none', 1)$$, '0A000', report_like => 'disks');
SELECT fails($$SELECT segsweep_any(circle '0,0,1', 'none', 1)$$, '0A000', report_like => 'disks');

\ir end.psql
