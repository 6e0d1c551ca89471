-- segsweep_add_constraint: what it adds, and what it refuses.
-- Needs contrib: btree_gist
\ir begin.psql

CREATE FUNCTION adding(arguments text) RETURNS text
RETURN format('CALL segsweep_add_constraint(%s)', arguments);

CREATE TABLE layered (id int PRIMARY KEY, level int, owner text, seg lseg);
INSERT INTO layered VALUES
    (11, 0, 'a', seg(0, 0, 4, 4)), (22, 1, 'a', seg(0, 4, 4, 0)), (33, 0, 'b', seg(3, 0, 3, 9)),
    (44, NULL, 'a', seg(0, 1, 9, 1)), (55, NULL, 'a', seg(0, 1, 9, 1));

SELECT fails(adding($$'layered', 'seg', per => '{level,owner}'$$), '42704',
             'per without btree_gist', hint_like => 'btree_gist');
CREATE SCHEMA extras;
CREATE EXTENSION btree_gist SCHEMA extras;

SELECT fails(adding($$'layered', 'seg', per => '{level}'$$), '23P01',
             'an old conflict is named by ' || part, part)
FROM unnest(ARRAY['11.*33', 'cross', '\(3, ?3\)']) part;
SELECT lives_ok(adding($$'layered', 'seg', per => '{level,owner}'$$),
                'rows in other groups, or with a NULL there, are exempt');
SELECT fails($$INSERT INTO layered VALUES (66, 1, 'a', seg(0, 0, 4, 4))$$, '23P01', 'per: the same group');
SELECT lives_ok($$INSERT INTO layered VALUES (66, 1, 'b', seg(0, 0, 4, 4))$$, 'per: another group');

CREATE FUNCTION check_column(sql_type text, conversion text, types text) RETURNS SETOF text
LANGUAGE plpgsql AS $$
DECLARE
    inserting text := format('INSERT INTO roads VALUES (%%L::%s)', conversion);
    tangle text := format(inserting, '[(20,0),(22,2),(22,0),(20,2)]');
BEGIN
    EXECUTE format('CREATE TABLE roads (shape %s)', sql_type);
    EXECUTE format(inserting, '[(0,0),(4,4)]');
    EXECUTE format(inserting, '[(4,4),(8,0)]');
    RETURN NEXT fails(adding($q$'roads', 'shape'$q$), '23P01',
                      sql_type || ': with no key, rows are named by ctid', '\(0,1\).*\(0,2\)');
    IF types = 'cx' THEN
        RETURN NEXT fails(tangle || ';' || adding($q$'roads', 'shape', 'ends'$q$), '23P01',
                          sql_type || ': an old row that crosses itself');
    END IF;
    CALL segsweep_add_constraint('roads', 'shape', ' Ends ');
    RETURN NEXT is(constraint_types('roads'), types, sql_type || ': the constraints added');
    RETURN NEXT lives_ok(format(inserting, '[(8,0),(9,9)]'), sql_type || ': a shared end');
    RETURN NEXT lives_ok(format(inserting, NULL), sql_type || ': NULL');
    RETURN NEXT fails(format(inserting, '[(2,2),(2,9)]'), '23P01', sql_type || ': a touch');
    IF types = 'cx' THEN
        RETURN NEXT fails(tangle, '23514', sql_type || ': a new row that crosses itself');
        RETURN NEXT lives_ok(format(inserting, '[(20,0),(22,2),(22,0),(20,0)]'), sql_type || ': a loop');
    END IF;
    DROP TABLE roads;
END $$;

CREATE DOMAIN route AS path;
SELECT check_column('lseg', 'lseg', 'x');
SELECT check_column('path', 'path', 'cx');
SELECT check_column('route', 'path', 'cx');

\if :has_postgis
CREATE EXTENSION postgis SCHEMA extras;
SELECT check_column('extras.geometry(LineString)', 'path::extras.geometry', 'cx');
SELECT check_column('extras.geometry', 'path::extras.geometry', 'cx');
\else
SELECT skip('needs PostGIS: geometry columns');
\endif

CREATE FUNCTION operator_for(allow text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TABLE %I (seg lseg)', allow);
    CALL segsweep_add_constraint(quote_ident(allow)::regclass, 'seg', allow);
    RETURN (SELECT conexclop[1]::regoperator FROM pg_constraint
            WHERE conrelid = quote_ident(allow)::regclass);
END $$;
SELECT is(operator_for(allow), operator || '(lseg,lseg)', 'the operator for ' || allow)
FROM unnest(levels(), '{&&,&&!,&&^,&&=,&&#}'::text[]) u (allow, operator);

CREATE TABLE fences (seg lseg);
CALL segsweep_add_constraint('fences', 'seg', deferred => true);
SELECT lives_ok('INSERT INTO fences VALUES (seg(0, 0, 4, 4)), (seg(0, 4, 4, 0))', 'deferred: not yet');
SELECT fails('SET CONSTRAINTS ALL IMMEDIATE', '23P01', 'deferred: when checked');

CREATE SCHEMA "s.%s";
CREATE TABLE "s.%s"."T""; --%I" ("a key" text, "$1" int, "it's" int, "select" path,
                                  PRIMARY KEY ("a key", "$1"));
\set odd '"s.%s"."T""; --%I"'
INSERT INTO :odd VALUES ('left', 7, 0, '[(0,0),(4,4)]'), ('right', 8, 0, '[(4,4),(8,0)]');
SELECT fails(adding(format($$%L, 'select', per => '{it''s}'$$, :'odd')), '23P01',
             'odd names: rows are named by a key of two columns', 'left.*7.*right.*8');
SET LOCAL search_path = '';
CALL public.segsweep_add_constraint(:'odd', 'select', 'ends', per => '{it''s}');
RESET search_path;
SELECT fails(format($$INSERT INTO %s VALUES ('', 0, 0, '[(0,4),(4,0)]')$$, :'odd'), '23P01',
             'odd names and an empty search_path');

CREATE TABLE parent (seg) AS VALUES (seg(0, 0, 4, 4));
CREATE TABLE child () INHERITS (parent);
INSERT INTO child VALUES (seg(0, 4, 4, 0));
SELECT lives_ok(adding($$'parent', 'seg'$$), 'a child table''s rows are outside the constraint');

CREATE TABLE assorted (seg lseg, label text, spot point, disk circle, frame box);
CREATE VIEW assorted_view AS TABLE assorted;

SELECT fails(adding(format('''assorted'', %L', col)), '42804', 'a column of another type: ' || col)
FROM unnest('{label,disk,frame}'::text[]) col;
SELECT fails(adding(arguments), state) FROM (VALUES
    ($$'assorted', 'missing'$$, '42703'),
    ($$'assorted', 'seg', per => '{missing}'$$, '42703'),
    ($$'assorted', 'seg', 'most'$$, '22023'),
    ($$'assorted', 'seg', 'borders'$$, '22023'),
    ($$'assorted', 'spot', 'borders'$$, '22023'),
    ($$'assorted_view', 'seg'$$, '42809'),
    ($$NULL, 'seg'$$, '22004'),
    ($$'assorted', NULL$$, '22004'),
    ($$'assorted', 'seg', NULL$$, '22004')) v (arguments, state);

CREATE ROLE segsweep_test_stranger;
GRANT ALL ON assorted TO segsweep_test_stranger;
SET LOCAL ROLE segsweep_test_stranger;
SELECT fails(adding($$'assorted', 'seg'$$), '42501', 'only the owner may add one');
RESET ROLE;

CREATE TABLE secret (seg) AS VALUES (seg(0, 0, 4, 4)), (seg(0, 4, 4, 0));
ALTER TABLE secret OWNER TO segsweep_test_stranger,
    ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
GRANT CREATE ON SCHEMA public TO segsweep_test_stranger;
SET LOCAL ROLE segsweep_test_stranger;
SELECT fails(adding($$'secret', 'seg'$$), '23P01', 'old rows that row security hides are checked');
RESET ROLE;

CREATE TABLE keyed (id int[] PRIMARY KEY, seg lseg);
INSERT INTO keyed VALUES ('{1}', seg(0, 0, 4, 4)), ('{2}', seg(0, 4, 4, 0));
SELECT fails(adding($$'keyed', 'seg'$$), '23P01', 'an array key names rows', '\{1\}.*\{2\}');

CREATE TABLE split (level int, seg lseg) PARTITION BY LIST (level);
CREATE TABLE split0 PARTITION OF split FOR VALUES IN (0);
CREATE TABLE split1 PARTITION OF split FOR VALUES IN (1);
INSERT INTO split VALUES (0, seg(0, 0, 1, 1)), (1, seg(0, 0, 4, 4)), (1, seg(0, 4, 4, 0));
SELECT fails(adding($$'split', 'seg', per => '{level}'$$), '23P01',
             'with no key, a row is named by partition and ctid',
             'split1\(0,1\).*split1\(0,2\)');

-- These partitions stand for the shards of a table.  Rows (0,1) and (0,2) meet
-- further left than the pair at fault, but in different groups.
CREATE TABLE shards (tenant int, seg lseg) PARTITION BY LIST (tenant);
CREATE TABLE shard0 PARTITION OF shards FOR VALUES IN (0);
CREATE TABLE shard1 PARTITION OF shards FOR VALUES IN (1);
INSERT INTO shards VALUES (0, seg(0, 1, 2, 1)), (0, seg(0, 9, 2, 9)),
                          (1, seg(0, 0, 4, 4)), (1, seg(0, 4, 4, 0));
SELECT fails($$SELECT segsweep_constraint_check_rows('public', 'shard0', 'public.shards WHERE true',
                                                     'seg', 'none', '{tenant}', NULL)$$,
             '23P01', 'where ctids repeat, the group tells rows apart',
             '^rows \(0,1\) in group \(1\) and \(0,2\) in group \(1\) conflict: cross at \(2,2\)');

SELECT fails(format($$CREATE FUNCTION %1$s(point, text) RETURNS boolean RETURN 1 / 0 = 0;
                      ALTER FUNCTION %1$s(point, text) OWNER TO segsweep_test_stranger; %2$s$$,
                    proname, adding($$'assorted', 'seg'$$)),
             '42501', 'another role''s overload is refused: ' || proname, proname || '\(point')
FROM (SELECT DISTINCT proname FROM pg_proc
      WHERE proname IN ('segsweep_first', 'segsweep_is_simple', 'segsweep_key')
         OR proname LIKE 'segsweep\_constraint%') called;

CREATE FUNCTION segsweep_constraint_report() RETURNS int RETURN 1;
ALTER FUNCTION segsweep_constraint_report() OWNER TO segsweep_test_stranger;
SELECT lives_ok(adding($$'assorted', 'seg'$$), 'a function that overloads nothing is harmless');

\ir end.psql
