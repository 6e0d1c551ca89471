-- Random sticks, with about as many crossings as segments.
SELECT i::bigint AS id, lseg(point(x, y), point(x + 1.8 * cos(a), y + 1.8 * sin(a))) AS seg
FROM (SELECT i, random() * {side} AS x, random() * {side} AS y, random() * 2 * pi() AS a
      FROM generate_series(0, {n} - 1) i) s
