-- The same, but the squares lie in a square hole of the disk.
SELECT id, CASE WHEN id > 0 THEN geom ELSE ST_MakePolygon(
           ST_ExteriorRing(geom), ARRAY[ST_ExteriorRing(ST_Expand(ST_Point(0, 0), {side}))]) END AS geom
FROM {giant_over}
