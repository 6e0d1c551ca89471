-- The spiral as a PostGIS LineString.
SELECT id, shape::geometry FROM {spiral}
