-- Diameters of a wheel. Every two cross, within a few last bits of the hub.
SELECT i::bigint AS id,
       lseg(point(0.1 + cos(a), 0.3 + sin(a)), point(0.1 - cos(a), 0.3 - sin(a))) AS seg
FROM (SELECT i, 0.003::float8 * i AS a FROM generate_series(0, 999) i) s
