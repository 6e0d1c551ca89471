-- Horizontals and verticals, {side} of each. Every horizontal crosses every vertical.
SELECT row_number() OVER () AS id, seg
FROM generate_series(1, {side}) i,
     LATERAL (VALUES (lseg(point(0, i), point({side} + 1, i))),
                     (lseg(point(i, 0), point(i, {side} + 1)))) lines (seg)
ORDER BY random()
