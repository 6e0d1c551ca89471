-- Zero-length segments, all at one point.
SELECT i::bigint AS id, lseg(point(1, 1), point(1, 1)) AS seg
FROM generate_series(0, {n} - 1) i
ORDER BY random()
