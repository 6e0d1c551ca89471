-- Passing an aggregate's state from parallel workers to the leader.

CREATE FUNCTION segsweep_combine(internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_combine(internal, internal)
    IS 'combine function of the segsweep aggregates';

CREATE FUNCTION segsweep_serialize(internal)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_serialize(internal)
    IS 'serialization function of segsweep_count and segsweep_svg';

CREATE FUNCTION segsweep_serialize_first(internal)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_serialize_first(internal)
    IS 'serialization function of segsweep_first and segsweep_any';

CREATE FUNCTION segsweep_transfer_cost(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_transfer_cost(internal)
    IS 'planner support: the cost of passing rows from workers to the leader';

CREATE FUNCTION segsweep_deserialize(bytea, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT segsweep_transfer_cost;
COMMENT ON FUNCTION segsweep_deserialize(bytea, internal)
    IS 'deserialization function of the segsweep aggregates';
