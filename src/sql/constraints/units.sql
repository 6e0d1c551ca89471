-- The warnings that a function which reads a source gives, for segsweep_enforce.

CREATE FUNCTION segsweep_constraint_warn_units(query text, min_size float8)
    RETURNS void AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION segsweep_constraint_warn_units(text, float8)
    IS 'step of segsweep_enforce: warn of a large min_size, or an edge across the antimeridian';
