-- Warnings of a call that succeeds, but may not do what its caller expects.

CREATE FUNCTION segsweep_constraint_warn_existing(tbl regclass, col name)
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    names text;
BEGIN
    -- An exclusion constraint's expressions are recorded with its index.
    WITH uses AS (
        SELECT conname, refclassid, refobjid, refobjsubid
        FROM pg_constraint c
        JOIN pg_depend ON (classid, objid) IN (('pg_constraint'::regclass, c.oid),
                                               ('pg_class'::regclass, conindid))
        WHERE conrelid = tbl AND contype IN ('c', 'x'))
    SELECT string_agg(quote_ident(conname), ', ' ORDER BY conname) INTO names
    FROM (SELECT conname FROM uses
          JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
          WHERE refclassid = 'pg_class'::regclass AND attrelid = tbl AND attname = col
          INTERSECT
          SELECT conname FROM uses
          JOIN pg_depend member ON (classid, objid) = (uses.refclassid, uses.refobjid)
          JOIN pg_extension e ON e.oid = member.refobjid
          WHERE deptype = 'e' AND extname = 'segsweep') ours;
    IF names IS NOT NULL THEN
        RAISE WARNING USING
            MESSAGE = format('column "%s" of table %s already has segsweep constraints: %s',
                             col, tbl, names),
            DETAIL = 'They stay in force beside the new ones.',
            HINT = 'Remove those you no longer want with ALTER TABLE ... DROP CONSTRAINT.';
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_warn_existing(regclass, name)
    IS 'step of segsweep_add_constraint: warn of earlier constraints on the column';

-- An exclusion constraint reaches partitions, except foreign ones, and no
-- other children.  The server cannot tell whether two exclusion indexes match,
-- so a restore fails to attach those of the partitions to their parent's.
CREATE FUNCTION segsweep_constraint_warn_children(tbl regclass)
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    names text;
BEGIN
    IF (SELECT relkind = 'p' FROM pg_class WHERE oid = tbl) THEN
        RAISE WARNING USING
            MESSAGE = format('a dump of partitioned table %s may not restore without errors', tbl),
            DETAIL = 'Some releases of PostgreSQL cannot attach the exclusion constraint '
                     'of a partition to that of its parent again.',
            HINT = 'Drop the constraint, and call the procedure on each partition instead.';
    END IF;

    WITH RECURSIVE children (child) AS (
        SELECT inhrelid FROM pg_inherits WHERE inhparent = tbl
        UNION
        SELECT inhrelid FROM pg_inherits JOIN children ON inhparent = child)
    SELECT string_agg(child::regclass::text, ', ' ORDER BY relname, child) INTO names
    FROM children JOIN pg_class ON oid = child
    WHERE NOT relispartition OR relkind = 'f';
    IF names IS NOT NULL THEN
        RAISE WARNING USING
            MESSAGE = format('the constraint does not guard the children of %s: %s',
                             tbl, names),
            DETAIL = 'Rows of different tables are never compared.',
            HINT = 'Call the procedure on each child where it is stored, '
                   'and check all rows together with segsweep_assert().';
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_warn_children(regclass)
    IS 'step of segsweep_add_constraint: warn of children that stay unguarded, or do not restore';

-- chosen is a FROM item and a WHERE clause.
CREATE FUNCTION segsweep_constraint_warn_exempt(chosen text, col name, per name[])
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    per_column name;
    exempt bigint;
BEGIN
    FOREACH per_column IN ARRAY per LOOP
        EXECUTE format('SELECT count(%I) FROM %s AND %I IS NULL',
                       col, chosen, per_column) INTO exempt;
        IF exempt > 0 THEN
            RAISE WARNING USING
                MESSAGE = format('the constraint does not guard %s %s whose "%s" is null',
                                 exempt, CASE exempt WHEN 1 THEN 'row' ELSE 'rows' END,
                                 per_column),
                HINT = 'Pass nulls_distinct => false to compare them with each other.';
        END IF;
    END LOOP;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_warn_exempt(text, name, name[])
    IS 'step of segsweep_add_constraint: warn of rows that a NULL in per exempts';
