-- A limit that lands on id_type is not ignored in silence.
CREATE TABLE spokes AS
SELECT i::numeric AS id, lseg(point(0, 0), point(1, i)) AS seg FROM generate_series(1, 3) i;

SELECT count(*) FROM segsweep_pairs('TABLE spokes', 1e0);
SELECT count(*) FROM segsweep_pairs('TABLE spokes', 'none', 1e0);
SELECT count(*) FROM segsweep_pairs('TABLE spokes', 'none', NULL, 1e0);
SELECT count(*) FROM segsweep_pairs('TABLE spokes', 'none', 1, NULL::numeric);

DROP TABLE spokes;
