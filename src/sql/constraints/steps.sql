-- The order of the steps of segsweep_add_constraint.
--
-- Each step pins search_path, so names reach SQL only through %I and the reg*
-- types, quoted and qualified.  The extension can be moved, so they call each
-- other through EXECUTE, in the schema home.  A step's name must begin with
-- segsweep_constraint_ for the overload guard to cover it.

CREATE FUNCTION segsweep_constraint_steps(
    home regnamespace, callers_path text, tbl regclass, col name, allow text,
    per name[], deferred boolean, net name, nulls_distinct boolean, predicate text)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    level text := lower(btrim(allow, E' \t\n\r\f\x0b') COLLATE "C");
    source text;
    exempting name[] := CASE WHEN nulls_distinct THEN per ELSE '{}' END;
    shape record;
    group_elements text[];
    group_conditions text[];
    net_element text;
    condition text;
    chosen text;
    guarded text;
BEGIN
    IF num_nulls(tbl, col, allow, per, deferred, nulls_distinct) > 0
       OR EXISTS (SELECT FROM unnest(per) p WHERE p IS NULL) THEN
        RAISE null_value_not_allowed USING
            MESSAGE = 'the arguments of segsweep_add_constraint must not be null',
            DETAIL = 'Only net and predicate may be.';
    END IF;
    EXECUTE format('SELECT %s.segsweep_constraint_lock($1, $2)', home)
        INTO source USING home, tbl;

    EXECUTE format('SELECT * FROM %s.segsweep_constraint_shape_key($1, $2, $3)', home)
        INTO shape USING home, tbl, col;
    -- Refuses an unknown level, or one that does not suit the column.
    EXECUTE format('SELECT %s.segsweep_first(0, ''(0,0)''::%s, $1)', home,
                   CASE WHEN shape.is_one_segment THEN 'point' ELSE 'polygon' END)
        USING allow;
    EXECUTE format('SELECT array_agg(element ORDER BY place), '
                   '       array_agg(condition ORDER BY place) '
                   'FROM unnest($3) WITH ORDINALITY p (col, place), '
                   '     %s.segsweep_constraint_group_element($1, $2, col, $4)', home)
        INTO group_elements, group_conditions USING home, tbl, per, nulls_distinct;
    IF net IS NOT NULL THEN
        EXECUTE format('SELECT %s.segsweep_constraint_net_element($1, $2, $3)', home)
            INTO net_element USING home, tbl, net;
    END IF;
    EXECUTE format('SELECT %s.segsweep_constraint_condition($1, $2, $3)', home)
        INTO condition USING tbl, predicate, callers_path;

    chosen := format('%s WHERE (%s)', source, coalesce(condition, 'true'));
    guarded := concat(chosen, (SELECT string_agg(format(' AND NOT %I IS NULL', p), '')
                               FROM unnest(exempting) p));
    EXECUTE format('SELECT %s.segsweep_constraint_check_rows($1, $2, $3, $4, $5, $6, $7)', home)
        USING home, tbl, guarded, col, level, per, net;

    EXECUTE format('SELECT %1$s.segsweep_constraint_create_both($1, $2, $3, $4, '
                   '%1$s.segsweep_constraint_exclusion($1, $5, $6, $7, $8, $9, $10), '
                   '$11, $12, $13)', home)
        USING home, tbl, per, col, group_elements, shape.key, level, net_element,
              group_conditions || condition, deferred,
              CASE WHEN NOT shape.is_one_segment AND level <> 'borders' AND net IS NULL
                   THEN level END,
              exempting, condition;

    IF level = 'borders' THEN
        EXECUTE format('SELECT %s.segsweep_constraint_warn_no_polygon($1, $2, $3, $4)', home)
            USING home, tbl, guarded, col;
    END IF;
    EXECUTE format('SELECT %s.segsweep_constraint_warn_children($1)', home) USING tbl;
    EXECUTE format('SELECT %s.segsweep_constraint_warn_exempt($1, $2, $3)', home)
        USING chosen, col, exempting;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_steps(
    regnamespace, text, regclass, name, text, name[], boolean, name, boolean, text)
    IS 'all the steps of segsweep_add_constraint';
