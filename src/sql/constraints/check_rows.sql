-- The check of the rows that a table already has.  Building the constraint
-- checks them all again, but names no row and can take quadratic time.

-- Rows are named by their primary key, or else by where they are stored.
CREATE FUNCTION segsweep_constraint_row_id(tbl regclass)
    RETURNS text LANGUAGE sql STABLE SET search_path = pg_catalog, pg_temp
AS $$
    SELECT CASE WHEN count(*) = 1 AND bool_and(typcategory <> 'A')
                THEN min(quote_ident(attname))
                WHEN count(*) > 0
                THEN format('ROW(%s)::text', string_agg(
                    quote_ident(attname), ', '
                    ORDER BY array_position(conkey, attnum)))
                WHEN (SELECT relkind = 'p' OR relhassubclass FROM pg_class WHERE oid = tbl)
                THEN 'concat(tableoid::regclass, ctid)'
                ELSE 'ctid' END
    FROM pg_constraint
    JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
    JOIN pg_type ON pg_type.oid = atttypid
    WHERE conrelid = tbl AND contype = 'p'
$$;
COMMENT ON FUNCTION segsweep_constraint_row_id(regclass)
    IS 'step of segsweep_add_constraint: an expression that names a row';

-- guarded is a FROM item and a WHERE clause.  Hashing would hold all the groups
-- in memory at once, and sorting holds one.
CREATE FUNCTION segsweep_constraint_check_rows(
    home regnamespace, tbl regclass, guarded text, col name, level text, per name[],
    net name)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
    SET enable_hashagg = off SET enable_sort = on
AS $$
DECLARE
    row_id text;
    and_net text := ', ' || quote_ident(net);
    groups text := (SELECT string_agg(quote_ident(p), ', ') FROM unnest(per) p);
    pair text[];
BEGIN
    EXECUTE format('SELECT %s.segsweep_constraint_row_id($1)', home)
        INTO row_id USING tbl;
    -- The shards of a distributed table repeat ctids, but a group is in one shard.
    IF row_id = 'ctid' AND groups IS NOT NULL THEN
        row_id := format('concat(ctid, '' in group '', ROW(%s))', groups);
    END IF;

    -- Sweep each group, then let segsweep_assert() describe a pair at fault.
    EXECUTE format(
        'SELECT pair FROM (SELECT %s.segsweep_first(%s, %I, $1%s)::text[] '
        'FROM %s %s) s (pair) WHERE pair IS NOT NULL LIMIT 1',
        home, row_id, col, and_net, guarded, 'GROUP BY ' || groups)
        INTO pair USING level;
    IF pair IS NOT NULL THEN
        EXECUTE format('SELECT %s.segsweep_assert($1, $2)', home) USING
            format('SELECT %1$s, %2$I%3$s FROM %4$s AND (%1$s)::text = ANY (%5$L::text[])',
                   row_id, col, and_net || ' AS net', guarded, pair),
            level;
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_check_rows(
    regnamespace, regclass, text, name, text, name[], name)
    IS 'step of segsweep_add_constraint: raise an error if old rows conflict';
