-- Lines in the shape of a V, each inside the next. All touch at one vertex, and none cross.
SELECT i::bigint AS id, format('LINESTRING(-%1$s 1,0 0,%1$s 1)', i)::geometry AS geom
FROM generate_series(1, {n}) i
ORDER BY random()
