-- The wording of errors about shapes, ids and arguments.
-- test/pgtap/bad_input.sql checks their SQLSTATEs through every function.

-- NULLs
SELECT segsweep_first(7, 0, 0, NULL, 1);
SELECT segsweep_first(NULL::int, point(0, 0));
SELECT segsweep_any(point(0, 0), NULL);

-- Coordinates that are not finite
SELECT segsweep_first('main street'::text, 0, 0, 'NaN', 1);
SELECT segsweep_first(7, path '[(0,0),(1,1),(2,-Infinity)]');
SELECT segsweep_any(lseg '[(Infinity,0),(1,1)]');
SELECT lseg '[(0,0),(1,1)]' && '[(0,NaN),(1,1)]';

-- allow
SELECT segsweep_any(point(0, 0), 'end');
SELECT segsweep_any(point(0, 0), allow) FROM unnest('{none,ends}'::text[]) allow;

-- Types
SELECT segsweep_any(text '[(0,0),(1,1)]');
SELECT segsweep_any('[(0,0),(1,1)]');
SELECT segsweep_any(box '(0,0),(1,1)');
SELECT segsweep_first(point(0, 0), point(0, 0));

-- Disks
SELECT segsweep_first(7, circle(point(0, 0), -1));
SELECT segsweep_any(circle '<(0,0),1>', 'overlaps');
SELECT segsweep_count(circle '<(0,0),1>');

-- WKB: cut short, a count past the data, a curve, too deep, and two SRIDs
SELECT segsweep_first(7, bytea '\x0101000000');
SELECT segsweep_any(bytea '\x0102000000ffffffff');
SELECT segsweep_any(bytea '\x010800000000000000');
SELECT segsweep_any(decode(repeat('010700000001000000', 300) || '010700000000000000', 'hex'));
SELECT segsweep_any(decode('0020000001' || srid || repeat('00', 16), 'hex'))
FROM unnest('{000010e6,00000f11}'::text[]) srid;

-- Polygons and tiles
SELECT segsweep_polygons_intersect('((0,0),(1,0),(0,1))', '((0,0),(2,2),(2,0),(0,2))');
SELECT segsweep_tiles(point(0, 0), 0);
SELECT segsweep_tiles(point(1e19, 0), 1);
SELECT segsweep_tiles(lseg '[(0,0),(2000000,0)]', 1);

-- Memory
SET segsweep.max_memory = '1MB';
SELECT segsweep_any(0, y, 1, y) FROM generate_series(1, 100000) y;
RESET segsweep.max_memory;
