-- The planner's estimators for the conflict operators.

CREATE FUNCTION segsweep_selectivity(internal, oid, internal, integer)
    RETURNS float8 AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_selectivity(internal, oid, internal, integer)
    IS 'restriction selectivity of the conflict operators';

CREATE FUNCTION segsweep_join_selectivity(internal, oid, internal, smallint, internal)
    RETURNS float8 AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_join_selectivity(internal, oid, internal, smallint, internal)
    IS 'join selectivity of the conflict operators';
