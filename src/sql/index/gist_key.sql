-- The GiST operator class for segsweep_key.
--
-- The server prints the keys of a violation as the type that the class is for.
-- So that is a type of its own, which differs only in printing briefly.

CREATE TYPE segsweep_brief_key;

CREATE FUNCTION segsweep_brief_key_in(cstring)
    RETURNS segsweep_brief_key AS 'MODULE_PATHNAME', 'segsweep_key_in'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_brief_key_in(cstring)
    IS 'I/O: read EWKB in hexadecimal';

CREATE FUNCTION segsweep_brief_key_out(segsweep_brief_key)
    RETURNS cstring AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_brief_key_out(segsweep_brief_key)
    IS 'I/O: describe a key that was never stored; write any other whole';

CREATE TYPE segsweep_brief_key (
    INPUT = segsweep_brief_key_in, OUTPUT = segsweep_brief_key_out, STORAGE = extended);
COMMENT ON TYPE segsweep_brief_key
    IS 'internal: a segsweep_key, as the violation of a constraint prints it';

CREATE CAST (segsweep_key AS segsweep_brief_key) WITHOUT FUNCTION AS IMPLICIT;
COMMENT ON CAST (segsweep_key AS segsweep_brief_key)
    IS 'makes segsweep_key_ops the default class for segsweep_key';

CREATE FUNCTION segsweep_gist_key_consistent(internal, segsweep_brief_key, smallint, oid, internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_key_consistent(internal, segsweep_brief_key, smallint, oid, internal)
    IS 'GiST support: whether a key may match';

CREATE FUNCTION segsweep_gist_key_compress(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_key_compress(internal)
    IS 'GiST support: the bounding box and SRID of a value';

CREATE FUNCTION segsweep_gist_key_union(internal, internal)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_key_union(internal, internal)
    IS 'GiST support: the box and SRIDs around keys';

CREATE FUNCTION segsweep_gist_key_penalty(internal, internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_key_penalty(internal, internal, internal)
    IS 'GiST support: the cost of growing a key';

CREATE FUNCTION segsweep_gist_key_picksplit(internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_key_picksplit(internal, internal)
    IS 'GiST support: divide a page';

CREATE FUNCTION segsweep_gist_key_same(bytea, bytea, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_key_same(bytea, bytea, internal)
    IS 'GiST support: whether two keys are equal';

CREATE FUNCTION segsweep_gist_key_sortsupport(internal)
    RETURNS void AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_key_sortsupport(internal)
    IS 'GiST support: the order of a sorted build';

CREATE OPERATOR CLASS segsweep_key_ops DEFAULT FOR TYPE segsweep_brief_key USING gist AS
    OPERATOR 1 && (segsweep_key, segsweep_key),
    OPERATOR 2 &&! (segsweep_key, segsweep_key),
    OPERATOR 3 &&^ (segsweep_key, segsweep_key),
    OPERATOR 4 &&= (segsweep_key, segsweep_key),
    OPERATOR 5 &&# (segsweep_key, segsweep_key),
    OPERATOR 6 &&@ (segsweep_key, segsweep_key),
    FUNCTION 1 segsweep_gist_key_consistent(internal, segsweep_brief_key, smallint, oid, internal),
    FUNCTION 2 segsweep_gist_key_union(internal, internal),
    FUNCTION 3 segsweep_gist_key_compress(internal),
    FUNCTION 5 segsweep_gist_key_penalty(internal, internal, internal),
    FUNCTION 6 segsweep_gist_key_picksplit(internal, internal),
    FUNCTION 7 segsweep_gist_key_same(bytea, bytea, internal),
    FUNCTION 11 segsweep_gist_key_sortsupport(internal),
    STORAGE bytea;
COMMENT ON OPERATOR CLASS segsweep_key_ops USING gist
    IS 'bounding-box index for the conflict operators on segsweep_key';
COMMENT ON OPERATOR FAMILY segsweep_key_ops USING gist
    IS 'bounding-box index for the conflict operators on segsweep_key';
