-- The check of the rows that a table has before segsweep_enforce.

CREATE FUNCTION segsweep_constraint_fault_id(home regnamespace, tbl regclass, label text)
    RETURNS text LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    row_id text;
BEGIN
    EXECUTE format('SELECT %s.segsweep_constraint_row_id($1)', home) INTO row_id USING tbl;
    -- A label that is no primary key may be NULL.
    IF label IS NOT NULL
       AND NOT EXISTS (SELECT FROM pg_constraint WHERE conrelid = tbl AND contype = 'p') THEN
        RETURN format('coalesce(%s::text, %s::text)', label, row_id);
    END IF;
    RETURN row_id;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_fault_id(regnamespace, regclass, text)
    IS 'step of segsweep_enforce: an expression that names a row in a fault';

-- guarded is a FROM item and a WHERE clause.  Hashing would hold all the groups
-- in memory at once, and sorting holds one.
CREATE FUNCTION segsweep_constraint_refuse_faults(
    home regnamespace, tbl regclass, guarded text, col name, label text, rule text,
    within float8, min_size float8, numbers text, per name[], net name)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
    SET enable_hashagg = off SET enable_sort = on
AS $$
DECLARE
    groups text := (SELECT string_agg(quote_ident(p), ', ') FROM unnest(per) p);
    row_id text;
    fault record;
BEGIN
    EXECUTE format('SELECT %s.segsweep_constraint_fault_id($1, $2, $3)', home)
        INTO row_id USING home, tbl, label;
    EXECUTE format('SELECT %s.segsweep_constraint_warn_units($1, $2)', home)
        USING format('SELECT %s, %I FROM %s', row_id, col, guarded), min_size;
    EXECUTE format(
        'SELECT ((c).gravest).*, sum((c).faults) OVER () AS faults, in_group '
        'FROM (SELECT %s.segsweep_constraint_faults(%L, %s, %I, $1, $2%s), %s FROM %s %s) '
        '     s (c, in_group) WHERE (c).faults > 0 '
        'ORDER BY dimension DESC, ((c).gravest).size * $3 DESC, ids, in_group LIMIT 1',
        home, rule, row_id, col, ', ' || quote_ident(net),
        coalesce('ROW(' || groups || ')::text', 'NULL::text'), guarded, 'GROUP BY ' || groups)
        INTO fault USING within, min_size, CASE rule WHEN 'apart' THEN -1 ELSE 1 END;
    IF fault.faults IS NULL THEN
        RETURN;
    END IF;

    RAISE exclusion_violation USING
        MESSAGE = format('table %s has %s %s under rule %L', tbl, fault.faults,
                         CASE fault.faults WHEN 1 THEN 'fault' ELSE 'faults' END, rule),
        DETAIL = format('The %s is of rows %s and %s%s: %s of size %s at %s.',
                        CASE rule WHEN 'apart' THEN 'closest' ELSE 'largest' END,
                        fault.ids[1], fault.ids[2], ' in group ' || fault.in_group,
                        fault.kind, fault.size, fault.location),
        HINT = format('%s  To list them%s, run: SELECT * FROM %s.segsweep_check(%L, %L%s)',
                      CASE
                      WHEN fault.dimension = 2
                      THEN 'Mend areas with segsweep_clean(), or let slivers pass with min_size.'
                      WHEN starts_with(rule, 'meet') OR rule = 'no crossings'
                      THEN 'Mend lines with segsweep_split().'
                      ELSE 'Move or delete the rows at fault.' END,
                      CASE WHEN groups IS NOT NULL THEN ', and those between groups' END,
                      home, rule,
                      format('SELECT %s, %I%s FROM %s', row_id, col,
                             ', ' || quote_ident(net) || ' AS net',
                             regexp_replace(guarded, ' WHERE \(true\)$', '')),
                      numbers);
END
$$;
COMMENT ON FUNCTION segsweep_constraint_refuse_faults(
    regnamespace, regclass, text, name, text, text, float8, float8, text, name[], name)
    IS 'step of segsweep_enforce: raise an error if old rows break the rule';
