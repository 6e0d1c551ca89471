-- Support functions for the forms of the aggregates that take a net.

CREATE FUNCTION segsweep_collect_row(internal, anyelement, "any", text, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, "any", text, "any")
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8, text, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8, text, "any")
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_shape(internal, "any", text, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, "any", text, "any")
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8, text, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8, text, "any")
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_first_final(internal, anyelement, "any", text, "any")
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, "any", text, "any")
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8, text, "any")
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8, text, "any")
    IS 'final function of segsweep_first';
