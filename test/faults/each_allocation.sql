-- Fail each allocation of each statement in turn, in one connection. Prints
-- "ok" or "not ok", and a description, for each statement.
\set QUIET on
\pset format unaligned
\pset tuples_only on
SET client_min_messages = warning;
CREATE EXTENSION segsweep;
CREATE EXTENSION postgis;
CREATE FUNCTION fail_allocation(integer) RETURNS integer
    AS '$libdir/segsweep' LANGUAGE C STRICT;

-- Twenty spokes from the origin, crossed by row v and with row w along one.
CREATE TABLE shapes (id text, part integer, line path) PARTITION BY LIST (part);
CREATE TABLE shapes_0 PARTITION OF shapes FOR VALUES IN (0);
CREATE TABLE shapes_1 PARTITION OF shapes FOR VALUES IN (1);
INSERT INTO shapes
SELECT chr(96 + i), i % 2, format('[(0,0),(4,%s),(8,%s)]', i, i)::path
FROM generate_series(1, 20) i
UNION ALL VALUES ('v', 0, '[(6,0),(6,30)]'::path), ('w', 1, '[(0,0),(2,2)]');
CREATE TABLE guarded (line path, EXCLUDE USING gist (line WITH &&));
CREATE TABLE indexed (seg lseg);
CREATE INDEX ON indexed USING gist (seg);
CREATE FUNCTION zigzag(y integer) RETURNS path LANGUAGE sql RETURN
    (SELECT '[' || string_agg(point(i, y + i % 2 * 2)::text, ',') || ']'
     FROM generate_series(0, 200) i)::path;
SET enable_partitionwise_aggregate = on;
SET max_parallel_workers_per_gather = 0;
SET enable_seqscan = off;
SET jit = off;

CREATE FUNCTION survives(statement text, expected text) RETURNS text
    LANGUAGE plpgsql AS $$
DECLARE
    failures integer := 0;
    answer text;
BEGIN
    LOOP
        BEGIN
            PERFORM fail_allocation(failures + 1);
            EXECUTE statement INTO answer;
            EXIT;
        EXCEPTION
            WHEN out_of_memory THEN failures := failures + 1;
            WHEN exclusion_violation THEN answer := SQLSTATE; EXIT;
        END;
    END LOOP;
    -- A count that ran out means that a failure was swallowed.
    RETURN format('%s|%s failures, then %s: %s',
        CASE WHEN fail_allocation(0) > 0 AND failures > 0 AND answer = expected
                  AND current_setting('transaction_read_only') = 'off'
             THEN 'ok' ELSE 'not ok' END,
        failures, answer, regexp_replace(statement, '\s+', ' ', 'g'));
END
$$;

SELECT survives(statement, expected) FROM (VALUES
    ($$SELECT segsweep_first(id, line, 'ends') FROM shapes$$, '{d,w}'),
    ($$SELECT segsweep_first(id, line::geometry, 'overlaps')
       FROM (TABLE shapes OFFSET 0) s$$, '{a,v}'),
    ($$SELECT segsweep_count(line, 'ends') FROM shapes$$, '21'),
    ($$SELECT segsweep_any(circle(point(3 * i, 0), 1))
       FROM generate_series(1, 20) i$$, 'false'),
    ($$SELECT segsweep_svg(id, line, 'ends') LIKE '%cross: 20%' FROM shapes$$, 'true'),
    ($$SELECT count(*) FROM segsweep_pairs('SELECT id, line FROM shapes',
                                           id_type => NULL::text)$$, '230'),
    ($$SELECT segsweep_assert('SELECT id, line FROM shapes')$$, '23P01'),
    ($$SELECT segsweep_contact('(0,0),(2,2)', '(0,2),(2,0)')$$, 'cross'),
    ($$SELECT segsweep_is_simple(zigzag(0))$$, 'true'),
    ($$SELECT segsweep_polygons_intersect('(0,0),(4,0),(0,4)', '(1,1),(5,1),(1,5)')$$,
     'true'),
    ($$SELECT zigzag(0) && zigzag(1)$$, 'false'),
    ($$SELECT count(*) FROM segsweep_tiles('[(0,0),(30,0),(0,0)]'::path, 1)$$, '31'),
    ($$INSERT INTO guarded VALUES ('[(0,0),(2,2)]'), ('[(0,2),(2,0)]') RETURNING 1$$,
     '23P01'),
    ($$TRUNCATE indexed;
       INSERT INTO indexed SELECT lseg(point(i, 0), point(i, 1))
       FROM generate_series(1, 200) i;
       SELECT count(*) FROM indexed WHERE seg && '(0,0),(7,0)'$$, '7')
) AS cases (statement, expected);
