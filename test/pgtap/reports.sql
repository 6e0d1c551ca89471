-- How segsweep_pairs and segsweep_assert run the caller's query.
\ir begin.psql

CREATE TABLE roads (id, seg) AS
VALUES (101, seg(4, 4, 0, 0)), (202, seg(0, 4, 4, 0)), (303, seg(6, 6, 3, 3)), (404, seg(6, 6, 7, 0));

CREATE FUNCTION listed(arguments text) RETURNS text
RETURN format($$SELECT string_agg(concat_ws(' ', id1, id2, kind), ', ') FROM segsweep_pairs(%s)$$, arguments);

SELECT results_eq(
    $$SELECT pair::text FROM segsweep_pairs('TABLE roads') pair$$,
    ARRAY['(101,202,cross,"(2,2)",,"[(4,4),(0,0)]","[(0,4),(4,0)]")',
          '(101,303,overlap,"(3,3)","[(3,3),(4,4)]","[(4,4),(0,0)]","[(6,6),(3,3)]")',
          '(303,404,end,"(6,6)",,"[(6,6),(3,3)]","[(6,6),(7,0)]")'], 'every column');

SELECT answers(listed(format('''TABLE roads'', max_pairs => %s', most)), expected, 'max_pairs ' || most)
FROM (VALUES ('0', NULL), ('1', '101 202 cross'), ('2', '101 202 cross, 101 303 overlap'),
             ('9223372036854775807', '101 202 cross, 101 303 overlap, 303 404 end')) v (most, expected);

SELECT answers(listed(format('%L, ''overlaps''', query)), '101 202 cross', 'accepted: ' || query)
FROM unnest(ARRAY[
    'SELECT * FROM roads;', 'TABLE roads -- a comment', '(TABLE roads) ORDER BY id DESC',
    'WITH r AS (TABLE roads) TABLE r', 'SELECT id, seg FROM roads ORDER BY random()',
    'SELECT id::smallint, seg FROM roads', 'SELECT id::bigint, seg FROM roads',
    'VALUES (101, 0::int2, 0::int8, 4::real, 4.0), (202, 0::int2, 4, 4, 0)']) query;

SELECT is_empty($$SELECT segsweep_pairs('SELECT * FROM roads WHERE false')$$, 'no rows, no pairs');
SELECT answers(
    listed(quote_literal($$SELECT id1 + id2, seg1 FROM segsweep_pairs('TABLE roads', max_pairs => 2)$$)),
    '303 404 overlap', 'a report over a report');

\set named '''SELECT ''''r'''' || id, seg FROM roads'''
SELECT answers(listed(format(arguments, :'named')) || ' WHERE id2 = ''r202''', 'r101 r202 cross',
               'id_type in ' || arguments)
FROM unnest(ARRAY[
    '%s, id_type => NULL::text', '%s, ''ends'', id_type => NULL::text', '%s, ''ends'', 1, NULL::text',
    '%s, ''ends'', NULL, NULL::text', '%s, max_pairs => 1, id_type => NULL::text',
    '%s::text, allow => ''ends'', max_pairs => 1, id_type => NULL::text']) arguments;
SELECT answers(listed(arguments) || ' WHERE id2 = 202', '101 202 cross', 'no id_type in ' || arguments)
FROM unnest(ARRAY[$$'TABLE roads', 'ends', NULL$$, $$'TABLE roads', 'ends', 1$$, $$'TABLE roads', 'ends', '1'$$,
                  $$max_pairs => NULL, query => 'TABLE roads'$$]) arguments;

SELECT fails(listed($$'SELECT md5(id::text)::uuid, seg FROM roads'$$), '42804',
             'uuid ids need id_type', hint_like => 'id_type => NULL::uuid');
SELECT fails(listed($$'TABLE roads', id_type => NULL::uuid$$), '42804', 'an id_type that does not fit');
SELECT fails(listed($$'TABLE roads', max_pairs => -1$$), '22023', 'a negative max_pairs');

SELECT lives_ok($$SELECT segsweep_assert('SELECT * FROM roads WHERE id > 300', 'ends')$$,
                'assert passes permitted contacts');
SELECT fails($$SELECT segsweep_assert('TABLE roads')$$, '23P01', 'assert names ' || part, part)
FROM unnest(ARRAY['101', '202', 'cross', '\(2, ?2\)', '\(4,4\),\(0,0\)', '\(0,4\),\(4,0\)']) part;
SELECT fails($$SELECT segsweep_assert('SELECT ''road '' || id, seg FROM roads')$$, '23P01',
             'assert takes any id type', 'road 101.*road 202');

CREATE TABLE reporters (reporter) AS VALUES ('segsweep_pairs'), ('segsweep_assert'), ('segsweep_report');
CREATE FUNCTION writer() RETURNS int LANGUAGE sql AS 'DELETE FROM roads RETURNING id';
CREATE SEQUENCE counter;

SELECT fails(format('SELECT %s(%L)', reporter, query), state, format('%s(%L)', reporter, query))
FROM reporters, (VALUES
    (NULL, '22004'), ('SELEC 1', '42601'), ('TABLE missing', '42P01'),
    ('SELECT id / 0, seg FROM roads', '22012'),
    ('WITH gone AS (DELETE FROM roads RETURNING *) TABLE gone', '0A000'),
    ('SELECT * FROM roads FOR UPDATE', '0A000'),
    ('SELECT writer(), seg FROM roads', '25006'),
    ('SELECT nextval(''counter''), seg FROM roads', '25006')) v (query, state);

SELECT ok(state = expected AND report || hint ~ 'id, shape.*id, x1, y1, x2, y2',
          format('%s(%L) shows the expected form', reporter, query))
FROM reporters, (VALUES
    ('', '42601'), ('TABLE roads; TABLE roads', '42601'), ('DELETE FROM roads RETURNING *', '42601'),
    ('DROP TABLE roads', '42601'), ('SELECT * INTO copied FROM roads', '42601'),
    ('EXPLAIN TABLE roads', '42601'), ('COMMIT;', '42601'),
    ('SELECT;', '42804'), ('SELECT seg FROM roads', '42804'), ('SELECT 1, 2, 3, 4 WHERE false', '42804'),
    ('SELECT 1, 2, 3, 4, 5, 6, 7', '42804'), ('SELECT 1, 2, 3, 4, text ''5''', '42804')) v (query, expected),
    outcome(format('SELECT %s(%L)', reporter, query));

SELECT is(count(*), 4::bigint, 'no query changed the table') FROM roads;
SELECT lives_ok($$INSERT INTO roads VALUES (505, seg(7, 0, 8, 0))$$, 'the caller can still write');
SELECT answers(listed($$'SELECT * FROM roads WHERE id > 400'$$), '404 505 end',
               'the query sees the transaction''s own rows');

CREATE FUNCTION add_road() RETURNS int LANGUAGE sql
AS 'INSERT INTO roads VALUES (606, seg(8, 0, 9, 0)) RETURNING id';
SELECT is(count(*), 0::bigint, 'but not those of the calling statement')
FROM add_road() added, segsweep_pairs('SELECT * FROM roads WHERE id BETWEEN 505 AND ' || added);

CREATE ROLE segsweep_test_reader;
CREATE TABLE secret AS TABLE roads;
GRANT SELECT ON roads, reporters TO segsweep_test_reader;
ALTER TABLE roads ENABLE ROW LEVEL SECURITY;
CREATE POLICY partly ON roads USING (id IN (303, 404));
SET LOCAL ROLE segsweep_test_reader;
SELECT fails(format('SELECT %s(''TABLE secret'')', reporter), '42501',
             reporter || ' has the caller''s rights') FROM reporters;
SELECT answers(listed($$'TABLE roads'$$), '303 404 end', 'pairs obeys row security');
SELECT lives_ok($$SELECT segsweep_assert('TABLE roads', 'ends')$$, 'assert obeys row security');
RESET ROLE;

SELECT fails($$SELECT segsweep_pairs('TABLE roads', 1)$$, '22023',
             'a limit in place of allow is not taken for id_type', '', 'max_pairs =>');

SET LOCAL work_mem = '64kB';
SELECT results_eq(
    $$SELECT id1, id2 FROM segsweep_pairs(
          'SELECT i, i, 0, i + 1, 0 FROM generate_series(scaled(30000), 0, -1) i')$$,
    'SELECT i - 1, i FROM generate_series(1::bigint, scaled(30000)) i',
    'many batches in, and a result that spills');

\ir end.psql
