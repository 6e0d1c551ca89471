-- Equality and an order for faults, so that DISTINCT, UNION and EXCEPT take them.
--
-- The server's usual comparison of rows fails, as a point has no equality.  Its
-- comparison of their bytes is the one we want: column by column, ids first,
-- and with no tolerance or collation.  A class needs operators of its own type.

CREATE FUNCTION segsweep_fault_cmp(segsweep_fault, segsweep_fault) RETURNS int
    AS 'btrecordimagecmp' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_cmp(segsweep_fault, segsweep_fault)
    IS 'support function of segsweep_fault_ops';

CREATE FUNCTION segsweep_fault_lt(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_lt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_lt(segsweep_fault, segsweep_fault)
    IS 'implementation of <';
CREATE OPERATOR < (
    FUNCTION = segsweep_fault_lt, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (segsweep_fault, segsweep_fault) IS 'sorts before';

CREATE FUNCTION segsweep_fault_le(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_le' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_le(segsweep_fault, segsweep_fault)
    IS 'implementation of <=';
CREATE OPERATOR <= (
    FUNCTION = segsweep_fault_le, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (segsweep_fault, segsweep_fault) IS 'does not sort after';

CREATE FUNCTION segsweep_fault_eq(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_eq' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_eq(segsweep_fault, segsweep_fault)
    IS 'implementation of =';
CREATE OPERATOR = (
    FUNCTION = segsweep_fault_eq, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, MERGES);
COMMENT ON OPERATOR = (segsweep_fault, segsweep_fault) IS 'is byte for byte the same as';

CREATE FUNCTION segsweep_fault_ne(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_ne' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_ne(segsweep_fault, segsweep_fault)
    IS 'implementation of <>';
CREATE OPERATOR <> (
    FUNCTION = segsweep_fault_ne, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (segsweep_fault, segsweep_fault) IS 'differs from';

CREATE FUNCTION segsweep_fault_ge(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_ge' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_ge(segsweep_fault, segsweep_fault)
    IS 'implementation of >=';
CREATE OPERATOR >= (
    FUNCTION = segsweep_fault_ge, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (segsweep_fault, segsweep_fault) IS 'does not sort before';

CREATE FUNCTION segsweep_fault_gt(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_gt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_gt(segsweep_fault, segsweep_fault)
    IS 'implementation of >';
CREATE OPERATOR > (
    FUNCTION = segsweep_fault_gt, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (segsweep_fault, segsweep_fault) IS 'sorts after';

CREATE OPERATOR CLASS segsweep_fault_ops DEFAULT FOR TYPE segsweep_fault USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 segsweep_fault_cmp(segsweep_fault, segsweep_fault);
COMMENT ON OPERATOR CLASS segsweep_fault_ops USING btree IS 'faults, by their bytes';
COMMENT ON OPERATOR FAMILY segsweep_fault_ops USING btree IS 'faults, by their bytes';
