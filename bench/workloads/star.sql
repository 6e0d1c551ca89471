-- Spokes that all share one end.
SELECT i::bigint AS id,
       lseg(point(0, 0), point(cos(2 * pi() * i / {n}), sin(2 * pi() * i / {n}))) AS seg
FROM generate_series(0, {n} - 1) i
ORDER BY random()
