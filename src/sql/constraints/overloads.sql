-- The guard against other roles' functions in the extension's schema.

-- An overload with exact types would win over ours, and run as the caller.  It
-- is harmless if its owner has the caller's rights, or owns segsweep_assert(),
-- which we run anyway.  Members of the extension are ours, unless another
-- owner of the extension could have added them.
CREATE FUNCTION segsweep_constraint_refuse_overloads(home regnamespace)
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    assert_function regprocedure := format('%s.segsweep_assert(text, text)', home);
    trusted oid[] := ARRAY(
        SELECT proowner FROM pg_proc WHERE oid = assert_function
        UNION SELECT oid FROM pg_roles WHERE pg_has_role(oid, current_user, 'USAGE'));
    overload regprocedure;
BEGIN
    SELECT p.oid INTO overload
    FROM (SELECT oid, proowner, count(*) OVER (PARTITION BY proname) AS forms
          FROM pg_proc
          WHERE pronamespace = home
                AND proname ~ '^segsweep_(first$|is_simple$|is_valid$|key$|guard$|constraint_)') p
    LEFT JOIN (pg_depend JOIN pg_extension e ON e.oid = refobjid)
        ON (classid, objid, deptype, extname)
           = ('pg_proc'::regclass, p.oid, 'e', 'segsweep')
    WHERE forms > 1 AND proowner <> ALL (trusted)
          AND (extowner IS NULL OR extowner <> ALL (trusted))
    ORDER BY extowner NULLS FIRST;
    IF FOUND THEN
        RAISE insufficient_privilege USING
            MESSAGE = format('function %s of another role could stand in for '
                             'segsweep''s own', overload),
            HINT = 'Drop it, or move segsweep to a schema that only trusted '
                   'roles can create in.';
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_refuse_overloads(regnamespace)
    IS 'step of segsweep_add_constraint: refuse other roles'' overloads';
