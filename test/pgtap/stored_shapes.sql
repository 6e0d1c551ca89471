-- Shapes as tables hold them: behind domains, compressed, and out of line.
\ir begin.psql

CREATE FUNCTION check_domain(base text, shape text) RETURNS SETOF text
LANGUAGE plpgsql AS $$
DECLARE
    twins text := format('SELECT id, %L::nested_%s AS shape FROM generate_series(1, 2) id', shape, base);
BEGIN
    EXECUTE format('CREATE DOMAIN my_%1$s AS %1$s; CREATE DOMAIN nested_%1$s AS my_%1$s', base);
    RETURN NEXT answers(format('SELECT segsweep_first(id, shape) FROM (%s) t', twins),
                        '{1,2}', 'a domain over ' || base || ': first');
    IF base <> 'circle' THEN
        RETURN NEXT answers(
            format('SELECT (segsweep_is_simple(shape),
                            (SELECT id2 FROM segsweep_pairs(%L, max_pairs => 1)),
                            (0, 0) IN (SELECT * FROM segsweep_tiles(shape, 10)))
                    FROM (%1$s) t LIMIT 1', twins),
            '(t,2,t)', 'a domain over ' || base || ': is_simple, pairs and tiles');
    END IF;
END $$;

SELECT check_domain(base, shape) FROM (VALUES
    ('lseg', '[(1,1),(2,2)]'), ('point', '(1,1)'), ('path', '[(1,1),(2,2),(3,1)]'),
    ('polygon', '((1,1),(2,2),(3,1))'), ('circle', '<(1,1),1>'),
    ('bytea', wkb_line('{1,1,2,2}')::text)) v (base, shape);

-- A saw of 20,000 teeth on a closed base, and a short cut across its last tooth.
CREATE TABLE source (id, xy) AS
SELECT 1, array_agg(number ORDER BY x, n) || '{20000,-1, 0,-1, 0,0}'::float8[]
FROM generate_series(0, 20000) x, unnest(ARRAY[x, x % 2]::float8[]) WITH ORDINALITY u (number, n)
UNION ALL
SELECT 2, '{19999.25,0.5, 19999.75,0.5, 19999.75,0.75, 19999.25,0.5}';

CREATE FUNCTION check_storage(sql_type text, shape text, storage text) RETURNS SETOF text
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TABLE stored (id int, shape %s);
                    ALTER TABLE stored ALTER shape SET STORAGE %s;
                    INSERT INTO stored SELECT id, %s FROM source', sql_type, storage, shape);
    RETURN NEXT answers(
        $q$SELECT (pg_relation_size((SELECT reltoastrelid FROM pg_class WHERE oid = 'stored'::regclass)) > 0,
                   segsweep_first(id, shape), segsweep_count(shape),
                   bool_and(segsweep_is_simple(shape)),
                   (SELECT count(*) FROM segsweep_pairs('TABLE stored')))
           FROM stored$q$, '(t,"{1,2}",2,t,2)', format('toasted %s, storage %s', sql_type, storage));
    IF sql_type IN ('path', 'polygon') THEN
        RETURN NEXT answers(
            format('SELECT %s FROM stored a JOIN stored b ON a.id < b.id',
                   CASE sql_type WHEN 'path' THEN 'a.shape &&# b.shape'
                                 ELSE 'segsweep_polygons_intersect(a.shape, b.shape)' END),
            'true', format('a toasted %s operand, storage %s', sql_type, storage));
    END IF;
    DROP TABLE stored;
END $$;

SELECT check_storage(sql_type, shape, storage)
FROM (VALUES ('path', $$popen(array_to_string(xy, ',')::path)$$),
             ('polygon', $$array_to_string(xy, ',')::polygon$$),
             ('bytea', 'wkb_line(xy)')) v (sql_type, shape),
     unnest('{EXTENDED,EXTERNAL}'::text[]) storage;

\if :has_postgis
CREATE EXTENSION postgis;
SELECT check_domain('geometry', 'POINT(1 1)');
SELECT check_storage('geometry', 'ST_Force3D(wkb_line(xy)::geometry)', storage)
FROM unnest('{EXTENDED,EXTERNAL}'::text[]) storage;
\else
SELECT skip('needs PostGIS: geometry behind a domain, and toasted');
\endif

CREATE TABLE plots (outline polygon CHECK (segsweep_is_simple(outline)));
SELECT lives_ok($$INSERT INTO plots VALUES ('((0,0),(2,0),(2,2),(0,2))'), (NULL)$$,
                'a CHECK takes a square and NULL');
SELECT fails($$INSERT INTO plots VALUES ('((0,0),(2,2),(2,0),(0,2))')$$, '23514',
             'a CHECK refuses a bow tie');

\ir end.psql
