-- Ids of any ordered type break ties in that type's order and collation.
\ir begin.psql

CREATE TYPE grade AS ENUM ('low', 'mid', 'high');
CREATE TYPE parcel AS (district text, lot int);
CREATE DOMAIN code AS text CHECK (VALUE <> '');

-- Three segments through one point, with ids that come largest first.
CREATE FUNCTION star(id_type text, ids text[]) RETURNS text
RETURN format('SELECT CAST(id AS %s) AS id, seg(-1, -n, 1, n) FROM unnest(%L::text[])
               WITH ORDINALITY u (id, n) ORDER BY n DESC', id_type, ids);

CREATE FUNCTION check_ids(id_type text, ids text[]) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT answers(
        format('SELECT segsweep_first(id, seg) = ARRAY[%1$L::%2$s, %3$L::%2$s] FROM (%4$s) s',
               ids[1], id_type, ids[2], star(id_type, ids)), 'true', id_type || ': first')
    UNION ALL
    SELECT answers(
        format('SELECT array_agg(id1) = ARRAY[a, a, b] AND array_agg(id2) = ARRAY[b, c, c]
                FROM segsweep_pairs(%1$L, id_type => NULL::%2$s),
                     (VALUES (%3$L::%2$s, %4$L::%2$s, %5$L::%2$s)) v (a, b, c) GROUP BY a, b, c',
               star(id_type, ids), id_type, ids[1], ids[2], ids[3]), 'true', id_type || ': pairs')
$$;

SELECT check_ids(id_type, ids::text[]) FROM (VALUES
    ('smallint', '{-32768,-1,32767}'),
    ('int', '{-2147483648,9,2147483647}'),
    ('bigint', '{-9223372036854775808,4294967296,9223372036854775807}'),
    ('oid', '{1,2147483648,4294967295}'),
    ('float8', '{-Infinity,-1.5,NaN}'),
    ('numeric', '{9.5,10,1e40}'),
    ('text', '{"",10,9}'),
    ('varchar', '{a,ab,b}'),
    ('name', '{a,ab,b}'),
    ('bytea', '{"",a,b}'),
    ('date', '{-infinity,1999-12-31,2000-01-01}'),
    ('interval', '{"23 hours","1 day","1 month"}'),
    ('tid', '{"(0,9)","(0,10)","(70000,1)"}'),
    ('uuid', '{00000000-0000-0000-0000-0000000000ff,7fffffff-0000-0000-0000-000000000000,
               80000000-0000-0000-0000-000000000000}'),
    ('grade', '{low,mid,high}'),
    ('parcel', '{"(a,9)","(a,10)","(b,1)"}'),
    ('code', '{a,b,c}')
) v (id_type, ids);

SELECT answers(format('SELECT segsweep_first(id COLLATE "C", seg) FROM (%s) s',
                      star('text', '{a,B,C}')), '{B,C}', 'the C collation');

SELECT CASE WHEN to_regcollation('"en-x-icu"') IS NULL THEN skip('the server has no ICU', 1)
       ELSE answers(format('SELECT segsweep_first(id COLLATE "en-x-icu", seg) FROM (%s) s',
                           star('text', '{a,B,C}')), '{a,B}', 'a linguistic collation') END;

SELECT CASE WHEN to_regcollation('"en-x-icu"') IS NULL THEN skip('the server has no ICU', 1)
       ELSE answers(
           format('SELECT string_agg(id1 || id2, '' '') FROM segsweep_pairs(%L, id_type => NULL::text)',
                  format('SELECT id COLLATE "en-x-icu", seg FROM (%s) s', star('text', '{a,B,C}'))),
           'aB aC BC', 'pairs follow the collation of the query''s id') END;

SELECT answers(format('SELECT segsweep_first(id, seg) FROM (%s) s', star('int', '{5,5,9}')),
               '{5,5}', 'duplicate ids');
SELECT answers(format('SELECT segsweep_first(id, seg)::int[] FROM (%s) s',
                      star('numeric', '{5.0,5.00,9}')), '{5,5}', 'ids equal in order, not in bytes');

CREATE TABLE long_ids (id text, seg lseg);
ALTER TABLE long_ids ALTER id SET STORAGE EXTERNAL;
INSERT INTO long_ids SELECT repeat('x', 50000) || 4 - n, seg(-1, -n, 1, n) FROM generate_series(1, 3) n;
CREATE TABLE kept AS SELECT segsweep_first(id, seg) AS pair FROM long_ids;
SELECT is(segsweep_first(ctid, seg), '{"(0,1)","(0,2)"}', 'ctid as the id') FROM long_ids;
DROP TABLE long_ids;
SELECT ok(pair = ARRAY[repeat('x', 50000) || 1, repeat('x', 50000) || 2],
          'toasted ids outlive their table') FROM kept;

\ir end.psql
