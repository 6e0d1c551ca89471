-- The GiST operator classes.  Stored indexes rely on their strategy numbers.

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
