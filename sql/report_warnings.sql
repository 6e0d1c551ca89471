-- What a report says when it may check less than was meant.

CREATE TEMP TABLE zones (id int, outline polygon, district text);
INSERT INTO zones VALUES (1, '(0,0),(2,0),(2,2),(0,2)', 'north'), (2, '(1,1),(3,1),(3,3),(1,3)', 'north');
CREATE TEMP TABLE lanes (id int, line path);
INSERT INTO lanes VALUES (1, '[(0,0),(2,2)]'), (2, '[(0,2),(2,0)]'), (3, '[(3,0),(3,2)]');

-- A last column is the net, which is worth a notice unless it is called so.
SELECT count(*) FROM segsweep_report('TABLE zones', 'borders');
SELECT count(*) FROM segsweep_report('SELECT id, outline, district AS net FROM zones', 'borders', 'TABLE zones');
SELECT count(*) FROM segsweep_pairs('SELECT 1, 0, 0, 1, 1, 7 AS layer');

-- Without a polygon, nothing conflicts at 'borders'.
SELECT segsweep_assert('TABLE lanes', 'borders');
SELECT id1, id2, kind FROM segsweep_report('TABLE lanes', 'borders', within => 1);
SELECT count(*) FROM segsweep_pairs($$SELECT 1, bytea '\x000000000300000000' AS empty_polygon$$, 'borders');

-- No warning: there are no rows, or a polygon is in either query.
SELECT count(*) FROM segsweep_report('TABLE lanes LIMIT 0', 'borders');
SELECT (SELECT count(*) FROM segsweep_report('TABLE lanes', 'borders', 'SELECT id, outline FROM zones')),
       (SELECT count(*) FROM segsweep_report('SELECT id, outline FROM zones', 'borders', 'TABLE lanes'));

-- A polygon counts after it has spilled.
SET segsweep.max_memory = '1MB';
\set lines 'SELECT i, popen(path(polygon(box(point(i, 0), point(i + 1, 1))))) FROM generate_series(1, 20000) i'
SELECT count(*) FROM segsweep_report(:'lines', 'borders');
SELECT count(*) FROM segsweep_report($$SELECT 0, path '((0,5),(1,5),(1,6))' UNION ALL $$ || :'lines', 'borders');
RESET segsweep.max_memory;

-- The rule 'matching borders' warns in the same cases, in memory or not.
SELECT count(*) FROM segsweep_check('matching borders', 'lanes', within => 1);
SELECT cardinality(segsweep_faults('matching borders', id, line)) AS count FROM lanes;
SELECT count(*) FROM segsweep_check('matching borders', 'TABLE lanes LIMIT 0');
SET segsweep.max_memory = '1MB';
SELECT count(*) FROM segsweep_check('matching borders', :'lines');
SELECT count(*) FROM segsweep_check('matching borders',
    $$SELECT 0, path '((9000,5),(9001,5),(9001,6))' UNION ALL $$ || :'lines');
RESET segsweep.max_memory;

-- Only a conflict between two polygons hints at 'borders'.
SELECT segsweep_assert('SELECT id, outline FROM zones', 'ends');
SELECT segsweep_assert('SELECT id, outline FROM zones', 'borders');
SELECT segsweep_assert($$SELECT 1, polygon '(0,0),(2,2),(2,0),(0,2)'$$);
SELECT segsweep_assert($$TABLE lanes UNION ALL SELECT 4, path '((5,5),(6,5),(6,6))'$$);
