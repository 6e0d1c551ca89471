-- The wording of errors from segsweep_assert and segsweep_pairs.

SELECT segsweep_assert($$VALUES ('high street', 0, 0, 4, 4), ('canal', 0, 4, 4, 0)$$);
SELECT segsweep_assert($$VALUES (1, path '[(0,0),(4,0),(2,0)]')$$, 'touches');

SELECT segsweep_pairs(NULL);
SELECT segsweep_pairs('SELECT 1, 2, 3');
SELECT segsweep_pairs('SELECT 1, 2, 3, 4');
SELECT segsweep_pairs('SELECT 1, 0, 0, 1, true AS y2');
SELECT segsweep_pairs('SELECT 1; SELECT 2');
SELECT segsweep_pairs('VACUUM FULL');
SELECT segsweep_pairs('SELECT gen_random_uuid(), point(0, 0)');
SELECT segsweep_pairs('SELECT 1, point(0, 0)', max_pairs => -1);
