-- Bytes that are not WKB get a clear error, before any large allocation.
\ir begin.psql
SET LOCAL segsweep.max_memory = '1MB';

CREATE FUNCTION reading(hex text) RETURNS text
RETURN format('SELECT segsweep_count(%L::bytea)', decode(hex, 'hex'));

\set zero 0000000000000000
\set one 3ff0000000000000
\set nan 7ff8000000000000
\set origin 00 00000001 :zero :zero

-- With an SRID: a collection of a point, a line and a polygon.
CREATE TABLE valid AS
SELECT replace(concat('00 20000007 000010e6 00000003', :'origin',
                      '00 00000002 00000002', :'zero', :'zero', :'one', :'one',
                      '00 00000003 00000001 00000004', :'zero', :'zero', :'one', :'zero',
                      :'zero', :'one', :'zero', :'zero'), ' ', '') AS hex;

SELECT answers(reading(hex), '6', 'the whole value is read') FROM valid;
SELECT is(array_agg(DISTINCT state), '{22P03}', 'each truncation of it is refused')
FROM valid, generate_series(0, length(hex) - 2, 2) kept, outcome(reading(left(hex, kept)));

SELECT is_empty($$
    SELECT at, byte, state
    FROM valid, generate_series(0, length(hex) / 2 - 1) at, unnest('{0,1,8,127,255}'::int[]) byte,
         outcome(reading(encode(set_byte(decode(hex, 'hex'), at, byte), 'hex')))
    WHERE state NOT IN ('00000', '22P03', '22023', '0A000')$$,
    'a changed byte gives an answer or a documented error');

SELECT fails(reading(hex), '22P03', name) FROM (VALUES
    ('trailing bytes', :'origin' || '00'),
    ('an unknown byte order', '02 00000001' || :'zero' || :'zero'),
    ('type 0', '00 00000000 00000000'),
    ('an unknown type', '00 00000063 00000000'),
    ('an unknown ISO dimension', '00 00000fa1' || :'zero' || :'zero'),
    ('a Z flag with no Z', '00 80000001' || :'zero' || :'zero'),
    ('too many vertices', '00 00000002 ffffffff' || :'zero' || :'zero'),
    ('a vertex count whose size wraps around', '00 00000002 10000001' || :'zero' || :'zero'),
    ('too many rings', '00 00000003 7fffffff 00000000'),
    ('too many vertices in a ring', '00 00000003 00000001 7fffffff'),
    ('too many parts', '00 00000007 ffffffff' || :'origin'),
    ('text in place of bytes', encode('POINT(0 0)', 'hex'))
) v (name, hex);

SELECT fails(reading('00 00000001' || :'nan' || :'one'), '22023', 'half an empty point');
SELECT fails(reading('00 00000002 00000002' || repeat(:'nan', 2) || repeat(:'one', 2)),
             '22023', 'NaN in a line is not an empty part');

CREATE FUNCTION nested(collections int) RETURNS text
RETURN reading(repeat('00 00000007 00000001', collections) || :'origin');

SELECT answers(nested(199), '0', '200 levels are read');
SELECT fails(nested(depth), '54000', depth || ' nested collections', '200')
FROM unnest('{201,100000}'::int[]) depth;

\ir end.psql
