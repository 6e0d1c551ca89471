-- Copies of one segment.
SELECT i::bigint AS id, lseg(point(0.1, 0.2), point(0.7, 0.5)) AS seg
FROM generate_series(0, {n} - 1) i
ORDER BY random()
