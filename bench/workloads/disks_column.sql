-- Disks in one vertical column, so the sweep line cuts them all at once. No two meet.
SELECT * FROM (
    SELECT i::bigint AS id, circle(point(0, i), 0.1 + 0.2 * random()) AS shape
    FROM generate_series(0, {n} - 1) i) s
ORDER BY random()
