-- The GiST operator class for segsweep_guard.
--
-- It has no sorted build: no order of centers keeps long lines apart.

CREATE FUNCTION segsweep_gist_guard_consistent(internal, segsweep_guard, smallint, oid, internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_consistent(internal, segsweep_guard, smallint, oid, internal)
    IS 'GiST support: whether a key may match';

CREATE FUNCTION segsweep_gist_guard_compress(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_compress(internal)
    IS 'GiST support: the envelope and SRID of a value';

CREATE FUNCTION segsweep_gist_guard_union(internal, internal)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_union(internal, internal)
    IS 'GiST support: the envelope and SRIDs around keys';

CREATE FUNCTION segsweep_gist_guard_penalty(internal, internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_penalty(internal, internal, internal)
    IS 'GiST support: the cost of growing a key';

CREATE FUNCTION segsweep_gist_guard_picksplit(internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_picksplit(internal, internal)
    IS 'GiST support: divide a page';

CREATE FUNCTION segsweep_gist_guard_same(bytea, bytea, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_same(bytea, bytea, internal)
    IS 'GiST support: whether two keys are equal';

CREATE OPERATOR CLASS segsweep_guard_ops DEFAULT FOR TYPE segsweep_guard USING gist AS
    OPERATOR 1 &&,
    FUNCTION 1 segsweep_gist_guard_consistent(internal, segsweep_guard, smallint, oid, internal),
    FUNCTION 2 segsweep_gist_guard_union(internal, internal),
    FUNCTION 3 segsweep_gist_guard_compress(internal),
    FUNCTION 5 segsweep_gist_guard_penalty(internal, internal, internal),
    FUNCTION 6 segsweep_gist_guard_picksplit(internal, internal),
    FUNCTION 7 segsweep_gist_guard_same(bytea, bytea, internal),
    STORAGE bytea;
COMMENT ON OPERATOR CLASS segsweep_guard_ops USING gist
    IS 'index of boxes and slanted strips, for the constraints of segsweep_enforce';
COMMENT ON OPERATOR FAMILY segsweep_guard_ops USING gist
    IS 'index of boxes and slanted strips, for the constraints of segsweep_enforce';
