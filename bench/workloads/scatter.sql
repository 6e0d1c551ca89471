-- One short segment in each cell of a grid. No two meet.
SELECT * FROM (
    SELECT i::bigint AS id,
           lseg(point(i % {side} + 0.9 * random(), i / {side} + 0.9 * random()),
                point(i % {side} + 0.9 * random(), i / {side} + 0.9 * random())) AS seg
    FROM generate_series(0, {n} - 1) i) s
ORDER BY random()
