-- The steps that need the server's parser.

CREATE FUNCTION segsweep_constraint_exclusion_name(tbl regclass, columns name[])
    RETURNS name AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT;
COMMENT ON FUNCTION segsweep_constraint_exclusion_name(regclass, name[])
    IS 'step of segsweep_add_constraint: what the server would call an EXCLUDE on the columns';

CREATE FUNCTION segsweep_constraint_check_name(tbl regclass, columns name[])
    RETURNS name AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT;
COMMENT ON FUNCTION segsweep_constraint_check_name(regclass, name[])
    IS 'step of segsweep_add_constraint: what the server would call a CHECK on the columns';

-- With these settings, the constants that it writes read back the same.
CREATE FUNCTION segsweep_constraint_condition(tbl regclass, predicate text, path text)
    RETURNS text AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT
    SET search_path = pg_catalog, pg_temp SET extra_float_digits = 3 SET DateStyle = ISO;
COMMENT ON FUNCTION segsweep_constraint_condition(regclass, text, text)
    IS 'step of segsweep_add_constraint: a predicate, with its names resolved in a search path';
