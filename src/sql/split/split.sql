-- segsweep_split: lines cut into pieces that have no conflict at 'ends'.

CREATE FUNCTION segsweep_split(query text, within float8 DEFAULT 0)
    RETURNS TABLE (id text, piece int, duplicate boolean, line path, geom bytea)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_split(text, float8)
    IS 'the lines of a query, cut wherever they meet';
