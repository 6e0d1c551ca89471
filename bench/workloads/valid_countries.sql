-- The countries that PostGIS can compare as they stand.
SELECT * FROM {countries} WHERE ST_IsValid(geom, 0)
