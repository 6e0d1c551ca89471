-- The name of a table or view, in place of a query.
\ir begin.psql

CREATE DOMAIN stroke AS lseg;
CREATE TABLE roads (gone path, seg stroke, id text, number int, PRIMARY KEY (number) INCLUDE (id) DEFERRABLE);
ALTER TABLE roads DROP gone;
INSERT INTO roads VALUES (seg(0, 0, 2, 2), 'a', 1), (seg(0, 2, 2, 0), 'b', 2);

CREATE VIEW viewed AS TABLE roads;
CREATE MATERIALIZED VIEW stored AS TABLE roads;
CREATE TABLE parted (LIKE roads, PRIMARY KEY (number, id)) PARTITION BY LIST (number);
CREATE TABLE part PARTITION OF parted DEFAULT;
INSERT INTO parted TABLE roads;
CREATE TEMP TABLE checkpoint AS TABLE roads;
CREATE SCHEMA "My maps";
CREATE TABLE "My maps"."a ""b"".c; --" ("select" bytea PRIMARY KEY, "The line" lseg);
INSERT INTO "My maps"."a ""b"".c; --" SELECT id::bytea, seg FROM roads;
CREATE VIEW pair AS SELECT id, seg FROM roads;
CREATE VIEW "TABLE pair" AS SELECT upper(id) AS id, seg FROM roads;
CREATE VIEW netted AS SELECT id, seg, 1 AS net FROM roads;
CREATE VIEW boxed AS SELECT id, polygon(box(seg[0], seg[1])) FROM roads;

SELECT answers(format($$SELECT id1 || ' ' || id2 FROM segsweep_report(%L)$$, source), expected, source)
FROM (VALUES ('roads', '1 2'), (E' Public . ROADS\n', '1 2'), ('"roads"', '1 2'),
             (format('%I.public.roads', current_database()), '1 2'),
             ('viewed', 'a b'), ('stored', 'a b'), ('parted', 'a b'), ('checkpoint', 'a b'), ('netted', 'a b'),
             ('"My maps"."a ""b"".c; --"', '\x61 \x62'), ('"TABLE pair"', 'A B'),
             -- Queries that resemble names.
             ('TABLE pair', 'a b'), ('TABLE"pair"', 'a b'), ('TABLE/**/public.pair', 'a b'),
             ('VALUES(7,0,0,2,2),(8,0,2,2,0)', '7 8')) v (source, expected);

SELECT answers('SELECT count(*) FROM ' || call, expected, call)
FROM (VALUES ($$segsweep_report('roads', against => 'viewed') WHERE (id1, id2) = ('2', 'a')$$, '1'),
             ($$segsweep_pairs('roads') WHERE id2 = 2$$, '1'),
             ($$segsweep_pairs('viewed', id_type => NULL::text) WHERE id2 = 'b'$$, '1'),
             ($$segsweep_pairs('viewed', 'ends', 5, NULL::text) WHERE id2 = 'b'$$, '1'),
             ($$segsweep_dangles('roads')$$, '4'), ($$segsweep_split('roads')$$, '4'),
             ($$segsweep_clean('boxed') WHERE (id, lost) = ('b', 4)$$, '1')) v (call, expected);
SELECT fails($$SELECT segsweep_assert('roads')$$, '23P01', 'assert takes a name', 'rows 1 and 2');

CREATE TABLE two_shapes (id int, "Outline" polygon, center point);
CREATE TABLE no_id (a int, b int, seg lseg, PRIMARY KEY (a, b));
CREATE VIEW no_id_view AS TABLE no_id;
CREATE TABLE coordinates (id int, x1 real, y1 real, x2 real, y2 real);
CREATE FOREIGN DATA WRAPPER nothing;
CREATE SERVER nowhere FOREIGN DATA WRAPPER nothing;
CREATE FOREIGN TABLE far (id int, name text) SERVER nowhere;

SELECT fails(format('SELECT segsweep_report(%L)', source), state, source, report, hint)
FROM (VALUES
    ('two_shapes', '42804', 'more than one shape.*id integer, "Outline" polygon, center point',
     'SELECT id, "Outline" FROM public.two_shapes'),
    ('no_id', '42804', 'primary key.*a integer, b integer, seg lseg', 'SELECT ctid, seg FROM public.no_id'),
    ('no_id_view', '42804', 'primary key', 'SELECT row_number\(\) OVER \(\), seg FROM'),
    ('coordinates', '42804', 'no shape', 'SELECT id, x1, y1, x2, y2 FROM public.coordinates'),
    ('far', '42804', 'no shape.*id integer, name text', 'FROM public.far'),
    ('missing', '42P01', '"missing"', 'id, shape'), ('no.roads', '42P01', '"no.roads"', ''),
    ('"Roads"', '42P01', '"Roads"', ''), ('roads_pkey', '42809', '', ''),
    ('a.b.c.d', '42601', '', ''), ('roads.', '42601', '', ''), ('"roads', '42601', '', ''),
    ('roads WHERE false', '42601', '', '')) v (source, state, report, hint);

-- Checking the wrong column would find nothing, so any doubt is an error.
CREATE FUNCTION checking(columns text) RETURNS text
RETURN format($$CREATE TEMP TABLE doubtful (id int, %s); SELECT segsweep_check('apart', 'doubtful');
                DROP TABLE doubtful$$, columns);
CREATE DOMAIN picture AS bytea;

SELECT fails(checking(columns), '42804', 'in doubt: ' || columns, 'Its columns are \(id integer, ', hint)
FROM (VALUES
    ('x1 real, y1 real, x2 real, y2 real, photo bytea', 'SELECT id, x1, y1, x2, y2 FROM.* or .*id, photo FROM'),
    ('origin_x int, origin_y int, terminus_x int, terminus_y int, label_at point', 'origin_y, terminus_x'),
    ('wkt text, photo bytea', ' or '), ('geojson jsonb, label_at point', ' or '),
    ('"From X" int, "To X" int, "From Y" int, "To Y" int, label_at point', 'id, "From X", "From Y", "To X", "To Y" FROM'),
    ('lat1 numeric, lon1 numeric, lat2 numeric, lon2 numeric, geom bytea', 'id, lon1, lat1, lon2, lat2 FROM'),
    ('easting float8, northing float8, photo picture', ''), ('a int, b int, c int, d int, scan bytea', ''),
    ('room box, door point', 'id, room::polygon FROM.* or .*id, door FROM'), ('corners point[], label_at point', '')) v (columns, hint);
SELECT lives_ok(checking(columns), 'in no doubt: ' || columns)
FROM unnest(ARRAY['outline bytea, area float8, zone int', 'wkb_geometry bytea, a int, b int, c int, d int',
                  'seg lseg, lanes int, speed int, width real, length real, photos bytea[]',
                  'outline polygon, label_x float8, label_y float8', 'outline polygon, bbox box', 'wkt text, shape path',
                  'route path, min_lon real, min_lat real, max_lon real, max_lat real',
                  'outline polygon, xmin_ float8, ymin_ float8, xmax_ float8, ymax_ float8']) columns;
CREATE TABLE pictured (id int, x1 real, y1 real, x2 real, y2 real, photo bytea);
SELECT fails($$CALL segsweep_enforce('apart', 'pictured')$$, '42804', 'a constraint does not guess either',
             'could be column "photo".*x1 real', 'col =>');

CREATE ROLE segsweep_test_namer;
GRANT SELECT (number, seg) ON roads TO segsweep_test_namer;
INSERT INTO roads VALUES (seg(0, 1, 2, 1), 'c', 3);
ALTER TABLE roads ENABLE ROW LEVEL SECURITY;
CREATE POLICY partly ON roads USING (number > 1);
SET LOCAL ROLE segsweep_test_namer;
SELECT answers($$SELECT id1 || ' ' || id2 FROM segsweep_report('roads')$$, '2 3',
               'rights to the two columns will do, and row security applies');
SELECT fails($$SELECT segsweep_report('stored')$$, '42501', 'a name gives no rights');
SELECT fails($$SELECT segsweep_clean('boxed')$$, '42501', 'nor to a cleaning');
RESET ROLE;

\if :has_postgis
CREATE EXTENSION postgis;
CREATE TABLE parcels (gid int PRIMARY KEY, geom geometry(Polygon), bounds box2d);
INSERT INTO parcels VALUES (1, ST_MakeEnvelope(0, 0, 2, 2)), (2, ST_MakeEnvelope(1, 1, 3, 3));
SELECT answers($$SELECT size FROM segsweep_report('parcels', 'borders')$$, '1', 'geometry is a shape column');
SELECT fails(checking('outline geography, label_at geometry'), '42804', 'geography beside it is a doubt',
             'more than one shape.*outline geography, label_at geometry', 'id, outline::geometry FROM.* or .*id, label_at FROM');
SELECT fails(checking('outline box2d, label_at geometry'), '42804', 'so is a box');
SELECT lives_ok(checking('x1 real, y1 real, x2 real, y2 real, the_geom geometry(LineString, 4326)'),
                'the ends of a declared line are none');
\else
SELECT skip('needs PostGIS: a geometry column');
\endif

\ir end.psql
