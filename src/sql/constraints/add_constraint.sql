-- segsweep_add_constraint, whose steps are in steps.sql.
--
-- It must see the caller's search_path to read predicate in it, so it alone does
-- not pin its own.  It qualifies every name instead, and hands over at once.  The
-- call has exact types, so no overload can take it.

CREATE PROCEDURE segsweep_add_constraint(
    tbl regclass, col name, allow text DEFAULT 'none', per name[] DEFAULT '{}',
    deferred boolean DEFAULT false, net name DEFAULT NULL,
    nulls_distinct boolean DEFAULT true, predicate text DEFAULT NULL)
    LANGUAGE plpgsql
AS $$
DECLARE
    home pg_catalog.regnamespace := (
        SELECT extnamespace FROM pg_catalog.pg_extension
        WHERE extname OPERATOR(pg_catalog.=) 'segsweep');
BEGIN
    EXECUTE pg_catalog.format(
        'SELECT %s.segsweep_constraint_steps($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)', home)
        USING home, pg_catalog.current_setting('search_path'),
              tbl, col, allow, per, deferred, net, nulls_distinct, predicate;
END
$$;
COMMENT ON PROCEDURE segsweep_add_constraint(
    regclass, name, text, name[], boolean, name, boolean, text)
    IS 'check the rows of a table, then keep them free of conflicts';
