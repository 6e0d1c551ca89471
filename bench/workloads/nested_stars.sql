-- Filled stars, each inside the next. Every two overlap, no outlines meet, and
-- each spike enters all the outer stars anew.
WITH spikes AS (SELECT {side} / 2 AS spikes)
SELECT r::bigint AS id,
       ST_MakePolygon(ST_MakeLine(
           ST_Point(r * (1 + v % 2) * cos(angle), r * (1 + v % 2) * sin(angle)) ORDER BY v)) AS geom
FROM spikes, generate_series(1, {side}) r, generate_series(0, 2 * spikes) v,
     LATERAL (SELECT v % (2 * spikes) * pi() / spikes AS angle) a
GROUP BY r ORDER BY random()
