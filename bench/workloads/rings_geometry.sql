-- The rings as PostGIS Polygons.
SELECT id, shape::geometry FROM {rings}
