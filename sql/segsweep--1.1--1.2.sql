-- From 1.1 to 1.2: statements that change the objects of 1.1, and the topics
-- that are new.  The result must equal a fresh 1.2.

\echo Use "ALTER EXTENSION segsweep UPDATE" to load this file. \quit

-- segsweep_check: the faults of a table or a query under a rule.

CREATE TYPE segsweep_fault AS (
    ids text[], kind text, dimension int, size float8, location point, geom bytea);
COMMENT ON TYPE segsweep_fault
    IS 'one breach of a rule, with its rows and its shape';

CREATE FUNCTION segsweep_check(
    rule text, source text, against text DEFAULT NULL,
    within float8 DEFAULT NULL, min_size float8 DEFAULT 0)
    RETURNS SETOF segsweep_fault
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_check(text, text, text, float8, float8)
    IS 'the faults of a table or query under a rule, such as ''no overlaps''';
-- segsweep_faults: the faults of a group's rows under a rule.
--
-- The rule is "any", so that a literal has no collation: postgres_fdw does not
-- send an aggregate whose collation comes from a constant.
--
-- Before PostgreSQL 17 it also needs segsweep_fault[] added to the extension.
-- That is left to the user, as it makes ALTER EXTENSION SET SCHEMA fail there.

CREATE FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any")
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any")
    IS 'transition function of segsweep_faults';

CREATE FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any", float8, float8)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_collect_checked_row(internal, "any", anyelement, "any", float8, float8)
    IS 'transition function of segsweep_faults';

-- Stable, as the text of an id can depend on settings.
CREATE FUNCTION segsweep_faults_final(internal)
    RETURNS segsweep_fault[] AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_faults_final(internal)
    IS 'final function of segsweep_faults';

CREATE AGGREGATE segsweep_faults(
    rule "any", id anyelement, shape "any") (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_faults("any", anyelement, "any")
    IS 'the faults of the rows under a rule, such as ''no overlaps''';

CREATE AGGREGATE segsweep_faults(
    rule "any", id anyelement, shape "any", within float8, min_size float8) (
    SFUNC = segsweep_collect_checked_row, STYPE = internal, SSPACE = 1024,
    FINALFUNC = segsweep_faults_final,
    COMBINEFUNC = segsweep_combine, SERIALFUNC = segsweep_serialize,
    DESERIALFUNC = segsweep_deserialize, PARALLEL = SAFE);
COMMENT ON AGGREGATE segsweep_faults("any", anyelement, "any", float8, float8)
    IS 'the faults of the rows under a rule, such as ''no overlaps''';
-- Equality and an order for faults, so that DISTINCT, UNION and EXCEPT take them.
--
-- The server's usual comparison of rows fails, as a point has no equality.  Its
-- comparison of their bytes is the one we want: column by column, ids first,
-- and with no tolerance or collation.  A class needs operators of its own type.

CREATE FUNCTION segsweep_fault_cmp(segsweep_fault, segsweep_fault) RETURNS int
    AS 'btrecordimagecmp' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_cmp(segsweep_fault, segsweep_fault)
    IS 'support function of segsweep_fault_ops';

CREATE FUNCTION segsweep_fault_lt(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_lt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_lt(segsweep_fault, segsweep_fault)
    IS 'implementation of <';
CREATE OPERATOR < (
    FUNCTION = segsweep_fault_lt, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = >, NEGATOR = >=, RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
COMMENT ON OPERATOR < (segsweep_fault, segsweep_fault) IS 'sorts before';

CREATE FUNCTION segsweep_fault_le(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_le' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_le(segsweep_fault, segsweep_fault)
    IS 'implementation of <=';
CREATE OPERATOR <= (
    FUNCTION = segsweep_fault_le, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = >=, NEGATOR = >, RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
COMMENT ON OPERATOR <= (segsweep_fault, segsweep_fault) IS 'does not sort after';

CREATE FUNCTION segsweep_fault_eq(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_eq' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_eq(segsweep_fault, segsweep_fault)
    IS 'implementation of =';
CREATE OPERATOR = (
    FUNCTION = segsweep_fault_eq, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = =, NEGATOR = <>, RESTRICT = eqsel, JOIN = eqjoinsel, MERGES);
COMMENT ON OPERATOR = (segsweep_fault, segsweep_fault) IS 'is byte for byte the same as';

CREATE FUNCTION segsweep_fault_ne(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_ne' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_ne(segsweep_fault, segsweep_fault)
    IS 'implementation of <>';
CREATE OPERATOR <> (
    FUNCTION = segsweep_fault_ne, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = <>, NEGATOR = =, RESTRICT = neqsel, JOIN = neqjoinsel);
COMMENT ON OPERATOR <> (segsweep_fault, segsweep_fault) IS 'differs from';

CREATE FUNCTION segsweep_fault_ge(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_ge' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_ge(segsweep_fault, segsweep_fault)
    IS 'implementation of >=';
CREATE OPERATOR >= (
    FUNCTION = segsweep_fault_ge, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = <=, NEGATOR = <, RESTRICT = scalargesel, JOIN = scalargejoinsel);
COMMENT ON OPERATOR >= (segsweep_fault, segsweep_fault) IS 'does not sort before';

CREATE FUNCTION segsweep_fault_gt(segsweep_fault, segsweep_fault) RETURNS boolean
    AS 'record_image_gt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_fault_gt(segsweep_fault, segsweep_fault)
    IS 'implementation of >';
CREATE OPERATOR > (
    FUNCTION = segsweep_fault_gt, LEFTARG = segsweep_fault, RIGHTARG = segsweep_fault,
    COMMUTATOR = <, NEGATOR = <=, RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
COMMENT ON OPERATOR > (segsweep_fault, segsweep_fault) IS 'sorts after';

CREATE OPERATOR CLASS segsweep_fault_ops DEFAULT FOR TYPE segsweep_fault USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 segsweep_fault_cmp(segsweep_fault, segsweep_fault);
COMMENT ON OPERATOR CLASS segsweep_fault_ops USING btree IS 'faults, by their bytes';
COMMENT ON OPERATOR FAMILY segsweep_fault_ops USING btree IS 'faults, by their bytes';
-- segsweep_clean: polygons made valid, with no overlap and no small gap.

CREATE FUNCTION segsweep_clean(source text, min_size float8 DEFAULT 0)
    RETURNS TABLE (id text, changed boolean, gained float8, lost float8, geom bytea)
    AS 'MODULE_PATHNAME' LANGUAGE C VOLATILE PARALLEL UNSAFE COST 10000;
COMMENT ON FUNCTION segsweep_clean(text, float8)
    IS 'the areas of a table or query, with no overlap and no gap below min_size';
-- Tiles for rows that are at fault without meeting.

-- Not strict: a NULL margin is none, as a rule's NULL within is.  It has no
-- defaults, which would make the calls of the shorter forms ambiguous.
CREATE FUNCTION segsweep_tiles(shape "any", size float8, filled boolean, margin float8)
    RETURNS TABLE (tx bigint, ty bigint) AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10 ROWS 2;
COMMENT ON FUNCTION segsweep_tiles("any", float8, boolean, float8)
    IS 'the squares of a grid that have a point within a margin of a shape';

-- The binary form of a key is its EWKB.

CREATE FUNCTION segsweep_key_recv(internal)
    RETURNS segsweep_key AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key_recv(internal)
    IS 'I/O: read EWKB';

CREATE FUNCTION segsweep_key_send(segsweep_key)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_key_send(segsweep_key)
    IS 'I/O: write EWKB';

ALTER TYPE segsweep_key SET (RECEIVE = segsweep_key_recv, SEND = segsweep_key_send);

CREATE FUNCTION segsweep_brief_key_recv(internal)
    RETURNS segsweep_brief_key AS 'MODULE_PATHNAME', 'segsweep_key_recv'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_brief_key_recv(internal)
    IS 'I/O: read EWKB';

CREATE FUNCTION segsweep_brief_key_send(segsweep_brief_key)
    RETURNS bytea AS 'MODULE_PATHNAME', 'segsweep_key_send'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_brief_key_send(segsweep_brief_key)
    IS 'I/O: write EWKB';

ALTER TYPE segsweep_brief_key
    SET (RECEIVE = segsweep_brief_key_recv, SEND = segsweep_brief_key_send);
-- segsweep_guard: a shape under a rule, as segsweep_enforce compares it.
-- Constraints name its function and its operator, so dumps do too.

CREATE TYPE segsweep_guard;

CREATE FUNCTION segsweep_guard_in(cstring)
    RETURNS segsweep_guard AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_in(cstring)
    IS 'I/O: read the binary form in hexadecimal';

CREATE FUNCTION segsweep_guard_out(segsweep_guard)
    RETURNS cstring AS 'MODULE_PATHNAME'
    LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_out(segsweep_guard)
    IS 'I/O: describe a guard that was never stored; write any other whole';

CREATE FUNCTION segsweep_guard_recv(internal)
    RETURNS segsweep_guard AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_recv(internal)
    IS 'I/O: read a rule, its numbers and EWKB';

CREATE FUNCTION segsweep_guard_send(segsweep_guard)
    RETURNS bytea AS 'MODULE_PATHNAME', 'segsweep_key_send'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard_send(segsweep_guard)
    IS 'I/O: write a rule, its numbers and EWKB';

CREATE TYPE segsweep_guard (
    INPUT = segsweep_guard_in, OUTPUT = segsweep_guard_out,
    RECEIVE = segsweep_guard_recv, SEND = segsweep_guard_send, STORAGE = extended);
COMMENT ON TYPE segsweep_guard
    IS 'part of a constraint: a shape under a rule about pairs';

CREATE FUNCTION segsweep_guard(
    rule text, shape "any", label "any" DEFAULT NULL,
    within float8 DEFAULT NULL, min_size float8 DEFAULT 0)
    RETURNS segsweep_guard AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_guard(text, "any", "any", float8, float8)
    IS 'part of a constraint: a shape under a rule, with a name for its row';

CREATE FUNCTION segsweep_guard_conflict(segsweep_guard, segsweep_guard)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION segsweep_guard_conflict(segsweep_guard, segsweep_guard)
    IS 'implementation of the && operator';
CREATE OPERATOR && (
    LEFTARG = segsweep_guard, RIGHTARG = segsweep_guard, FUNCTION = segsweep_guard_conflict,
    COMMUTATOR = &&, RESTRICT = segsweep_selectivity, JOIN = segsweep_join_selectivity);
COMMENT ON OPERATOR && (segsweep_guard, segsweep_guard)
    IS 'the two shapes break their rule';
-- The GiST operator class for segsweep_guard.
--
-- It has no sorted build: no order of centers keeps long lines apart.

CREATE FUNCTION segsweep_gist_guard_consistent(internal, segsweep_guard, smallint, oid, internal)
    RETURNS boolean AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_consistent(internal, segsweep_guard, smallint, oid, internal)
    IS 'GiST support: whether a key may match';

CREATE FUNCTION segsweep_gist_guard_compress(internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_compress(internal)
    IS 'GiST support: the envelope and SRID of a value';

CREATE FUNCTION segsweep_gist_guard_union(internal, internal)
    RETURNS bytea AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_union(internal, internal)
    IS 'GiST support: the envelope and SRIDs around keys';

CREATE FUNCTION segsweep_gist_guard_penalty(internal, internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_penalty(internal, internal, internal)
    IS 'GiST support: the cost of growing a key';

CREATE FUNCTION segsweep_gist_guard_picksplit(internal, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_picksplit(internal, internal)
    IS 'GiST support: divide a page';

CREATE FUNCTION segsweep_gist_guard_same(bytea, bytea, internal)
    RETURNS internal AS 'MODULE_PATHNAME'
    LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_gist_guard_same(bytea, bytea, internal)
    IS 'GiST support: whether two keys are equal';

CREATE OPERATOR CLASS segsweep_guard_ops DEFAULT FOR TYPE segsweep_guard USING gist AS
    OPERATOR 1 &&,
    FUNCTION 1 segsweep_gist_guard_consistent(internal, segsweep_guard, smallint, oid, internal),
    FUNCTION 2 segsweep_gist_guard_union(internal, internal),
    FUNCTION 3 segsweep_gist_guard_compress(internal),
    FUNCTION 5 segsweep_gist_guard_penalty(internal, internal, internal),
    FUNCTION 6 segsweep_gist_guard_picksplit(internal, internal),
    FUNCTION 7 segsweep_gist_guard_same(bytea, bytea, internal),
    STORAGE bytea;
COMMENT ON OPERATOR CLASS segsweep_guard_ops USING gist
    IS 'index of boxes and slanted strips, for the constraints of segsweep_enforce';
COMMENT ON OPERATOR FAMILY segsweep_guard_ops USING gist
    IS 'index of boxes and slanted strips, for the constraints of segsweep_enforce';

-- For a column that a constraint can compare only while it is not null.
-- Constraints name this function, so dumps do too.

CREATE FUNCTION segsweep_constraint_not_null(anyelement)
    RETURNS anyelement AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION segsweep_constraint_not_null(anyelement)
    IS 'part of a constraint: its argument, or an error if that is null';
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
-- How both procedures take a table, and how they leave it.

-- Returns the FROM item of the rows that a constraint on the table would guard.
CREATE FUNCTION segsweep_constraint_lock(home regnamespace, tbl regclass)
    RETURNS text LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    source text := (SELECT CASE relkind WHEN 'r' THEN format('ONLY %s', tbl)
                                        WHEN 'p' THEN tbl::text END
                    FROM pg_class WHERE oid = tbl);
BEGIN
    IF source IS NULL THEN
        RAISE wrong_object_type USING MESSAGE = format('%s is not a table', tbl);
    END IF;
    EXECUTE format('LOCK TABLE %s IN ACCESS EXCLUSIVE MODE', source);

    -- This follows the wait for the lock, in which an overload could appear.
    -- The calls so far have exact types, so no overload can take them.
    EXECUTE format('SELECT %s.segsweep_constraint_refuse_overloads($1)', home) USING home;
    RETURN source;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_lock(regnamespace, regclass)
    IS 'step of both procedures: lock a table';

-- An exclusion constraint never compares a row with itself.  A CHECK does that,
-- at self_level, unless that is NULL.
CREATE FUNCTION segsweep_constraint_create_both(
    home regnamespace, tbl regclass, per name[], col name, exclusion text,
    self_level text, exempting name[], condition text)
    RETURNS void LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    columns name[] := ARRAY(SELECT unnest(per)) || col;
BEGIN
    EXECUTE format('SELECT %s.segsweep_constraint_warn_existing($1, $2)', home) USING tbl, col;
    EXECUTE format('SELECT %1$s.segsweep_constraint_create($1, '
                   '%1$s.segsweep_constraint_exclusion_name($1, $2), $3)', home)
        USING tbl, columns, exclusion;
    IF self_level IS NOT NULL THEN
        EXECUTE format('SELECT %1$s.segsweep_constraint_create($2, '
                       '%1$s.segsweep_constraint_check_name($2, $3), '
                       '%1$s.segsweep_constraint_self_check($1, $2, $4, $5, $6, $7))', home)
            USING home, tbl, columns, col, self_level, exempting, condition;
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_create_both(
    regnamespace, regclass, name[], name, text, text, name[], text)
    IS 'step of both procedures: add the constraints between rows and within them';
-- The guard against other roles' functions in the extension's schema.

-- An overload with exact types would win over ours, and run as the caller.  It
-- is harmless if its owner has the caller's rights, or owns segsweep_assert(),
-- which we run anyway.  Members of the extension are ours, unless another
-- owner of the extension could have added them.
CREATE OR REPLACE FUNCTION segsweep_constraint_refuse_overloads(home regnamespace)
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    assert_function regprocedure := format('%s.segsweep_assert(text, text)', home);
    trusted oid[] := ARRAY(
        SELECT proowner FROM pg_proc WHERE oid = assert_function
        UNION SELECT oid FROM pg_roles WHERE pg_has_role(oid, current_user, 'USAGE'));
    overload regprocedure;
BEGIN
    SELECT p.oid INTO overload
    FROM (SELECT oid, proowner, count(*) OVER (PARTITION BY proname) AS forms
          FROM pg_proc
          WHERE pronamespace = home
                AND proname ~ '^segsweep_(first$|is_simple$|key$|guard$|constraint_)') p
    LEFT JOIN (pg_depend JOIN pg_extension e ON e.oid = refobjid)
        ON (classid, objid, deptype, extname)
           = ('pg_proc'::regclass, p.oid, 'e', 'segsweep')
    WHERE forms > 1 AND proowner <> ALL (trusted)
          AND (extowner IS NULL OR extowner <> ALL (trusted))
    ORDER BY extowner NULLS FIRST;
    IF FOUND THEN
        RAISE insufficient_privilege USING
            MESSAGE = format('function %s of another role could stand in for '
                             'segsweep''s own', overload),
            HINT = 'Drop it, or move segsweep to a schema that only trusted '
                   'roles can create in.';
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_refuse_overloads(regnamespace)
    IS 'step of segsweep_add_constraint: refuse other roles'' overloads';
-- How a table's columns become the keys of an exclusion constraint.

CREATE OR REPLACE FUNCTION segsweep_constraint_column_type(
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
CREATE OR REPLACE FUNCTION segsweep_constraint_shape_key(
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
CREATE OR REPLACE FUNCTION segsweep_constraint_equality(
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
CREATE OR REPLACE FUNCTION segsweep_constraint_group_element(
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

CREATE OR REPLACE FUNCTION segsweep_constraint_net_element(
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
-- The check of the rows that a table already has.  Building the constraint
-- checks them all again, but names no row and can take quadratic time.

-- Rows are named by their primary key, or else by where they are stored.
CREATE OR REPLACE FUNCTION segsweep_constraint_row_id(tbl regclass)
    RETURNS text LANGUAGE sql STABLE SET search_path = pg_catalog, pg_temp
AS $$
    SELECT CASE WHEN count(*) = 1 AND bool_and(typcategory <> 'A')
                THEN min(quote_ident(attname))
                WHEN count(*) > 0
                THEN format('ROW(%s)::text', string_agg(
                    quote_ident(attname), ', '
                    ORDER BY array_position(conkey, attnum)))
                WHEN (SELECT relkind = 'p' FROM pg_class WHERE oid = tbl)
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
CREATE OR REPLACE FUNCTION segsweep_constraint_check_rows(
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
-- Warnings of a call that succeeds, but may not do what its caller expects.

CREATE OR REPLACE FUNCTION segsweep_constraint_warn_existing(tbl regclass, col name)
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    names text;
BEGIN
    -- An exclusion constraint's expressions are recorded with its index.
    WITH uses AS (
        SELECT conname, refclassid, refobjid, refobjsubid
        FROM pg_constraint c
        JOIN pg_depend ON (classid, objid) IN (('pg_constraint'::regclass, c.oid),
                                               ('pg_class'::regclass, conindid))
        WHERE conrelid = tbl AND contype IN ('c', 'x'))
    SELECT string_agg(quote_ident(conname), ', ' ORDER BY conname) INTO names
    FROM (SELECT conname FROM uses
          JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
          WHERE refclassid = 'pg_class'::regclass AND attrelid = tbl AND attname = col
          INTERSECT
          SELECT conname FROM uses
          JOIN pg_depend member ON (classid, objid) = (uses.refclassid, uses.refobjid)
          JOIN pg_extension e ON e.oid = member.refobjid
          WHERE deptype = 'e' AND extname = 'segsweep') ours;
    IF names IS NOT NULL THEN
        RAISE WARNING USING
            MESSAGE = format('column "%s" of table %s already has segsweep constraints: %s',
                             col, tbl, names),
            DETAIL = 'They stay in force beside the new ones.',
            HINT = 'Remove those you no longer want with ALTER TABLE ... DROP CONSTRAINT.';
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_warn_existing(regclass, name)
    IS 'step of segsweep_add_constraint: warn of earlier constraints on the column';

-- An exclusion constraint reaches partitions, except foreign ones, and no
-- other children.
CREATE OR REPLACE FUNCTION segsweep_constraint_warn_children(tbl regclass)
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    names text;
BEGIN
    WITH RECURSIVE children (child) AS (
        SELECT inhrelid FROM pg_inherits WHERE inhparent = tbl
        UNION
        SELECT inhrelid FROM pg_inherits JOIN children ON inhparent = child)
    SELECT string_agg(child::regclass::text, ', ' ORDER BY relname, child) INTO names
    FROM children JOIN pg_class ON oid = child
    WHERE NOT relispartition OR relkind = 'f';
    IF names IS NOT NULL THEN
        RAISE WARNING USING
            MESSAGE = format('the constraint does not guard the children of %s: %s',
                             tbl, names),
            DETAIL = 'Rows of different tables are never compared.',
            HINT = 'Call the procedure on each child where it is stored, '
                   'and check all rows together with segsweep_assert().';
    END IF;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_warn_children(regclass)
    IS 'step of segsweep_add_constraint: warn of child tables that stay unguarded';

-- chosen is a FROM item and a WHERE clause.
CREATE OR REPLACE FUNCTION segsweep_constraint_warn_exempt(chosen text, col name, per name[])
    RETURNS void LANGUAGE plpgsql STABLE SET search_path = pg_catalog, pg_temp
AS $$
DECLARE
    per_column name;
    exempt bigint;
BEGIN
    FOREACH per_column IN ARRAY per LOOP
        EXECUTE format('SELECT count(%I) FROM %s AND %I IS NULL',
                       col, chosen, per_column) INTO exempt;
        IF exempt > 0 THEN
            RAISE WARNING USING
                MESSAGE = format('the constraint does not guard %s %s whose "%s" is null',
                                 exempt, CASE exempt WHEN 1 THEN 'row' ELSE 'rows' END,
                                 per_column),
                HINT = 'Pass nulls_distinct => false to compare them with each other.';
        END IF;
    END LOOP;
END
$$;
COMMENT ON FUNCTION segsweep_constraint_warn_exempt(text, name, name[])
    IS 'step of segsweep_add_constraint: warn of rows that a NULL in per exempts';
-- The order of the steps of segsweep_add_constraint.
--
-- Each step pins search_path, so names reach SQL only through %I and the reg*
-- types, quoted and qualified.  The extension can be moved, so they call each
-- other through EXECUTE, in the schema home.  A step's name must begin with
-- segsweep_constraint_ for the overload guard to cover it.

CREATE OR REPLACE FUNCTION segsweep_constraint_steps(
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
    EXECUTE format('SELECT %s.segsweep_guard($1, NULL::point, NULL, $2, $3)', home)
        USING given_rule, within, min_size;
    IF col IS NULL THEN
        EXECUTE format('SELECT %s.segsweep_constraint_shape_column($1)', home)
            INTO col USING tbl;
    END IF;
    EXECUTE format('SELECT * FROM %s.segsweep_constraint_shape_key($1, $2, $3)', home)
        INTO shape USING home, tbl, col;
    EXECUTE format('SELECT %1$s.segsweep_constraint_label($1), '
                   '%1$s.segsweep_constraint_numbers($2, $3)', home)
        INTO label, numbers USING tbl, within, min_size;
    EXECUTE format('SELECT array_agg(%s.segsweep_constraint_rule_group_element($1, $2, col) '
                   'ORDER BY place) FROM unnest($3) WITH ORDINALITY p (col, place)', home)
        INTO group_elements USING home, tbl, per;
    IF net IS NOT NULL THEN
        EXECUTE format('SELECT %s.segsweep_constraint_net_element($1, $2, $3)', home)
            INTO net_element USING home, tbl, net;
    END IF;
    EXECUTE format('SELECT %s.segsweep_constraint_condition($1, $2, $3)', home)
        INTO condition USING tbl, predicate, callers_path;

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
                   THEN substring(rule FROM '^meet at (.*)') END,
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
-- Whoever may call a procedure may run its steps, and whoever may write to a
-- table may compute its constraint's keys.  All of them run with their caller's
-- rights.  So they are open to PUBLIC, even where new objects by default are not.
--
-- A needless GRANT would record the owner in pg_init_privs, which spoils dumps
-- once that role is dropped.  This sets search_path, so no topic may follow.

SET LOCAL search_path = pg_catalog, pg_temp;

DO $$
DECLARE
    closed text;
BEGIN
    FOR closed IN
        SELECT object
        FROM (SELECT tableoid, oid, 'FUNCTION ' || oid::regprocedure FROM pg_proc
              WHERE proname ~ '^segsweep_(key$|guard$|constraint_)'
                    AND NOT has_function_privilege('public', oid, 'EXECUTE')
              UNION ALL
              SELECT tableoid, oid, 'TYPE ' || oid::regtype FROM pg_type
              WHERE typname IN ('segsweep_key', 'segsweep_guard')
                    AND NOT has_type_privilege('public', oid, 'USAGE')) o (classid, objid, object)
        JOIN pg_depend USING (classid, objid)
        JOIN pg_extension e ON e.oid = refobjid
        WHERE deptype = 'e' AND extname = 'segsweep'
    LOOP
        EXECUTE format('GRANT ALL ON %s TO PUBLIC', closed);
    END LOOP;
END
$$;

-- The nets of 1.1's constraints rely on NOT NULL, which may be gone by now.
-- This runs under the search_path that the last topic has set.
DO $$
DECLARE
    exposed record;
BEGIN
    FOR exposed IN
        SELECT conname, conrelid::regclass AS tbl, attname
        FROM pg_constraint, unnest(conexclop) WITH ORDINALITY element (operator, place),
             pg_attribute
        WHERE operator = '<>(anyarray, anyarray)'::regoperator
              AND attrelid = conrelid AND NOT attnotnull
              AND pg_get_indexdef(conindid, place::int, true) = format('(ARRAY[%I])', attname)
              AND pg_get_indexdef(conindid) ~ 'segsweep_array_ops'
    LOOP
        RAISE WARNING USING
            MESSAGE = format('constraint %I on %s does not compare rows whose "%s" is null',
                             exposed.conname, exposed.tbl, exposed.attname),
            HINT = 'Make the column NOT NULL, and add the constraint anew.';
    END LOOP;
END
$$;
