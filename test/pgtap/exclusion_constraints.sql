-- Exclusion constraints on the operators, under each way of writing rows.
-- Needs contrib: btree_gist
\ir begin.psql
CREATE EXTENSION btree_gist;

-- Each operator refuses the kinds from its own level on, and takes the rest.
CREATE FUNCTION refused_kinds(sql_type text, operator text) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    refused text;
BEGIN
    EXECUTE format('CREATE TABLE t (kind text, shape %s, EXCLUDE USING gist (kind WITH =, shape WITH %s))',
                   sql_type, operator);
    SELECT string_agg(kind, ' ' ORDER BY position) INTO refused
    FROM (VALUES (0, 'near', '[(0,0),(4,4)]', '[(1,0),(4,3)]'),
                 (1, 'end', '[(0,0),(4,4)]', '[(4,4),(5,0)]'),
                 (2, 'vertex', '[(0,0),(4,4),(8,0)]', '[(4,4),(4,9)]'),
                 (3, 'touch', '[(0,0),(4,4)]', '[(2,2),(5,0)]'),
                 (4, 'overlap', '[(0,0),(4,4)]', '[(2,2),(5,5)]'),
                 (5, 'cross', '[(0,0),(4,4)]', '[(0,4),(4,0)]')) v (position, kind, a, b)
    WHERE (outcome(format('INSERT INTO t VALUES (%1$L, %2$L), (%1$L, %3$L)', kind, a, b))).state = '23P01';
    DROP TABLE t;
    RETURN refused;
END $$;

SELECT is(refused_kinds(sql_type, operator),
          CASE sql_type WHEN 'lseg' THEN replace(kinds, 'vertex ', '') ELSE kinds END,
          sql_type || ' ' || operator)
FROM unnest('{lseg,path}'::text[]) sql_type,
     (VALUES ('&&', 'end vertex touch overlap cross'), ('&&!', 'vertex touch overlap cross'),
             ('&&^', 'touch overlap cross'), ('&&=', 'overlap cross'), ('&&#', 'cross')) v (operator, kinds);

CREATE TABLE roads (id int, level int, seg lseg, EXCLUDE USING gist (level WITH =, seg WITH &&!));
INSERT INTO roads VALUES (1, 0, seg(0, 0, 4, 4)), (2, 0, seg(4, 4, 8, 0)), (3, 1, seg(0, 4, 4, 0));

SELECT fails('UPDATE roads SET seg = seg(0, 4, 4, 0) WHERE id = 2', '23P01', 'UPDATE into a crossing');
SELECT fails('UPDATE roads SET level = 0 WHERE id = 3', '23P01', 'UPDATE onto a crossing''s level');
SELECT lives_ok('UPDATE roads SET seg = seg(1, 1, 4, 4) WHERE id = 1', 'UPDATE over the row''s old self');
SELECT lives_ok('INSERT INTO roads VALUES (4, 0, NULL), (5, 0, NULL), (6, NULL, seg(1, 1, 4, 4))',
                'NULLs are exempt');

WITH accepted AS (
    INSERT INTO roads VALUES (7, 0, seg(0, 4, 4, 0)), (8, 0, seg(8, 0, 9, 9)), (9, 0, seg(8, 5, 9, 5))
    ON CONFLICT DO NOTHING RETURNING id)
SELECT is(array_agg(id), '{8}', 'ON CONFLICT DO NOTHING skips the crossings') FROM accepted;

DELETE FROM roads WHERE id = 1;
SELECT lives_ok('UPDATE roads SET level = 0 WHERE id = 3', 'a deleted row is out of the way');

SELECT fails(format('INSERT INTO roads VALUES (0, 9, %L)', shape), '22023')
FROM unnest(ARRAY['[(0,0),(NaN,1)]', '[(0,-Infinity),(1,1)]']) shape;

CREATE TABLE unchecked (route) AS VALUES (path '[(0,0),(1,1),(NaN,2)]');
SELECT fails('CREATE INDEX ON unchecked USING gist (route)', '22023', 'an index build refuses NaN');

CREATE TABLE fences (id int, seg lseg,
                     CONSTRAINT apart EXCLUDE USING gist (seg WITH &&) DEFERRABLE INITIALLY DEFERRED);
SELECT lives_ok('INSERT INTO fences VALUES (1, seg(0, 0, 4, 4)), (2, seg(0, 4, 4, 0))',
                'a deferred constraint lets a crossing stand for now');
SELECT fails('SET CONSTRAINTS apart IMMEDIATE', '23P01', 'it fails when it is checked');
UPDATE fences SET seg = seg(0, 4, 1, 3) WHERE id = 2;
SELECT lives_ok('SET CONSTRAINTS apart IMMEDIATE', 'it passes once the crossing is mended');

CREATE TABLE wires (x1 float8, y1 float8, x2 float8, y2 float8,
                    EXCLUDE USING gist (lseg(point(x1, y1), point(x2, y2)) WITH &&));
SELECT lives_ok('INSERT INTO wires VALUES (0, 0, 1, 0), (0.5, 1e-300, 0.5, 1)',
                'over four columns: a gap of 1e-300');
SELECT fails('INSERT INTO wires VALUES (0.25, -5e-324, 0.25, 1)', '23P01',
             'over four columns: a crossing by 5e-324');

\ir end.psql
