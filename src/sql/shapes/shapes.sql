-- Questions about one or two shapes.

CREATE FUNCTION segsweep_contact(a lseg, b lseg)
    RETURNS text AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_contact(lseg, lseg)
    IS 'kind of contact between two segments, or NULL if they are apart';

CREATE FUNCTION segsweep_is_simple(shape "any")
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_is_simple("any")
    IS 'whether a shape has no contact with itself';

CREATE FUNCTION segsweep_is_simple(shape "any", allow text)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_is_simple("any", text)
    IS 'whether a shape has no conflict with itself';

CREATE FUNCTION segsweep_polygons_intersect(a polygon, b polygon)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_polygons_intersect(polygon, polygon)
    IS 'whether two simple polygons, as areas, have a common point';
