-- Workers pass every segment that they collect to the leader, so by default
-- they are used only when they also do other work on the rows.
\ir begin.psql

-- Big enough that the planner would use workers for an ordinary aggregate.
CREATE TABLE rungs AS SELECT i AS id, seg(i, 0, i, 1) FROM generate_series(1, 300000) i;
ANALYZE rungs;

CREATE FUNCTION costly(shape lseg) RETURNS lseg IMMUTABLE PARALLEL SAFE COST 1000
LANGUAGE plpgsql AS 'BEGIN RETURN shape; END';

CREATE FUNCTION uses_workers(query text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    plan text;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT YAML) ' || query INTO plan;
    RETURN plan LIKE '%Workers Planned%';
END $$;

SELECT is(uses_workers(query), expected, name) FROM (VALUES
    ('an ordinary aggregate uses workers', 'SELECT count(seg) FROM rungs', true),
    ('a plain scan does not', 'SELECT segsweep_first(id, seg) FROM rungs', false),
    ('a selective filter does', 'SELECT segsweep_first(id, seg) FROM rungs WHERE id % 1000 = 0', true),
    ('a costly shape does', 'SELECT segsweep_first(id, costly(seg)) FROM rungs', true)
) v (name, query, expected);

\ir end.psql
