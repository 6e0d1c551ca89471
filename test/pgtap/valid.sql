-- The rule 'valid', segsweep_is_valid and their constraint, as SQL objects and on large shapes.
\ir begin.psql

-- Big-endian WKB of a ring, a polygon of rings, and a multipolygon of those.
CREATE FUNCTION ring(VARIADIC xy float8[]) RETURNS bytea RETURN substr(wkb_line(xy), 6);
CREATE FUNCTION diamond(x float8, y float8, r float8) RETURNS bytea
RETURN '\x00000005' || float8send(x - r) || float8send(y) || float8send(x) || float8send(y - r)
       || float8send(x + r) || float8send(y) || float8send(x) || float8send(y + r)
       || float8send(x - r) || float8send(y);
CREATE FUNCTION counted(header bytea, parts bytea[]) RETURNS bytea
RETURN (SELECT header || int4send(cardinality(parts)) || string_agg(part, '') FROM unnest(parts) part);
CREATE FUNCTION area(VARIADIC rings bytea[]) RETURNS bytea RETURN counted('\x0000000003', rings);
CREATE FUNCTION areas(VARIADIC parts bytea[]) RETURNS bytea RETURN counted('\x0000000006', parts);

-- Each fault's kind, location and number of places.
CREATE FUNCTION flaws(source text) RETURNS text
RETURN (SELECT coalesce(string_agg(concat_ws(' ', kind, location, (length(geom) - 9) / 21), '; '), '')
        FROM segsweep_check('valid', source));

CREATE TABLE typed (shape, expected) AS VALUES
    ($$point '(1,2)'$$, ''), ($$point '(NaN,NaN)'$$, 'not finite (NaN,NaN) 0'),
    ($$lseg '(0,0),(1,1)'$$, ''), ($$lseg '(1,1),(1,1)'$$, 'too few points (1,1) 1'),
    ($$lseg '(Infinity,0),(3,4)'$$, 'not finite (3,4) 1'),
    ($$path '[(0,0),(2,2),(2,0),(0,2),(0,2)]'$$, ''), ($$path '[(5,5)]'$$, 'too few points (5,5) 1'),
    ($$path '((0,0),(2,2),(2,0),(0,2))'$$, 'self-intersection (1,1) 1'),
    ($$polygon '(0,0),(2,0),(2,2)'$$, ''), ($$polygon '(-0,0),(2,0),(2,2),(0,-0)'$$, ''),
    ($$polygon '(-0,0),(2,0)'$$, 'too few points (0,0) 1'),
    ($$polygon '(0,0),(1,1),(2,2)'$$, 'self-intersection (0,0) 3'),
    ($$area(ring(0, 0, 2, 0, 2, 2))$$, 'open ring (0,0) 1'),
    ($$area(ring(0, 0, 2, 2, 2, 0, 0, 2), ring(5, 5, 'NaN', 5, 6, 6, 5, 5))$$, 'not finite (5,5) 1');
SELECT is(flaws('SELECT 1, ' || shape), expected, shape) FROM typed;
SELECT answers(format('SELECT segsweep_is_valid(%s)', shape), (expected = '')::text) FROM typed;
SELECT is(flaws('VALUES (1, 0, 0, 1, 1), (2, 7, 7, 7, 7), (3, NULL, NULL, NULL, NULL)'),
          'too few points (7,7) 1', 'four coordinates');
SELECT answers(format('SELECT changed AND segsweep_is_valid(geom) FROM segsweep_clean(%L)', 'SELECT 1, ' || shape),
               'true', 'cleaning changes ' || shape)
FROM typed WHERE expected ~ '^(open|self)';
SELECT is(segsweep_is_valid(NULL::polygon), NULL, 'NULL gives NULL');

SELECT fails('SELECT ' || call, state, call, report) FROM (VALUES
    ($$segsweep_is_valid(circle '(0,0),1')$$, '42804', 'circle'),
    ($$segsweep_is_valid(1)$$, '42804', 'integer'),
    ($$segsweep_is_valid(area(ring(0, 0, 1, 1)) || '\x00')$$, '22P03', 'left over'),
    ($$segsweep_is_valid(bytea '\x000000000800000000')$$, '0A000', 'curved'),
    ($$segsweep_check('valid', 'VALUES (77, bytea ''\x01'')')$$, '22P03', '77'),
    ($$segsweep_check('valid', 'VALUES (78, 0, 0, 1, NULL::int)')$$, '22004', '78'),
    ($$segsweep_check('valid', 'VALUES (NULL::int, point(0, 0))')$$, '22004', 'id'),
    ($$segsweep_check('valid', 'SELECT i, wkb_line(''{0,0,1,1}'', i) FROM generate_series(1, 2) i')$$,
     '22023', 'SRID'),
    ($$segsweep_guard('valid', point(0, 0))$$, '0A000', 'pairs')) v (call, state, report);

-- Large shapes, on which a quadratic step would take hours.
SELECT scaled(100000) AS n \gset
CREATE TABLE large (name text, shape bytea, expected text);
CREATE VIEW chain AS SELECT array_agg(diamond(2 * i, 0, 1)) AS holes FROM generate_series(1, :n) i;
CREATE VIEW nest AS SELECT i, diamond(0, 0, i) AS ring FROM generate_series(1, :n) i;
INSERT INTO large
SELECT 'a chain of holes from one wall', area(VARIADIC ring(1, -9, 1e6, -9, 1e6, 9, 1, 9, 1, -9) || holes), ''
FROM chain UNION ALL
SELECT 'a chain of holes from wall to wall',
       area(VARIADIC ring(1, -9, 2 * :n + 1, -9, 2 * :n + 1, 9, 1, 9, 1, -9) || holes),
       'disconnected interior (1,0) ' || :n + 1
FROM chain UNION ALL
SELECT 'holes that all touch at one point',
       area(VARIADIC diamond(0, 0, 1e7) || array_agg(ring(0, 0, 2 * i, 9, 2 * i + 1, 9, 0, 0))), ''
FROM generate_series(1, :n) i UNION ALL
SELECT 'islands in lakes', areas(VARIADIC array_agg(area(diamond(0, 0, i + 1), ring))), ''
FROM nest WHERE i % 2 = 1 UNION ALL
SELECT 'shells in shells', areas(VARIADIC array_agg(area(ring))),
       format('nested shells (%s,0) %s', 1 - :n, :n - 1)
FROM nest UNION ALL
SELECT 'holes in holes', area(VARIADIC array_agg(ring ORDER BY i DESC)),
       format('nested holes (%s,0) %s', 2 - :n, :n - 2)
FROM nest UNION ALL
SELECT 'one ring many times', areas(VARIADIC array_agg(area(diamond(0, 0, 1)))), 'self-intersection (-1,0) 4'
FROM nest;
SELECT is(flaws(format('SELECT 1, shape FROM large WHERE name = %L', name)), expected, name) FROM large;
SELECT is(segsweep_is_valid(shape), expected = '', name || ': segsweep_is_valid') FROM large;
SELECT ok(NOT segsweep_is_valid(string_agg(point(random(), random())::text, ',')::polygon),
          'segsweep_is_valid stops at the first of very many crossings')
FROM generate_series(1, 2 * :n);

SET LOCAL segsweep.max_memory = '64kB';
SET LOCAL temp_file_limit = 0;
SET LOCAL work_mem = '64MB';
SELECT is(flaws(format($$SELECT repeat('id', 99) || i, polygon(box(point(i, 0), point(i + 1, (i <> 7)::int)))
                         FROM generate_series(1, %s) i$$, :n)),
          'too few points (7,0) 1', 'valid rows take no memory and no file');
SELECT fails($$SELECT segsweep_check('valid', 'SELECT name, shape FROM large')$$, '54000', 'one row must fit');
RESET segsweep.max_memory;
RESET temp_file_limit;

-- The constraint.
CREATE TABLE lots (id int PRIMARY KEY, draft boolean, shape bytea);
CREATE TABLE old_lots () INHERITS (lots);
INSERT INTO lots VALUES (1, false, area(diamond(0, 0, 1))), (2, false, area(diamond(0, 0, 1))), (3, false, NULL),
                        (9, true, wkb_line('{4,4,4,4}', 3857));
INSERT INTO old_lots VALUES (8, true, area(ring(0, 0, 2, 2, 2, 0, 0, 2, 0, 0))),
                            (10, true, wkb_line('{0,0,NaN,1}'));

SELECT fails($$CALL segsweep_enforce(' Valid', 'lots')$$, '23514', 'old rows are judged, in children and any SRID',
             'has 3 invalid rows The first is row 8: self-intersection at \(1,1\)', 'segsweep_clean');
SELECT answers(format('SELECT count(*) FROM (%s) listed', substring(hint FROM 'run: (.*)')), '2',
               'the hint lists the faults')
FROM outcome($$CALL segsweep_enforce('valid', 'lots', predicate => 'id <> 9')$$);
SELECT fails(format($$CALL segsweep_enforce('valid', 'lots', %s => %L)$$, argument, value), '22023', NULL,
             'no use for ' || argument)
FROM (VALUES ('within', '1'), ('min_size', '1'), ('per', '{draft}'), ('net', 'id'), ('deferred', 'true'))
     v (argument, value);
SELECT fails($$CALL segsweep_enforce('valid', 'lots', 'draft')$$, '42804');

CREATE TABLE named (id text PRIMARY KEY, shape bytea);
INSERT INTO named SELECT 'a', wkb_line('{0,0,NaN,1}')
UNION ALL SELECT 'b', area(ring(VARIADIC array_agg(random()))) FROM generate_series(1, 2 * :n);
SELECT fails($$CALL segsweep_enforce('valid', 'named')$$, '23514', 'text ids, and only the first row is described',
             '2 invalid rows The first is row a: not finite', '^Correct');
INSERT INTO named VALUES ('c', '\x01');
SELECT fails($$CALL segsweep_enforce('valid', 'named')$$, '22P03', 'a row that cannot be read is named', 'id is c');
CREATE TABLE nameless AS SELECT polygon '(0,0),(1,0),(1,1)';
CREATE TABLE heir () INHERITS (nameless);
INSERT INTO heir VALUES ('(0,0)');
SELECT fails($$CALL segsweep_enforce('valid', 'nameless')$$, '23514', 'a row with no id is named with its table',
             'row (public\.)?heir\(0,1\)');
SELECT is(constraint_types('lots'), NULL, 'a call that fails adds nothing');

CALL segsweep_enforce('valid', 'lots', predicate => 'NOT draft');
SELECT is(constraint_types('lots'), 'c', 'it adds only a CHECK');
SELECT is((outcome(format('INSERT INTO %s VALUES (%s, %L, wkb_line(%L))', tbl, id, draft, xy))).state, state,
          format('%s into %s, with draft %L', xy, tbl, draft))
FROM (VALUES (20, 'lots', false, '{0,0,1,1}', '00000'), (21, 'lots', false, '{0,0,0,0}', '23514'),
             (22, 'lots', false, '{0,0,NaN,0}', '23514'), (23, 'old_lots', false, '{0,0,0,0}', '23514'),
             (24, 'lots', true, '{0,0,0,0}', '00000'), (25, 'lots', NULL, '{0,0,0,0}', '00000'))
     v (id, tbl, draft, xy, state);

CREATE TABLE parted (part int, "odd ""name" polygon) PARTITION BY LIST (part);
CREATE TABLE parted_0 PARTITION OF parted DEFAULT;
CALL segsweep_enforce('valid', 'parted');
SELECT is(pg_get_constraintdef(oid), 'CHECK (segsweep_is_valid("odd ""name"))', 'it reaches partitions')
FROM pg_constraint WHERE conrelid = 'parted_0'::regclass;

\ir end.psql
