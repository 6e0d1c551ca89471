-- Simple twelve-vertex polygons, a tenth as many as the size. Few are convex.
SELECT i::bigint AS id,
       string_agg(point(i % {side} + r * cosd(30 * k), i / {side} + r * sind(30 * k))::text,
                  ',' ORDER BY k)::polygon AS shape
FROM (SELECT i, k, 0.1 + 0.3 * random() AS r
      FROM generate_series(0, {n} / 10 - 1) i, generate_series(0, 11) k) s
GROUP BY i
