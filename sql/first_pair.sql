-- The main job, on one contact of each kind from left to right.
CREATE TABLE roads (id int, route path);
INSERT INTO roads VALUES
    (1, '[(0,0),(1,0)]'), (2, '[(1,0),(1,1)]'),
    (3, '[(2,0),(3,0),(4,0)]'), (4, '[(3,0),(3,1)]'),
    (5, '[(5,0),(7,0)]'), (6, '[(6,0),(6,1)]'),
    (7, '[(8,0),(10,0)]'), (8, '[(9,0),(11,0)]'),
    (9, '[(12,0),(14,2)]'), (10, '[(12,2),(14,0)]');

SELECT allow, segsweep_first(id, route, allow), segsweep_count(route, allow)
FROM roads, unnest('{none,ends,vertices,touches,overlaps}'::text[]) WITH ORDINALITY u (allow, level)
GROUP BY level, allow ORDER BY level;

SELECT segsweep_first(id, route), segsweep_any(route) FROM roads WHERE id % 2 = 1;

SELECT * FROM segsweep_pairs('SELECT id, route FROM roads');

DROP TABLE roads;

-- The first pair is the leftmost conflict, not the one that a sweep meets first.
SELECT segsweep_first(id, x1, y1, x2, y2)
FROM (VALUES ('a', 0, 0, 20, 10), ('b', 0, 10, 20, 0), ('c', 2, 20, 4, 22), ('d', 2, 22, 4, 20))
     v (id, x1, y1, x2, y2);
