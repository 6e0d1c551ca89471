-- segsweep_add_constraint: net, nulls_distinct, predicate, and the names it gives.
-- Needs contrib: btree_gist citext
\ir begin.psql
CREATE SCHEMA extras;
CREATE EXTENSION citext SCHEMA extras;
CREATE TYPE side AS ENUM ('top', 'bottom');
CREATE DOMAIN face AS side;
CREATE TYPE pair AS (a int, b int);

-- Whether a row with the value b may cross one with a: as an old row, and as a new one.
CREATE FUNCTION admits(sql_type text, arguments text, a text, b text) RETURNS text[]
LANGUAGE plpgsql AS $$
DECLARE
    adding text := format($q$CALL segsweep_add_constraint('wires', 'seg', %s);$q$, arguments);
    crossing text := format('INSERT INTO wires VALUES (%L, seg(0, 2, 2, 0));', b);
    states text[];
    steps text;
BEGIN
    FOREACH steps IN ARRAY ARRAY[crossing || adding, adding || crossing] LOOP
        EXECUTE format('CREATE TABLE wires (value %s, seg lseg);'
                       'INSERT INTO wires VALUES (%L, seg(0, 0, 2, 2))', sql_type, a);
        states := states || (outcome(steps)).state;
        DROP TABLE wires;
    END LOOP;
    RETURN states;
END $$;

CREATE TABLE samples (sql_type, a, same, other) AS VALUES
    ('int', '0', '0', '1'), ('text', '', '', ' '), ('numeric', '1.0', '1.00', '0'),
    ('float8', 'NaN', '-NaN', '0'), ('float8', '0', '-0', 'NaN'), ('varbit', '', '', '0'),
    ('interval', '1 day', '24 hours', '0'), ('extras.citext', 'a', 'A', 'b'),
    ('jsonb', '[1.0]', '[1]', 'null'), ('int4range', 'empty', '[3,3)', '[1,2]'),
    ('face', 'top', 'top', 'bottom'), ('int[]', '{}', '{}', '{NULL}'),
    ('pair', '(,)', '(,)', '(,1)');

SELECT is(admits(sql_type || ' NOT NULL', $$net => 'value'$$, a, same)
          || admits(sql_type || ' NOT NULL', $$net => 'value'$$, a, other),
          '{00000,00000,23P01,23P01}', 'a net of ' || sql_type)
FROM samples;

SELECT fails(format($$CREATE TABLE wires (value %s NOT NULL, seg lseg);
                      CALL segsweep_add_constraint('wires', 'seg', net => 'value');
                      ALTER TABLE wires ALTER value DROP NOT NULL;
                      INSERT INTO wires VALUES (NULL, seg(0, 0, 2, 2)), (NULL, seg(0, 2, 2, 0))$$,
                    sql_type), '23502', 'no NULL net after DROP NOT NULL: ' || sql_type, 'segsweep')
FROM unnest('{int,text,face,int[],pair}'::text[]) sql_type;

SELECT is(admits(sql_type, arguments, a, same) || admits(sql_type, arguments, NULL, NULL)
          || admits(sql_type, arguments, a, other) || admits(sql_type, arguments, a, NULL),
          '{23P01,23P01,23P01,23P01,00000,00000,00000,00000}', 'NULL is a group of ' || sql_type)
FROM samples, format($$per => '{value}', nulls_distinct => false$$) arguments;

SELECT is(admits(sql_type, arguments, '1', '1'), ARRAY[state, state], sql_type || ', ' || arguments)
FROM (VALUES ('int', $$net => 'value'$$, '22004'),
             ('int', $$net => 'missing'$$, '42703'),
             ('json NOT NULL', $$net => 'value'$$, '42804'),
             ('json', $$per => '{value}', nulls_distinct => false$$, '42704'),
             ('int', 'nulls_distinct => NULL', '22004')) v (sql_type, arguments, state);

SELECT is(admits('int', format('predicate => %L', predicate), '1', '2'), ARRAY[state, state],
          'predicate ' || predicate)
FROM (VALUES ('value > 0', '23P01'), ('wires.value = 1 OR false -- not 2', '00000'),
             ('nullif(value, 2) > 0', '00000'), ($$'%s;' <> '$1'$$, '23P01'),
             ('', '42601'), ('*', '42601'), ('true, true', '42601'), ('true AS b', '42601'),
             ('true FROM wires', '42601'), ('true LIMIT 1', '42601'), ('DISTINCT true', '42601'),
             ('true) OR (true', '42601'), ('true), DROP COLUMN value --', '42601'),
             ('true; SELECT 1', '42601'), ('value', '42804'), ('missing', '42703'),
             ('value = $1', '42P02'), ('EXISTS (SELECT)', '0A000'), ('count(*) > 0', '42803'),
             ('random() < 0', '42P17')) v (predicate, state);

SET LOCAL search_path = public, extras;
SELECT is(admits('citext', $$predicate => 'value = ''a'''$$, 'a', 'A'), '{23P01,23P01}',
          'a predicate takes its operators from the caller''s path');
SELECT is(admits('citext', $$predicate => 'value IS NOT DISTINCT FROM ''a'''$$, 'a', 'A'),
          '{0A000,0A000}', 'one that could not keep its operator is refused');
SELECT is(admits('citext', $$predicate => '(1, value) >= (1, ''a'')'$$, 'B', 'B'),
          '{0A000,0A000}', 'so is a row comparison that would come to compare text');
SELECT is(admits('int', $$predicate => '(1, value) >= (1, 2)'$$, '2', '3'),
          '{23P01,23P01}', 'but not one that keeps its operators');
SET LOCAL extra_float_digits = -10;
SELECT is(admits('float8', $$predicate => 'value < ''1.00000000001'''$$, '1', '1'),
          '{23P01,23P01}', 'its constants keep their digits');
RESET extra_float_digits;

-- The self-check covers the same rows.
CREATE FUNCTION tangling(arguments text, value text) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    DROP TABLE IF EXISTS routes;
    CREATE TABLE routes (id int NOT NULL, value int, route path);
    EXECUTE format($q$CALL segsweep_add_constraint('routes', 'route', %s)$q$, arguments);
    RETURN (outcome(format($q$INSERT INTO routes VALUES (1, %L, '((0,0),(2,2),(2,0),(0,2))')$q$,
                           value))).state;
END $$;
SELECT is(tangling(arguments, value), state, format('a tangle with %L, under %s', value, arguments))
FROM (VALUES ($$'borders'$$, '1', '00000'), ($$net => 'id'$$, '1', '00000'),
             ($$per => '{value}', nulls_distinct => false$$, NULL, '23514'),
             ($$predicate => 'value = 1'$$, '1', '23514'),
             ($$predicate => 'value = 1'$$, '2', '00000'),
             ($$predicate => 'value = 1'$$, NULL, '00000')) v (arguments, value, state);

-- A hashed plan would have collected 2 MB of segments when it reads the last row.
CREATE TABLE strips AS SELECT i AS id, i % 200 AS strip, seg(i, 0, i, 1) FROM generate_series(1, 40000) i;
ANALYZE strips;
CREATE FUNCTION holds_little(id int) RETURNS boolean IMMUTABLE LANGUAGE plpgsql AS $$
BEGIN
    IF id = 40000 THEN
        PERFORM FROM pg_backend_memory_contexts
        WHERE name ~ 'ExprContext|HashAgg' AND used_bytes > 1000000;
        IF FOUND THEN RAISE 'too much'; END IF;
    END IF;
    RETURN true;
END $$;
SET LOCAL enable_sort = off;
SET LOCAL work_mem = '100MB';
SELECT fails('SELECT segsweep_first(id, seg) FROM strips WHERE holds_little(id) GROUP BY strip',
             'P0001', 'hashing holds all the groups at once');
SELECT lives_ok($$CALL segsweep_add_constraint('strips', 'seg', per => '{strip}', nulls_distinct => false,
                                               predicate => 'holds_little(id)')$$,
                'the first check holds one at a time');
RESET enable_sort;

-- Its names are those that the server gives to unnamed constraints.
CREATE EXTENSION btree_gist;
CREATE FUNCTION names(tbl name, col name, per name[], by_hand boolean) RETURNS name[]
LANGUAGE plpgsql AS $$
DECLARE
    names name[];
BEGIN
    EXECUTE format('CREATE TABLE %I (%s %I path); CREATE TABLE t_c_excl1 ()', tbl,
                   (SELECT string_agg(DISTINCT format('%I int,', p), '') FROM unnest(per) p), col);
    FOR i IN 1..11 LOOP
        IF by_hand THEN
            EXECUTE format('ALTER TABLE %1$I ADD EXCLUDE USING gist (%3$s %2$I WITH &&);'
                           'ALTER TABLE %1$I ADD CHECK (%4$s %2$I IS NULL)', tbl, col,
                           (SELECT string_agg(format('%I WITH =,', p), '') FROM unnest(per) p),
                           (SELECT string_agg(format('%I IS NULL OR ', p), '') FROM unnest(per) p));
        ELSE
            CALL segsweep_add_constraint(quote_ident(tbl)::regclass, col, per => per);
        END IF;
    END LOOP;
    names := ARRAY(SELECT conname FROM pg_constraint
                   WHERE conrelid = quote_ident(tbl)::regclass ORDER BY oid);
    EXECUTE format('DROP TABLE %I, t_c_excl1', tbl);
    RETURN names;
END $$;
SET LOCAL client_min_messages = error;
SELECT is(names(tbl, col, per, false), names(tbl, col, per, true), 'names: ' || name)
FROM (VALUES ('plain', 't'::name, 'c'::name, '{}'::name[]),
             ('per', 'T 1', 'c', '{a,b}'),
             ('a repeated column', 't', 'a1', '{a,a}'),
             ('long', repeat('t', 63), repeat('é', 31), '{}'),
             ('long per', 't', 'c', ARRAY[repeat('a', 40), repeat('é', 31), 'b'])) v (name, tbl, col, per);

SELECT current_setting('server_version_num')::int >= 170000 AS has_partitioned \gset
\if :has_partitioned
CREATE TABLE split (region int NOT NULL, layer text, outline polygon) PARTITION BY LIST (region);
CREATE TABLE split0 PARTITION OF split DEFAULT;
CALL segsweep_add_constraint('split', 'outline', 'borders', '{region,layer}', nulls_distinct => false);
SELECT fails($$INSERT INTO split SELECT 0, NULL, box '0,0,1,1' FROM generate_series(1, 2)$$,
             '23P01', 'nulls_distinct on a partitioned table');
ALTER TABLE split ALTER region DROP NOT NULL;
SELECT fails($$INSERT INTO split SELECT NULL, 'a', box '0,0,1,1' FROM generate_series(1, 2)$$,
             '23502', 'no NULL partition key after DROP NOT NULL', 'segsweep');
\else
SELECT skip('needs PostgreSQL 17: a partitioned table');
\endif

\ir end.psql
