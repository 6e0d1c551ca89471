-- The GiST operator class for = and <> on ARRAY[column], whatever its type.

CREATE FUNCTION segsweep_gist_array_consistent(internal, anyarray, smallint, oid, internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_array_consistent(internal, anyarray, smallint, oid, internal)
    IS 'GiST support: whether a key may match';

CREATE FUNCTION segsweep_gist_array_compress(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_array_compress(internal)
    IS 'GiST support: the hash of a value';

CREATE OPERATOR CLASS segsweep_array_ops FOR TYPE anyarray USING gist AS
    OPERATOR 1 =,
    OPERATOR 2 <>,
    FUNCTION 1 segsweep_gist_array_consistent(internal, anyarray, smallint, oid, internal),
    FUNCTION 2 segsweep_gist_union(internal, internal),
    FUNCTION 3 segsweep_gist_array_compress(internal),
    FUNCTION 5 segsweep_gist_penalty(internal, internal, internal),
    FUNCTION 6 segsweep_gist_picksplit(internal, internal),
    FUNCTION 7 segsweep_gist_same(box, box, internal),
    FUNCTION 11 segsweep_gist_sortsupport(internal),
    STORAGE box;
COMMENT ON OPERATOR CLASS segsweep_array_ops USING gist
    IS 'lets an exclusion constraint compare nets, and groups that may be NULL';
COMMENT ON OPERATOR FAMILY segsweep_array_ops USING gist
    IS 'lets an exclusion constraint compare nets, and groups that may be NULL';
