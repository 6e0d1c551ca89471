-- The rivers as PostGIS LineStrings, in a column that can be indexed.
SELECT id, shape::geometry AS geom FROM {river_paths}
