-- segsweep_add_constraint says which rows it does not guard.
-- Needs contrib: btree_gist
\set SHOW_CONTEXT never
SET client_min_messages = warning;
CREATE EXTENSION btree_gist;

-- Children, at any depth.
CREATE TABLE lines (seg lseg);
CREATE TABLE roads () INHERITS (lines);
CREATE TABLE "Lanes" () INHERITS (roads);
INSERT INTO roads VALUES ('(0,0),(2,2)'), ('(0,2),(2,0)');
CALL segsweep_add_constraint('lines', 'seg');
CALL segsweep_add_constraint('"Lanes"', 'seg');
DROP TABLE lines, roads, "Lanes";

-- Of partitions, only the foreign ones.  This calls the step alone, as servers
-- before 17 have no exclusion constraints on partitioned tables.
CREATE FOREIGN DATA WRAPPER nothing;
CREATE SERVER nowhere FOREIGN DATA WRAPPER nothing;
CREATE TABLE roads (level int, seg lseg) PARTITION BY LIST (level);
CREATE TABLE near PARTITION OF roads FOR VALUES IN (0);
CREATE FOREIGN TABLE far PARTITION OF roads FOR VALUES IN (1) SERVER nowhere;
DO 'BEGIN PERFORM segsweep_constraint_warn_children(''roads''); END';
DROP TABLE roads;
DROP FOREIGN DATA WRAPPER nothing CASCADE;

-- Earlier constraints of ours on the same column, and no others.
CREATE TABLE roads (
    id int, route path CHECK (npoints(route) > 1), seg lseg, EXCLUDE USING gist (id WITH =));
CALL segsweep_add_constraint('roads', 'route', 'ends');
CALL segsweep_add_constraint('roads', 'seg');
CALL segsweep_add_constraint('roads', 'route', 'touches');
CALL segsweep_add_constraint('roads', 'seg', per => '{id}');
DROP TABLE roads;
CREATE TABLE roads (route path, CONSTRAINT "By hand" EXCLUDE USING gist (popen(route) WITH &&));
CALL segsweep_add_constraint('roads', 'route');
DROP TABLE roads;

-- Shapes with a NULL in a per column.
CREATE TABLE roads (level int, owner text, kind text, seg lseg);
INSERT INTO roads VALUES
    (NULL, 'a', 'a', '(0,0),(2,2)'), (NULL, NULL, 'a', '(0,2),(2,0)'),
    (0, 'a', 'a', '(0,0),(2,2)'), (NULL, NULL, NULL, NULL);
CALL segsweep_add_constraint('roads', 'seg', per => '{level,owner,kind}');
DROP TABLE roads;

-- A partition key whose equal values btree_gist can fail to find, again by the
-- step alone.  Other columns of such types do not go through btree_gist.
CREATE TABLE roads (height real, flags bit(12), seg lseg) PARTITION BY RANGE (height);
SELECT element, condition
FROM unnest('{height,flags}'::name[]) col,
     segsweep_constraint_group_element('public', 'roads', col, true);
DROP TABLE roads;

-- 'borders', where no guarded row has an area.  An empty table may yet get some.
CREATE TABLE empty (shape path);
CALL segsweep_add_constraint('empty', 'shape', 'borders');
CREATE TABLE mixed (shape) AS VALUES (path '[(0,0),(1,1)]'), ('((5,5),(6,5),(6,6))');
CREATE TABLE chosen AS TABLE mixed;
CALL segsweep_add_constraint('mixed', 'shape', 'borders');
CALL segsweep_add_constraint('chosen', 'shape', 'borders', predicate => 'isopen(shape)');
DROP TABLE empty, mixed, chosen;

DROP EXTENSION btree_gist;
