-- segsweep_assert runs whatever query it is given, so it is volatile.

CREATE FUNCTION segsweep_assert(query text, allow text DEFAULT 'none')
    RETURNS void AS 'MODULE_PATHNAME'
    LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_assert(text, text)
    IS 'raise an error if the (id, shape) rows of a query have a conflict';
