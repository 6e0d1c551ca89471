/*
 * sum.c
 *		Sums of sizes that come out the same in any order.
 */
#include "postgres.h"

#include <math.h>

#include "geom/sum.h"

/* Four digits hold any double whole, and a bin holds 2^40 digits. */
#define DIGIT_BITS 24

/* Powers are counted from 2^-BIAS, which is below any product of ratios. */
#define BIAS (DIGIT_BITS * 4096)

/* Add value * 2^exponent, where the value is finite and not negative. */
void
sum_add(Sum *sum, double value, int exponent)
{
	int magnitude;
	double rest = frexp(value, &magnitude);
	int bits = magnitude + exponent + BIAS;
	Sum term = {.top = (bits - 1) / DIGIT_BITS};

	if (value == 0)
		return;
	Assert(value > 0 && bits > 0);
	rest = ldexp(rest, bits - term.top * DIGIT_BITS);
	for (int i = 0; i < SUM_BINS; i++)
	{
		term.bin[i] = (uint64) rest;
		rest = (rest - (double) term.bin[i]) * (1 << DIGIT_BITS);
	}
	sum_merge(sum, &term);
}

void
sum_merge(Sum *sum, const Sum *other)
{
	Sum high = sum->top >= other->top ? *sum : *other;
	const Sum *low = sum->top >= other->top ? other : sum;

	for (int i = high.top - low->top; i < SUM_BINS; i++)
		high.bin[i] += low->bin[i - (high.top - low->top)];
	*sum = high;
}

/* The sum in units of its highest power. */
static double
leading_value(const Sum *sum)
{
	double value = 0;

	for (int i = SUM_BINS - 1; i >= 0; i--)
		value = value / (1 << DIGIT_BITS) + (double) sum->bin[i];
	return value;
}

/* The sum within a few roundings; infinity if it is past the doubles. */
double
sum_value(const Sum *sum)
{
	return ldexp(leading_value(sum), sum->top * DIGIT_BITS - BIAS);
}

/* part / whole, also where neither is a double.  The whole must not be 0. */
double
sum_share(const Sum *part, const Sum *whole)
{
	return ldexp(leading_value(part) / leading_value(whole),
				 (part->top - whole->top) * DIGIT_BITS);
}
