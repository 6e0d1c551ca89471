-- Four-sided parcels that share their borders exactly. No two overlap.
WITH side AS (SELECT ceil(sqrt({n} / 4.0))::int AS side),
corners AS MATERIALIZED (
    SELECT i, j, ST_Point(i + 0.4 * random(), j + 0.4 * random()) AS p
    FROM side, generate_series(0, side) i, generate_series(0, side) j)
SELECT (a.i * side + a.j)::bigint AS id,
       ST_SetSRID(ST_Multi(ST_MakePolygon(ST_MakeLine(ARRAY[a.p, b.p, c.p, d.p, a.p]))),
                  3857)::geometry(MultiPolygon, 3857) AS geom
FROM side, corners a
JOIN corners b ON (b.i, b.j) = (a.i + 1, a.j)
JOIN corners c ON (c.i, c.j) = (a.i + 1, a.j + 1)
JOIN corners d ON (d.i, d.j) = (a.i, a.j + 1)
ORDER BY random()
