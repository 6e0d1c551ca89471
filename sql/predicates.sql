-- Exact answers, also where the server's own operators have a tolerance.
SELECT name, segsweep_contact(a, b), a && b AS none, a &&! b AS ends, a &&^ b AS vertices,
       a &&= b AS touches, a &&# b AS overlaps
FROM (VALUES
    ('a gap of 1e-7', lseg '[(0,0),(1,0)]', lseg '[(0.5,1e-7),(0.5,1)]'),
    ('on it in decimal only', '[(1,0),(0,2)]', '[(0.9,0.2),(0.9,0.2)]'),
    ('-0 equals 0', '[(-1,1),(-0,-0)]', '[(0,0),(1,1)]'),
    ('a spur', '[(0,0),(2,0)]', '[(1,0),(1,1)]'),
    ('reversed duplicates', '[(0,0),(1,1)]', '[(1,1),(0,0)]'),
    ('a shallow crossing', '[(0,0),(1000,0.0005)]', '[(0,0.0002),(1000,0.0002)]'),
    ('huge across tiny', '[(-1.7e308,0),(1.7e308,0)]', '[(0,-5e-324),(5e-324,5e-324)]')
) v (name, a, b);

SELECT name, segsweep_is_simple(route) AS simple, segsweep_is_simple(route, 'touches') AS may_touch
FROM (VALUES
    ('a repeated vertex', path '[(0,0),(1,1),(1,1),(2,0)]'),
    ('a loop', '[(0,0),(2,1),(2,-1),(0,0)]'),
    ('an end on its own side', '[(0,0),(4,0),(2,2),(2,0)]'),
    ('out and back', '[(0,0),(1,0),(0,0)]'),
    ('a bow tie', '((0,0),(2,2),(2,0),(0,2))')
) v (name, route);

SELECT name, segsweep_polygons_intersect('((0,0),(4,0),(4,4),(0,4))', outline)
FROM (VALUES
    ('inside', polygon '((1,1),(2,1),(1,2))'),
    ('around', '((-9,-9),(30,-9),(-9,30))'),
    ('at a corner', '((4,4),(5,4),(4,5))'),
    ('1e-9 away', '((4.000000001,0),(5,0),(5,1))')
) v (name, outline);

SELECT name, segsweep_first(id, disk), segsweep_any(disk, 'touches') AS overlap
FROM (VALUES
    (1, 'tangent', circle '<(3,4),3>'),
    (2, '1e-9 apart', '<(3,4),2.999999999>'),
    (3, 'contained', '<(0,1),0.5>'),
    (4, 'a point inside', '<(0,1),0>')
) v (n, name, other), LATERAL (VALUES (1, circle '<(0,0),2>'), (2, other)) d (id, disk)
GROUP BY n, name ORDER BY n;
