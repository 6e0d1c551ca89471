-- Faults have an equality and an order.
\ir begin.psql

CREATE FUNCTION fault(ids text[], size float8 = 0, location point = '(1,1)', geom bytea = '')
    RETURNS segsweep_fault RETURN (ids, 'meet', 0, size, location, geom)::segsweep_fault;

-- Each differs from the first in one column, and they ascend.
CREATE TABLE ranked (rank serial, f segsweep_fault);
INSERT INTO ranked (f) VALUES
    (fault('{1,2}')), (fault('{1,2}', geom => '\x00')), (fault('{1,2}', geom => NULL)),
    (fault('{1,2}', location => '(1,1.0000000000000002)')), (fault('{1,2}', location => NULL)),
    (fault('{1,2}', size => 5e-324)), (fault('{1,10}')), (fault('{9,10}')), (fault('{10,11}')),
    (fault(NULL));

SELECT is(array(SELECT rank FROM ranked ORDER BY f), array(SELECT generate_series(1, 10)),
          'ids come first, whole numbers ascend, and a NULL column is last');
SELECT is_empty(
    $$SELECT a.rank, b.rank FROM ranked a, ranked b
      WHERE ARRAY[a.f < b.f, a.f <= b.f, a.f = b.f, a.f <> b.f, a.f >= b.f, a.f > b.f]
            <> ARRAY[a.rank < b.rank, a.rank <= b.rank, a.rank = b.rank,
                     a.rank <> b.rank, a.rank >= b.rank, a.rank > b.rank]$$,
    'the operators agree with that order, and have no tolerance');
SELECT is((SELECT count(*) FROM (SELECT f FROM ranked UNION SELECT f::text::segsweep_fault FROM ranked
                                 UNION VALUES (NULL::segsweep_fault), (NULL)) united),
          11::bigint, 'a fault read from its text is the same fault');

-- One outline compresses, and one does not.
CREATE VIEW large AS
SELECT fault('{1,2}', geom => geom) AS f
FROM (SELECT string_agg(sha256(int4send(i)), '' ORDER BY i) FROM generate_series(1, 2000) i
      UNION ALL SELECT repeat('ab', 50000)::bytea) outlines (geom);
CREATE TABLE whole AS TABLE large;
CREATE TABLE in_columns AS SELECT (f).* FROM large;
SELECT is(array(SELECT count(*) FROM (TABLE large UNION ALL TABLE whole UNION ALL
                                      SELECT ROW(c.*)::segsweep_fault FROM in_columns c) copies
                GROUP BY f),
          '{3,3}', 'toasted faults, and faults of toasted columns, equal fresh ones');

CREATE UNIQUE INDEX ON ranked (f);
SELECT throws_ok($$INSERT INTO ranked (f) VALUES (fault('{9,10}'))$$, '23505', NULL,
                 'a unique index knows a fault again');
SELECT is((SELECT count(DISTINCT ARRAY[f]) FROM ranked, generate_series(1, 2)), 10::bigint,
          'arrays of faults compare too');

\ir end.psql
