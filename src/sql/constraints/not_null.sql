-- For a column that a constraint can compare only while it is not null.
-- Constraints name this function, so dumps do too.

CREATE FUNCTION segsweep_constraint_not_null(anyelement)
    RETURNS anyelement AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_constraint_not_null(anyelement)
    IS 'part of a constraint: its argument, or an error if that is null';
