-- segsweep_count: how many conflicts there are.

CREATE FUNCTION segsweep_count_final(internal)
    RETURNS bigint AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_count_final(internal)
    IS 'final function of segsweep_count';

CREATE AGGREGATE segsweep_count(shape "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count("any")
    IS 'number of conflicts between segments';

CREATE AGGREGATE segsweep_count(shape "any", allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count("any", text)
    IS 'number of conflicts between segments';

CREATE AGGREGATE segsweep_count(x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count(float8, float8, float8, float8)
    IS 'number of conflicts between segments';

CREATE AGGREGATE segsweep_count(
    x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count(float8, float8, float8, float8, text)
    IS 'number of conflicts between segments';
