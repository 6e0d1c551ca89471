-- The parcels as a careless survey leaves them: one in 100 is missing, and one
-- in 20 has a corner out of place.
SELECT id, CASE WHEN id % 20 <> 7 THEN geom ELSE ST_Multi(ST_MakePolygon(ST_SetPoint(ring, 2,
           ST_Translate(ST_PointN(ring, 3), 0.02 * sin(id), 0.02 * cos(id)))))
           END::geometry(MultiPolygon, 3857) AS geom
FROM {parcels}, ST_ExteriorRing(ST_GeometryN(geom, 1)) ring
WHERE id * 2654435761 % 4294967296 % 100 <> 0
