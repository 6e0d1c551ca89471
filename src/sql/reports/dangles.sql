-- segsweep_dangles: the ends that lie on nothing.

CREATE FUNCTION segsweep_dangles(query text, within float8 DEFAULT NULL)
    RETURNS TABLE (id text, location point, near_id text, distance float8,
                   geom bytea)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_dangles(text, float8)
    IS 'the loose ends of a query''s lines, or those that are near another id';
