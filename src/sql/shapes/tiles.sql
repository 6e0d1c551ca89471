-- Cutting the plane into tiles that can be swept one by one.

CREATE FUNCTION segsweep_tiles(shape "any", size float8)
    RETURNS TABLE (tx bigint, ty bigint) AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 2;
COMMENT ON FUNCTION segsweep_tiles("any", float8)
    IS 'the squares of a grid that a shape''s segments meet';
