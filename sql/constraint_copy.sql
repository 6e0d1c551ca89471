-- COPY meets the constraint too, for crossings within one batch.
CREATE TABLE walls (id int, seg lseg, EXCLUDE USING gist (seg WITH &&!));

COPY walls FROM stdin;
1	[(0,0),(4,4)]
2	[(4,4),(8,0)]
\.

\set VERBOSITY sqlstate
COPY walls FROM stdin;
3	[(10,0),(14,4)]
4	[(10,4),(14,0)]
\.

SELECT id FROM walls ORDER BY id;
DROP TABLE walls;
