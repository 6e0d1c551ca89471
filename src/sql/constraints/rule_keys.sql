-- How segsweep_enforce spells the elements of its constraint.

CREATE FUNCTION segsweep_constraint_shape_column(tbl regclass)
    RETURNS name AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT;
COMMENT ON FUNCTION segsweep_constraint_shape_column(regclass)
    IS 'step of segsweep_enforce: a table''s only shape column';

-- The primary key, or else the column id, or else NULL.  No index can have a
-- virtual column.
CREATE FUNCTION segsweep_constraint_label(tbl regclass)
    RETURNS text LANGUAGE sql STABLE SET search_path = pg_catalog, pg_temp
AS $$
    SELECT CASE count(*)
           WHEN 0 THEN (SELECT quote_ident(attname) FROM pg_attribute
                        WHERE (attrelid, attname) = (tbl, 'id') AND attgenerated <> 'v')
           WHEN 1 THEN min(quote_ident(attname))
           ELSE format('ROW(%s)', string_agg(quote_ident(attname), ', '
                                             ORDER BY array_position(conkey, attnum))) END
    FROM pg_constraint
    JOIN pg_attribute ON attrelid = conrelid AND attnum = ANY (conkey)
    WHERE conrelid = tbl AND contype = 'p'
$$;
COMMENT ON FUNCTION segsweep_constraint_label(regclass)
    IS 'step of segsweep_enforce: an expression that names a row in a violation';

-- Bare numbers are numeric, which the server writes out whole.  It would write a
-- float8 by extra_float_digits, also when ALTER TABLE rebuilds the constraint.
CREATE FUNCTION segsweep_constraint_numbers(within float8, min_size float8)
    RETURNS text LANGUAGE sql IMMUTABLE
    SET search_path = pg_catalog, pg_temp SET extra_float_digits = 3
AS $$
    SELECT concat(', within => ' || abs(within), ', min_size => ' || nullif(min_size, 0))
$$;
COMMENT ON FUNCTION segsweep_constraint_numbers(float8, float8)
    IS 'step of segsweep_enforce: the numbers of a rule, as further arguments';

-- NULL is a value, which takes an array.  But Citus wants its distribution column
-- bare, so a NOT NULL column is, wherever that finds every equal value.
CREATE FUNCTION segsweep_constraint_rule_group_element(
    home regnamespace, tbl regclass, col name)
    RETURNS text LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    choose text := format(
        'SELECT * FROM %s.segsweep_constraint_group_element($1, $2, $3, $4)', home);
    c record;
    element text;
    condition text;
BEGIN
    EXECUTE format('SELECT * FROM %1$s.segsweep_constraint_column_type($1, $2), '
                   '%1$s.segsweep_constraint_equality(base)', home)
        INTO c USING tbl, col;
    IF c.is_not_null AND c.has_gist_class THEN
        EXECUTE choose INTO element, condition USING home, tbl, col, true;
        IF condition IS NULL THEN
            -- A bare NULL would exempt its row, should the column lose its NOT NULL.
            RETURN format('%1$s, (ARRAY[%2$s.segsweep_constraint_not_null(%3$I)]) '
                          '%2$s.segsweep_array_ops WITH =', element, home, col);
        END IF;
    END IF;

    EXECUTE choose INTO element USING home, tbl, col, false;
    IF c.is_not_null THEN
        RAISE NOTICE USING
            MESSAGE = format('per column "%s" is compared as an array', col),
            HINT = 'Plain equality, which Citus needs, takes the btree_gist extension '
                   'and a type such as integer or text.';
    END IF;
    RETURN element;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_rule_group_element(regnamespace, regclass, name)
    IS 'step of segsweep_enforce: the EXCLUDE element for a per column';
