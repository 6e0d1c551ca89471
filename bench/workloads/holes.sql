-- One valid polygon, whose diamond holes touch each other in long chains.
SELECT 0::bigint AS id,
       ST_MakePolygon(ST_ExteriorRing(ST_MakeEnvelope(-2, -2, 2 * {side} + 2, 3 * {side} + 2)),
                      array_agg(format('LINESTRING(%1$s %5$s,%2$s %4$s,%3$s %5$s,%2$s %6$s,%1$s %5$s)',
                                       x - 1, x, x + 1, y - 1, y, y + 1)::geometry
                                ORDER BY random())) AS geom
FROM (SELECT i % {side} * 2 AS x, i / {side} * 3 AS y FROM generate_series(0, {n} - 1) i) s
