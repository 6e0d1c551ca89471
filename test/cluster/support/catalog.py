"""The definitions of an extension's objects, in a form that has no OIDs."""

# The catalogs that hold members. Each is described by its whole row, less
# these columns, which hold OIDs or parse positions; and by expressions that
# spell those out.
_CATALOGS = {
    'pg_proc': (
        'pronamespace proowner prolang provariadic prosupport prorettype '
        'proargtypes proallargtypes proargdefaults prosqlbody',
        """proowner::regrole, pg_get_function_arguments(o.oid),
           CASE WHEN prokind <> 'a' THEN pg_get_functiondef(o.oid) END,
           (SELECT (to_jsonb(a) - '{aggtranstype,aggmtranstype,aggsortop}'::text[],
                    aggtranstype::regtype, aggmtranstype::regtype,
                    aggsortop::regoperator, prorettype::regtype)
            FROM pg_aggregate a WHERE aggfnoid = o.oid)"""),
    'pg_operator': (
        'oprnamespace oprowner oprleft oprright oprresult oprcom oprnegate',
        """oprowner::regrole, oprresult::regtype, oprcom::regoperator,
           oprnegate::regoperator"""),
    'pg_opclass': (
        'opcmethod opcnamespace opcowner opcfamily opcintype opckeytype',
        'opcowner::regrole, opcintype::regtype, opckeytype::regtype'),
    'pg_opfamily': (
        'opfmethod opfnamespace opfowner',
        """opfowner::regrole,
           ARRAY(SELECT (amopstrategy, amoppurpose, amopopr::regoperator)::text
                 FROM pg_amop WHERE amopfamily = o.oid ORDER BY 1),
           ARRAY(SELECT (amprocnum, amproclefttype::regtype,
                         amprocrighttype::regtype, amproc::regprocedure)::text
                 FROM pg_amproc WHERE amprocfamily = o.oid ORDER BY 1)"""),
    'pg_type': (
        'typnamespace typowner typrelid typelem typarray typbasetype '
        'typcollation typdefaultbin',
        """typowner::regrole, typelem::regtype, typarray::regtype,
           typbasetype::regtype, typcollation::regcollation,
           ARRAY(SELECT (conname, pg_get_constraintdef(oid))::text
                 FROM pg_constraint WHERE contypid = o.oid ORDER BY 1),
           ARRAY(SELECT (attname, format_type(atttypid, atttypmod))::text
                 FROM pg_attribute WHERE attrelid = typrelid ORDER BY attnum)"""),
    'pg_cast': ('castsource casttarget castfunc', 'castfunc::regprocedure'),
}


def _describe(db, catalog, members):
    omitted, spelled_out = _CATALOGS[catalog]
    return db.run(f"""
        SELECT pg_describe_object(o.tableoid, o.oid, 0),
               ROW(to_jsonb(o) - string_to_array('oid {omitted}', ' '),
                   {spelled_out}, obj_description(o.oid, '{catalog}'),
                   ARRAY(SELECT (deptype, pg_describe_object(
                                 refclassid, refobjid, refobjsubid))::text
                         FROM pg_depend
                         WHERE (classid, objid) = (o.tableoid, o.oid)
                         ORDER BY 1))
        FROM {catalog} o WHERE (o.tableoid, o.oid) IN ({members})""")


def definitions(db, extension):
    """Map the name of the extension, and of each member, to its definition.

    A member of a catalog that is not listed above raises KeyError.
    """
    members = f"""SELECT classid, objid FROM pg_depend
                  JOIN pg_extension e ON e.oid = refobjid
                  WHERE deptype = 'e' AND extname = '{extension}'"""
    found = dict(db.run(f"""
        SELECT 'extension', ROW(extversion, extrelocatable, extconfig,
                                obj_description(oid, 'pg_extension'))
        FROM pg_extension WHERE extname = '{extension}'"""))
    for catalog in db.column(
            f'SELECT DISTINCT classid::regclass FROM ({members}) m'):
        found.update(_describe(db, catalog, members))
    return found


def differences(a, b):
    """The objects on which two results of definitions() disagree."""
    return {name: (a.get(name), b.get(name))
            for name in a.keys() | b.keys() if a.get(name) != b.get(name)}
