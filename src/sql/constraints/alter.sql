-- How both procedures take a table, and how they leave it.

-- Returns the FROM item of the rows that a constraint on the table would guard.
CREATE FUNCTION segsweep_constraint_lock(home regnamespace, tbl regclass)
    RETURNS text LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    source text := (SELECT CASE relkind WHEN 'r' THEN format('ONLY %s', tbl)
                                        WHEN 'p' THEN tbl::text END
                    FROM pg_class WHERE oid = tbl);
BEGIN
    IF source IS NULL THEN
        RAISE wrong_object_type USING MESSAGE = format('%s is not a table', tbl);
    END IF;
    EXECUTE format('LOCK TABLE %s IN ACCESS EXCLUSIVE MODE', source);

    -- This follows the wait for the lock, in which an overload could appear.
    -- The calls so far have exact types, so no overload can take them.
    EXECUTE format('SELECT %s.segsweep_constraint_refuse_overloads($1)', home) USING home;
    RETURN source;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_lock(regnamespace, regclass)
    IS 'step of both procedures: lock a table';

-- An exclusion constraint never compares a row with itself.  A CHECK does that,
-- at self_level, unless that is NULL.
CREATE FUNCTION segsweep_constraint_create_both(
    home regnamespace, tbl regclass, per name[], col name, exclusion text,
    self_level text, exempting name[], condition text)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    columns name[] := ARRAY(SELECT unnest(per)) || col;
BEGIN
    EXECUTE format('SELECT %s.segsweep_constraint_warn_existing($1, $2)', home) USING tbl, col;
    EXECUTE format('SELECT %1$s.segsweep_constraint_create($1, '
                   '%1$s.segsweep_constraint_exclusion_name($1, $2), $3)', home)
        USING tbl, columns, exclusion;
    IF self_level IS NOT NULL THEN
        EXECUTE format('SELECT %1$s.segsweep_constraint_create($2, '
                       '%1$s.segsweep_constraint_check_name($2, $3), '
                       '%1$s.segsweep_constraint_self_check($1, $2, $4, $5, $6, $7))', home)
            USING home, tbl, columns, col, self_level, exempting, condition;
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_create_both(
    regnamespace, regclass, name[], name, text, text, name[], text)
    IS 'step of both procedures: add the constraints between rows and within them';
