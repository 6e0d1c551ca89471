-- What segsweep_enforce says, and what it creates.
\set SHOW_CONTEXT never
CREATE TABLE lots (id int PRIMARY KEY, zone int NOT NULL, outline polygon, door point);
INSERT INTO lots VALUES
    (1, 0, box '(0,0),(4,4)', '(0,0)'), (2, 0, box '(3,3),(8,8)', '(3,4)'),
    (3, 0, box '(6,6),(9,9)', '(6,6)');

CALL segsweep_enforce('no overlaps', 'lots');
CALL segsweep_enforce('no overlaps', 'lots', 'zone');
CALL segsweep_enforce('no gaps', 'lots', 'outline');
CALL segsweep_enforce('no overlaps', 'lots', 'outline', within => 1);

CALL segsweep_enforce('no overlaps', 'lots', 'outline');
CALL segsweep_enforce('apart', 'lots', 'door', within => 5);
CALL segsweep_enforce('meet at ends', 'lots', 'outline', per => '{zone}', predicate => 'id < 3');

CALL segsweep_enforce('no overlaps', 'lots', 'outline', min_size => 4.5);
INSERT INTO lots VALUES (4, 0, box '(0,0),(3,2)', NULL);

-- A second rule on a column, and a child that gets neither.
CREATE TABLE yards () INHERITS (lots);
CALL segsweep_enforce('meet at ends', 'lots', 'outline', predicate => 'id > 2');

SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
WHERE conrelid = 'lots'::regclass AND contype IN ('c', 'x') ORDER BY conname;

DROP TABLE lots, yards;
