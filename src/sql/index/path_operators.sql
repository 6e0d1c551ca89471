-- The conflict operators on path, one for each level of allow.

CREATE FUNCTION segsweep_path_conflict_none(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_none(path, path)
    IS 'implementation of the && operator';
CREATE OPERATOR && (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_none,
    COMMUTATOR = &&, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR && (path, path)
    IS 'have a common point: a conflict at allow ''none''';

CREATE FUNCTION segsweep_path_conflict_ends(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_ends(path, path)
    IS 'implementation of the &&! operator';
CREATE OPERATOR &&! (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_ends,
    COMMUTATOR = &&!, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&! (path, path)
    IS 'meet other than end to end: a conflict at allow ''ends''';

CREATE FUNCTION segsweep_path_conflict_vertices(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_vertices(path, path)
    IS 'implementation of the &&^ operator';
CREATE OPERATOR &&^ (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_vertices,
    COMMUTATOR = &&^, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&^ (path, path)
    IS 'touch, overlap or cross: a conflict at allow ''vertices''';

CREATE FUNCTION segsweep_path_conflict_touches(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_touches(path, path)
    IS 'implementation of the &&= operator';
CREATE OPERATOR &&= (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_touches,
    COMMUTATOR = &&=, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&= (path, path)
    IS 'overlap or cross: a conflict at allow ''touches''';

CREATE FUNCTION segsweep_path_conflict_overlaps(path, path)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_path_conflict_overlaps(path, path)
    IS 'implementation of the &&# operator';
CREATE OPERATOR &&# (
    LEFTARG = path, RIGHTARG = path, FUNCTION = segsweep_path_conflict_overlaps,
    COMMUTATOR = &&#, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&# (path, path)
    IS 'cross: a conflict at allow ''overlaps''';
