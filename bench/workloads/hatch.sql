-- Long parallel diagonals. No two meet, and all bounding boxes overlap.
SELECT i::bigint AS id, lseg(point(r, r + i), point(r + 2 * {n}, r + 2 * {n} + i)) AS seg
FROM (SELECT i, floor(random() * {n}) AS r FROM generate_series(0, {n} - 1) i) s
ORDER BY random()
