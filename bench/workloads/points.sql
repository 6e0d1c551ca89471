-- Zero-length segments on a lattice. No two meet.
SELECT i::bigint AS id, lseg(p, p) AS seg
FROM generate_series(0, {n} - 1) i, point(i % {side}, i / {side}) p
ORDER BY random()
