-- The aggregate that counts the faults of a table before segsweep_enforce.

CREATE TYPE segsweep_constraint_fault_count AS (gravest segsweep_fault, faults bigint);
COMMENT ON TYPE segsweep_constraint_fault_count
    IS 'step of segsweep_enforce: the gravest fault, without its geom, and how many there are';

CREATE FUNCTION segsweep_collect_checked_row(
    internal, "any", anyelement, "any", float8, float8, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_checked_row(
    internal, "any", anyelement, "any", float8, float8, "any")
    IS 'transition function of segsweep_constraint_faults';

CREATE FUNCTION segsweep_constraint_faults_final(internal)
    RETURNS segsweep_constraint_fault_count AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_constraint_faults_final(internal)
    IS 'final function of segsweep_constraint_faults';

CREATE AGGREGATE segsweep_constraint_faults(
    rule "any", id anyelement, shape "any", within float8, min_size float8) (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_constraint_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_constraint_faults("any", anyelement, "any", float8, float8)
    IS 'step of segsweep_enforce: count the faults of a group';

CREATE AGGREGATE segsweep_constraint_faults(
    rule "any", id anyelement, shape "any", within float8, min_size float8, net "any") (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_constraint_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_constraint_faults("any", anyelement, "any", float8, float8, "any")
    IS 'step of segsweep_enforce: count the faults of a group, between its nets';
