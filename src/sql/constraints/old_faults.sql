-- The check of the rows that a table has before segsweep_enforce.

CREATE TYPE segsweep_constraint_fault_count AS (gravest segsweep_fault, faults bigint);
COMMENT ON TYPE segsweep_constraint_fault_count
    IS 'step of segsweep_enforce: the gravest fault, without its geom, and how many there are';

CREATE FUNCTION segsweep_collect_checked_row(
    internal, "any", anyelement, "any", float8, float8, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_checked_row(
    internal, "any", anyelement, "any", float8, float8, "any")
    IS 'transition function of segsweep_constraint_faults';

CREATE FUNCTION segsweep_constraint_faults_final(internal)
    RETURNS segsweep_constraint_fault_count AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_constraint_faults_final(internal)
    IS 'final function of segsweep_constraint_faults';

CREATE AGGREGATE segsweep_constraint_faults(
    rule "any", id anyelement, shape "any", within float8, min_size float8) (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_constraint_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_constraint_faults("any", anyelement, "any", float8, float8)
    IS 'step of segsweep_enforce: count the faults of a group';

CREATE AGGREGATE segsweep_constraint_faults(
    rule "any", id anyelement, shape "any", within float8, min_size float8, net "any") (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_constraint_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_constraint_faults("any", anyelement, "any", float8, float8, "any")
    IS 'step of segsweep_enforce: count the faults of a group, between its nets';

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
    EXECUTE format('SELECT %s.segsweep_constraint_row_id($1)', home) INTO row_id USING tbl;
    -- A label that is no primary key may be NULL.
    IF label IS NOT NULL
       AND NOT EXISTS (SELECT FROM pg_constraint WHERE conrelid = tbl AND contype = 'p') THEN
        row_id := format('coalesce(%s::text, %s::text)', label, row_id);
    END IF;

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
                      WHEN starts_with(rule, 'meet') THEN 'Mend lines with segsweep_split().'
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
