-- The wheel with one end of each diameter moved a little, which parts the crossings.
SELECT id, lseg(seg[0], seg[1] + point(0.001 * sin(777 * a * a), 0)) AS seg
FROM (SELECT id, seg, 0.003::float8 * id AS a FROM {wheel}) s
