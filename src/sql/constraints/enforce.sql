-- segsweep_enforce, and the order of its steps.  It shares most of them with
-- segsweep_add_constraint, and keeps to the rules in steps.sql and add_constraint.sql.

CREATE FUNCTION segsweep_constraint_rule_steps(
    home regnamespace, callers_path text, given_rule text, tbl regclass, col name,
    within float8, min_size float8, per name[], net name, predicate text, deferred boolean)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    rule text := lower(btrim(given_rule, E' \t\n\r\f\x0b') COLLATE "C");
    source text;
    shape record;
    label text;
    numbers text;
    group_elements text[];
    net_element text;
    condition text;
BEGIN
    IF num_nulls(rule, tbl, per, deferred) > 0
       OR EXISTS (SELECT FROM unnest(per) p WHERE p IS NULL) THEN
        RAISE null_value_not_allowed USING
            MESSAGE = 'the rule, tbl, per and deferred of segsweep_enforce must not be null';
    END IF;
    EXECUTE format('SELECT %s.segsweep_constraint_lock($1, $2)', home)
        INTO source USING home, tbl;

    -- Refuses a rule or a number that cannot be enforced.
    IF rule = 'valid' THEN
        EXECUTE format('SELECT %s.segsweep_constraint_faults($1, 0, NULL::point, $2, $3)', home)
            USING rule, within, min_size;
    ELSE
        EXECUTE format('SELECT %s.segsweep_guard($1, NULL::point, NULL, $2, $3)', home)
            USING given_rule, within, min_size;
    END IF;
    IF col IS NULL THEN
        EXECUTE format('SELECT %s.segsweep_constraint_shape_column($1)', home)
            INTO col USING tbl;
    END IF;
    EXECUTE format('SELECT * FROM %s.segsweep_constraint_shape_key($1, $2, $3)', home)
        INTO shape USING home, tbl, col;
    EXECUTE format('SELECT %1$s.segsweep_constraint_label($1), '
                   '%1$s.segsweep_constraint_numbers($2, $3)', home)
        INTO label, numbers USING tbl, within, min_size;
    EXECUTE format('SELECT %s.segsweep_constraint_condition($1, $2, $3)', home)
        INTO condition USING tbl, predicate, callers_path;
    IF rule = 'valid' THEN
        EXECUTE format('SELECT %s.segsweep_constraint_valid_steps('
                       '$1, $2, $3, $4, $5, $6, $7, $8)', home)
            USING home, tbl, col, label, per, net, condition, deferred;
        RETURN;
    END IF;

    EXECUTE format('SELECT array_agg(%s.segsweep_constraint_rule_group_element($1, $2, col) '
                   'ORDER BY place) FROM unnest($3) WITH ORDINALITY p (col, place)', home)
        INTO group_elements USING home, tbl, per;
    IF net IS NOT NULL THEN
        EXECUTE format('SELECT %s.segsweep_constraint_net_element($1, $2, $3)', home)
            INTO net_element USING home, tbl, net;
    END IF;

    EXECUTE format('SELECT %s.segsweep_constraint_refuse_faults('
                   '$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)', home)
        USING home, tbl, format('%s WHERE (%s)', source, coalesce(condition, 'true')),
              col, label, rule, within, min_size, numbers, per, net;

    -- A guard's one operator is spelt as that of 'none' is.
    EXECUTE format('SELECT %1$s.segsweep_constraint_create_both($1, $2, $3, $4, '
                   '%1$s.segsweep_constraint_exclusion($1, $5, $6, ''none'', $7, $8, $9), '
                   '$10, ''{}'', $11)', home)
        USING home, tbl, per, col, group_elements,
              format('%s.segsweep_guard(%L, %I%s%s)', home, rule, col, ', ' || label, numbers),
              net_element, ARRAY[condition], deferred,
              CASE WHEN NOT shape.is_one_segment AND net IS NULL
                   THEN CASE rule WHEN 'no crossings' THEN rule
                                  ELSE substring(rule FROM '^meet at (.*)') END END,
              condition;
    EXECUTE format('SELECT %s.segsweep_constraint_warn_children($1)', home) USING tbl;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_rule_steps(
    regnamespace, text, text, regclass, name, float8, float8, name[], name, text, boolean)
    IS 'all the steps of segsweep_enforce';

CREATE PROCEDURE segsweep_enforce(
    rule text, tbl regclass, col name DEFAULT NULL,
    within float8 DEFAULT NULL, min_size float8 DEFAULT 0, per name[] DEFAULT '{}',
    net name DEFAULT NULL, predicate text DEFAULT NULL, deferred boolean DEFAULT false)
    LANGUAGE plpgsql
AS $$
DECLARE
    home pg_catalog.regnamespace := (
        SELECT extnamespace FROM pg_catalog.pg_extension
        WHERE extname OPERATOR(pg_catalog.=) 'segsweep');
BEGIN
    EXECUTE pg_catalog.format('SELECT %s.segsweep_constraint_rule_steps('
                              '$1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)', home)
        USING home, pg_catalog.current_setting('search_path'),
              rule, tbl, col, within, min_size, per, net, predicate, deferred;
END
$$;
COMMENT ON PROCEDURE segsweep_enforce(
    text, regclass, name, float8, float8, name[], name, text, boolean)
    IS 'check a table under a rule, such as ''no overlaps'', then keep it free of faults';
