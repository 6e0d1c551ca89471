-- segsweep_guard: its arguments, its text, and guards that are stored.
\ir begin.psql

SELECT is(format('%s', segsweep_guard('apart', seg(2, 1, 1, 2), id)), 'row 3 in (1,1),(2,2)',
          'a fresh guard prints briefly')
FROM generate_series(3, 3) id;
SELECT is(segsweep_guard('apart', NULL::path, 1)::text, NULL, 'a NULL shape has no guard');
SELECT is(segsweep_guard('apart', point(1, 1), NULL::int, NULL, NULL) && segsweep_guard(' APART', seg(0, 0, 2, 2)),
          true, 'NULL is no argument, and the types of two shapes may differ');

SELECT fails(format($$SELECT segsweep_guard(%s) && segsweep_guard('apart', point(0, 0))$$, arguments), state)
FROM (VALUES ($$'tidy', point(0, 0)$$, '22023'),
             ($$'no gaps', point(0, 0)$$, '0A000'),
             ($$'apart', point(0, 0), min_size => 1$$, '22023'),
             ($$'apart', point(0, 0), within => 'NaN'$$, '22023'),
             ($$'apart', point(0, 'NaN')$$, '22023'),
             ($$'apart', circle '0,0,1'$$, '42804'),
             ($$'apart', 1$$, '42804'),
             ($$'apart', '\x01'::bytea$$, '22P03'),
             ($$'apart', wkb_line('{9,9,8,8}', 7)$$, '22023'),
             ($$'meet at ends', point(9, 9)$$, '22023'),
             ($$'apart', point(9, 9), within => 1$$, '22023')) v (arguments, state);
SELECT fails($$SELECT segsweep_guard('no overlaps', point(0, 0), min_size => 1)
                      && segsweep_guard('no overlaps', point(0, 0), min_size => 2)$$, '22023');

-- Each shape breaks its rule with the square from (0,0) to (2,2) if `breaks`.
CREATE TABLE stored AS
SELECT segsweep_guard(rule, shape, 7, within, min_size) AS guard, breaks,
       segsweep_guard(rule, polygon(box '0,0,2,2'), 8, within, min_size) AS square
FROM (VALUES ('apart', path '[(5,6)]', 5::float8, 0::float8, true),
             ('apart', '[(5,6)]', 4.999999999999999, 0, false),
             ('no overlaps', '((1,1),(3,1),(3,3),(1,3))', NULL, 1, true),
             ('no overlaps', '((1,1),(3,1),(3,3),(1,3))', NULL, 1.0000000000000002, false),
             ('no overlaps', '[(-1,-1),(3,-1),(3,3),(-1,3)]', NULL, 0, false),
             ('meet at ends', '[(2,2),(3,3)]', NULL, 0, true),
             ('meet at vertices', '[(2,2),(3,3)]', NULL, 0, false)) v (rule, shape, within, min_size, breaks);
SET LOCAL extra_float_digits = -5;
SELECT is(ARRAY[guard && square, square && guard::text::segsweep_guard, guard::text ~ '^[0-9a-f]+$'],
          ARRAY[breaks, breaks, true], 'a stored guard keeps its rule and numbers, also as text')
FROM stored;

CREATE TABLE large AS SELECT segsweep_guard('apart', polygon(20000, circle '0,0,9')) AS guard;
CREATE INDEX ON large USING gist (guard);
SET LOCAL enable_seqscan = off;
SELECT is(count(*), 1::bigint, 'a toasted guard is found, and can be searched for')
FROM large a JOIN large b ON a.guard && b.guard AND b.guard && segsweep_guard('apart', point(1, 1));

SELECT fails(format('SELECT %L::segsweep_guard', input), state)
FROM (VALUES ('', '22P03'), ('0', '22023'), ('row 3 in (1,1),(2,2)', '22023')) v (input, state);
SELECT is(array_agg(DISTINCT (outcome(format('SELECT %L::segsweep_guard', wrong))).state), '{22P03}',
          'a guard that is cut short or runs on is refused')
FROM stored, generate_series(0, length(guard::text) - 2, 2) kept,
     unnest(ARRAY[left(guard::text, kept), guard::text || '00']) wrong
WHERE breaks;

-- What reads without an error must then be good to compare and to index.
CREATE TABLE damaged AS
SELECT overlay(guard::text PLACING byte FROM place) AS input
FROM stored, generate_series(1, length(guard::text), 2) place, unnest('{00,08,7f,ff}'::text[]) byte
WHERE breaks;
SELECT set_eq($$SELECT (outcome(format('SELECT %L::segsweep_guard', input))).state FROM damaged$$,
              '{00000,22P03,22023,0A000}'::text[], 'a damaged byte gives a clean error, or another guard');
SELECT lives_ok($$INSERT INTO large
                  SELECT guard
                  FROM (SELECT input::segsweep_guard FROM damaged
                        WHERE (outcome(format('SELECT %L::segsweep_guard', input))).state = '00000'
                        OFFSET 0) good (guard)
                  WHERE (guard && guard) IS NOT NULL$$, 'and that guard works');

\ir end.psql
