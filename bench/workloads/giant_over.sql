-- Row 0 is a disk of n / 2 vertices. It lies over n / 10 small squares, which are apart.
SELECT 0::bigint AS id,
       ST_MakePolygon(ST_MakeLine(ST_Point(2 * {side} * cos(a), 2 * {side} * sin(a)) ORDER BY i)) AS geom
FROM generate_series(0, {n} / 2) i, float8(i % ({n} / 2) * 2 * pi() / ({n} / 2)) a
UNION ALL
(SELECT i, ST_Expand(ST_Point(i / side + 0.4 * random(), i % side + 0.4 * random()), 0.25)
 FROM generate_series(1, {n} / 10) i, int4(sqrt({n} / 10)) side
 ORDER BY random())
