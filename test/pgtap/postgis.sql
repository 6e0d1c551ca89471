-- PostGIS geometry: what each type contributes, and what is refused.
\ir begin.psql
\if :has_postgis
CREATE EXTENSION postgis;

-- The kinds of contact that the probe makes, however the shape is encoded.
SELECT answers(
    format('SELECT string_agg(kind, '' '') FROM segsweep_pairs(%L)',
           format('SELECT id, %s FROM (VALUES (1, %L::geometry), (2, %L)) v (id, g)',
                  encoding, shape, probe)),
    kinds, name || ', as ' || encoding)
FROM (VALUES
    ('a polygon is its outline', 'POLYGON((0 0,9 0,0 9,0 0))', 'POLYGON((1 1,2 1,1 2,1 1))', NULL),
    ('a hole is a ring', 'POLYGON((0 0,9 0,0 9,0 0),(1 1,3 1,1 3,1 1))', 'POINT(2 2)', 'touch'),
    ('a ring has no ends', 'POLYGON((0 0,9 0,0 9,0 0))', 'POINT(0 0)', 'vertex vertex'),
    ('a closed line has', 'LINESTRING(0 0,9 0,0 9,0 0)', 'POINT(0 0)', 'end end'),
    ('parts are not neighbours', 'MULTILINESTRING((0 0,1 1),(1 1,2 0))', 'POINT(9 9)', 'end'),
    ('points are not joined', 'MULTIPOINT(0 0,2 2)', 'POINT(1 1)', NULL),
    ('Z is ignored', 'LINESTRING Z(0 0 0,2 2 0)', 'LINESTRING Z(0 2 9,2 0 9)', 'cross'),
    ('M is ignored', 'LINESTRING M(0 0 0,2 2 0)', 'POINT ZM(1 1 5 6)', 'touch'),
    ('a vertical step is a repeat', 'LINESTRING Z(0 0 0,1 1 0,1 1 5,2 0 5)', 'POINT(9 9)', NULL),
    ('a triangle', 'TRIANGLE((0 0,9 0,0 9,0 0))', 'POINT(0 0)', 'vertex vertex'),
    ('a TIN', 'TIN(((0 0,9 0,0 9,0 0)))', 'POINT(0 0)', 'vertex vertex'),
    ('a polyhedral surface', 'POLYHEDRALSURFACE(((0 0,9 0,0 9,0 0)))', 'POINT(0 0)', 'vertex vertex'),
    ('empty points are nowhere', 'POINT EMPTY', 'POINT EMPTY', NULL),
    ('empty parts add nothing',
     'GEOMETRYCOLLECTION(POINT EMPTY,GEOMETRYCOLLECTION(POLYGON EMPTY,POINT(1 1)),LINESTRING EMPTY)',
     'MULTIPOINT(EMPTY,1 1)', 'end')
) v (name, shape, probe, kinds),
unnest(ARRAY['g', 'ST_AsBinary(g)', 'ST_AsEWKB(g, ''XDR'')', 'postgis_addbbox(ST_SetSRID(g, 4326))']) encoding;

SELECT ok(segsweep_is_simple('POLYGON EMPTY'::geometry), 'an empty shape is simple');
SELECT is_empty($$SELECT segsweep_tiles('POINT EMPTY'::geometry, 1)$$, 'an empty shape has no tiles');

SELECT fails(format('SELECT segsweep_any(%s) FROM CAST(%L AS geometry) g', encoding, curve),
             '0A000', curve || ' as ' || encoding, hint_like => 'ST_CurveToLine')
FROM unnest(ARRAY['CIRCULARSTRING(0 0,1 1,2 0)', 'COMPOUNDCURVE((0 0,1 1))',
                  'CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))', 'MULTICURVE((0 0,1 1))',
                  'MULTISURFACE(((0 0,1 0,0 1,0 0)))',
                  'GEOMETRYCOLLECTION(POINT(0 0),CIRCULARSTRING(0 0,1 1,2 0))']) curve,
     unnest(ARRAY['g', 'ST_AsBinary(g)']) encoding;

SELECT fails(format(call, format('SELECT 1 AS id, %s AS shape FROM unnest(%L::int[]) srid,
                                  ST_SetSRID(ST_Point(srid, 0), srid) g', encoding, srids)),
             '22023', format('SRIDs %s as %s in %s', srids, encoding, call), '4326')
FROM unnest(ARRAY['SELECT segsweep_first(id, shape) FROM (%s) t', 'SELECT segsweep_pairs(%L)']) call,
     unnest(ARRAY['{4326,3857}', '{0,4326}', '{4326,0}']) srids,
     unnest(ARRAY['g', 'ST_AsEWKB(g)']) encoding;

SELECT answers($$SELECT array_agg(n) FROM (
                     SELECT segsweep_count(ST_SetSRID(ST_Point(0, 0), srid)) AS n
                     FROM unnest(ARRAY[4326, 3857, 4326, 3857]) srid GROUP BY srid) groups$$,
               '{1,1}', 'each group has its own SRID');

SELECT fails($$SELECT segsweep_any('POINT(0 0)'::geography)$$, '42804', hint_like => 'geometry');
SELECT fails($$SELECT segsweep_any('BOX(0 0,1 1)'::box2d)$$, '42804', hint_like => '.');
SELECT fails($$SELECT segsweep_first(77, ST_MakeLine(ST_Point(0, 0), ST_Point(1, 'Infinity')))$$,
             '22023', report_like => '77');
\else
SELECT skip('needs PostGIS: every check of geometry');
\endif

\ir end.psql
