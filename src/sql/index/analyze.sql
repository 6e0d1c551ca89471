-- ANALYZE leaves keys and guards alone.

CREATE FUNCTION segsweep_skip_analyze(internal)
    RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_skip_analyze(internal)
    IS 'ANALYZE function of keys and guards, which have no statistics';

ALTER TYPE segsweep_key SET (ANALYZE = segsweep_skip_analyze);
ALTER TYPE segsweep_guard SET (ANALYZE = segsweep_skip_analyze);
