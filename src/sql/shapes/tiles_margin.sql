-- Tiles for rows that are at fault without meeting.

-- Not strict: a NULL margin is none, as a rule's NULL within is.  It has no
-- defaults, which would make the calls of the shorter forms ambiguous.
CREATE FUNCTION segsweep_tiles(shape "any", size float8, filled boolean, margin float8)
    RETURNS TABLE (tx bigint, ty bigint) AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10 ROWS 2;
COMMENT ON FUNCTION segsweep_tiles("any", float8, boolean, float8)
    IS 'the squares of a grid that have a point within a margin of a shape';
