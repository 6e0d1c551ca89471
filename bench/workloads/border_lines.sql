-- The political borders as PostGIS LineStrings.
SELECT id, shape::geometry AS geom FROM {border_paths}
