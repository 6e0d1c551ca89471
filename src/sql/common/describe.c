/*
 * describe.c
 *		Points and segments in words.
 *
 * The text reads back as the same point or lseg, whatever extra_float_digits.
 */
#include "postgres.h"

#include "common/shortest_dec.h"

#include "sql/common/describe.h"

char *
describe_point(Vec2 p)
{
	char x[DOUBLE_SHORTEST_DECIMAL_LEN];
	char y[DOUBLE_SHORTEST_DECIMAL_LEN];

	double_to_shortest_decimal_buf(p.x, x);
	double_to_shortest_decimal_buf(p.y, y);
	return psprintf("(%s,%s)", x, y);
}

char *
describe_segment(const Segment *segment)
{
	return psprintf("[%s,%s]", describe_point(segment_start(segment)),
					describe_point(segment_finish(segment)));
}
