-- What segsweep_add_constraint says, and what it creates.
\set SHOW_CONTEXT never
CREATE TABLE roads (id int PRIMARY KEY, name text, route path);
INSERT INTO roads VALUES (1, 'a', '[(0,0),(4,4)]'), (2, 'b', '[(4,4),(8,0)]');

CALL segsweep_add_constraint('roads', 'name');
CALL segsweep_add_constraint('roads', 'missing');
CALL segsweep_add_constraint('roads', 'route', per => '{name}');
CALL segsweep_add_constraint('roads', 'route');
CALL segsweep_add_constraint('roads', 'route', 'ends');

SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
WHERE conrelid = 'roads'::regclass AND contype IN ('c', 'x') ORDER BY contype;

INSERT INTO roads VALUES (3, 'c', '[(0,4),(3,0)]');
INSERT INTO roads VALUES (3, 'c', '[(10,0),(12,2),(12,0),(10,2)]');

DROP TABLE roads;
