-- One simple open path of {side} turns.
SELECT 1::bigint AS id,
       ('[' || string_agg(point(r * cos(2 * pi() * r), r * sin(2 * pi() * r))::text, ',')
            || ']')::path AS shape
FROM (SELECT 1 + i / ({side} + 0.5::float8) AS r FROM generate_series(0, {n} - 1) i) s
