-- Creating the constraints.

-- definition is what follows ADD CONSTRAINT name in ALTER TABLE.
CREATE FUNCTION segsweep_constraint_create(tbl regclass, name name, definition text)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
BEGIN
    EXECUTE format('ALTER TABLE %s ADD CONSTRAINT %I %s', tbl, name, definition);
    RAISE NOTICE 'created constraint % on %: %', quote_ident(name), tbl,
        (SELECT pg_get_constraintdef(oid) FROM pg_constraint
         WHERE conrelid = tbl AND conname = name);
END
$$;
COMMENT ON FUNCTION segsweep_constraint_create(regclass, name, text)
    IS 'step of segsweep_add_constraint: add one constraint and report it';

-- The server rechecks the elements in order.  So SRIDs are compared only within
-- a group, but whatever the nets.  Conditions that are NULL are left out.
CREATE FUNCTION segsweep_constraint_exclusion(
    home regnamespace, group_elements text[], shape_key text, level text,
    net_element text, conditions text[], deferred boolean)
    RETURNS text LANGUAGE sql STABLE SET search_path = pg_catalog, pg_temp
AS $$
    SELECT format(
        'EXCLUDE USING gist (%s WITH OPERATOR(%s.%s)%s) %s %s',
        array_to_string(group_elements || shape_key, ', '), home,
        CASE level WHEN 'none' THEN '&&' WHEN 'ends' THEN '&&!'
                   WHEN 'vertices' THEN '&&^' WHEN 'touches' THEN '&&='
                   WHEN 'overlaps' THEN '&&#' WHEN 'borders' THEN '&&@' END,
        ', ' || net_element,
        'WHERE ((' || nullif(array_to_string(conditions, ') AND ('), '') || '))',
        CASE WHEN deferred THEN 'DEFERRABLE INITIALLY DEFERRED' END)
$$;
COMMENT ON FUNCTION segsweep_constraint_exclusion(
    regnamespace, text[], text, text, text, text[], boolean)
    IS 'step of segsweep_add_constraint: the constraint between rows';

-- It covers the same rows as the exclusion constraint, which reaches
-- partitions but not other children.  A NULL in any of exempting exempts a row.
-- The level may also be the rule 'no crossings', which is like no level.
CREATE FUNCTION segsweep_constraint_self_check(
    home regnamespace, tbl regclass, col name, level text, exempting name[],
    condition text)
    RETURNS text LANGUAGE sql STABLE SET search_path = pg_catalog, pg_temp
AS $$
    SELECT format(
        'CHECK (%s%s%s) %s',
        (SELECT string_agg(format('%I IS NULL OR ', p), '') FROM unnest(exempting) p),
        '(' || condition || ') IS NOT TRUE OR ',
        CASE level
        WHEN 'no crossings' THEN format('NOT %s.segsweep_constraint_has_crossing(%I)', home, col)
        ELSE format('%s.segsweep_is_simple(%I, %L)', home, col, level) END,
        CASE relkind WHEN 'r' THEN 'NO INHERIT' END)
    FROM pg_class WHERE oid = tbl
$$;
COMMENT ON FUNCTION segsweep_constraint_self_check(
    regnamespace, regclass, name, text, name[], text)
    IS 'step of segsweep_add_constraint: the constraint within a row';
