-- Crosshatch turned by 45 degrees and scaled, which is exact in whole numbers.
SELECT id, lseg(seg[0] * point(1, 1), seg[1] * point(1, 1)) AS seg FROM {crosshatch}
