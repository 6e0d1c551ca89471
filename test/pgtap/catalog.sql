-- What the extension declares about itself.
\ir begin.psql

CREATE VIEW members AS
SELECT classid, objid, pg_describe_object(classid, objid, 0) AS name
FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'segsweep');

CREATE VIEW routines AS
SELECT p.*, name FROM pg_proc p JOIN members ON (classid, objid) = ('pg_proc'::regclass, p.oid);

CREATE VIEW operators AS
SELECT o.*, name FROM pg_operator o JOIN members ON (classid, objid) = ('pg_operator'::regclass, o.oid);

CREATE VIEW classes AS
SELECT c.* FROM pg_opclass c JOIN members ON (classid, objid) = ('pg_opclass'::regclass, c.oid);

SELECT results_eq(
    $$SELECT trusted, relocatable, requires IS NULL, comment <> ''
      FROM pg_available_extension_versions WHERE name = 'segsweep' AND installed$$,
    'VALUES (true, true, true, true)', 'trusted, relocatable, self-contained and described');

SELECT is_empty(
    $$SELECT name FROM members
      WHERE NOT EXISTS (SELECT FROM pg_description WHERE (classoid, objoid) = (classid, objid))
        AND NOT (classid = 'pg_type'::regclass AND objid IN (SELECT typarray FROM pg_type))$$,
    'every object has a comment, but the array types that come with our types');
SELECT is_empty($$SELECT name FROM routines WHERE proname NOT LIKE 'segsweep\_%'$$,
                'every routine has the prefix');
SELECT is_empty('SELECT name FROM routines WHERE prosecdef OR proleakproof',
                'nothing runs with its owner''s rights or claims to be leakproof');

SELECT set_eq(
    $$SELECT proname::text, pronargs::int FROM routines WHERE prokind = 'a'$$,
    $$SELECT 'segsweep_' || aggregate AS name, id + shape + allow_and_net AS arguments
      FROM (VALUES ('first', 1), ('svg', 1), ('any', 0), ('count', 0)) v (aggregate, id),
           unnest('{1,4}'::int[]) shape, unnest('{0,1,2}'::int[]) allow_and_net
      UNION ALL VALUES ('segsweep_faults', 3), ('segsweep_faults', 5),
                       ('segsweep_constraint_faults', 5), ('segsweep_constraint_faults', 6)$$,
    'each aggregate in its forms');
SELECT is_empty(
    $$SELECT name FROM routines JOIN pg_aggregate ON aggfnoid = oid
      WHERE proparallel <> 's' OR 0 IN (aggcombinefn, aggserialfn, aggdeserialfn)
         OR aggfinalmodify <> 'r'$$,
    'every aggregate can run in parallel and as a window function');

SELECT is(array(SELECT DISTINCT (provolatile, proparallel, proisstrict)::text
                FROM routines WHERE proname = 'segsweep_' || function
                                    AND 'margin' <> ALL (coalesce(proargnames, '{}'))),
          '{"(i,s,t)"}', function || ' is immutable, parallel safe and strict')
FROM unnest('{contact,is_simple,is_valid,polygons_intersect,tiles}'::text[]) function;
SELECT is((SELECT (provolatile, proparallel, proisstrict)::text FROM routines WHERE 'margin' = ANY (proargnames)),
          '(i,s,f)', 'so is tiles with a margin, but that may be NULL');

-- These run a query that they cannot see into, and must refuse NULLs themselves.
SELECT is(array(SELECT DISTINCT provolatile <> 'i' AND proparallel <> 's' AND NOT proisstrict
                FROM routines WHERE proname = 'segsweep_' || function),
          '{t}', function || ' is not immutable, parallel safe or strict')
FROM unnest('{pairs,assert,report,split,check,clean}'::text[]) function;

SELECT bag_eq(
    $$SELECT oprname::text, oprleft::regtype::text FROM operators JOIN routines r ON r.oid = oprcode
      WHERE oprcom = operators.oid AND oprrest <> 0 AND oprjoin <> 0
        AND (provolatile, proparallel, proisstrict) = ('i', 's', true)$$,
    $$SELECT * FROM unnest('{&&,&&!,&&^,&&=,&&#}'::text[]) o, unnest('{lseg,path,segsweep_key}'::text[]) t
      UNION ALL SELECT '&&@', unnest('{path,polygon,segsweep_key}'::text[])
      UNION ALL VALUES ('&&', 'segsweep_guard'), ('=', 'segsweep_fault'), ('<>', 'segsweep_fault')$$,
    'the operators commute, have estimators, and are immutable, parallel safe and strict');

SELECT bag_eq(
    $$SELECT opcintype::regtype::text, opcdefault, amvalidate(oid),
             EXISTS (SELECT FROM pg_amproc WHERE amprocfamily = opcfamily AND amprocnum = 11)
      FROM classes$$,
    $$VALUES ('lseg', true, true, true), ('path', true, true, true),
             ('segsweep_brief_key', true, true, true), ('polygon', false, true, true),
             ('anyarray', false, true, true), ('segsweep_guard', true, true, false),
             ('segsweep_fault', true, true, false)$$,
    'the operator classes are the defaults for types that had none, are valid, and but for two have a sorted build');

\ir end.psql
