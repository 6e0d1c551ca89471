-- The SQL objects of segsweep.  docs/reference.md is their contract.

\echo Use "CREATE EXTENSION segsweep" to load this file. \quit

-- Support functions of the aggregates

CREATE FUNCTION segsweep_collect_row(internal, anyelement, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, "any")
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_row(internal, anyelement, "any", text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, "any", text)
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8)
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8, text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_row(internal, anyelement, float8, float8, float8, float8, text)
    IS 'transition function of segsweep_first and segsweep_svg';

CREATE FUNCTION segsweep_collect_shape(internal, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, "any")
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_collect_shape(internal, "any", text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, "any", text)
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8)
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8, text)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_shape(internal, float8, float8, float8, float8, text)
    IS 'transition function of segsweep_any and segsweep_count';

CREATE FUNCTION segsweep_first_final(internal, anyelement, "any")
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, "any")
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_first_final(internal, anyelement, "any", text)
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, "any", text)
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8)
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8)
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8, text)
    RETURNS anyarray AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_first_final(internal, anyelement, float8, float8, float8, float8, text)
    IS 'final function of segsweep_first';

CREATE FUNCTION segsweep_any_final(internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_any_final(internal)
    IS 'final function of segsweep_any';

CREATE FUNCTION segsweep_count_final(internal)
    RETURNS bigint AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_count_final(internal)
    IS 'final function of segsweep_count';

-- Stable, as the text of an id can depend on settings.
CREATE FUNCTION segsweep_svg_final(internal)
    RETURNS text AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_svg_final(internal)
    IS 'final function of segsweep_svg';

CREATE FUNCTION segsweep_combine(internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_combine(internal, internal)
    IS 'combine function of the segsweep aggregates';

CREATE FUNCTION segsweep_serialize(internal)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_serialize(internal)
    IS 'serialization function of segsweep_count and segsweep_svg';

CREATE FUNCTION segsweep_serialize_first(internal)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_serialize_first(internal)
    IS 'serialization function of segsweep_first and segsweep_any';

CREATE FUNCTION segsweep_transfer_cost(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_transfer_cost(internal)
    IS 'planner support: the cost of passing rows from workers to the leader';

CREATE FUNCTION segsweep_deserialize(bytea, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT segsweep_transfer_cost;
COMMENT ON FUNCTION segsweep_deserialize(bytea, internal)
    IS 'deserialization function of the segsweep aggregates';

-- Aggregates

CREATE AGGREGATE segsweep_first(id anyelement, shape "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, "any")
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';

CREATE AGGREGATE segsweep_first(id anyelement, shape "any", allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, "any", text)
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';

CREATE AGGREGATE segsweep_first(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, float8, float8, float8, float8)
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';

CREATE AGGREGATE segsweep_first(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_first_final, FINALFUNC_EXTRA,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_first(anyelement, float8, float8, float8, float8, text)
    IS 'ids of the leftmost conflicting pair, or NULL if there is none';

CREATE AGGREGATE segsweep_any(shape "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any("any")
    IS 'whether any segments conflict';

CREATE AGGREGATE segsweep_any(shape "any", allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any("any", text)
    IS 'whether any segments conflict';

CREATE AGGREGATE segsweep_any(x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any(float8, float8, float8, float8)
    IS 'whether any segments conflict';

CREATE AGGREGATE segsweep_any(
    x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_any_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize_first,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_any(float8, float8, float8, float8, text)
    IS 'whether any segments conflict';

CREATE AGGREGATE segsweep_count(shape "any") (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count("any")
    IS 'number of conflicts between segments';

CREATE AGGREGATE segsweep_count(shape "any", allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count("any", text)
    IS 'number of conflicts between segments';

CREATE AGGREGATE segsweep_count(x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count(float8, float8, float8, float8)
    IS 'number of conflicts between segments';

CREATE AGGREGATE segsweep_count(
    x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_shape, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_count_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_count(float8, float8, float8, float8, text)
    IS 'number of conflicts between segments';

CREATE AGGREGATE segsweep_svg(id anyelement, shape "any") (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, "any")
    IS 'SVG picture of the lines and their conflicts';

CREATE AGGREGATE segsweep_svg(id anyelement, shape "any", allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, "any", text)
    IS 'SVG picture of the lines and their conflicts';

CREATE AGGREGATE segsweep_svg(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, float8, float8, float8, float8)
    IS 'SVG picture of the lines and their conflicts';

CREATE AGGREGATE segsweep_svg(
    id anyelement, x1 float8, y1 float8, x2 float8, y2 float8, allow text) (
    SFUNC = segsweep_collect_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_svg_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_svg(anyelement, float8, float8, float8, float8, text)
    IS 'SVG picture of the lines and their conflicts';

-- Reports.  They run whatever query they are given, so they are volatile.

CREATE FUNCTION segsweep_pairs(
    query text, allow text DEFAULT 'none', max_pairs bigint DEFAULT NULL)
    RETURNS TABLE (id1 bigint, id2 bigint, kind text, location point,
                   shared lseg, seg1 lseg, seg2 lseg)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_pairs(text, text, bigint)
    IS 'every conflict among the (id, shape) rows of a query, leftmost first';

-- The parser types polymorphic result columns from the argument written at
-- id_type's declared position, before it fills in defaults or sorts named
-- arguments.  So each way to write id_type last is a function of its own.
-- Their query is a domain, which makes the form above win wherever both fit.
CREATE DOMAIN segsweep_query AS text;
COMMENT ON DOMAIN segsweep_query
    IS 'the text of a query, for the forms of segsweep_pairs that take id_type';

CREATE FUNCTION segsweep_pairs(
    query segsweep_query, id_type anyelement)
    RETURNS TABLE (id1 anyelement, id2 anyelement, kind text, location point,
                   shared lseg, seg1 lseg, seg2 lseg)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_pairs(segsweep_query, anyelement)
    IS 'every conflict among the (id, shape) rows of a query, with ids of id_type';

CREATE FUNCTION segsweep_pairs(
    query segsweep_query, allow text, id_type anyelement)
    RETURNS TABLE (id1 anyelement, id2 anyelement, kind text, location point,
                   shared lseg, seg1 lseg, seg2 lseg)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_pairs(segsweep_query, text, anyelement)
    IS 'every conflict among the (id, shape) rows of a query, with ids of id_type';

CREATE FUNCTION segsweep_pairs(
    query segsweep_query, max_pairs bigint, id_type anyelement)
    RETURNS TABLE (id1 anyelement, id2 anyelement, kind text, location point,
                   shared lseg, seg1 lseg, seg2 lseg)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_pairs(segsweep_query, bigint, anyelement)
    IS 'every conflict among the (id, shape) rows of a query, with ids of id_type';

CREATE FUNCTION segsweep_pairs(
    query segsweep_query, allow text, max_pairs bigint, id_type anyelement)
    RETURNS TABLE (id1 anyelement, id2 anyelement, kind text, location point,
                   shared lseg, seg1 lseg, seg2 lseg)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_pairs(segsweep_query, text, bigint, anyelement)
    IS 'every conflict among the (id, shape) rows of a query, with ids of id_type';

-- An untyped third argument, such as NULL or $3, is max_pairs, not id_type.
CREATE FUNCTION segsweep_pairs(text, text, text)
    RETURNS TABLE (id1 bigint, id2 bigint, kind text, location point,
                   shared lseg, seg1 lseg, seg2 lseg)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_pairs(text, text, text)
    IS 'every conflict among the (id, shape) rows of a query, for an untyped max_pairs';

CREATE FUNCTION segsweep_assert(query text, allow text DEFAULT 'none')
    RETURNS void AS 'MODULE_PATHNAME'
    LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_assert(text, text)
    IS 'raise an error if the (id, shape) rows of a query have a conflict';

-- Functions of one or two shapes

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

CREATE FUNCTION segsweep_tiles(shape "any", size float8)
    RETURNS TABLE (tx bigint, ty bigint) AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 2;
COMMENT ON FUNCTION segsweep_tiles("any", float8)
    IS 'the squares of a grid that a shape''s segments meet';

-- Operators on lseg

CREATE FUNCTION segsweep_lseg_conflict_none(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_none(lseg, lseg)
    IS 'implementation of the && operator';
CREATE OPERATOR && (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_none,
    COMMUTATOR = &&, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR && (lseg, lseg)
    IS 'have a common point: a conflict at allow ''none''';

CREATE FUNCTION segsweep_lseg_conflict_ends(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_ends(lseg, lseg)
    IS 'implementation of the &&! operator';
CREATE OPERATOR &&! (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_ends,
    COMMUTATOR = &&!, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&! (lseg, lseg)
    IS 'meet other than end to end: a conflict at allow ''ends''';

CREATE FUNCTION segsweep_lseg_conflict_vertices(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_vertices(lseg, lseg)
    IS 'implementation of the &&^ operator';
CREATE OPERATOR &&^ (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_vertices,
    COMMUTATOR = &&^, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&^ (lseg, lseg)
    IS 'touch, overlap or cross: a conflict at allow ''vertices''';

CREATE FUNCTION segsweep_lseg_conflict_touches(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_touches(lseg, lseg)
    IS 'implementation of the &&= operator';
CREATE OPERATOR &&= (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_touches,
    COMMUTATOR = &&=, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&= (lseg, lseg)
    IS 'overlap or cross: a conflict at allow ''touches''';

CREATE FUNCTION segsweep_lseg_conflict_overlaps(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_overlaps(lseg, lseg)
    IS 'implementation of the &&# operator';
CREATE OPERATOR &&# (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_overlaps,
    COMMUTATOR = &&#, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&# (lseg, lseg)
    IS 'cross: a conflict at allow ''overlaps''';

-- Operators on path

CREATE FUNCTION segsweep_path_conflict_none(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_none(path, path)
    IS 'implementation of the && operator';
CREATE OPERATOR && (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_none,
    COMMUTATOR = &&, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR && (path, path)
    IS 'have a common point: a conflict at allow ''none''';

CREATE FUNCTION segsweep_path_conflict_ends(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_ends(path, path)
    IS 'implementation of the &&! operator';
CREATE OPERATOR &&! (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_ends,
    COMMUTATOR = &&!, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&! (path, path)
    IS 'meet other than end to end: a conflict at allow ''ends''';

CREATE FUNCTION segsweep_path_conflict_vertices(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_vertices(path, path)
    IS 'implementation of the &&^ operator';
CREATE OPERATOR &&^ (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_vertices,
    COMMUTATOR = &&^, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&^ (path, path)
    IS 'touch, overlap or cross: a conflict at allow ''vertices''';

CREATE FUNCTION segsweep_path_conflict_touches(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_touches(path, path)
    IS 'implementation of the &&= operator';
CREATE OPERATOR &&= (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_touches,
    COMMUTATOR = &&=, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&= (path, path)
    IS 'overlap or cross: a conflict at allow ''touches''';

CREATE FUNCTION segsweep_path_conflict_overlaps(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_overlaps(path, path)
    IS 'implementation of the &&# operator';
CREATE OPERATOR &&# (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_overlaps,
    COMMUTATOR = &&#, RESTRICT = areasel, JOIN = areajoinsel);
COMMENT ON OPERATOR &&# (path, path)
    IS 'cross: a conflict at allow ''overlaps''';

-- GiST operator classes

CREATE FUNCTION segsweep_gist_lseg_consistent(internal, lseg, smallint, oid, internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_lseg_consistent(internal, lseg, smallint, oid, internal)
    IS 'GiST support: whether a key may match';

CREATE FUNCTION segsweep_gist_lseg_compress(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_lseg_compress(internal)
    IS 'GiST support: the bounding box of a value';

CREATE FUNCTION segsweep_gist_path_consistent(internal, path, smallint, oid, internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_path_consistent(internal, path, smallint, oid, internal)
    IS 'GiST support: whether a key may match';

CREATE FUNCTION segsweep_gist_path_compress(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_path_compress(internal)
    IS 'GiST support: the bounding box of a value';

CREATE FUNCTION segsweep_gist_union(internal, internal)
    RETURNS box AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_union(internal, internal)
    IS 'GiST support: the box around keys';

CREATE FUNCTION segsweep_gist_penalty(internal, internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_penalty(internal, internal, internal)
    IS 'GiST support: the cost of growing a key';

CREATE FUNCTION segsweep_gist_picksplit(internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_picksplit(internal, internal)
    IS 'GiST support: divide a page';

CREATE FUNCTION segsweep_gist_same(box, box, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_same(box, box, internal)
    IS 'GiST support: whether two keys are equal';

CREATE FUNCTION segsweep_gist_sortsupport(internal)
    RETURNS void AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_sortsupport(internal)
    IS 'GiST support: the order of a sorted build';

CREATE OPERATOR CLASS segsweep_lseg_ops DEFAULT FOR TYPE lseg USING gist AS
    OPERATOR 1 &&,
    OPERATOR 2 &&!,
    OPERATOR 3 &&^,
    OPERATOR 4 &&=,
    OPERATOR 5 &&#,
    FUNCTION 1 segsweep_gist_lseg_consistent(internal, lseg, smallint, oid, internal),
    FUNCTION 2 segsweep_gist_union(internal, internal),
    FUNCTION 3 segsweep_gist_lseg_compress(internal),
    FUNCTION 5 segsweep_gist_penalty(internal, internal, internal),
    FUNCTION 6 segsweep_gist_picksplit(internal, internal),
    FUNCTION 7 segsweep_gist_same(box, box, internal),
    FUNCTION 11 segsweep_gist_sortsupport(internal),
    STORAGE box;
COMMENT ON OPERATOR CLASS segsweep_lseg_ops USING gist
    IS 'bounding-box index for the conflict operators on lseg';
COMMENT ON OPERATOR FAMILY segsweep_lseg_ops USING gist
    IS 'bounding-box index for the conflict operators on lseg';

CREATE OPERATOR CLASS segsweep_path_ops DEFAULT FOR TYPE path USING gist AS
    OPERATOR 1 &&,
    OPERATOR 2 &&!,
    OPERATOR 3 &&^,
    OPERATOR 4 &&=,
    OPERATOR 5 &&#,
    FUNCTION 1 segsweep_gist_path_consistent(internal, path, smallint, oid, internal),
    FUNCTION 2 segsweep_gist_union(internal, internal),
    FUNCTION 3 segsweep_gist_path_compress(internal),
    FUNCTION 5 segsweep_gist_penalty(internal, internal, internal),
    FUNCTION 6 segsweep_gist_picksplit(internal, internal),
    FUNCTION 7 segsweep_gist_same(box, box, internal),
    FUNCTION 11 segsweep_gist_sortsupport(internal),
    STORAGE box;
COMMENT ON OPERATOR CLASS segsweep_path_ops USING gist
    IS 'bounding-box index for the conflict operators on path';
COMMENT ON OPERATOR FAMILY segsweep_path_ops USING gist
    IS 'bounding-box index for the conflict operators on path';

-- Constraints

-- Names reach SQL only through %I and the reg* types, which under this
-- search_path are quoted and qualified.
CREATE PROCEDURE segsweep_add_constraint(
    tbl regclass, col name, allow text DEFAULT 'none', per name[] DEFAULT '{}',
    deferred boolean DEFAULT false)
    LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    home regnamespace :=
        (SELECT extnamespace FROM pg_extension WHERE extname = 'segsweep');
    level text := lower(btrim(allow, E' \t\n\r\f\x0b') COLLATE "C");
    kind "char" := (SELECT relkind FROM pg_class WHERE oid = tbl);
    only_word text := CASE kind WHEN 'p' THEN '' ELSE 'ONLY' END;
    overload regprocedure;
    column_name name;
    column_type regtype;
    column_typmod integer;
    shape_type regtype;
    element text;
    row_id text;
    equalities text := '';
    filter text := 'true';
    groups text := '()';
    pair text[];
    earlier oid[];
    created record;
BEGIN
    IF num_nulls(tbl, col, allow, per, deferred) > 0
       OR EXISTS (SELECT FROM unnest(per) p WHERE p IS NULL) THEN
        RAISE null_value_not_allowed USING
            MESSAGE = 'the arguments of segsweep_add_constraint must not be null';
    END IF;
    -- An overload with exact types would win over ours, and run as the caller.
    SELECT oid INTO overload FROM pg_proc
    WHERE pronamespace = home
          AND proname IN ('segsweep_first', 'segsweep_is_simple')
          AND NOT pg_has_role(proowner, current_user, 'USAGE');
    IF FOUND THEN
        RAISE insufficient_privilege USING
            MESSAGE = format('function %s of another role could stand in for '
                             'segsweep''s own', overload),
            HINT = 'Drop it, or move segsweep to a schema that only trusted '
                   'roles can create in.';
    END IF;
    -- Refuses an unknown level.
    EXECUTE format('SELECT %s.segsweep_is_simple(point(0, 0), $1)', home)
        USING allow;
    IF kind IS NULL OR kind NOT IN ('r', 'p') THEN
        RAISE wrong_object_type USING MESSAGE = format('%s is not a table', tbl);
    END IF;

    EXECUTE format('LOCK TABLE %s %s IN ACCESS EXCLUSIVE MODE', only_word, tbl);

    FOREACH column_name IN ARRAY ARRAY(SELECT unnest(per)) || col LOOP
        SELECT atttypid, atttypmod INTO column_type, column_typmod
        FROM pg_attribute
        WHERE attrelid = tbl AND attname = column_name AND attnum > 0
              AND NOT attisdropped;
        IF NOT FOUND THEN
            RAISE undefined_column USING MESSAGE =
                format('column "%s" of table %s does not exist', column_name, tbl);
        END IF;
    END LOOP;

    -- The loop ends on col.  Look through its domains.
    shape_type := column_type;
    WHILE (SELECT typtype = 'd' FROM pg_type WHERE oid = shape_type) LOOP
        SELECT typbasetype, greatest(typtypmod, column_typmod)
        INTO shape_type, column_typmod FROM pg_type WHERE oid = shape_type;
    END LOOP;

    IF shape_type IN ('lseg'::regtype, 'path'::regtype) THEN
        element := quote_ident(col);
    ELSIF EXISTS (
        SELECT FROM pg_type t
        JOIN pg_extension e ON e.extnamespace = t.typnamespace
        WHERE t.oid = shape_type AND t.typname = 'geometry'
              AND e.extname = 'postgis')
        AND (column_typmod < 0 OR format_type(shape_type, column_typmod)
                                  ~ 'geometry\((LineString|Geometry)[ZM,0-9]*\)$')
    THEN
        element := format('(%I::path)', col);
    ELSE
        RAISE datatype_mismatch USING
            MESSAGE = format('column "%s" has type %s, which cannot be constrained',
                             col, format_type(shape_type, column_typmod)),
            HINT = 'Use a column of lseg, path or PostGIS LineString, or check '
                   'other shapes with segsweep_assert().';
    END IF;

    IF cardinality(per) > 0 THEN
        IF NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'btree_gist') THEN
            RAISE undefined_object USING
                MESSAGE = 'per columns need the btree_gist extension',
                HINT = 'Run CREATE EXTENSION btree_gist.';
        END IF;
        SELECT string_agg(format('%I WITH =, ', p), ''),
               string_agg(format('t.%I IS NOT NULL', p), ' AND '),
               string_agg(format('t.%I', p), ', ')
        INTO equalities, filter, groups FROM unnest(per) p;
    END IF;

    -- Rows are named by their primary key, or else by ctid.
    SELECT CASE WHEN count(*) = 0 THEN 't.ctid'
                WHEN count(*) = 1 AND bool_and(typcategory <> 'A')
                THEN min(format('t.%I', attname))
                ELSE format('ROW(%s)::text', string_agg(
                    format('t.%I', attname), ', '
                    ORDER BY array_position(conkey, attnum))) END
    INTO row_id
    FROM pg_constraint
    JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
    JOIN pg_type ON pg_type.oid = atttypid
    WHERE conrelid = tbl AND contype = 'p';

    -- Sweep each group, then let segsweep_assert() describe a pair at fault.
    EXECUTE format(
        'SELECT pair FROM (SELECT %s.segsweep_first(%s, t.%I, $1)::text[] AS pair '
        'FROM %s %s t WHERE %s GROUP BY %s) s WHERE pair IS NOT NULL LIMIT 1',
        home, row_id, col, only_word, tbl, filter, groups)
        INTO pair USING level;
    IF pair IS NOT NULL THEN
        EXECUTE format('SELECT %s.segsweep_assert($1, $2)', home) USING
            format('SELECT %1$s, t.%2$I FROM %3$s %4$s t '
                   'WHERE (%1$s)::text = ANY (%5$L::text[])',
                   row_id, col, only_word, tbl, pair),
            level;
    END IF;

    earlier := ARRAY(SELECT oid FROM pg_constraint WHERE conrelid = tbl);
    EXECUTE format(
        'ALTER TABLE %s ADD EXCLUDE USING gist (%s%s WITH OPERATOR(%s.%s)) %s',
        tbl, equalities, element, home,
        CASE level WHEN 'none' THEN '&&' WHEN 'ends' THEN '&&!'
                   WHEN 'vertices' THEN '&&^' WHEN 'touches' THEN '&&='
                   WHEN 'overlaps' THEN '&&#' END,
        CASE WHEN deferred THEN 'DEFERRABLE INITIALLY DEFERRED' END);

    -- An exclusion constraint never compares a row with itself.
    IF shape_type <> 'lseg'::regtype THEN
        EXECUTE format(
            'ALTER TABLE %s ADD CHECK (%s%s.segsweep_is_simple(%I, %L)) %s',
            tbl, (SELECT string_agg(format('%I IS NULL OR ', p), '')
                  FROM unnest(per) p),
            home, col, level, CASE kind WHEN 'r' THEN 'NO INHERIT' END);
    END IF;

    FOR created IN
        SELECT conname, pg_get_constraintdef(oid) AS definition
        FROM pg_constraint WHERE conrelid = tbl AND oid <> ALL (earlier)
        ORDER BY contype DESC
    LOOP
        RAISE NOTICE 'created constraint % on %: %',
            quote_ident(created.conname), tbl, created.definition;
    END LOOP;
END
$$;
COMMENT ON PROCEDURE segsweep_add_constraint(regclass, name, text, name[], boolean)
    IS 'check the rows of a table, then keep them free of conflicts';
