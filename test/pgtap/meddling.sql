-- A function in a source cannot pull away what the check is reading.
\ir begin.psql

CREATE TABLE roads AS SELECT id, seg(id, 0, id, 2) FROM generate_series(1, 3000) id;
CREATE TEMP TABLE rivers AS SELECT 7 AS id, seg(2999.5, 1, 3001, 1);

CREATE FUNCTION meddle(statement text, id int) RETURNS int LANGUAGE plpgsql AS $$
BEGIN
    IF id % 1000 = 1 THEN
        EXECUTE statement;
    END IF;
    RETURN id;
END $$;

-- The last road crosses the river.
CREATE FUNCTION checking(statement text) RETURNS text
RETURN format($$SELECT ids FROM segsweep_check('apart', %L, against => 'rivers')$$,
              format('SELECT meddle(%L, id), seg FROM roads', statement));

SELECT answers(checking(statement), '{3000,7}', name)
FROM (VALUES
    ('closing all cursors', 'CLOSE ALL'),
    ('fetching from them', $$DO $do$ DECLARE c text; BEGIN
         FOR c IN SELECT name FROM pg_cursors WHERE statement LIKE '%rivers' LOOP
             EXECUTE format('MOVE ALL %I', c);
         END LOOP; END $do$ $$),
    ('dropping all plans', 'DISCARD PLANS'), ('and prepared statements', 'DEALLOCATE ALL'),
    ('a check of its own', $$SELECT segsweep_check('apart', 'rivers')$$),
    ('a check that fails', $$DO $do$ BEGIN PERFORM segsweep_check('apart', 'SELECT 1 / (id - 7), seg FROM rivers');
                             EXCEPTION WHEN division_by_zero THEN END $do$ $$),
    ('lowering the memory limit', $$SET LOCAL segsweep.max_memory = '1MB'$$)) v (name, statement);
RESET segsweep.max_memory;

SELECT fails(checking('DISCARD TEMP'), '55006', 'a temporary table cannot be dropped while it waits its turn');
SELECT fails(checking('TRUNCATE rivers'), '25006', 'nor truncated');
SELECT answers(checking('DELETE FROM rivers'), '{3000,7}', 'its rows can be deleted, but are still checked');

\ir end.psql
