-- What the planner picks under its default settings.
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

-- Workers pass every segment that they collect to the leader, so they are used
-- only when they also do other work on the rows.
SELECT is(uses_workers(query), expected, name) FROM (VALUES
    ('an ordinary aggregate uses workers', 'SELECT count(seg) FROM rungs', true),
    ('a plain scan does not', 'SELECT segsweep_first(id, seg) FROM rungs', false),
    ('a selective filter does', 'SELECT segsweep_first(id, seg) FROM rungs WHERE id % 1000 = 0', true),
    ('a costly shape does', 'SELECT segsweep_first(id, costly(seg)) FROM rungs', true)
) v (name, query, expected);

-- A shape meets a few rows, however large the table.
ALTER TABLE rungs ADD PRIMARY KEY (id), ADD route path;
UPDATE rungs SET route = seg::text::path WHERE id < 10;
CREATE INDEX by_seg ON rungs USING gist (seg);
CREATE INDEX by_route ON rungs USING gist (route);

CREATE FUNCTION plan_of(query text, OUT plan jsonb) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
END $$;

SELECT matches(plan_of(format(
           'SELECT (SELECT min(b.id) FROM rungs b WHERE a.%1$s %2$s b.%1$s)
            FROM (TABLE rungs LIMIT 100) a', col, operator))::text,
       'by_' || col, format('the least id under %s on %s comes from the GiST index', operator, col))
FROM unnest('{seg,route}'::text[]) col, unnest('{&&,&&!,&&^,&&=,&&#}'::text[]) operator;

SELECT ok((plan_of(query) #>> '{0,Plan,Plan Rows}')::float8 BETWEEN 30000 AND 3000000,
          'about as many rows as the table: ' || query)
FROM unnest(ARRAY['SELECT FROM rungs a JOIN rungs b ON a.seg && b.seg',
                  'SELECT FROM rungs a WHERE EXISTS (SELECT FROM rungs b WHERE a.seg && b.seg)']) query;

\ir end.psql
