-- One valid multipolygon of diamond bands, each of which is an island in the next.
SELECT 0::bigint AS id,
       ST_Collect(format('POLYGON((%1$s 0,0 %1$s,-%1$s 0,0 -%1$s,%1$s 0),(%2$s 0,0 %2$s,-%2$s 0,0 -%2$s,%2$s 0))',
                         2 * r, 2 * r - 1)::geometry ORDER BY random()) AS geom
FROM generate_series(1, {n} / 2) r
