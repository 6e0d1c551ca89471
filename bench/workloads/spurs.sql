-- One long diagonal, and half as many spurs as the size that start inside it.
SELECT * FROM (
    SELECT 0::bigint AS id, lseg(point(0, 0), point({n}, {n})) AS seg
    UNION ALL
    SELECT i, lseg(point(i, i), point(i + 1, i + CASE i % 2 WHEN 0 THEN 3 ELSE -3 END))
    FROM generate_series(1, {n} / 2) i) s
ORDER BY random()
