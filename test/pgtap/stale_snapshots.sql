-- A report whose snapshot is older than a table's rows must not take the table
-- for empty.  The isolation suite has the cases that take two sessions.
\ir begin.psql

CREATE VIEW crossing (id, seg) AS VALUES (1, seg(0, 0, 2, 2)), (2, seg(0, 2, 2, 0));
CREATE TABLE plain AS TABLE crossing;
CREATE INDEX plain_id ON plain (id);
CREATE VIEW viewed AS TABLE plain;
CREATE MATERIALIZED VIEW stored AS TABLE crossing;
CREATE TABLE staging (LIKE plain);
CREATE TABLE parted (id int, seg lseg) PARTITION BY LIST (id);
CREATE TABLE part PARTITION OF parted FOR VALUES IN (1, 2);
CREATE TABLE empty_part PARTITION OF parted FOR VALUES IN (3);
CREATE INDEX empty_part_id ON empty_part (id);
INSERT INTO parted TABLE crossing;
CREATE TABLE parent (id int, seg lseg);
CREATE TABLE child () INHERITS (parent);
INSERT INTO child TABLE crossing;

-- Run before, open a cursor, run after, and fetch.  Returns the number of rows,
-- or the SQLSTATE, and undoes it all.
CREATE FUNCTION fetched(call text, after text, before text DEFAULT '') RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    report refcursor;
    count bigint;
BEGIN
    EXECUTE before;
    OPEN report FOR EXECUTE 'SELECT count(*) FROM ' || call;
    EXECUTE after;
    FETCH report INTO count;
    RAISE '%', count;
EXCEPTION
    WHEN raise_exception THEN RETURN SQLERRM;
    WHEN OTHERS THEN RETURN SQLSTATE;
END $$;

SELECT is(fetched(call, 'ALTER TABLE plain ADD x float8 DEFAULT random()'), '55000', call)
FROM (SELECT format(form, 'SELECT id, seg FROM plain') FROM unnest(ARRAY[
    'segsweep_report(%L)', $$segsweep_report('TABLE crossing', against => %L)$$,
    'segsweep_pairs(%L)', 'segsweep_assert(%L)', 'segsweep_dangles(%L)', 'segsweep_split(%L)']) form
      UNION ALL VALUES ($$segsweep_split('SELECT id, seg, id AS level FROM plain')$$),
                       ($$segsweep_clean('SELECT id, polygon(box(seg[0], seg[1])) FROM plain')$$)) f (call);

SELECT is(fetched(format('segsweep_report(%L)', query), after), expected, query || ' after ' || after)
FROM (VALUES
    ('TABLE parted', 'ALTER TABLE parted ALTER seg TYPE lseg USING seg::text::lseg', '55000'),
    ('TABLE parent', 'ALTER TABLE parent ALTER id TYPE bigint', '55000'),
    ('TABLE plain', 'TRUNCATE plain', '55000'),
    ('TABLE plain', 'TRUNCATE plain; INSERT INTO plain TABLE crossing; ANALYZE plain', '55000'),
    ('TABLE plain', 'ALTER TABLE plain SET UNLOGGED; CLUSTER plain USING plain_id', '55000'),
    ('TABLE plain', 'DROP TABLE plain CASCADE; CREATE TABLE plain AS TABLE crossing', '55000'),
    ('TABLE plain', 'INSERT INTO staging TABLE crossing; DROP TABLE plain CASCADE;
                     ALTER TABLE staging RENAME TO plain', '55000'),
    ('TABLE viewed', 'TRUNCATE plain; INSERT INTO plain TABLE crossing', '55000'),
    ('SELECT * FROM crossing WHERE (SELECT count(*) FROM plain) > 0', 'TRUNCATE plain', '55000'),
    ('TABLE parted', 'TRUNCATE part; INSERT INTO part TABLE crossing', '55000'),
    ('TABLE parted', 'DROP TABLE part; CREATE TABLE part PARTITION OF parted DEFAULT;
                      INSERT INTO part TABLE crossing', '55000'),
    ('TABLE parted', 'DROP TABLE parted; CREATE TABLE parted (LIKE plain) PARTITION BY LIST (id);
                      CREATE TABLE part PARTITION OF parted DEFAULT; INSERT INTO part TABLE crossing', '55000'),
    ('TABLE parent', 'DROP TABLE child', '55000'),
    ('TABLE stored', 'REFRESH MATERIALIZED VIEW stored', '1'),
    ('TABLE plain', 'CLUSTER plain USING plain_id', '1'),
    ('TABLE plain', 'DELETE FROM plain; GRANT SELECT ON plain TO PUBLIC', '1'),
    ('TABLE viewed', 'ALTER TABLE plain RENAME TO renamed', '1'),
    ('TABLE plain', 'TRUNCATE child', '1'),
    ('TABLE parted', 'CLUSTER empty_part USING empty_part_id', '1'),
    ('TABLE parted', 'CREATE TABLE more PARTITION OF parted DEFAULT; INSERT INTO more VALUES (4, seg(0, 1, 2, 1))', '1'),
    ('TABLE ONLY parent', 'DROP TABLE child', '0')) v (query, after, expected);

-- Where the rows are from the same subtransaction, TRUNCATE works in place.
SELECT is(fetched($$segsweep_report('TABLE plain')$$, after, before), expected, before || ', and later ' || after)
FROM unnest(ARRAY['TRUNCATE plain; INSERT INTO plain TABLE crossing',
                  'DROP TABLE plain CASCADE; CREATE TABLE plain AS TABLE crossing']) before,
     (VALUES ('TRUNCATE plain; INSERT INTO plain TABLE crossing', '55000'),
             ('INSERT INTO plain VALUES (3, seg(0, 1, 2, 1))', '1')) v (after, expected);

CREATE FUNCTION reload() RETURNS text LANGUAGE sql
AS $$TRUNCATE plain; INSERT INTO plain TABLE crossing; SELECT 'TABLE plain'$$;
SELECT fails('SELECT segsweep_assert(reload())', '55000', 'a reload by the calling statement', '"plain"');

\ir end.psql
