/*
 * exact.h
 *		Arithmetic without rounding: the last stage of every predicate.
 *
 * A number is a run of 32-bit limbs and the position of that run, so the cost
 * follows the spread of the operands' exponents, not their size.  Results may
 * not alias operands.
 */
#ifndef SEGSWEEP_EXACT_H
#define SEGSWEEP_EXACT_H

/*
 * A difference of doubles lies within 67 limbs (2^-1088 to 2^1056).  The
 * largest expression, a comparison of two distances, has degree six.
 */
#define EXACT_MAX_LIMBS (6 * 67 + 2)

/* sign * sum of limb[i] * 2^(32 * (scale + i)), with no zero at either end */
typedef struct Exact
{
	int sign;
	int scale;
	int length;
	uint32 limb[EXACT_MAX_LIMBS];
} Exact;

extern void exact_from_double(Exact *result, double value);
extern void exact_from_int64(Exact *result, int64 value);
extern void exact_difference(Exact *result, double a, double b);
extern void exact_add(Exact *result, const Exact *a, const Exact *b);
extern void exact_subtract(Exact *result, const Exact *a, const Exact *b);
extern void exact_multiply(Exact *result, const Exact *a, const Exact *b);
extern int exact_compare(const Exact *a, const Exact *b);

/* The leading bytes of a number, which are all that is ever read of it. */
static inline Size
exact_size(const Exact *number)
{
	return offsetof(Exact, limb) + number->length * sizeof(uint32);
}

/* numerator / denominator, where the denominator is positive */
typedef struct Ratio
{
	Exact numerator;
	Exact denominator;
} Ratio;

#define RATIO_NOTCHES (1 << 30)

/* -1 if a notch is surely nearer to lo, 1 if to hi, and 0 if it cannot tell. */
static inline int
notch_nearer_side(int32 notch)
{
	return (notch > RATIO_NOTCHES / 2 + 1) - (notch < RATIO_NOTCHES / 2 - 1);
}

extern double ratio_estimate(const Exact *n, const Exact *d, int *exponent);
extern int ratio_compare(const Ratio *a, const Ratio *b);
extern int ratio_compare_int64(const Ratio *ratio, int64 value);
extern int32 ratio_bracket(const Ratio *ratio, double *lo, double *hi);
extern double ratio_round(const Ratio *ratio);
extern double ratio_round_scaled(Ratio *ratio, int *exponent);
extern bool ratio_floor(const Ratio *ratio, int64 *result);

#endif
