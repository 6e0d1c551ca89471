-- A street grid, half of it vertical. Segments meet at their ends only.
SELECT row_number() OVER () AS id, lseg(point(x, y), point(x + d, y + 1 - d)) AS seg
FROM generate_series(0, ceil(sqrt({n} / 2.0))::int - 1) x,
     generate_series(0, ceil(sqrt({n} / 2.0))::int - 1) y,
     generate_series(0, 1) d
ORDER BY random()
