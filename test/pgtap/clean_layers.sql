-- Layers that were spoiled row by row, cleaned by distance and judged by PostGIS.
\ir begin.psql

\if :has_postgis
CREATE EXTENSION postgis;
DO $$ BEGIN PERFORM setseed(0.5); END $$;
\set jitter 0.002
\set reach 0.008

-- A grid of parcels. Every fifth has a hole, and in every tenth another row fills it.
-- Those of the first column are second parts of those of the fourth.
CREATE TABLE original AS
WITH corners AS MATERIALIZED (
    SELECT i, j, ST_Point(i + 0.3 * random(), j + 0.3 * random()) AS p
    FROM generate_series(0, sized(10, 30)) i, generate_series(0, sized(10, 30)) j),
cells AS (
    SELECT a.i, a.j, (a.i + 3 * a.j) % 10 AS lot, ST_MakePolygon(ST_MakeLine(ARRAY[a.p, b.p, c.p, d.p, a.p])) AS shell,
           ST_MakeEnvelope(a.i + 0.5, a.j + 0.5, a.i + 0.8, a.j + 0.8) AS yard
    FROM corners a JOIN corners b ON (b.i, b.j) = (a.i + 1, a.j)
    JOIN corners c ON (c.i, c.j) = (a.i + 1, a.j + 1) JOIN corners d ON (d.i, d.j) = (a.i, a.j + 1))
SELECT id, ST_Collect(part ORDER BY i) AS geom
FROM (SELECT i, 100 * CASE i WHEN 0 THEN 3 ELSE i END + j,
             CASE lot % 5 WHEN 0 THEN ST_Difference(shell, yard) ELSE shell END FROM cells
      UNION ALL SELECT i, -1 - 100 * i - j, yard FROM cells WHERE lot = 0) parts (i, id, part)
GROUP BY id;

-- As if each row had been digitised by itself: every vertex is off by up to the jitter,
-- and one edge in ten has a vertex that its neighbour lacks.
CREATE TABLE redrawn AS
WITH edges AS MATERIALIZED (
    SELECT id, path, e.geom AS edge, random() < 0.1 AS is_cut
    FROM original, ST_DumpSegments(geom) e ORDER BY id, path),
vertices AS MATERIALIZED (
    SELECT id, path, along, ST_Translate(ST_LineInterpolatePoint(edge, along),
                                         :jitter * (2 * random() - 1), :jitter * (2 * random() - 1)) AS p
    FROM edges, unnest('{0,0.37}'::float8[]) along WHERE along = 0 OR is_cut),
rings AS (
    SELECT id, path[1] AS part, path[2] AS ring, ST_MakeLine(p ORDER BY path, along) AS line
    FROM vertices GROUP BY 1, 2, 3),
parts AS (
    SELECT id, part, array_agg(ST_AddPoint(line, ST_StartPoint(line)) ORDER BY ring) AS rings FROM rings GROUP BY 1, 2)
SELECT id, ST_Collect(ST_MakePolygon(rings[1], rings[2:]) ORDER BY part) AS geom FROM parts GROUP BY id;

CREATE FUNCTION cleaning(source text) RETURNS TABLE (id int, geom geometry, changed boolean, gained float8, lost float8)
BEGIN ATOMIC
    SELECT id::int, geom::geometry, changed, gained, lost FROM segsweep_clean(source, within => :reach, min_width => :reach);
END;
CREATE TABLE mended AS SELECT * FROM cleaning('TABLE redrawn');

CREATE FUNCTION parts_and_rings(layer text) RETURNS text
RETURN format('SELECT id, ST_NumGeometries(geom), ST_NRings(geom) FROM %I', layer);
CREATE FUNCTION neighbours(layer text) RETURNS text
RETURN format('SELECT a.id, b.id AS other, ST_Relate(a.geom, b.geom) FROM %I a JOIN %1$I b
               ON a.id < b.id AND ST_Intersects(a.geom, b.geom)', layer);
CREATE FUNCTION mismatches(layer text) RETURNS text
RETURN format($$SELECT ids FROM segsweep_check('matching borders', 'SELECT id, geom FROM %I', within => %s)$$, layer, :reach);

SELECT isnt_empty(mismatches('redrawn'), 'the redrawn borders do not match');
SELECT is_empty(mismatches('mended'), 'the cleaned ones do');
SELECT bag_eq(parts_and_rings('mended'), parts_and_rings('original'), 'each row has its parts and holes again');
SELECT bag_eq(neighbours('mended'), neighbours('original'), 'and meets the same neighbours, along a line or at a corner');
SELECT is_empty('SELECT id FROM mended WHERE NOT (ST_IsValid(geom) AND segsweep_is_valid(geom))', 'each is valid');
SELECT cmp_ok(min(least(angle, 360 - angle)), '>=', 2::float8, 'no corner is a needle')
FROM mended, ST_Dump(geom) part, ST_DumpRings(part.geom) ring, ST_ExteriorRing(ring.geom) line,
     generate_series(1, ST_NPoints(line) - 1) i,
     degrees(ST_Angle(ST_PointN(line, CASE i WHEN 1 THEN -2 ELSE i - 1 END), ST_PointN(line, i), ST_PointN(line, i + 1))) angle;
SELECT cmp_ok(sum(ST_NPoints(m.geom))::numeric, '<=', 1.1 * sum(ST_NPoints(r.geom)), 'at most a tenth more vertices come out')
FROM mended m JOIN redrawn r USING (id);
SELECT is_empty($$SELECT id FROM mended m JOIN redrawn r USING (id)
                  WHERE abs(gained - ST_Area(ST_Difference(m.geom, r.geom))) > 1e-10
                     OR abs(lost - ST_Area(ST_Difference(r.geom, m.geom))) > 1e-10$$,
                'gained and lost are the differences of the shapes');
SELECT is_empty($$SELECT id FROM segsweep_clean('SELECT id, geom FROM mended') WHERE changed
                  UNION ALL SELECT id::text FROM cleaning('SELECT id, geom FROM mended') WHERE changed$$,
                'a second cleaning changes nothing, with the distances or without');
SELECT bag_eq($$SELECT id, geom::bytea, gained, lost FROM cleaning('TABLE redrawn ORDER BY random()')$$,
              'SELECT id, geom::bytea, gained, lost FROM mended', 'the order of rows does not matter');

-- Districts with wiggly borders, each simplified by itself by at most 3, so that no
-- sliver is wider than 6. One has a pond that is 12 across.
CREATE TABLE pond AS SELECT ST_Buffer(ST_Point(600, 600), 6) AS geom;
CREATE TABLE districts AS
WITH outlines AS (
    SELECT 4 * i + j AS id, ST_MakePolygon(ST_MakeLine(ST_Point(x + 2 * sin(y / 37) + sin(y / 11),
                                                                y + 2 * sin(x / 41) + sin(x / 13)) ORDER BY path)) AS geom
    FROM generate_series(0, 3) i, generate_series(0, 3) j,
         ST_DumpPoints(ST_Segmentize(ST_MakeEnvelope(400 * i, 400 * j, 400 * i + 400, 400 * j + 400), 10)) p,
         round(ST_X(p.geom)) x, round(ST_Y(p.geom)) y
    GROUP BY i, j)
SELECT id, ST_Difference(ST_Simplify(o.geom, 1 + id % 3), pond.geom) AS geom FROM outlines o, pond;

CREATE VIEW gaps AS
SELECT is_cleaned, ring.geom
FROM (SELECT false, ST_Union(geom) FROM districts UNION ALL
      SELECT true, ST_Union(geom::geometry) FROM segsweep_clean('TABLE districts', min_width => 10)) u (is_cleaned, whole),
     ST_Dump(whole) part, ST_DumpRings(part.geom) ring
WHERE ring.path[1] > 0;
SELECT isnt_empty('SELECT 1 FROM gaps, pond WHERE NOT is_cleaned AND ST_Area(gaps.geom) > 1.5 * ST_Area(pond.geom)',
                  'simplifying leaves slivers that are larger than the pond');
SELECT results_eq('SELECT ST_Equals(gaps.geom, pond.geom) FROM gaps, pond WHERE is_cleaned', 'VALUES (true)',
                  'min_width leaves the pond, and no other gap');
\else
SELECT skip('needs PostGIS: redrawn and simplified layers');
\endif

\ir end.psql
