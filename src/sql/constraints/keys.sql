-- How a table's columns become the keys of an exclusion constraint.

CREATE FUNCTION segsweep_constraint_column_type(
    tbl regclass, col name,
    OUT base regtype, OUT is_domain boolean, OUT is_not_null boolean)
    LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
BEGIN
    SELECT atttypid, false, attnotnull INTO base, is_domain, is_not_null
    FROM pg_attribute
    WHERE attrelid = tbl AND attname = col AND attnum > 0 AND NOT attisdropped;
    IF NOT FOUND THEN
        RAISE undefined_column USING MESSAGE =
            format('column "%s" of table %s does not exist', col, tbl);
    END IF;
    WHILE (SELECT typtype = 'd' FROM pg_type WHERE oid = base) LOOP
        SELECT typbasetype, true INTO base, is_domain FROM pg_type WHERE oid = base;
    END LOOP;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_column_type(regclass, name)
    IS 'step of segsweep_add_constraint: a column''s type, under its domains';

-- lseg and path have the operators themselves.  Any other shape needs a key,
-- which a primary key of one column labels.
CREATE FUNCTION segsweep_constraint_shape_key(
    home regnamespace, tbl regclass, col name,
    OUT key text, OUT is_one_segment boolean)
    LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    base regtype;
BEGIN
    EXECUTE format('SELECT base FROM %s.segsweep_constraint_column_type($1, $2)', home)
        INTO base USING tbl, col;
    is_one_segment := base IN ('lseg'::regtype, 'point'::regtype);

    IF base IN ('lseg'::regtype, 'path'::regtype) THEN
        key := quote_ident(col);
    ELSIF base IN ('point'::regtype, 'polygon'::regtype, 'bytea'::regtype)
        OR EXISTS (
            SELECT FROM pg_type t
            JOIN pg_extension e ON e.extnamespace = t.typnamespace
            WHERE t.oid = base AND t.typname = 'geometry' AND e.extname = 'postgis')
    THEN
        key := format('%s.segsweep_key(%I%s)', home, col, (
            SELECT format(', %I', attname) FROM pg_constraint
            JOIN pg_attribute ON attrelid = conrelid AND ARRAY[attnum] = conkey
            WHERE conrelid = tbl AND contype = 'p'));
    ELSE
        RAISE datatype_mismatch USING
            MESSAGE = format('column "%s" has type %s, which cannot be constrained',
                             col, base),
            HINT = 'Use a column of lseg, point, path, polygon, PostGIS geometry, '
                   'or WKB in bytea.';
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_shape_key(regnamespace, regclass, name)
    IS 'step of segsweep_add_constraint: the index key for a shape column';

-- GROUP BY takes its equality from the type's default btree class, or else its
-- hash class.  The constraint must use that very operator: a bare = may find
-- another through a cast, such as text's for citext.
CREATE FUNCTION segsweep_constraint_equality(
    base regtype, OUT equality regoperator, OUT has_gist_class boolean)
    LANGUAGE sql STABLE SET search_path = pg_catalog, pg_temp
AS $$
    WITH members AS (
        SELECT amname, amopopr, amopstrategy, opcintype = base AS exact,
               input.typispreferred AND input.typcategory = t.typcategory AS preferred
        FROM pg_type t, pg_opclass
        JOIN pg_am ON pg_am.oid = opcmethod
        JOIN pg_type input ON input.oid = opcintype
        JOIN pg_amop ON amopfamily = opcfamily
        WHERE t.oid = base AND opcdefault
              AND (amname = 'gist' OR opcintype = ALL (ARRAY[amoplefttype, amoprighttype]))
              AND (opcintype = base
                   OR opcintype = CASE WHEN t.typtype = 'e' THEN 'anyenum'::regtype
                                       WHEN t.typtype = 'c' THEN 'record'
                                       WHEN t.typtype = 'r' THEN 'anyrange'
                                       WHEN t.typtype = 'm' THEN 'anymultirange'
                                       WHEN t.typcategory = 'A' THEN 'anyarray' END
                   OR opcintype IN (SELECT casttarget FROM pg_cast
                                    WHERE (castsource, castmethod, castcontext)
                                          = (base, 'b', 'i'))))
    SELECT amopopr, amopopr IN (SELECT amopopr FROM members WHERE amname = 'gist')
    FROM members
    WHERE (amname, amopstrategy) IN (('btree', 3), ('hash', 1))
    ORDER BY amname = 'btree' DESC, exact DESC, preferred DESC
    LIMIT 1
$$;
COMMENT ON FUNCTION segsweep_constraint_equality(regtype)
    IS 'step of segsweep_add_constraint: a type''s own equality, and whether GiST has it';

-- A bare column serves where its GiST class finds every equal value.  Any other
-- goes in an array, which has its elements' equality and takes NULL for a value.
-- If NULL is to exempt a row, the constraint then needs the condition too.  The
-- server wants a partition key bare.
CREATE FUNCTION segsweep_constraint_group_element(
    home regnamespace, tbl regclass, col name, nulls_distinct boolean,
    OUT element text, OUT condition text)
    LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    c record;
    operator pg_operator;
    is_partition_key boolean := EXISTS (
        SELECT FROM pg_partitioned_table
        JOIN pg_attribute ON attrelid = partrelid AND attnum = ANY (partattrs)
        WHERE attname = col AND partrelid IN (SELECT relid FROM pg_partition_tree(tbl)));
    is_array boolean;
    is_lossy boolean;
BEGIN
    element := format('(ARRAY[%I]) %s.segsweep_array_ops WITH =', col, home);
    EXECUTE format('SELECT * FROM %1$s.segsweep_constraint_column_type($1, $2), '
                   '%1$s.segsweep_constraint_equality(base)', home)
        INTO c USING tbl, col;
    SELECT * INTO operator FROM pg_operator WHERE oid = c.equality;
    IF NOT FOUND THEN
        RAISE undefined_object USING
            MESSAGE = format('per column "%s" has type %s, which has no equality', col, c.base),
            HINT = 'Use a generated column of a type such as text or integer.';
    END IF;

    is_array := (SELECT typcategory = 'A' FROM pg_type WHERE oid = c.base);
    IF NOT nulls_distinct AND NOT (is_partition_key AND c.is_not_null) THEN
        -- ARRAY[] makes the same of a null array and an empty one.
        IF is_array THEN
            element := format('%s, (ARRAY[%I IS NULL]) %s.segsweep_array_ops WITH =',
                              element, col, home);
        END IF;
        RETURN;
    END IF;

    IF NOT c.has_gist_class AND operator.oprnamespace = 'pg_catalog'::regnamespace
       AND NOT EXISTS (SELECT FROM pg_extension WHERE extname = 'btree_gist') THEN
        RAISE undefined_object USING
            MESSAGE = 'per columns need the btree_gist extension',
            HINT = 'Run CREATE EXTENSION btree_gist.';
    END IF;

    -- btree_gist's searches lose some bit strings.  Many of its releases also
    -- compare floats as C does, where a NaN equals nothing.  intarray's class refuses
    -- NULL elements and long arrays.
    is_lossy := c.base = ANY ('{bit,varbit,float4,float8}'::regtype[]);
    IF NOT c.has_gist_class OR (is_lossy OR is_array) AND NOT is_partition_key THEN
        condition := format('NOT %I IS NULL', col);
        RETURN;
    ELSIF is_lossy THEN
        RAISE WARNING USING
            MESSAGE = format('the constraint can miss conflicts, as the partition key "%s" '
                             'has type %s', col, c.base),
            HINT = 'Call the procedure on each partition instead.';
    END IF;
    element := format(
        '%s WITH OPERATOR(%s.%s)',
        -- The parser does not take a domain for anyenum.
        CASE WHEN c.is_domain AND operator.oprleft = 'anyenum'::regtype
             THEN format('(%I::%s)', col, c.base) ELSE quote_ident(col) END,
        operator.oprnamespace::regnamespace, operator.oprname);
    IF NOT nulls_distinct THEN
        -- A bare NULL would exempt its row, should the column lose its NOT NULL.
        element := format('%1$s, (ARRAY[%2$s.segsweep_constraint_not_null(%3$I)]) '
                          '%2$s.segsweep_array_ops WITH =', element, home, col);
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_group_element(regnamespace, regclass, name, boolean)
    IS 'step of segsweep_add_constraint: the EXCLUDE element for a per column';

CREATE FUNCTION segsweep_constraint_net_element(
    home regnamespace, tbl regclass, net name)
    RETURNS text LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    c record;
BEGIN
    EXECUTE format('SELECT * FROM %s.segsweep_constraint_column_type($1, $2)', home)
        INTO c USING tbl, net;
    -- Refuses a type with no equality.
    EXECUTE format('SELECT %s.segsweep_first(0, NULL::path, ''none'', NULL::%s)',
                   home, c.base);
    IF NOT c.is_not_null THEN
        RAISE null_value_not_allowed USING
            MESSAGE = format('net column "%s" must be NOT NULL', net),
            HINT = format('Run ALTER TABLE %s ALTER %I SET NOT NULL.', tbl, net);
    END IF;
    RETURN format('(ARRAY[%2$s.segsweep_constraint_not_null(%1$I)]) '
                  '%2$s.segsweep_array_ops WITH <>', net, home);
END
$$;
COMMENT ON FUNCTION segsweep_constraint_net_element(regnamespace, regclass, name)
    IS 'step of segsweep_add_constraint: the EXCLUDE element for a net column';
