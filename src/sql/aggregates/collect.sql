-- The transition functions, which the aggregates share.

CREATE FUNCTION segsweep_collect_row(internal, anyelement, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, "any")
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_row(internal, anyelement, "any", text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, "any", text)
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8)
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8, text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8, text)
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_shape(internal, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, "any")
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_collect_shape(internal, "any", text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, "any", text)
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8)
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8, text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8, text)
    IS 'transition function of segsweep_any and segsweep_count';
