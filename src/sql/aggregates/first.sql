-- segsweep_first: the leftmost conflicting pair.

CREATE FUNCTION segsweep_first_final(internal, anyelement, "any")
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, "any")
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_first_final(internal, anyelement, "any", text)
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, "any", text)
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8)
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8)
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8, text)
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8, text)
    IS 'final function of segsweep_first';

CREATE AGGREGATE segsweep_first(id anyelement, shape "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, "any")
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';

CREATE AGGREGATE segsweep_first(id anyelement, shape "any", allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, "any", text)
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';

CREATE AGGREGATE segsweep_first(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, float8, float8, float8, float8)
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';

CREATE AGGREGATE segsweep_first(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, float8, float8, float8, float8, text)
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';
