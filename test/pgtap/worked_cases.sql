-- The worked answers of test/data/cases.json, in each type that can hold them.
\ir begin.psql

\set cases `cat test/data/cases.json`
CREATE TABLE cases AS
SELECT * FROM json_to_recordset(:'cases') c (name text, lines json, first json, contacts json);

CREATE TABLE lines AS
SELECT name, id, translate(vertices::text, '[] ', '') AS numbers,
       bool_and(json_array_length(vertices) = 2) OVER (PARTITION BY name) AS is_plain
FROM cases, json_array_elements(lines) WITH ORDINALITY line (vertices, id);

CREATE VIEW shapes AS
SELECT name, id, numbers, xy, route
FROM lines, CAST('[' || numbers || ']' AS path) route,
     CAST(string_to_array(numbers, ',') AS float8[]) xy;

CREATE TABLE forms (form, arguments, needs_plain) AS
VALUES ('lseg', 'numbers::lseg', true),
       ('coordinates', 'xy[1], xy[2], xy[3], xy[4]', true),
       ('path', 'route', false),
       ('WKB', 'wkb_line(xy)', false),
       ('EWKB', 'wkb_line(xy, 4326)', false);

\if :has_postgis
CREATE EXTENSION postgis;
INSERT INTO forms
VALUES ('geometry', 'route::geometry', false),
       ('EWKB from PostGIS', 'ST_AsEWKB(ST_SetSRID(ST_Force4D(route::geometry), 4326))', false);
\else
SELECT skip('needs PostGIS: the cases as geometry, and as its EWKB');
\endif

CREATE TABLE expected AS
SELECT name, allow, position, (c->>0)::bigint AS id1, (c->>1)::bigint AS id2, c->>2 AS kind,
       (c->3->>0)::float8 AS x, (c->3->>1)::float8 AS y
FROM cases, json_array_elements(contacts) WITH ORDINALITY contact (c, position),
     unnest(levels()) allow
WHERE array_position('{end,vertex,touch,overlap,cross}', c->>2)
      >= array_position(levels(), allow);

CREATE FUNCTION check_case(c cases, f forms, level text) RETURNS SETOF text
LANGUAGE plpgsql AS $$
DECLARE
    label text := format('%s, as %s, %s: ', c.name, f.form, level);
    source text := format('FROM shapes WHERE name = %L', c.name);
    wanted text := format('FROM expected WHERE (name, allow) = (%L, %L)', c.name, level);
    pairs text := format(
        'FROM segsweep_pairs(%L, %L) WITH ORDINALITY p (id1, id2, kind, at, s, s1, s2, position),
              LATERAL (SELECT at[0] + 0 AS x, at[1] + 0 AS y) xy',
        format('SELECT id, %s %s', f.arguments, source), level);
    -- Kinds at one place may come in any order, so they are sorted apart.
    report text := 'SELECT array_agg((id1, id2, x, y) ORDER BY position)::text
                           || array_agg((x, y, id1, id2, kind) ORDER BY x, y, id1, id2, kind)::text ';
    conflicts bigint;
    listed text;
BEGIN
    EXECUTE 'SELECT count(*) ' || wanted INTO conflicts;
    RETURN NEXT answers(
        format('SELECT (segsweep_first(id, %1$s, %2$L), segsweep_any(%1$s, %2$L),
                        segsweep_count(%1$s, %2$L)) %3$s', f.arguments, level, source),
        (translate(c.first->>level, '[]', '{}')::bigint[], conflicts > 0, conflicts)::text,
        label || 'first, any and count');
    EXECUTE report || wanted INTO listed;
    RETURN NEXT answers(report || pairs, listed, label || 'pairs');
END $$;

SELECT check_case(cases, forms, level)
FROM cases, forms, unnest(levels()) level
WHERE NOT needs_plain OR name IN (SELECT name FROM lines WHERE is_plain);

\ir end.psql
