-- segsweep_clean with within and min_width.
--
-- Dumps and grants name the function of two arguments, so it stays.  This one
-- takes varchar, as a second one that took text would make its calls ambiguous.

CREATE FUNCTION segsweep_clean(source varchar, min_size float8 DEFAULT 0,
                               within float8 DEFAULT NULL, min_width float8 DEFAULT NULL)
    RETURNS TABLE (id text, changed boolean, gained float8, lost float8, geom bytea)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_clean(varchar, float8, float8, float8)
    IS 'the areas of a table or query, snapped, with no overlap and no small or narrow gap';
