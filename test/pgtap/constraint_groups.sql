-- segsweep_add_constraint compares per columns by their type's own equality.
-- Needs contrib: btree_gist citext
\ir begin.psql

-- With a and same in one group, and other in another, both the check of old
-- rows and the constraint must agree.
CREATE FUNCTION check_groups(sql_type text, a text, same text, other text) RETURNS SETOF text
LANGUAGE plpgsql AS $$
DECLARE
    adding text := $q$CALL segsweep_add_constraint('wires', 'seg', per => '{net}')$q$;
    crossing text := format('INSERT INTO wires VALUES (%L, seg(0, 2, 2, 0))', same);
BEGIN
    EXECUTE format('CREATE TABLE wires (net %s, seg lseg)', sql_type);
    EXECUTE format('INSERT INTO wires VALUES (%L, seg(0, 0, 2, 2)), (%L, seg(1, 0, 1, 2))', a, other);
    RETURN NEXT fails(crossing || ';' || adding, '23P01', sql_type || ': old rows of one group',
                      '^rows .* conflict');
    RETURN NEXT lives_ok(adding, sql_type || ': old rows of two groups');
    RETURN NEXT fails(crossing, '23P01', sql_type || ': a new row in the same group');
    RETURN NEXT lives_ok(format('INSERT INTO wires VALUES (%L, seg(2, 1, 2, 3))', other),
                         sql_type || ': a new row in another group');
    DROP TABLE wires;
END $$;

CREATE FUNCTION refuses(sql_type text) RETURNS text
RETURN fails(format($$CREATE TABLE wires (net %s, seg lseg);
                      CALL segsweep_add_constraint('wires', 'seg', per => '{net}')$$, sql_type),
             '42704', sql_type || ' is refused', '"net".*no equality', 'generated column');

CREATE SCHEMA "Far away";
CREATE EXTENSION citext SCHEMA "Far away";
CREATE DOMAIN span AS int4range;
CREATE DOMAIN label AS "Far away".citext;

-- These need no btree_gist.
SELECT check_groups(sql_type, a, same, other) FROM (VALUES
    ('numrange', '[1,2]', '[1.0,2.0]', '[1,2)'),
    ('span', 'empty', '[3,3)', '[1,2]'),
    ('int4multirange', '{[1,3)}', '{[1,2),[2,3)}', '{[1,2)}'),
    ('"Far away".citext', 'A', 'a', 'b'),
    ('label', 'A', 'a', 'b')) v (sql_type, a, same, other);

SELECT EXISTS (SELECT FROM pg_available_extensions WHERE name = 'ltree') AS has_ltree \gset
\if :has_ltree
CREATE EXTENSION ltree SCHEMA "Far away";
CREATE DOMAIN branch AS "Far away".ltree;
SELECT check_groups(sql_type, 'a.b', 'a.b', 'a') FROM unnest(ARRAY['"Far away".ltree', 'branch']) sql_type;
\else
SELECT skip('needs ltree: a type with a GiST operator class of its own');
\endif

CREATE EXTENSION btree_gist SCHEMA "Far away";
CREATE TYPE "Far away".side AS ENUM ('top', 'bottom');
CREATE DOMAIN face AS "Far away".side;
CREATE DOMAIN code AS varchar(9);
CREATE DOMAIN short_code AS code;
CREATE TYPE floor AS (house int, storey int);

SELECT check_groups(sql_type, a, same, other) FROM (VALUES
    ('text', 'a', 'a', 'A'),
    ('varchar(9)', 'a', 'a', 'a '),
    ('short_code', 'a', 'a', 'a '),
    ('char(3)', 'a', 'a ', 'A'),
    ('bpchar', 'a', 'a  ', 'A'),
    ('numeric', '1.0', '1.00', '1.01'),
    ('float8', '0', '-0', '5e-324'),
    ('float4', 'NaN', '-NaN', 'Infinity'),
    ('jsonb', '{"a": 1}', '{"a": 1.0}', '{"a": 2}'),
    ('xid', '7', '7', '8'),
    ('int[]', '{1,NULL}', '{1,NULL}', '{1}'),
    ('int[]', '{}', '{}', NULL),
    ('floor', '(1,)', '(1,)', '(1,0)'),
    ('interval', '1 day', '24 hours', '25 hours'),
    ('cidr', '10/8', '10.0.0.0/8', '10.0/16'),
    ('regclass', 'pg_class', 'pg_catalog.pg_class', 'pg_type'),
    ('"Far away".side', 'top', 'top', 'bottom'),
    ('face', 'top', 'top', 'bottom')) v (sql_type, a, same, other);

SELECT EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu')
       AND getdatabaseencoding() = 'UTF8' AS has_icu \gset
\if :has_icu
CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
SELECT check_groups(sql_type || ' COLLATE caseless', 'a', 'A', 'b')
FROM unnest('{text,varchar,char(3),code,name}'::text[]) sql_type;
CREATE TYPE street AS (name name COLLATE caseless);
CREATE DOMAIN names AS name[] COLLATE caseless;
SELECT check_groups('street', '(a)', '(A)', '(b)');
SELECT check_groups('names', '{a}', '{A}', '{b}');
\else
SELECT skip('needs ICU: nondeterministic collations');
\endif

-- A range is equal by the order that it is declared with, but not hashed by it.
CREATE FUNCTION compare_sizes(int, int) RETURNS int IMMUTABLE RETURN btint4cmp(abs($1), abs($2));
CREATE OPERATOR CLASS size_ops FOR TYPE int USING btree AS FUNCTION 1 compare_sizes(int, int);
CREATE TYPE sizes AS RANGE (subtype = int, subtype_opclass = size_ops);
SELECT check_groups('sizes[]', '{"[1,2]"}', '{"[-1,2]"}', '{"[0,2]"}');

-- A type that changes under its stored rows.
CREATE FUNCTION crossing_after(change text, sql_type text, old text, new text) RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    CREATE TYPE zone AS (a int, b int);
    CREATE DOMAIN district AS zone;
    EXECUTE format('CREATE TABLE wires (net %s, seg lseg)', sql_type);
    CALL segsweep_add_constraint('wires', 'seg', per => '{net}');
    EXECUTE format('INSERT INTO wires VALUES (%L, seg(0, 0, 2, 2)); ALTER TYPE zone %s;'
                   'INSERT INTO wires VALUES (%L, seg(0, 2, 2, 0))', old, change, new);
    RAISE 'let in';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;

SELECT is(crossing_after(change, sql_type, format(form, '(1,2)'), format(form, new)), '23P01',
          sql_type || ', after ' || change)
FROM (VALUES ('ADD ATTRIBUTE c int', '(1,2,)'), ('DROP ATTRIBUTE b', '(1)')) c (change, new),
     (VALUES ('zone', '%s'), ('district', '%s'), ('zone[]', '{"%s"}')) t (sql_type, form);

-- The = of box compares areas.
SELECT refuses(sql_type) FROM unnest('{box,json}'::text[]) sql_type;

-- In an index of many pages, each group must still find its own row.
CREATE FUNCTION crossings_let_in(sql_type text, value_of_i text) RETURNS bigint
LANGUAGE plpgsql AS $$
DECLARE
    filling text := format('INSERT INTO wires SELECT %s, $1 FROM generate_series(1, %s) i '
                           'ON CONFLICT DO NOTHING', value_of_i, sized(600, 2000));
    admitted bigint;
BEGIN
    EXECUTE format('CREATE TABLE wires (net %s, seg lseg)', sql_type);
    CALL segsweep_add_constraint('wires', 'seg', per => '{net}');
    EXECUTE filling USING seg(0, 0, 2, 2);
    EXECUTE filling USING seg(0, 2, 2, 0);
    GET DIAGNOSTICS admitted = ROW_COUNT;
    DROP TABLE wires;
    RETURN admitted;
END $$;

SELECT is(crossings_let_in(sql_type, value_of_i), admitted::bigint, sql_type || ': ' || value_of_i)
FROM (VALUES
    ('bit(12)', 'i::bit(12)', 0),
    ('varbit', 'substring(i::bit(20) FROM i % 9 + 1)', 0),
    ('float8', $$CASE WHEN i % 100 = 0 THEN 'NaN' ELSE i::float8 END$$, 0),
    ('float8', 'nullif(i % 100, 0)', sized(6, 20)),
    ('"Far away".citext', 'nullif(i % 100, 0)::text', sized(6, 20)))
    v (sql_type, value_of_i, admitted);

-- intarray gives int[] a default GiST class, which does not take every array.
SELECT EXISTS (SELECT FROM pg_available_extensions WHERE name = 'intarray') AS has_intarray \gset
\if :has_intarray
CREATE EXTENSION intarray;
SELECT check_groups('int[]', value, value, '{1}')
FROM unnest(ARRAY['{1,NULL}', array(SELECT generate_series(1, 4000, 2))::text]) value;
\else
SELECT skip('needs intarray: its class for int[]');
\endif

-- A NULL exempts a row, and so does the predicate.
CREATE TABLE wires (net label, live boolean, seg lseg);
CALL segsweep_add_constraint('wires', 'seg', per => '{net}', predicate => 'live OR live IS NULL');
INSERT INTO wires
SELECT net, live, seg(0, 0, 1, 1)
FROM (VALUES ('a', true), ('A', NULL), ('A', false), (NULL, NULL), (NULL, NULL)) v (net, live)
ON CONFLICT DO NOTHING;
SELECT bag_eq('SELECT net::text, live FROM wires',
              $$VALUES ('a', true), ('A', false), (NULL, NULL), (NULL, NULL)$$,
              'citext in per, with a predicate');

\ir end.psql
