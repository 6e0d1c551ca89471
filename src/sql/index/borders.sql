-- The operator for 'borders' on the built-in types that have areas.

CREATE FUNCTION segsweep_path_conflict_borders(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_borders(path, path)
    IS 'implementation of the &&@ operator';
CREATE OPERATOR &&@ (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_borders,
    COMMUTATOR = &&@, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&@ (path, path)
    IS 'reach into each other''s area: a conflict at allow ''borders''';

ALTER OPERATOR FAMILY segsweep_path_ops USING gist ADD OPERATOR 6 &&@ (path, path);

CREATE FUNCTION segsweep_polygon_conflict_borders(polygon, polygon)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_polygon_conflict_borders(polygon, polygon)
    IS 'implementation of the &&@ operator';
CREATE OPERATOR &&@ (
    LEFTARG = polygon, RIGHTARG = polygon, FUNCTION = segsweep_polygon_conflict_borders,
    COMMUTATOR = &&@, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&@ (polygon, polygon)
    IS 'reach into each other''s area: a conflict at allow ''borders''';

CREATE FUNCTION segsweep_gist_polygon_consistent(internal, polygon, smallint, oid, internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_polygon_consistent(internal, polygon, smallint, oid, internal)
    IS 'GiST support: whether a key may match';

CREATE FUNCTION segsweep_gist_polygon_compress(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_polygon_compress(internal)
    IS 'GiST support: the bounding box of a value';

-- The server's own class is the default for polygon.
CREATE OPERATOR CLASS segsweep_polygon_ops FOR TYPE polygon USING gist AS
    OPERATOR 6 &&@,
    FUNCTION 1 segsweep_gist_polygon_consistent(internal, polygon, smallint, oid, internal),
    FUNCTION 2 segsweep_gist_union(internal, internal),
    FUNCTION 3 segsweep_gist_polygon_compress(internal),
    FUNCTION 5 segsweep_gist_penalty(internal, internal, internal),
    FUNCTION 6 segsweep_gist_picksplit(internal, internal),
    FUNCTION 7 segsweep_gist_same(box, box, internal),
    FUNCTION 11 segsweep_gist_sortsupport(internal),
    STORAGE box;
COMMENT ON OPERATOR CLASS segsweep_polygon_ops USING gist
    IS 'bounding-box index for &&@ on polygon';
COMMENT ON OPERATOR FAMILY segsweep_polygon_ops USING gist
    IS 'bounding-box index for &&@ on polygon';
