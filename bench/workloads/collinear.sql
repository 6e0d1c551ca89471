-- Segments on one diagonal. Each overlaps all the others.
SELECT i::bigint AS id, lseg(point(i, i), point(i + {n}, i + {n})) AS seg
FROM generate_series(0, {n} - 1) i
ORDER BY random()
