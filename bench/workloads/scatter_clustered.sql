-- Scatter in groups of ten, stored and indexed by group.
SELECT * FROM {scatter_groups} ORDER BY grp;
CREATE INDEX ON scatter_clustered (grp)
