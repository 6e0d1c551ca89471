-- The rivers as PostGIS LineStrings.
SELECT id, shape::geometry FROM {river_paths}
