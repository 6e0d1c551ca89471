-- Whether a shape is valid.  Constraints name this function, so dumps do too.

CREATE FUNCTION segsweep_is_valid(shape "any")
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_is_valid("any")
    IS 'whether a shape is valid by the OGC''s rules';
