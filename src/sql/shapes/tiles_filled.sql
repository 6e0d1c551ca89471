-- Tiles for areas, which can conflict far from any outline of one of them.

CREATE FUNCTION segsweep_tiles(shape "any", size float8, filled boolean)
    RETURNS TABLE (tx bigint, ty bigint) AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 2;
COMMENT ON FUNCTION segsweep_tiles("any", float8, boolean)
    IS 'the squares of a grid that a shape''s segments meet and, if filled, that its area covers';
