-- segsweep_check: the faults of a table or a query under a rule.

CREATE TYPE segsweep_fault AS (
    ids text[], kind text, dimension int, size float8, location point, geom bytea);
COMMENT ON TYPE segsweep_fault
    IS 'one breach of a rule, with its rows and its shape';

CREATE FUNCTION segsweep_check(
    rule text, source text, against text DEFAULT NULL,
    within float8 DEFAULT NULL, min_size float8 DEFAULT 0)
    RETURNS SETOF segsweep_fault
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_check(text, text, text, float8, float8)
    IS 'the faults of a table or query under a rule, such as ''no overlaps''';
