-- The conflict operators on lseg, one for each level of allow.

CREATE FUNCTION segsweep_lseg_conflict_none(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_none(lseg, lseg)
    IS 'implementation of the && operator';
CREATE OPERATOR && (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_none,
    COMMUTATOR = &&, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR && (lseg, lseg)
    IS 'have a common point: a conflict at allow ''none''';

CREATE FUNCTION segsweep_lseg_conflict_ends(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_ends(lseg, lseg)
    IS 'implementation of the &&! operator';
CREATE OPERATOR &&! (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_ends,
    COMMUTATOR = &&!, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&! (lseg, lseg)
    IS 'meet other than end to end: a conflict at allow ''ends''';

CREATE FUNCTION segsweep_lseg_conflict_vertices(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_vertices(lseg, lseg)
    IS 'implementation of the &&^ operator';
CREATE OPERATOR &&^ (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_vertices,
    COMMUTATOR = &&^, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&^ (lseg, lseg)
    IS 'touch, overlap or cross: a conflict at allow ''vertices''';

CREATE FUNCTION segsweep_lseg_conflict_touches(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_touches(lseg, lseg)
    IS 'implementation of the &&= operator';
CREATE OPERATOR &&= (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_touches,
    COMMUTATOR = &&=, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&= (lseg, lseg)
    IS 'overlap or cross: a conflict at allow ''touches''';

CREATE FUNCTION segsweep_lseg_conflict_overlaps(lseg, lseg)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION segsweep_lseg_conflict_overlaps(lseg, lseg)
    IS 'implementation of the &&# operator';
CREATE OPERATOR &&# (
    LEFTARG = lseg, RIGHTARG = lseg, FUNCTION = segsweep_lseg_conflict_overlaps,
    COMMUTATOR = &&#, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&# (lseg, lseg)
    IS 'cross: a conflict at allow ''overlaps''';
