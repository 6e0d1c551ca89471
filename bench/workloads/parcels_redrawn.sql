-- The parcels as if each had been digitised by itself: every vertex is off by up
-- to 0.002 in x and y, and one edge in ten has a vertex that its neighbour lacks.
SELECT id, ST_Multi(ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))))
           ::geometry(MultiPolygon, 3857) AS geom
FROM {parcels}, LATERAL (
    SELECT ST_MakeLine(array(
        SELECT ST_Point(ST_X(p) + 0.002 * (2 * random() - 1),
                        ST_Y(p) + 0.002 * (2 * random() - 1), 3857)
        FROM ST_DumpSegments(geom) edge,
             unnest(CASE WHEN hashint8(4 * id + edge.path[3]) % 10 = 0
                         THEN ARRAY[0, 0.37] ELSE ARRAY[0] END::float8[]) along,
             ST_LineInterpolatePoint(edge.geom, along) p
        ORDER BY edge.path[3], along)) AS line
    OFFSET 0) redrawn
