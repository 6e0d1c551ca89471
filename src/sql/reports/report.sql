-- segsweep_report: one row for each pair of ids at fault.

CREATE FUNCTION segsweep_report(
    query text, allow text DEFAULT 'none', against text DEFAULT NULL,
    within float8 DEFAULT NULL)
    RETURNS TABLE (id1 text, id2 text, kind text, conflicts bigint,
                   location point, size float8, geom bytea)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_report(text, text, text, float8)
    IS 'the pairs of ids that conflict or nearly meet, in one query or between two';
