/*
 * sum.h
 *		Sums of sizes that come out the same in any order.
 *
 * This is the binned summation of Demmel and Nguyen.  Each term is cut into
 * digits at fixed powers of two, and the digits of each power are added apart,
 * without carries.  Only the highest few powers are kept.
 */
#ifndef SEGSWEEP_SUM_H
#define SEGSWEEP_SUM_H

#define SUM_BINS 4

/* All zeros is the empty sum. */
typedef struct Sum
{
	uint64 bin[SUM_BINS]; /* from the highest power down */
	int top;              /* the number of that power */
} Sum;

extern void sum_add(Sum *sum, double value, int exponent);
extern void sum_merge(Sum *sum, const Sum *other);
extern double sum_value(const Sum *sum);
extern double sum_share(const Sum *part, const Sum *whole);

#endif
