-- One square shed for each parcel, which often straddles a border.
SELECT id, ST_Expand(ST_Translate(ST_Centroid(geom), 0.4 * sin(3 * id), 0.4 * cos(5 * id)),
                     0.2) AS geom
FROM {parcels}
