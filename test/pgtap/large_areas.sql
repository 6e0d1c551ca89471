-- Areas whose answers follow from their construction. They are too large for
-- quadratic work: such a fault meets the timeout, which is not a speed test.
\ir begin.psql
SET LOCAL statement_timeout = '3min';
SELECT scaled(100000) AS n, scaled(50000) AS half \gset

-- The ids 1..n, out of order.
CREATE TABLE ids AS SELECT (i * 7919::bigint % :n + 1)::int AS id FROM generate_series(1, :n) i;

CREATE FUNCTION rectangle(x1 float8, y1 float8, x2 float8, y2 float8) RETURNS path
RETURN path(polygon(box(point(x1, y1), point(x2, y2))));

-- In big-endian WKB: the ring of a square about the origin, and a polygon's header.
CREATE FUNCTION wkb_square(r float8) RETURNS bytea
RETURN int4send(4) || float8send(-r) || float8send(-r) || float8send(r) || float8send(-r)
                   || float8send(r) || float8send(r) || float8send(-r) || float8send(r);
CREATE FUNCTION wkb_polygon(rings int) RETURNS bytea RETURN '\x0000000003' || int4send(rings);

-- Checks the first pair, and the first ten.
CREATE FUNCTION check_areas(shapes regclass, pairs int[]) RETURNS SETOF text LANGUAGE sql AS $$
    SELECT answers(format($q$SELECT segsweep_first(id, shape, 'borders') FROM %s t (id, shape)$q$, shapes),
                   nullif(array(SELECT unnest(pairs[1:1])), '{}')::text, shapes || ': first')
    UNION ALL
    SELECT answers(format($q$array(SELECT ARRAY[id1, id2] FROM segsweep_pairs(%L, 'borders', 10))$q$,
                          'TABLE ' || shapes), pairs::text, shapes || ': ten pairs')
$$;

CREATE VIEW pile AS SELECT id, rectangle(0, 0, 1, 1) FROM ids;
CREATE VIEW slipped_pile AS SELECT id, rectangle(id, id, id + :n, id + :n) FROM ids;
CREATE VIEW fan AS SELECT id, format('((0,0),(1,%s),(1,%s))', id, id + :n)::path FROM ids;

-- Row 0 is a point in the innermost band.
CREATE TABLE bands AS
SELECT id, wkb_polygon(2) || wkb_square(id + 1) || wkb_square(id) AS shape FROM ids
UNION ALL SELECT 0, wkb_line('{1.5,0}');

-- Row 2 lies in every part of row 1.
CREATE TABLE nested_parts AS
SELECT 1 AS id, '\x0000000006' || int4send(:half)
                || string_agg(wkb_polygon(1) || wkb_square(id), '') AS shape
FROM ids WHERE id <= :half
UNION ALL SELECT 2, wkb_polygon(1) || wkb_square(0.5);

-- Long lines on one wall, parcels along it, and row 0 in the last parcel.
CREATE VIEW wall AS
SELECT id, CASE WHEN id <= :half THEN rectangle(id, 0, id + 1, 1)
                ELSE format('[(%s,0),(%s,0)]', -id, id + 1)::path END FROM ids
UNION ALL SELECT 0, rectangle(:half + 0.25, 0, :half + 0.5, 0.5);

-- Each row is the band between two four-pointed stars, as one ring with a slit.
CREATE FUNCTION star(r int) RETURNS text
RETURN format('%2$s,0, %1$s,%1$s, 0,%2$s, -%1$s,%1$s, -%2$s,0, -%1$s,-%1$s, 0,-%2$s, %1$s,-%1$s, %2$s,0',
              r, 5 * r);
CREATE TABLE stars AS
SELECT id, format('(%s,%s)', star(id), star(id + 1))::path AS shape FROM ids WHERE id <= :n / 5
UNION ALL SELECT 0, '[(7,0.125)]';

SELECT check_areas(shapes::regclass, pairs::int[]) FROM (VALUES
    ('pile', '{{1,2},{1,3},{1,4},{1,5},{1,6},{1,7},{1,8},{1,9},{1,10},{1,11}}'),
    ('fan', '{{1,2},{1,3},{1,4},{1,5},{1,6},{1,7},{1,8},{1,9},{1,10},{1,11}}'),
    ('slipped_pile', '{{1,2},{1,3},{2,3},{1,4},{2,4},{3,4},{1,5},{2,5},{3,5},{4,5}}'),
    ('bands', '{{0,1}}'),
    ('nested_parts', '{{1,2}}'),
    ('wall', format('{{0,%s}}', :half)),
    ('stars', '{{0,1}}')
) v (shapes, pairs);

SELECT is(segsweep_count(shape, 'borders'), 0::bigint, 'nested bands alone have no conflict')
FROM bands WHERE id > 0;
SELECT is(count(*), 11::bigint * 11, 'nested parts fill each tile once')
FROM nested_parts, segsweep_tiles(shape, :half / 5, filled => true) WHERE id = 1;

\ir end.psql
