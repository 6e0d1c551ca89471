-- segsweep_any: whether there is a conflict.

CREATE FUNCTION segsweep_any_final(internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_any_final(internal)
    IS 'final function of segsweep_any';

CREATE AGGREGATE segsweep_any(shape "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any("any")
    IS 'whether any segments conflict';

CREATE AGGREGATE segsweep_any(shape "any", allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any("any", text)
    IS 'whether any segments conflict';

CREATE AGGREGATE segsweep_any(x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any(float8, float8, float8, float8)
    IS 'whether any segments conflict';

CREATE AGGREGATE segsweep_any(
    x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any(float8, float8, float8, float8, text)
    IS 'whether any segments conflict';
