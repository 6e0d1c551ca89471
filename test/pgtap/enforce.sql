-- segsweep_enforce: what it adds, and what it refuses.
-- Needs contrib: btree_gist
\ir begin.psql

CREATE FUNCTION enforcing(arguments text) RETURNS text
RETURN format('CALL segsweep_enforce(%s);', arguments);

CREATE FUNCTION definition(tbl regclass) RETURNS text
RETURN (SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid = tbl AND contype = 'x');

-- The SQLSTATE of some statements, which are then undone.
CREATE FUNCTION trying(statements text) RETURNS text
RETURN replace((outcome(statements || $$; DO 'BEGIN RAISE SQLSTATE ''UNDO0''; END'$$)).state,
               'UNDO0', '00000');

-- Those of putting rows in a new table t: before the call, and after it.
CREATE FUNCTION admits(columns text, arguments text, rows text) RETURNS text
RETURN (SELECT concat_ws(' ', trying(creating || filling || calling), trying(creating || calling || filling))
        FROM format('CREATE TABLE t (%s);', columns) creating, enforcing(arguments) calling,
             format('INSERT INTO t VALUES %s; SET CONSTRAINTS ALL IMMEDIATE;', rows) filling);

CREATE FUNCTION both_say(state text) RETURNS text RETURN state || ' ' || state;

-- Each rule on each type.  `broken` has the rules that two shapes break.
CREATE TABLE rules (letter, rule) AS VALUES
    ('o', $$'no overlaps', 't'$$), ('m', $$'no overlaps', 't', min_size => 2$$),
    ('a', $$'apart', 't'$$), ('w', $$'apart', 't', within => 5$$),
    ('e', $$' Meet At Ends ', 't'$$), ('v', $$'meet at vertices', 't'$$),
    ('c', $$'no crossings', 't'$$);
CREATE TABLE pairs (kind, a, b, broken) AS VALUES
    ('point', '(0,0)', '(0,0)', 'omaw'),
    ('point', '(0,0)', '(3,4)', 'w'),
    ('point', '(0,0)', '(4,4)', ''),
    ('lseg', '[(0,0),(4,0)]', '[(4,0),(4,4)]', 'aw'),
    ('lseg', '[(0,0),(4,4)]', '[(0,4),(4,0)]', 'awevc'),
    ('lseg', '[(0,0),(4,0)]', '[(3,0),(9,0)]', 'oawevc'),
    ('lseg', '[(0,0),(4,0)]', '[(2,0),(9,0)]', 'omawevc'),
    ('path', '[(0,0),(2,2),(4,0)]', '[(2,2),(2,9)]', 'awe'),
    ('path', '[(0,0),(2,2),(4,0)]', '[(0,2),(4,2)]', 'awev'),
    ('path', '[(0,0),(2,2),(4,0)]', '[(2,0),(2,2),(2,9)]', 'awec'),
    ('polygon', '((0,0),(4,0),(0,4))', '((4,0),(4,4),(0,4))', 'awevc'),
    ('polygon', '((0,0),(99,0),(0,99))', '((9,9),(10,9),(9,10))', 'oaw'),
    ('polygon', '((0,0),(99,0),(0,99))', '((9,9),(11,9),(9,11))', 'omaw');

CREATE FUNCTION check_type(sql_type text, kinds text[], conversion text DEFAULT '') RETURNS SETOF text
BEGIN ATOMIC
    SELECT is(string_agg(CASE states WHEN both_say('23P01') THEN letter WHEN both_say('00000') THEN ''
                                     ELSE states END, '' ORDER BY strpos('omawevc', letter)),
              broken, format('%s: %s and %s', sql_type, a, b))
    FROM pairs, rules,
         admits('shape ' || sql_type, rule,
                format('(%1$L::%3$s), (%2$L::%3$s), (NULL)', a, b, kind || conversion)) states
    WHERE kind = ANY (kinds) GROUP BY a, b, broken;
END;

CREATE DOMAIN route AS path;
CREATE FUNCTION as_wkb(shape path) RETURNS bytea
RETURN wkb_line(string_to_array(translate(shape::text, '[()]', ''), ',')::float8[]);
CREATE CAST (path AS bytea) WITH FUNCTION as_wkb;
SELECT check_type(kind, ARRAY[kind]) FROM unnest('{point,lseg,path,polygon}'::text[]) kind;
SELECT check_type('path', '{polygon}', '::path');
SELECT check_type('route', '{path}');
SELECT check_type('bytea', '{lseg,path}', '::text::path::bytea');
CREATE SCHEMA extras;
\if :has_postgis
CREATE EXTENSION postgis SCHEMA extras;
SELECT check_type('extras.geometry', '{point,path,polygon}', '::extras.geometry');
\else
SELECT skip('needs PostGIS: geometry columns');
\endif

-- A row that conflicts with itself.
SELECT is(admits('id int NOT NULL, shape path', arguments, $$(1, '[(0,0),(2,2),(2,0),(0,2)]')$$),
          states, 'a tangle under ' || arguments)
FROM (VALUES ($$'meet at ends', 't'$$, '23P01 23514'),
             ($$'meet at vertices', 't', deferred => true$$, '23P01 23514'),
             ($$'meet at ends', 't', predicate => 'id = 1'$$, '23P01 23514'),
             ($$'meet at ends', 't', predicate => 'id = 2'$$, '00000 00000'),
             ($$'meet at ends', 't', net => 'id'$$, '00000 00000'),
             ($$'no crossings', 't'$$, '23P01 23514'),
             ($$'no crossings', 't', predicate => 'id = 2'$$, '00000 00000'),
             ($$'no crossings', 't', net => 'id'$$, '00000 00000'),
             ($$'apart', 't'$$, '00000 00000'),
             ($$'no overlaps', 't'$$, '00000 00000')) v (arguments, states);

-- The text of the constraint.
CREATE FUNCTION made(columns text, arguments text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    made text;
BEGIN
    EXECUTE format('CREATE TABLE t (%s); %s', columns, enforcing(arguments));
    made := constraint_types('t') || ': ' || definition('t');
    DROP TABLE t;
    RETURN made;
END $$;

SELECT is(made(columns, arguments), types || ': EXCLUDE USING gist (segsweep_guard(' || rest, arguments)
FROM (VALUES
    ('id int, s polygon', $$'No Overlaps', 't', min_size => 0.001$$, 'x',
     $$'no overlaps'::text, s, id, min_size => (0.001)::double precision) WITH &&)$$),
    ('s point', $$'apart', 't', within => 2.5, deferred => true$$, 'x',
     $$'apart'::text, s, within => (2.5)::double precision) WITH &&) DEFERRABLE INITIALLY DEFERRED$$),
    ('id int, s lseg', $$'meet at ends', 't', NULL, NULL, NULL, predicate => 'id > 0'$$, 'x',
     $$'meet at ends'::text, s, id) WITH &&) WHERE ((id > 0))$$),
    ('s path', $$'meet at vertices', 't', min_size => 0$$, 'cx', $$'meet at vertices'::text, s) WITH &&)$$),
    ('s point', $$'meet at ends', 't'$$, 'x', $$'meet at ends'::text, s) WITH &&)$$))
    v (columns, arguments, types, rest);

-- Arguments.
CREATE TABLE assorted (id int, label text, seg lseg, spot point, disk circle, doc json);
CREATE TABLE shapeless (id int, label text);
CREATE VIEW assorted_view AS SELECT seg FROM assorted;

SELECT fails(enforcing(format($$%L, 'assorted', 'seg'$$, rule)), '0A000', rule, hint_like => 'delet')
FROM unnest('{no gaps,covered,no dangles,no pseudo nodes,matching borders}'::text[]) rule;
SELECT fails(enforcing($$'tidy', 'assorted', 'seg'$$), '22023', hint_like => 'no overlaps');
SELECT fails(enforcing(format($$%L, 'assorted', 'seg', %s => %L$$, rule, argument, number)), '22023')
FROM (VALUES ('apart', 'within'), ('no overlaps', 'min_size')) v (rule, argument),
     unnest('{-1,-5e-324,NaN,Infinity}'::text[]) number;
SELECT is(trying(enforcing(arguments)), state, arguments) FROM (VALUES
    ($$'apart', 'assorted', 'seg', min_size => 1$$, '22023'),
    ($$'no overlaps', 'assorted', 'seg', within => 0$$, '22023'),
    ($$'meet at ends', 'assorted', 'seg', within => 1$$, '22023'),
    ($$'meet at vertices', 'assorted', 'seg', min_size => 1$$, '22023'),
    ($$'apart'', seg) WITH &&) --', 'assorted', 'seg'$$, '22023'),
    ($$NULL, 'assorted', 'seg'$$, '22004'),
    ($$'apart', NULL$$, '22004'),
    ($$'apart', 'assorted', 'seg', per => NULL$$, '22004'),
    ($$'apart', 'assorted', 'seg', per => '{id,NULL}'$$, '22004'),
    ($$'apart', 'assorted', 'seg', deferred => NULL$$, '22004'),
    ($$'apart', 'assorted', 'seg', net => 'id'$$, '22004'),
    ($$'apart', 'assorted', 'missing'$$, '42703'),
    ($$'apart', 'assorted', 'seg', per => '{missing}'$$, '42703'),
    ($$'apart', 'assorted', 'seg', net => 'missing'$$, '42703'),
    ($$'apart', 'assorted', 'seg', predicate => 'missing'$$, '42703'),
    ($$'apart', 'assorted', 'seg', predicate => 'true) OR (true'$$, '42601'),
    ($$'apart', 'assorted', 'seg', predicate => 'true; SELECT 1'$$, '42601'),
    ($$'apart', 'assorted', 'seg', predicate => 'random() < 0'$$, '42P17'),
    ($$'apart', 'assorted', 'seg', per => '{doc}'$$, '42704'),
    ($$'apart', 'assorted', 'label'$$, '42804'),
    ($$'apart', 'assorted', 'disk'$$, '42804'),
    ($$'apart', 'shapeless'$$, '42804'),
    ($$'apart', 'assorted_view', 'seg'$$, '42809')) v (arguments, state);

-- The choice of column.
SELECT fails(enforcing($$'apart', 'assorted'$$), '42804', 'two shape columns are listed', 'seg.*spot');
ALTER TABLE assorted DROP spot, DROP disk;
SELECT is(trying(enforcing($$'apart', 'assorted'$$)), '00000', 'dropped columns do not count');
SELECT is(admits('id bytea PRIMARY KEY, s point', $$'apart', 't'$$, $$('a', '0,0'), ('b', '0,0')$$),
          both_say('23P01'), 'nor does an id of a shape type');
SELECT is(admits('a point, b point', format($$'apart', 't', %L$$, col), $$('0,0', '0,0'), ('0,0', '1,1')$$),
          both_say(state), 'the column that is named: ' || col)
FROM (VALUES ('a', '23P01'), ('b', '00000')) v (col, state);

-- The number of faults that the query in an error's hint lists.
CREATE FUNCTION hinted(arguments text) RETURNS text
RETURN format('SELECT count(*) FROM (%s) listed', substring((outcome(enforcing(arguments))).hint FROM 'SELECT.*\)'));

-- How rows are named: among old faults, and in a violation.
CREATE FUNCTION check_names(columns text, old text, new text) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    filling text := $q$INSERT INTO t VALUES (11, 'left', '1,1,3,3'), (22, 'right', '3,3,4,4');$q$;
    arguments text := $q$'apart', 't'$q$;
BEGIN
    EXECUTE format('CREATE TABLE t (%s, s lseg); %s', columns, filling);
    RETURN NEXT fails(enforcing(arguments), '23P01', 'an old fault, with ' || columns, old);
    RETURN NEXT answers(hinted(arguments), '1', 'the query in its hint lists it');
    RETURN NEXT fails('TRUNCATE t;' || enforcing(arguments) || filling, '23P01', 'a violation', new);
    DROP TABLE t;
END $$;
SELECT check_names(columns, old, new) FROM (VALUES
    ('k int PRIMARY KEY, id text', '11.*22', 'row 22 in \(3,3\),\(4,4\).*row 11 in \(1,1\),\(3,3\)'),
    ('k int, id text', 'left.*right', 'row right in .*row left in '),
    ('k int, j text, PRIMARY KEY (j, k)', 'left,11.*right,22', 'row \(right,22\) in .*row \(left,11\) in '),
    ('k int, j text', '\(0,1\).*\(0,2\)', 'a shape in \(3,3\),\(4,4\).*a shape in \(1,1\),\(3,3\)'))
    v (columns, old, new);
SELECT is(admits(format('id %s, s point', sql_type), $$'apart', 't'$$,
                 format($$(%1$L, '0,0'), (%1$L, %2$L)$$, id, other)),
          both_say(state), format('two rows of %s id %L, at 0,0 and %s', sql_type, id, other))
FROM (VALUES ('int', '1'), ('int', NULL), ('json', '{}'), ('int[]', '{1}')) i (sql_type, id),
     (VALUES ('0,0', '23P01'), ('1,1', '00000')) o (other, state);

-- Old faults.  The overlaps have areas 1, 6 and 2, and rows 7 and 8 share a stretch of 50.
CREATE TABLE lots (id int PRIMARY KEY, zone text, owner int NOT NULL, outline path);
INSERT INTO lots VALUES
    (1, 'a', 1, polygon(box '0,0,4,4')), (2, 'a', 2, polygon(box '3,3,8,8')),
    (3, NULL, 3, polygon(box '20,0,24,4')), (4, NULL, 3, polygon(box '21,2,28,8')),
    (5, 'a', 5, polygon(box '40,0,44,4')), (6, 'b', 6, polygon(box '42,3,48,8')),
    (7, 'b', 7, '[(0,20),(50,20)]'), (8, 'b', 8, '[(0,20),(60,20)]');

CREATE TABLE old_faults (arguments, counted, largest) AS VALUES
    ($$'no overlaps', 'lots'$$, '4 faults', '3 and 4.*\m6\M.*\(22.5,3\)'),
    ($$'no overlaps', 'lots', min_size => 2$$, '3 faults', '3 and 4.*\m6\M'),
    ($$'no overlaps', 'lots', min_size => 7$$, '1 fault', '7 and 8.*\m50\M.*\(25,20\)'),
    ($$'no overlaps', 'lots', per => '{zone}'$$, '3 faults', '3 and 4.*\m6\M'),
    ($$'no overlaps', 'lots', net => 'owner'$$, '3 faults', '5 and 6.*\m2\M'),
    ($$'no overlaps', 'lots', predicate => 'zone = ''a'''$$, '1 fault', '1 and 2.*\m1\M.*\(3.5,3.5\)'),
    ($$'no overlaps', 'lots', per => '{zone}', net => 'owner', predicate => 'id > 2'$$, '1 fault', '7 and 8'),
    ($$'apart', 'lots', within => 17, predicate => 'id IN (1, 4, 5)'$$, '2 faults', '4 and 5.*near.*\m12\M'),
    ($$'apart', 'lots', within => 17, predicate => 'id IN (1, 3, 4)'$$, '3 faults', '3 and 4.*meet'),
    ($$'meet at ends', 'lots'$$, '4 faults', '7 and 8.*overlap.*\m50\M');
SELECT fails(enforcing(arguments), '23P01', 'old faults: ' || arguments,
             format('^table public.lots has %s under rule %s .*%s', counted, split_part(arguments, ',', 1), largest))
FROM old_faults;
SELECT answers(hinted(arguments), split_part(counted, ' ', 1), 'the query in the hint lists them: ' || arguments)
FROM old_faults WHERE arguments !~ 'per =>';
SELECT answers(hinted($$'no overlaps', 'lots', per => '{zone}'$$), '4', 'with per, also those between groups');
SELECT fails(enforcing($$'no overlaps', 'lots', predicate => 'id < 7'$$), '23P01', 'the mend for areas',
             hint_like => 'segsweep_clean');
SELECT fails(enforcing($$'meet at ends', 'lots'$$), '23P01', 'the mend for lines', hint_like => 'segsweep_split');

SELECT is(admits('id int NOT NULL, s point', $$'apart', 't', $$ || arguments,
                 format($$(1, '0,0'), (%s, '0,0')$$, id)), both_say(state), arguments || ', with id ' || id)
FROM (VALUES ($$net => 'id'$$, 1, '00000'), ($$net => 'id'$$, 2, '23P01'),
             ($$predicate => 't.id < 3 -- %s'$$, 2, '23P01'), ($$predicate => 'id < 3'$$, 3, '00000'),
             ($$predicate => 'nullif(id, 3) > 0'$$, 3, '00000')) v (arguments, id, state);

-- per: NULL is a value, however the column is compared.
CREATE FUNCTION check_per(sql_type text, a text, same text, other text, element text) RETURNS SETOF text
LANGUAGE plpgsql AS $$
DECLARE
    arguments text := $q$'apart', 't', per => '{g}'$q$;
    rows text := $q$(%L, '0,0'), (%L, '0,0')$q$;
    nullable text := format('g %s, s point', sql_type);
    not_null text := format('g %s NOT NULL, s point', sql_type);
BEGIN
    RETURN NEXT is(ARRAY[admits(not_null, arguments, format(rows, a, same)),
                         admits(nullable, arguments, format(rows, a, same)),
                         admits(nullable, arguments, format(rows, NULL, NULL))],
                   array_fill(both_say('23P01'), '{3}'), 'one group of ' || sql_type);
    RETURN NEXT is(ARRAY[admits(not_null, arguments, format(rows, a, other)),
                         admits(nullable, arguments, format(rows, a, other)),
                         admits(nullable, arguments, format(rows, a, NULL))],
                   array_fill(both_say('00000'), '{3}'), 'two groups of ' || sql_type);
    RETURN NEXT matches(made(not_null, arguments), 'gist \(' || element, sql_type || ' is compared as ' || element);
    RETURN NEXT is(trying(format('CREATE TABLE t (%s); %s ALTER TABLE t ALTER g DROP NOT NULL;'
                                 'INSERT INTO t VALUES ' || rows, not_null, enforcing(arguments), NULL, NULL)),
                   CASE element WHEN 'g WITH =' THEN '23502' ELSE '23P01' END,
                   'NULLs do not slip in after DROP NOT NULL');
END $$;

\set as_array '\\(?ARRAY\\[g\\]'
SELECT check_per('int', '1', '1', '2', :'as_array');
SELECT check_per('int4range', 'empty', '[3,3)', '[1,2]', 'g WITH =');
CREATE EXTENSION btree_gist SCHEMA extras;
SELECT check_per(sql_type, a, same, other, element) FROM (VALUES
    ('int', '1', '1', '2', 'g WITH ='), ('varchar(9)', 'a', 'a', 'A', 'g WITH ='),
    ('numeric', '1.0', '1.00', '0', 'g WITH ='), ('float8', 'NaN', '-NaN', '0', :'as_array'),
    ('varbit', '', '', '0', :'as_array'), ('int[]', '{}', '{}', '{NULL}', :'as_array'),
    ('jsonb', '[1.0]', '[1]', 'null', :'as_array')) v (sql_type, a, same, other, element);

-- Shapes that are empty, bad, or of several SRIDs.
SELECT is(admits('g int, s bytea', rule || $$, per => '{g}'$$, rows), both_say(state), name || ': ' || rule)
FROM rules, (VALUES
    ('empty and NULL', $$(0, '\x000000000200000000'), (0, '\x000000000700000000'), (0, NULL), (0, NULL),
                         (0, wkb_line('{0,0,1,1}'))$$, '00000'),
    ('SRIDs far apart', $$(0, wkb_line('{0,0,1,1}', 7)), (0, wkb_line('{90,0,91,1}', 8))$$, '22023'),
    ('an SRID for each group', $$(0, wkb_line('{0,0,1,1}', 7)), (1, wkb_line('{0,0,1,1}', 8))$$, '00000'),
    ('NaN', $$(0, wkb_line('{0,0,NaN,1}'))$$, '22023'),
    ('infinity', $$(0, wkb_line('{0,0,1,-Infinity}'))$$, '22023'),
    ('bad WKB', $$(0, '\x0000000002')$$, '22P03')) v (name, rows, state)
WHERE letter IN ('m', 'w', 'e');
SELECT is(admits('s ' || sql_type, $$'apart', 't'$$, format('(%L)', shape)), both_say('22023'), 'NaN in ' || sql_type)
FROM (VALUES ('point', 'NaN,NaN'), ('lseg', '0,0,1,NaN'), ('polygon', '0,0,1,1,NaN,2')) v (sql_type, shape);

CREATE TABLE lines (id int, shape bytea);
CALL segsweep_enforce('apart', 'lines');
INSERT INTO lines SELECT i, wkb_line(ARRAY[i, 0, i + 9, 9], 7) FROM generate_series(1, 1000) i;
SELECT fails(format('INSERT INTO lines VALUES (0, %s)', shape), '22023', 'among many rows: ' || shape, 'mixed SRIDs')
FROM unnest(ARRAY[$$wkb_line('{-9,-9,-8,-8}', 8)$$, $$wkb_line('{-9,-9,-8,-8}')$$, $$'\x000000000200000000'$$]) shape;

-- The case for min_size: a cut across a slanted border rounds a vertex into the neighbour.
SELECT is(admits('s polygon', $$'no overlaps', 't', min_size => $$ || min_size,
                 $$('(10,0),(20,0),(20,10),(7,10)'), ('(0,0),(10,0),(9.4,2),(0,2)'),
                   ('(0,2),(9.4,2),(7,10),(0,10)')$$), both_say(state), 'slivers, with min_size ' || min_size)
FROM (VALUES (0, '23P01'), (1e-9, '00000')) v (min_size, state);

-- Numbers keep every bit when the constraint is written out and read again.
SET LOCAL extra_float_digits = -5;
CREATE FUNCTION check_number(number float8, beyond float8) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    states text[];
BEGIN
    CREATE TABLE masts (id int PRIMARY KEY, spot point);
    CALL segsweep_enforce('apart', 'masts', within => number);
    INSERT INTO masts VALUES (1, '0,0');
    ALTER TABLE masts ALTER id TYPE bigint;
    ALTER TABLE masts ALTER spot TYPE point USING spot + '0,0';
    REINDEX TABLE masts;
    ANALYZE masts;
    CREATE TABLE tries AS SELECT number AS near, beyond AS far;
    states := ARRAY[trying('INSERT INTO masts SELECT 2, point(near, 0) FROM tries'),
                    trying('INSERT INTO masts SELECT 2, point(far, 0) FROM tries')];
    DROP TABLE masts, tries;
    RETURN is(states, '{23P01,00000}', 'within keeps its last bit, at about ' || number);
END $$;
SELECT check_number(number::float8, beyond::float8) FROM (VALUES
    ('0', '5e-324'), ('5e-324', '1e-323'), ('0.30000000000000004', '0.3000000000000001'),
    ('0.29999999999999993', '0.3'), ('9007199254740994', '9007199254740996'),
    ('1.7976931348623155e308', '1.7976931348623157e308')) v (number, beyond);
RESET extra_float_digits;

-- Odd names, and a search_path without the extension.
CREATE SCHEMA "s.%s";
CREATE TABLE "s.%s"."T""; --%I" ("a key" text, "$1" int, "it's" int, "select" path, net int NOT NULL, "%L" int NOT NULL,
                                  PRIMARY KEY ("a key", "$1"));
\set odd '"s.%s"."T""; --%I"'
INSERT INTO :odd VALUES ('left', 7, 0, '[(0,0),(4,4)]', 0, 1), ('right', 8, 0, '[(4,4),(8,0)]', 0, 2);
SELECT fails(enforcing(format($$'apart', %L, per => '{it''s,net}', net => '%%L'$$, :'odd')), '23P01',
             'odd names: old faults', '1 fault.*left.*7.*right.*8');
SELECT answers(hinted(format($$'apart', %L, net => '%%L', predicate => '"a key" <> ''%%s'''$$, :'odd')), '1',
               'odd names: the query in the hint');
SET LOCAL search_path = '';
CALL public.segsweep_enforce('meet at ends', :'odd', per => '{it''s,net}', predicate => '"$1" < 9');
RESET search_path;
SELECT fails(format($$INSERT INTO %s VALUES ('new', 0, 0, '[(0,4),(3,0)]', 0, 3)$$, :'odd'), '23P01',
             'odd names: a violation', 'new,0.*left,7');

-- Other roles.
CREATE ROLE segsweep_test_stranger;
GRANT ALL ON assorted TO segsweep_test_stranger;
GRANT CREATE ON SCHEMA public TO segsweep_test_stranger;
CREATE TABLE secret (seg) AS VALUES (seg(0, 0, 4, 4)), (seg(0, 4, 4, 0));
ALTER TABLE secret OWNER TO segsweep_test_stranger, ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
SET LOCAL ROLE segsweep_test_stranger;
SELECT fails(enforcing($$'apart', 'assorted'$$), '42501', 'only the owner may enforce a rule');
SELECT fails(enforcing($$'apart', 'secret'$$), '23P01', 'old rows that row security hides are checked');
RESET ROLE;

SELECT fails(format($$CREATE FUNCTION %1$s(text, lseg, int) RETURNS boolean RETURN 1 / 0 = 0;
                      ALTER FUNCTION %1$s(text, lseg, int) OWNER TO segsweep_test_stranger; %2$s$$,
                    called, enforcing($$'meet at ends', 'assorted'$$)),
             '42501', 'another role''s overload is refused: ' || called, called || '\(text')
FROM unnest('{segsweep_guard,segsweep_constraint_faults,segsweep_is_simple}'::text[]) called;

-- Children and partitions.
CREATE TABLE parent (seg) AS VALUES (seg(0, 0, 4, 4));
CREATE TABLE child () INHERITS (parent);
INSERT INTO child VALUES (seg(0, 4, 4, 0));
SET LOCAL client_min_messages = error;
SELECT lives_ok(enforcing($$'apart', 'parent'$$), 'a child table''s rows are outside the constraint');

CREATE TABLE split (region int NOT NULL, layer text, spot point) PARTITION BY LIST (region);
CREATE TABLE split0 PARTITION OF split FOR VALUES IN (0);
CREATE TABLE split1 PARTITION OF split FOR VALUES IN (1);
INSERT INTO split VALUES (0, NULL, '0,0'), (1, NULL, '0,0'), (1, 'a', '0,0');
SELECT fails(enforcing($$'apart', 'split', per => '{region}'$$), '23P01',
             'old faults in partitions', '1 fault.*split1\(0,1\).*split1\(0,2\)');
SELECT current_setting('server_version_num')::int >= 170000 AS has_partitioned \gset
\if :has_partitioned
CALL segsweep_enforce('apart', 'split', within => 1, per => '{region,layer}');
CREATE TABLE split2 PARTITION OF split DEFAULT;
SELECT is(trying('INSERT INTO split VALUES ' || rows), state, 'partitioned: ' || rows)
FROM (VALUES ($$(1, NULL, '1,0')$$, '23P01'), ($$(0, 'a', '1,0')$$, '00000'),
             ($$(2, 'a', '0,0'), (2, 'a', '0,1')$$, '23P01')) v (rows, state);
\else
SELECT fails(enforcing($$'apart', 'split', per => '{region,layer}'$$), '0A000', 'no partitioned table before 17');
\endif

-- Deferred: rows can change places.  This comes last, as SET CONSTRAINTS lasts.
CREATE TABLE fences (id, seg) AS VALUES (1, seg(0, 0, 4, 0)), (2, seg(4, 0, 8, 0));
CALL segsweep_enforce('no overlaps', 'fences', deferred => true);
SELECT lives_ok('UPDATE fences SET seg = seg(0, 0, 5, 0) WHERE id = 1', 'deferred: not yet');
SELECT fails('SET CONSTRAINTS ALL IMMEDIATE', '23P01', 'deferred: when checked', 'row 1 .*row 2 ');
SELECT lives_ok('UPDATE fences SET seg = seg(5, 0, 8, 0) WHERE id = 2; SET CONSTRAINTS ALL IMMEDIATE',
                'deferred: after the neighbour gave way');

\ir end.psql
