-- Scatter in groups of ten. A group's rows lie all over the table.
SELECT id, seg, id / 10 AS grp FROM {scatter}
