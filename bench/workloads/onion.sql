-- Nested diamond bands, each filling the hole of the next. No two overlap, and
-- all boxes do.
SELECT r::bigint AS id,
       format('POLYGON((%1$s 0,0 %1$s,-%1$s 0,0 -%1$s,%1$s 0),(%2$s 0,0 %2$s,-%2$s 0,0 -%2$s,%2$s 0))',
              r + 1, r)::geometry AS geom
FROM generate_series(1, {n} / 8) r ORDER BY random()
