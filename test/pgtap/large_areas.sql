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

-- The rules also make each fault's shape, so they get half the rows.
SELECT :n / 2 AS n, :half / 2 AS half \gset
DELETE FROM ids WHERE id > :n;
DELETE FROM bands WHERE id > :n;

-- Checks how many faults a rule has, how many ids they name, and the sum of their sizes.
CREATE FUNCTION check_rule(rule text, source text, against text, faults int, ids int, size float8,
                           within float8 DEFAULT NULL)
RETURNS text LANGUAGE sql AS $$
    SELECT is(ARRAY[count(*), coalesce(sum(cardinality(f.ids)), 0), coalesce(sum(f.size), 0)],
              ARRAY[faults, check_rule.ids, check_rule.size], concat_ws(', ', rule, source, against, within))
    FROM segsweep_check(rule, source, against, within) f
$$;

-- A comb with five vertices a tooth, and boxes of area 1 on its teeth or between them.
CREATE TABLE comb AS
SELECT 0 AS id, format('((4,-1),%s,(%s,-1))', string_agg(
           format('(%1$s,0),(%1$s,3),(%2$s,4),(%3$s,3),(%3$s,0)', 4 * id, 4 * id + 1, 4 * id + 2),
           ',' ORDER BY id), 4 * :n + 2)::path AS shape
FROM ids;
CREATE VIEW on_teeth AS SELECT id, rectangle(4 * id + 0.5, 1, 4 * id + 1.5, 2) FROM ids;
CREATE VIEW by_teeth AS SELECT id, rectangle(4 * id + 2, 1, 4 * id + 4, 1.5) FROM ids;
-- The comb on its side, so that the sweep line meets all its teeth at once.
CREATE TABLE turned AS
SELECT id, shape * point(0, 1) AS shape FROM (TABLE comb UNION ALL TABLE on_teeth) s;

CREATE VIEW onion AS SELECT * FROM bands WHERE id > 0;
CREATE VIEW odd_bands AS SELECT * FROM bands WHERE id % 2 = 1;
CREATE VIEW sectors AS SELECT id, format('((0,0),(2,%s),(2,%s))', id, id + 1)::path FROM ids;
CREATE VIEW odd_sectors AS SELECT * FROM sectors WHERE id % 2 = 1;
CREATE VIEW rim (id, shape) AS VALUES (0, format('[(2,0),(2,%s)]', :n + 1)::path);
CREATE VIEW stagger AS SELECT id, seg(id, 0, id + :n, 0) FROM ids;
CREATE VIEW rail (id, shape) AS VALUES (0, seg(0, 0, 2 * :n, 0));
CREATE VIEW slab (id, shape) AS VALUES (0, rectangle(0, 0, 2, 1));
CREATE VIEW nest AS SELECT id, rectangle(-id, -id, :n + id, id + 1) FROM ids;
CREATE TABLE densified AS
SELECT 0 AS id, format('((0,1),(0,0),%s,(%s,1))', string_agg(point(id, 0)::text, ',' ORDER BY id), :n)::path
FROM ids;
CREATE VIEW copies AS SELECT id, rectangle(-1, -1, :n + 1, 1) FROM ids;
CREATE VIEW hub AS SELECT id, seg(0, 0, 0, 0) FROM ids UNION ALL SELECT -id, seg(0, 0, 2 * id, id::float8 * id - 1) FROM ids;

-- Each is a statement, with a timeout of its own.
SELECT format('SELECT check_rule(%L, %L, %L, %s, %s, %s)', rule, source, against, faults, ids, size)
FROM (VALUES
    ('no overlaps', 'TABLE comb UNION ALL TABLE on_teeth', NULL, :n, 2 * :n, :n),
    ('no overlaps', 'turned', NULL, :n, 2 * :n, :n),
    ('no overlaps', 'comb', 'by_teeth', 0, 0, 0),
    ('no gaps', 'TABLE comb UNION ALL TABLE by_teeth', NULL, :n - 1, 2 * (:n - 1), 2 * (:n - 1)),
    ('no gaps', 'turned', NULL, 0, 0, 0),
    ('covered', 'on_teeth', 'comb', 0, 0, 0),
    ('covered', 'by_teeth', 'comb', :n, :n, :n),
    ('covered', 'comb', 'on_teeth', 1, 1, 10 * :n - 2),
    ('covered', 'turned', 'SELECT * FROM turned WHERE id > 0', 1, 1, 10 * :n - 2),
    ('apart', 'comb', 'on_teeth', :n, 2 * :n, 0),

    ('no overlaps', 'onion', NULL, 0, 0, 0),
    ('no overlaps', 'onion', 'odd_bands', :half, :n, 4 * (:n + 1.0) * :half),
    ('no gaps', 'onion', NULL, 1, 1, 4),
    ('no gaps', 'odd_bands', NULL, :half, :n - 1, 4 * (:n - 1.0) * :half),
    ('covered', 'onion', 'odd_bands', :half, :half, 4 * (:n + 3.0) * :half),
    ('no overlaps', 'nested_parts', NULL, 1, 2, 1),
    ('covered', 'nested_parts', 'onion', 2, 2, 5),

    ('no overlaps', 'densified', 'nest', :n, 2 * :n, :n::float8 * :n),
    ('covered', 'copies', 'densified', :n, :n, (:n + 4.0) * :n),

    ('no overlaps', 'SELECT *, 0 AS net FROM hub', NULL, 0, 0, 0),
    ('covered', 'hub', 'SELECT 0, -1, 0, -2, 0', 2 * :n, 2 * :n,
     (SELECT sum(id::float8 * id + 1) FROM ids)),
    ('no overlaps', 'sectors', NULL, 0, 0, 0),
    ('no gaps', 'TABLE odd_sectors UNION ALL TABLE rim', NULL, :half - 1, 3 * (:half - 1), :half - 1),
    ('covered', 'sectors', 'odd_sectors', :half, :half, :half),
    ('no pseudo nodes', 'SELECT id, 0, 0, 1, id FROM ids', NULL, 0, 0, 0),

    ('no overlaps', 'rail', 'stagger', :n, 2 * :n, :n::float8 * :n),
    ('no overlaps', 'SELECT *, id = 0 AS net FROM (TABLE rail UNION ALL TABLE stagger) s', NULL,
     :n, 2 * :n, :n::float8 * :n),
    ('no gaps', 'stagger', NULL, 0, 0, 0),
    ('covered', 'rail', 'stagger', 1, 1, 1),
    ('covered', 'stagger', 'stagger', 0, 0, 0),
    ('apart', 'rail', 'stagger', :n, 2 * :n, 0),
    ('meet at ends', 'rail', 'stagger', :n, 2 * :n, :n::float8 * :n),
    ('no pseudo nodes', 'stagger', NULL, 0, 0, 0),

    ('no overlaps', 'slab', 'pile', :n, 2 * :n, :n),
    ('no overlaps', 'SELECT *, 0 AS net FROM pile', NULL, 0, 0, 0),
    ('no gaps', 'pile', NULL, 0, 0, 0),
    ('covered', 'slab', 'pile', 1, 1, 1),
    ('covered', 'pile', 'pile', 0, 0, 0),
    ('apart', 'slab', 'pile', :n, 2 * :n, 0)
) v (rule, source, against, faults, ids, size) \gexec

-- Long parallel slivers of slope 4/3, each exactly 4 from the next.
CREATE VIEW slivers AS
SELECT id, format('((0,0),(5,0),(%s,%s),(%s,%2$s))', 30 * :n + 5, 40 * :n, 30 * :n)::path + point(10 * id, 0)
FROM ids;
-- The sectors end on this wall, and the tips of the comb are 13 above this floor.
CREATE VIEW sector_wall AS SELECT 0, rectangle(2, 0, 3, :n + 2);
CREATE VIEW comb_floor AS SELECT -1, rectangle(0, -10, 4 * :n + 6, -9);

SELECT format($$SELECT check_rule('matching borders', %L, NULL, %s, 2 * %2$s, %s, %s)$$,
              source, faults, size, within)
FROM (VALUES
    ('TABLE sectors UNION ALL TABLE sector_wall', 0, :n, 0),
    ('TABLE odd_sectors UNION ALL TABLE sector_wall', 1e-9, :half, 0),
    ('slivers', 4, :n - 1, 4 * (:n - 1)),
    ('TABLE comb UNION ALL TABLE comb_floor', 1e9, 1, 13),
    ('TABLE pile UNION ALL TABLE slab', 1e9, 0, 0)
) v (source, within, faults, size) \gexec

\ir end.psql
