-- segsweep_pairs runs whatever query it is given, so it is volatile.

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
