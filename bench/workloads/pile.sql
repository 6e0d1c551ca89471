-- Copies of one square. Every two overlap.
SELECT i::bigint AS id, ST_MakeEnvelope(0, 0, 1, 1) AS geom
FROM generate_series(1, {n} / 10) i ORDER BY random()
