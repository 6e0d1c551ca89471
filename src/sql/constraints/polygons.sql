-- The warning for 'borders' on a column in which it has nothing to compare.

CREATE FUNCTION segsweep_constraint_has_polygon(shape "any")
    RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_constraint_has_polygon("any")
    IS 'step of segsweep_add_constraint: whether a shape has a polygon';

-- guarded is a FROM item and a WHERE clause.
CREATE FUNCTION segsweep_constraint_warn_no_polygon(
    home regnamespace, tbl regclass, guarded text, col name)
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    reason text;
    has_shape boolean;
    has_polygon boolean;
BEGIN
    WITH RECURSIVE types (oid, typmod) AS (
        SELECT atttypid, atttypmod FROM pg_attribute WHERE (attrelid, attname) = (tbl, col)
        UNION ALL
        SELECT typbasetype, typtypmod FROM pg_type JOIN types USING (oid) WHERE typtype = 'd')
    SELECT format('Its type is %s.', declared) INTO reason
    FROM types, format_type(oid, typmod) declared
    WHERE typmod >= 0 AND declared ~ '\((Multi)?(Point|LineString)[ZM,0-9]*\)$';

    IF reason IS NULL THEN
        EXECUTE format('SELECT true FROM %s AND %I IS NOT NULL LIMIT 1', guarded, col)
            INTO has_shape;
        EXECUTE format('SELECT true FROM %s AND %s.segsweep_constraint_has_polygon(%I) LIMIT 1',
                       guarded, home, col) INTO has_polygon;
        IF has_shape IS NULL OR has_polygon THEN
            RETURN;
        END IF;
        reason := 'Its guarded rows have only lines or points.';
    END IF;
    RAISE WARNING USING
        MESSAGE = format('column "%s" has no polygon, so nothing can conflict at ''borders''',
                         col),
        DETAIL = reason,
        HINT = 'For lines, use another level, such as ''ends''.';
END
$$;
COMMENT ON FUNCTION segsweep_constraint_warn_no_polygon(regnamespace, regclass, text, name)
    IS 'step of segsweep_add_constraint: warn that ''borders'' has no area to guard';
