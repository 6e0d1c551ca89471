-- Verticals that all have the same x. No two meet.
SELECT i::bigint AS id, lseg(point(0, 2 * i), point(0, 2 * i + 1)) AS seg
FROM generate_series(0, {n} - 1) i
ORDER BY random()
