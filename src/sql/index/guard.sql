-- segsweep_guard: a shape under a rule, as segsweep_enforce compares it.
-- Constraints name its function and its operator, so dumps do too.

CREATE TYPE segsweep_guard;

CREATE FUNCTION segsweep_guard_in(cstring)
    RETURNS segsweep_guard AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_in(cstring)
    IS 'I/O: read the binary form in hexadecimal';

CREATE FUNCTION segsweep_guard_out(segsweep_guard)
    RETURNS cstring AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_out(segsweep_guard)
    IS 'I/O: describe a guard that was never stored; write any other whole';

CREATE FUNCTION segsweep_guard_recv(internal)
    RETURNS segsweep_guard AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_recv(internal)
    IS 'I/O: read a rule, its numbers and EWKB';

CREATE FUNCTION segsweep_guard_send(segsweep_guard)
    RETURNS bytea AS 'MODULE_PATHNAME', 'segsweep_key_send'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_send(segsweep_guard)
    IS 'I/O: write a rule, its numbers and EWKB';

CREATE TYPE segsweep_guard (
    INPUT = segsweep_guard_in, OUTPUT = segsweep_guard_out,
    RECEIVE = segsweep_guard_recv, SEND = segsweep_guard_send, STORAGE = extended);
COMMENT ON TYPE segsweep_guard
    IS 'part of a constraint: a shape under a rule about pairs';

CREATE FUNCTION segsweep_guard(
    rule text, shape "any", label "any" DEFAULT NULL,
    within float8 DEFAULT NULL, min_size float8 DEFAULT 0)
    RETURNS segsweep_guard AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard(text, "any", "any", float8, float8)
    IS 'part of a constraint: a shape under a rule, with a name for its row';

CREATE FUNCTION segsweep_guard_conflict(segsweep_guard, segsweep_guard)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_guard_conflict(segsweep_guard, segsweep_guard)
    IS 'implementation of the && operator';
CREATE OPERATOR && (
    LEFTARG = segsweep_guard, RIGHTARG = segsweep_guard, FUNCTION = segsweep_guard_conflict,
    COMMUTATOR = &&, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR && (segsweep_guard, segsweep_guard)
    IS 'the two shapes break their rule';
