-- segsweep_faults: the faults of a group's rows under a rule.
--
-- The rule is "any", so that a literal has no collation: postgres_fdw does not
-- send an aggregate whose collation comes from a constant.
--
-- Before PostgreSQL 17 it also needs segsweep_fault[] added to the extension.
-- That is left to the user, as it makes ALTER EXTENSION SET SCHEMA fail there.

CREATE FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any")
    IS 'transition function of segsweep_faults';

CREATE FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any", float8, float8)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any", float8, float8)
    IS 'transition function of segsweep_faults';

-- Stable, as the text of an id can depend on settings.
CREATE FUNCTION segsweep_faults_final(internal)
    RETURNS segsweep_fault[] AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_faults_final(internal)
    IS 'final function of segsweep_faults';

CREATE AGGREGATE segsweep_faults(
    rule "any", id anyelement, shape "any") (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_faults("any", anyelement, "any")
    IS 'the faults of the rows under a rule, such as ''no overlaps''';

CREATE AGGREGATE segsweep_faults(
    rule "any", id anyelement, shape "any", within float8, min_size float8) (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_faults("any", anyelement, "any", float8, float8)
    IS 'the faults of the rows under a rule, such as ''no overlaps''';
