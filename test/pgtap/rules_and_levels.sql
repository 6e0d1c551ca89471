-- A rule where a level belongs, or the reverse, gets a hint that translates it.
\ir begin.psql

CREATE TABLE plots (id int, outline polygon);
INSERT INTO plots VALUES (1, box '0,0,1,1');

CREATE TABLE taking_levels (call) AS VALUES
    ('SELECT segsweep_first(id, outline, %L) FROM plots'), ('SELECT segsweep_is_simple(outline, %L) FROM plots'),
    ($$SELECT segsweep_report('plots', %L)$$), ($$CALL segsweep_add_constraint('plots', 'outline', %L)$$);
CREATE TABLE taking_rules (call) AS VALUES
    ('SELECT segsweep_faults(%L, id, outline) FROM plots'), ($$SELECT segsweep_check(%L, 'plots')$$),
    ($$CALL segsweep_enforce(%L, 'plots')$$);

SELECT fails(format(call, given), '22023', NULL, 'unknown allow level', hint)
FROM taking_levels, (VALUES
    ('apart', $$is a rule.*The level like it is 'none'$$), (' Meet at Ends ', $$level like it is 'ends'$$),
    ('meet at vertices', $$level like it is 'vertices'$$), ('no overlaps', $$For areas, the level like it is 'borders'$$),
    ('no gaps', 'no level is like it.*segsweep_check'), ('no crossings', 'no level is like it'),
    ('no gap', '^The levels are')) v (given, hint);

SELECT fails(format(call, given), '22023', NULL, 'unknown rule', hint)
FROM taking_rules, (VALUES
    ('none', $$is a level.*The rule like it is 'apart'$$), (' ENDS', $$rule like it is 'meet at ends'$$),
    ('vertices', $$rule like it is 'meet at vertices'$$), ('borders', $$For areas, the rule like it is 'no overlaps'$$),
    ('touches', $$no rule is like it.*'no crossings' also$$), ('overlaps', $$permits overlaps.*'no overlaps'$$),
    ('end', '^The rules are')) v (given, hint);

-- The rules come from the list in a hint, so that a new one cannot be forgotten.
SELECT fails(format($$SELECT segsweep_report('plots', %L)$$, rule[1]), '22023', rule[1] || ' is known for a rule',
             '', 'is a rule')
FROM outcome($$SELECT segsweep_check('', 'plots')$$), regexp_matches(hint, $$'([^']*)'$$, 'g') rule;

\ir end.psql
