-- segsweep_key: its text, its labels, and constraints on it.
-- Needs contrib: btree_gist
\ir begin.psql
CREATE EXTENSION btree_gist;

CREATE FUNCTION square(x float8, y float8, side float8) RETURNS polygon IMMUTABLE
RETURN polygon(box(point(x, y), point(x + side, y + side)));

SELECT is(segsweep_key(point(1, 2), 'label')::text, '0101000000000000000000f03f0000000000000040',
          'the text of a key is EWKB, with no label');
SELECT is(segsweep_key(NULL::path, 1)::text, NULL, 'a NULL shape has no key');
SELECT is(segsweep_key(point(1, 1), NULL::int) &&@ segsweep_key(square(0, 0, 2)), true,
          'a NULL label is none');

CREATE TABLE stored (name text, key segsweep_key, brief segsweep_brief_key);
INSERT INTO stored SELECT name, key, key FROM (VALUES
    ('point', segsweep_key(point(1, 1), 7)),
    ('lseg', segsweep_key(seg(-1, 1, 9, 1), 7)),
    ('open', segsweep_key(path '[(-1,-1),(9,-1),(9,9),(-1,9)]', 7)),
    ('closed', segsweep_key(path '((-1,-1),(9,-1),(9,9),(-1,9))', 7)),
    ('polygon', segsweep_key(square(-1, -1, 9), 7)),
    ('wkb', segsweep_key(wkb_line('{2,0,2,2}'), 7))) v (name, key);
SELECT results_eq($$SELECT name FROM stored
                    WHERE key::text::segsweep_key &&@ segsweep_key(square(0, 0, 2)) ORDER BY 1$$,
                  $$VALUES ('closed'), ('lseg'), ('point'), ('polygon')$$,
                  'a stored key reads back as its shape');
SELECT is_empty($$SELECT name FROM stored
                  WHERE brief::text::segsweep_brief_key::text <> key::text$$,
                'so does one that is stored as the brief type');

SELECT fails(format('SELECT %L::%s', input, sql_type), state)
FROM unnest('{segsweep_key,segsweep_brief_key}'::text[]) sql_type, (VALUES
    ('', '22P03'), ('0', '22023'), ('row 1 in (0,0),(1,1)', '22023'), ('0101000000', '22P03'),
    ('0102000000ffffffff', '22P03'), ('010800000000000000', '0A000'),
    ('0101000000000000000000f07f0000000000000040', '22023')) v (input, state);
SELECT fails(format('INSERT INTO stored (key) VALUES (segsweep_key(%s))', shape), state)
FROM (VALUES ($$point('NaN', 'NaN')$$, '22023'), ($$'\x01'::bytea$$, '22P03'),
             ($$circle '0,0,1'$$, '42804'), ('1', '42804')) v (shape, state);
SELECT fails(format($$SELECT %s &&@ %s$$, format(operand, '(0,0),(1,1),(0,1)'),
                    format(operand, format('(5,0),(6,0),(%s,0),(7,0),(8,1)', bad))), '22023')
FROM unnest(ARRAY['path %L', 'polygon %L', 'segsweep_key(polygon %L)']) operand,
     unnest('{NaN,Infinity}'::text[]) bad;

-- Violations.
CREATE TABLE lots (id text PRIMARY KEY, outline polygon);
CALL segsweep_add_constraint('lots', 'outline', 'borders');
INSERT INTO lots VALUES ('first' || repeat('-', 2000) || 'one',
                         polygon(20000, circle(point(-1 / 3.0, -1 / 7.0), 1e100)));
SELECT ok(length(report) < 500 AND report ~ 'second-+\.\.\.-+two.*first-+\.\.\.-+one',
          'a violation is brief, and names both rows')
FROM outcome($$INSERT INTO lots VALUES ('second' || repeat('-', 2000) || 'two',
                                        polygon(20000, circle '-1e50,-1e50,1e49'))$$);

TRUNCATE lots;
INSERT INTO lots VALUES ('2001-02-03', square(0, 0, 2));
ALTER TABLE lots RENAME id TO day;
ALTER TABLE lots ALTER day TYPE date USING day::date;
SET LOCAL DateStyle = German;
SELECT fails($$INSERT INTO lots VALUES ('2004-05-06', square(1, 1, 2))$$, '23P01',
             'the label follows its column, and today''s settings', '06\.05\.2004.*03\.02\.2001');
SELECT fails('ALTER TABLE lots DROP day', '2BP01', 'dropping the label does not drop the guard');

-- SRIDs, on enough rows for several levels of pages.
CREATE TABLE lines (id int, zone int, net int NOT NULL DEFAULT 0, shape bytea);
CALL segsweep_add_constraint('lines', 'shape', per => '{zone}', net => 'net');
INSERT INTO lines SELECT i, i % 3, 0, wkb_line(ARRAY[i, 0, i, 1], 100 + i % 3)
FROM generate_series(1, scaled(20000)) i;
INSERT INTO lines SELECT -i, 3, i, '\x0020000002' || int4send(103) || int4send(0)
FROM generate_series(1, 1000) i;
SELECT fails(format('INSERT INTO lines VALUES (0, %s, 0, %s)', zone, shape), '22023',
             'mixed SRIDs: ' || name, 'mixed SRIDs')
FROM (VALUES ('far away, in one net', 1, $$wkb_line('{-9,-9,-8,-8}', 100)$$),
             ('none', 2, $$wkb_line('{-9,-9,-8,-8}')$$),
             ('an empty new shape', 0, $$'\x000000000200000000'$$),
             ('empty old shapes', 3, $$wkb_line('{0,0,1,1}', 104)$$)) v (name, zone, shape);
SELECT lives_ok($$INSERT INTO lines VALUES (0, 4, 0, wkb_line('{0,0,9,1}', 7)),
                                           (0, 3, 0, wkb_line('{0,0,9,1}', 103))$$,
                'each group has its own SRID');
SELECT fails($$INSERT INTO lines VALUES (0, 1, 1, wkb_line('{0,0,9,1}', 101))$$, '23P01',
             'with no primary key, a violation gives the boxes', 'a shape in \(0,0\),\(9,1\)');
SELECT fails($$INSERT INTO lines VALUES (0, 9, 0, '\x0000000002')$$, '22P03', 'bad WKB');
SELECT fails($$INSERT INTO lines VALUES (0, 9, 0, wkb_line('{0,0,NaN,1}'))$$, '22023', 'NaN');

-- By hand.
SELECT fails(format($$CREATE TABLE by_hand (shape %s, EXCLUDE USING gist (%s WITH &&@));
                      INSERT INTO by_hand VALUES (square(0, 0, 3)), (square(3, 0, 3));
                      INSERT INTO by_hand VALUES (square(4, 1, 1))$$, sql_type, element),
             '23P01', 'by hand: ' || element, '^[^=]*=[^=]*\(4,1\)')
FROM (VALUES ('path', 'shape'), ('polygon', 'shape segsweep_polygon_ops'),
             ('polygon', 'segsweep_key(shape)')) v (sql_type, element);

\if :has_postgis
CREATE EXTENSION postgis;
CREATE TABLE features (id int PRIMARY KEY, geom geometry);
CALL segsweep_add_constraint('features', 'geom', 'borders');
INSERT INTO features VALUES (1, 'POLYGON((0 0,9 0,9 9,0 9,0 0),(2 2,7 2,7 7,2 7,2 2))');
SELECT is((outcome(format('INSERT INTO features VALUES (%s, %L)', id, shape))).state, state, shape)
FROM (VALUES (2, 'MULTIPOLYGON(((2 2,7 2,7 7,2 7,2 2)),((9 0,11 0,9 9,9 0)))', '00000'),
             (3, 'GEOMETRYCOLLECTION(POINT(0 0),LINESTRING(0 0,0 9))', '00000'),
             (4, 'POLYGON EMPTY', '00000'),
             (5, 'MULTIPOINT(20 20,1 1)', '23P01'),
             (6, 'SRID=4326;POINT(50 50)', '22023'),
             (7, 'CIRCULARSTRING(50 50,51 51,52 50)', '0A000')) v (id, shape, state);
\else
SELECT skip('needs PostGIS: keys of geometry');
\endif

\ir end.psql
