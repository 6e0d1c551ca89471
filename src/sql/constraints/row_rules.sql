-- What segsweep_enforce needs to judge a row by itself, under 'no crossings' and 'valid'.

-- Constraints name this function, so dumps do too.
CREATE FUNCTION segsweep_constraint_has_crossing(shape "any")
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_constraint_has_crossing("any")
    IS 'part of a constraint: whether a shape breaks the rule ''no crossings'' by itself';

-- 'valid' compares no rows, so it takes only a CHECK.  Unlike an exclusion constraint,
-- that reaches the table's children, and so their rows are judged first too.
CREATE FUNCTION segsweep_constraint_valid_steps(
    home regnamespace, tbl regclass, col name, label text, per name[], net name,
    condition text, deferred boolean)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    useless text := CASE WHEN per <> '{}' THEN 'per' WHEN net IS NOT NULL THEN 'net'
                         WHEN deferred THEN 'deferred' END;
    guarded text := concat(tbl, ' WHERE (' || condition || ')');
    row_id text;
    source text;
    fault record;
BEGIN
    IF useless IS NOT NULL THEN
        RAISE invalid_parameter_value USING
            MESSAGE = format('rule ''valid'' has no use for %s', useless),
            DETAIL = 'It becomes a CHECK, which judges each row alone, as it is written.';
    END IF;
    EXECUTE format('SELECT %s.segsweep_constraint_fault_id($1, $2, $3)', home)
        INTO row_id USING home, tbl, label;
    source := format('SELECT %s, %I FROM %s', row_id, col, guarded);

    -- This also names any row that cannot be read.
    EXECUTE format('SELECT %s.segsweep_constraint_warn_units($1, 0)', home) USING source;

    -- Only the first invalid row is worth a search for all its faults.
    EXECUTE format(
        'SELECT (%1$s.segsweep_constraint_faults(''valid'', id, shape, NULL, 0)).gravest, '
        '       min(invalid) AS invalid '
        'FROM (SELECT *, count(*) OVER () AS invalid FROM (%2$s) r (id, shape) '
        '      WHERE NOT %1$s.segsweep_is_valid(shape) ORDER BY id LIMIT 1) first', home, source)
        INTO fault;
    IF fault.invalid IS NOT NULL THEN
        RAISE check_violation USING
            MESSAGE = format('table %s has %s invalid %s', tbl, fault.invalid,
                             CASE fault.invalid WHEN 1 THEN 'row' ELSE 'rows' END),
            DETAIL = format('The first is row %s: %s at %s.', (fault.gravest).ids[1],
                            (fault.gravest).kind, (fault.gravest).location),
            HINT = format('%s  To list the faults, run: '
                          'SELECT * FROM %s.segsweep_check(''valid'', %L)',
                          CASE (fault.gravest).kind
                          WHEN 'not finite' THEN 'Correct its coordinates, or delete it.'
                          ELSE 'Mend areas with segsweep_clean().' END, home, source);
    END IF;

    EXECUTE format('SELECT %s.segsweep_constraint_warn_existing($1, $2)', home) USING tbl, col;
    EXECUTE format('SELECT %1$s.segsweep_constraint_create($1, '
                   '%1$s.segsweep_constraint_check_name($1, $2), $3)', home)
        USING tbl, ARRAY[col],
              format('CHECK (%s%s.segsweep_is_valid(%I))',
                     '(' || condition || ') IS NOT TRUE OR ', home, col);
END
$$;
COMMENT ON FUNCTION segsweep_constraint_valid_steps(
    regnamespace, regclass, name, text, name[], name, text, boolean)
    IS 'step of segsweep_enforce: all that is special to the rule ''valid''';
