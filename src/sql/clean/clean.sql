-- segsweep_clean: polygons made valid, with no overlap and no small gap.

CREATE FUNCTION segsweep_clean(source text, min_size float8 DEFAULT 0)
    RETURNS TABLE (id text, changed boolean, gained float8, lost float8, geom bytea)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_clean(text, float8)
    IS 'the areas of a table or query, with no overlap and no gap below min_size';
