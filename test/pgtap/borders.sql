-- Where 'borders' is refused, and the edges of it and of filled tiles.
\ir begin.psql

CREATE TABLE forms (shape) AS
VALUES ('seg(0, 0, 1, 1)'), ('point(0, 0)'), ('circle(point(0, 0), 1)'), ('0, 0, 1, 1');

SELECT fails(format(call, shape), '22023', report_like => 'borders', hint_like => '.')
FROM forms, unnest(ARRAY[
    $$SELECT segsweep_first(1, %s, 'borders')$$,
    $$SELECT segsweep_any(%s, 'borders')$$,
    $$SELECT segsweep_count(%s, 'borders')$$,
    $$SELECT segsweep_pairs('SELECT 1, %s', 'borders')$$,
    $$SELECT segsweep_pairs('SELECT 1, %s WHERE false', 'borders')$$,
    $$SELECT segsweep_pairs('SELECT 1, %s', 'borders', max_pairs => 0)$$,
    $$SELECT segsweep_assert('SELECT 1, %s', 'borders')$$,
    $$SELECT segsweep_assert('SELECT 1, %s WHERE false', 'borders')$$]) call;

SELECT fails(format($$SELECT segsweep_is_simple(%s '((0,0),(1,0),(0,1))', 'borders')$$, type),
             '22023', report_like => 'borders', hint_like => 'segsweep_is_valid')
FROM unnest('{path,polygon}'::text[]) type;

SELECT answers(format($$SELECT (segsweep_first(1, shape, 'borders'), segsweep_any(shape, 'borders'),
                                segsweep_count(shape, 'borders')) FROM (%s) t (shape)$$, shapes),
               expected, name)
FROM (VALUES
    ('no rows', 'SELECT NULL::polygon WHERE false', '(,f,0)'),
    ('a NULL shape', 'SELECT NULL::polygon', '(,f,0)'),
    ('lines that cross', $$VALUES (path '[(0,0),(2,2)]'), ('[(0,2),(2,0)]')$$, '(,f,0)'),
    ('an open path that returns to its start has no area',
     $$VALUES (path '[(0,0),(9,0),(0,9),(0,0)]'), ('[(1,1)]')$$, '(,f,0)'),
    ('two rows of one id', $$VALUES (path '((0,0),(9,0),(0,9))'), ('[(1,1)]')$$, '("{1,1}",t,1)')
) v (name, shapes, expected);

SELECT answers(format('SELECT count(*) FROM segsweep_tiles(%s)', arguments), tiles)
FROM (VALUES
    ($$polygon(box '(0,0),(9,9)'), 1, filled => true$$, '100'),
    ($$filled => true, size => 1, shape => polygon(box '(0,0),(9,9)')$$, '100'),
    ($$polygon(box '(0,0),(9,9)'), 1, filled => false$$, '36'),
    ($$polygon(box '(0,0),(9,9)'), 1, filled => NULL$$, '0'),
    ($$path '[(0,0),(9,0),(9,9),(0,9),(0,0)]', 1, true$$, '36'),
    ('seg(0, 0, 9, 0), 1, true', '10'),
    ('point(0, 0), 1, true', '1'),
    ($$polygon(box '(0,0),(999,999)'), 1, true$$, '1000000')
) v (arguments, tiles);

SELECT fails($$SELECT segsweep_tiles(polygon(box '(0,0),(999,1000)'), 1, true)$$, '54000',
             'filled tiles count towards the limit', '1,?000,?000');

\ir end.psql
