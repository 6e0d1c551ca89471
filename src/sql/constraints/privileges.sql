-- Whoever may call a procedure may run its steps, and whoever may write to a
-- table may compute its constraint's keys.  All of them run with their caller's
-- rights.  So they are open to PUBLIC, even where new objects by default are not.
--
-- A needless GRANT would record the owner in pg_init_privs, which spoils dumps
-- once that role is dropped.  This sets search_path, so no topic may follow.

SET LOCAL search_path = pg_catalog, pg_temp;

DO $$
DECLARE
    closed text;
BEGIN
    FOR closed IN
        SELECT object
        FROM (SELECT tableoid, oid, 'FUNCTION ' || oid::regprocedure FROM pg_proc
              WHERE proname ~ '^segsweep_(key$|guard$|constraint_)'
                    AND NOT has_function_privilege('public', oid, 'EXECUTE')
              UNION ALL
              SELECT tableoid, oid, 'TYPE ' || oid::regtype FROM pg_type
              WHERE typname IN ('segsweep_key', 'segsweep_guard')
                    AND NOT has_type_privilege('public', oid, 'USAGE')) o (classid, objid, object)
        JOIN pg_depend USING (classid, objid)
        JOIN pg_extension e ON e.oid = refobjid
        WHERE deptype = 'e' AND extname = 'segsweep'
    LOOP
        EXECUTE format('GRANT ALL ON %s TO PUBLIC', closed);
    END LOOP;
END
$$;
