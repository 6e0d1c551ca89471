-- One disk in each cell of a grid. No two meet.
SELECT * FROM (
    SELECT i::bigint AS id,
           circle(point(i % {side} + 0.3 * random(), i / {side} + 0.3 * random()),
                  0.1 + 0.2 * random()) AS shape
    FROM generate_series(0, {n} - 1) i) s
ORDER BY random()
