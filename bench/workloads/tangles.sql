-- Two paths that each cross themselves all over, on either side of y = x.
SELECT side AS id, popen(string_agg(vertex::text, ',')::path) AS shape
FROM (SELECT side, point(x, x + side * (1 + random() * {side})) AS vertex
      FROM (SELECT i % 2 * 2 - 1 AS side, random() * {side} AS x
            FROM generate_series(1, 8 * {side}) i) v) s
GROUP BY side
