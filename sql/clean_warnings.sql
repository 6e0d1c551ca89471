-- What a cleaning says when snapping erases rows.

-- Rows 9 and 10 are strips, a quarter wide, along the sides of row 1.
CREATE TEMP TABLE plots (id int, outline polygon, priority int);
INSERT INTO plots VALUES
    (10, box '(4,0),(4.25,4)', 0), (9, box '(-0.25,0),(0,4)', 0), (1, box '(0,0),(4,4)', 1),
    (2, box '(4.25,0),(8,4)', 0), (3, box '(-4,0),(-0.25,4)', 0);
CREATE FUNCTION pg_temp.emptied(source text, within float8) RETURNS text[]
RETURN array(SELECT id FROM segsweep_clean(source, within => within) WHERE length(geom) = 9);

SELECT pg_temp.emptied('TABLE plots', 0.5);
SELECT pg_temp.emptied('SELECT * FROM plots WHERE id <> 9', 0.5);

-- No warning: the strips are wider than within, or a row loses all to an overlap.
SELECT pg_temp.emptied('TABLE plots', 0.125);
SELECT pg_temp.emptied($$VALUES (1, polygon '0,0,4,0,0,4'), (2, '0,0,4,0,0,4')$$, 0.5);

-- A within far larger than the rows draws them all to one point.
SELECT pg_temp.emptied($$SELECT i, polygon(box(point(2 * i, 0), point(2 * i + 1, 1)))
                         FROM generate_series(1, 3) i$$, 1000);
