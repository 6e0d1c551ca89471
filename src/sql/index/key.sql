-- segsweep_key, which gives a shape of any type the conflict operators.

CREATE TYPE segsweep_key;

CREATE FUNCTION segsweep_key_in(cstring)
    RETURNS segsweep_key AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key_in(cstring)
    IS 'I/O: read EWKB in hexadecimal';

CREATE FUNCTION segsweep_key_out(segsweep_key)
    RETURNS cstring AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key_out(segsweep_key)
    IS 'I/O: write EWKB in hexadecimal';

CREATE TYPE segsweep_key (
    INPUT = segsweep_key_in, OUTPUT = segsweep_key_out, STORAGE = extended);
COMMENT ON TYPE segsweep_key
    IS 'a shape of any type, as the conflict operators take it';

CREATE FUNCTION segsweep_key(shape "any")
    RETURNS segsweep_key AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key("any")
    IS 'a shape, as the conflict operators take it';

CREATE FUNCTION segsweep_key(shape "any", label "any")
    RETURNS segsweep_key AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key("any", "any")
    IS 'the same, with a name for its row in the violation of a constraint';

CREATE FUNCTION segsweep_key_conflict_none(segsweep_key, segsweep_key)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_key_conflict_none(segsweep_key, segsweep_key)
    IS 'implementation of the && operator';
CREATE OPERATOR && (
    LEFTARG = segsweep_key, RIGHTARG = segsweep_key, FUNCTION = segsweep_key_conflict_none,
    COMMUTATOR = &&, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR && (segsweep_key, segsweep_key)
    IS 'have a common point: a conflict at allow ''none''';

CREATE FUNCTION segsweep_key_conflict_ends(segsweep_key, segsweep_key)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_key_conflict_ends(segsweep_key, segsweep_key)
    IS 'implementation of the &&! operator';
CREATE OPERATOR &&! (
    LEFTARG = segsweep_key, RIGHTARG = segsweep_key, FUNCTION = segsweep_key_conflict_ends,
    COMMUTATOR = &&!, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&! (segsweep_key, segsweep_key)
    IS 'meet other than end to end: a conflict at allow ''ends''';

CREATE FUNCTION segsweep_key_conflict_vertices(segsweep_key, segsweep_key)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_key_conflict_vertices(segsweep_key, segsweep_key)
    IS 'implementation of the &&^ operator';
CREATE OPERATOR &&^ (
    LEFTARG = segsweep_key, RIGHTARG = segsweep_key, FUNCTION = segsweep_key_conflict_vertices,
    COMMUTATOR = &&^, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&^ (segsweep_key, segsweep_key)
    IS 'touch, overlap or cross: a conflict at allow ''vertices''';

CREATE FUNCTION segsweep_key_conflict_touches(segsweep_key, segsweep_key)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_key_conflict_touches(segsweep_key, segsweep_key)
    IS 'implementation of the &&= operator';
CREATE OPERATOR &&= (
    LEFTARG = segsweep_key, RIGHTARG = segsweep_key, FUNCTION = segsweep_key_conflict_touches,
    COMMUTATOR = &&=, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&= (segsweep_key, segsweep_key)
    IS 'overlap or cross: a conflict at allow ''touches''';

CREATE FUNCTION segsweep_key_conflict_overlaps(segsweep_key, segsweep_key)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_key_conflict_overlaps(segsweep_key, segsweep_key)
    IS 'implementation of the &&# operator';
CREATE OPERATOR &&# (
    LEFTARG = segsweep_key, RIGHTARG = segsweep_key, FUNCTION = segsweep_key_conflict_overlaps,
    COMMUTATOR = &&#, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&# (segsweep_key, segsweep_key)
    IS 'cross: a conflict at allow ''overlaps''';

CREATE FUNCTION segsweep_key_conflict_borders(segsweep_key, segsweep_key)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_key_conflict_borders(segsweep_key, segsweep_key)
    IS 'implementation of the &&@ operator';
CREATE OPERATOR &&@ (
    LEFTARG = segsweep_key, RIGHTARG = segsweep_key, FUNCTION = segsweep_key_conflict_borders,
    COMMUTATOR = &&@, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR &&@ (segsweep_key, segsweep_key)
    IS 'reach into each other''s area: a conflict at allow ''borders''';
