/*
 * exact.c
 *		Arithmetic without rounding.
 */
#include "postgres.h"

#include "common/int.h"

#include "geom/exact.h"
#include "geom/plane.h"

#define LIMB_BITS 32

/* The limb of weight 2^(32 * position). */
static inline uint32
limb_at(const Exact *value, int position)
{
	unsigned index = (unsigned) (position - value->scale);

	return index < (unsigned) value->length ? value->limb[index] : 0;
}

static inline int
top_position(const Exact *value)
{
	return value->scale + value->length;
}

/* Complete a result whose limbs are written, dropping zeros at both ends. */
static inline void
finish(Exact *result, int sign, int scale, int length)
{
	int skip = 0;

	while (length > 0 && result->limb[length - 1] == 0)
		length--;
	while (skip < length && result->limb[skip] == 0)
		skip++;
	if (skip > 0)
		memmove(result->limb, result->limb + skip,
				(length - skip) * sizeof(uint32));
	result->sign = length > 0 ? sign : 0;
	result->scale = scale + skip;
	result->length = length - skip;
}

/* result = sign * magnitude * 2^(32 * scale + shift), for 0 <= shift < 32 */
static inline void
from_magnitude(Exact *result, int sign, uint64 magnitude, int scale, int shift)
{
	uint64 upper = magnitude >> (LIMB_BITS - shift);

	result->limb[0] = (uint32) (magnitude << shift);
	result->limb[1] = (uint32) upper;
	result->limb[2] = (uint32) (upper >> LIMB_BITS);
	finish(result, sign, scale, 3);
}

void
exact_from_double(Exact *result, double value)
{
	const uint64 hidden_bit = UINT64CONST(1) << 52;
	uint64 bits = double_bits(value);
	uint64 mantissa = bits & (hidden_bit - 1);
	int biased = (int) ((bits >> 52) & 0x7FF);

	/* The last bit weighs 2^(biased - 1075); count up from limb -34. */
	int offset = Max(biased, 1) - 1075 + 34 * LIMB_BITS;

	Assert(isfinite(value));
	if (biased > 0)
		mantissa |= hidden_bit;
	from_magnitude(result, value < 0 ? -1 : 1, mantissa,
				   offset / LIMB_BITS - 34, offset % LIMB_BITS);
}

void
exact_from_int64(Exact *result, int64 value)
{
	from_magnitude(result, value < 0 ? -1 : 1,
				   value < 0 ? 0 - (uint64) value : (uint64) value, 0, 0);
}

static int
compare_magnitudes(const Exact *a, const Exact *b)
{
	int i = a->length;
	int j = b->length;

	if (i > 0 && j > 0 && top_position(a) != top_position(b))
		return top_position(a) < top_position(b) ? -1 : 1;
	while (i > 0 && j > 0)
	{
		i--;
		j--;
		if (a->limb[i] != b->limb[j])
			return a->limb[i] < b->limb[j] ? -1 : 1;
	}
	return (i > 0) - (j > 0);
}

int
exact_compare(const Exact *a, const Exact *b)
{
	if (a->sign != b->sign)
		return a->sign < b->sign ? -1 : 1;
	return a->sign * compare_magnitudes(a, b);
}

/* result = a + b, taking b's sign to be b_sign. */
static void
add_signed(Exact *result, const Exact *a, const Exact *b, int b_sign)
{
	bool a_leads = compare_magnitudes(a, b) >= 0;
	const Exact *large = a_leads ? a : b;
	const Exact *small = a_leads ? b : a;
	int64 factor = a->sign == b_sign ? 1 : -1;
	int scale = small->sign ? Min(a->scale, b->scale) : large->scale;
	int length = top_position(large) - scale + 1;
	int64 carry = 0;

	Assert(length <= EXACT_MAX_LIMBS);
	for (int i = 0; i < length; i++)
	{
		carry += limb_at(large, scale + i) + factor * limb_at(small, scale + i);
		result->limb[i] = (uint32) carry;
		carry >>= LIMB_BITS;
	}
	finish(result, a_leads ? a->sign : b_sign, scale, length);
}

void
exact_add(Exact *result, const Exact *a, const Exact *b)
{
	add_signed(result, a, b, b->sign);
}

void
exact_subtract(Exact *result, const Exact *a, const Exact *b)
{
	add_signed(result, a, b, -b->sign);
}

/* result = a - b */
void
exact_difference(Exact *result, double a, double b)
{
	Exact minuend;
	Exact subtrahend;

	exact_from_double(&minuend, a);
	exact_from_double(&subtrahend, b);
	exact_subtract(result, &minuend, &subtrahend);
}

void
exact_multiply(Exact *result, const Exact *a, const Exact *b)
{
	int length = a->length + b->length;

	Assert(length <= EXACT_MAX_LIMBS);
	memset(result->limb, 0, length * sizeof(uint32));
	for (int i = 0; i < a->length; i++)
	{
		uint64 carry = 0;

		for (int j = 0; j < b->length; j++)
		{
			carry += (uint64) a->limb[i] * b->limb[j] + result->limb[i + j];
			result->limb[i + j] = (uint32) carry;
			carry >>= LIMB_BITS;
		}
		result->limb[i + b->length] = (uint32) carry;
	}
	finish(result, a->sign * b->sign, a->scale + b->scale, length);
}

/* The three leading limbs, as a fraction of 2^(32 * top_position). */
static double
leading_fraction(const Exact *value)
{
	double fraction = 0;

	for (int i = top_position(value) - 3; i < top_position(value); i++)
		fraction = (fraction + limb_at(value, i)) * 0x1p-32;
	return value->sign * fraction;
}

/* n / d within a few ulps, as the result times 2^*exponent. */
double
ratio_estimate(const Exact *n, const Exact *d, int *exponent)
{
	*exponent = LIMB_BITS * (top_position(n) - top_position(d));
	return leading_fraction(n) / leading_fraction(d);
}

/* A finite double within a few ulps of n / d, if there is one. */
static double
estimate_quotient(const Exact *n, const Exact *d)
{
	int exponent;
	double quotient = ratio_estimate(n, d, &exponent);

	quotient = ldexp(quotient, exponent);
	return Max(-DBL_MAX, Min(quotient, DBL_MAX));
}

/* The sign of ratio - value. */
static int
ratio_compare_exact(const Ratio *ratio, const Exact *value)
{
	Exact product;

	exact_multiply(&product, value, &ratio->denominator);
	return exact_compare(&ratio->numerator, &product);
}

static int
ratio_compare_double(const Ratio *ratio, double value)
{
	Exact exact;

	exact_from_double(&exact, value);
	return ratio_compare_exact(ratio, &exact);
}

int
ratio_compare_int64(const Ratio *ratio, int64 value)
{
	Exact exact;

	exact_from_int64(&exact, value);
	return ratio_compare_exact(ratio, &exact);
}

int
ratio_compare(const Ratio *a, const Ratio *b)
{
	Exact left;
	Exact right;

	exact_multiply(&left, &a->numerator, &b->denominator);
	exact_multiply(&right, &b->numerator, &a->denominator);
	return exact_compare(&left, &right);
}

/* result = (ratio - value) times the denominator */
static void
ratio_excess(Exact *result, const Ratio *ratio, double value)
{
	Exact exact;
	Exact product;

	exact_from_double(&exact, value);
	exact_multiply(&product, &exact, &ratio->denominator);
	exact_subtract(result, &ratio->numerator, &product);
}

/*
 * The two adjacent doubles that the ratio lies strictly between, or the one
 * that it equals, twice.  The ratio must be within the range of doubles.
 *
 * Returns its notch: how far it is from lo to hi, in RATIO_NOTCHES parts,
 * rounded down from an estimate.  That share is a quotient of two exact
 * numbers.  Reading each from its three leading limbs loses 2^-64 and two
 * roundings, and the division adds one.  So the share is within 6 * 2^-53,
 * which is under 2^-20 of a part, and notches that are 2 or more apart are in
 * the true order.
 */
int32
ratio_bracket(const Ratio *ratio, double *lo, double *hi)
{
	double near = estimate_quotient(&ratio->numerator, &ratio->denominator);
	double far = near;
	Exact excesses[2];
	Exact *at_near = &excesses[0];
	Exact *at_far = &excesses[1];
	Exact gap;
	int direction;
	int exponent;
	double share;

	ratio_excess(at_far, ratio, far);
	direction = at_far->sign;
	while (at_far->sign != 0 && at_far->sign == direction)
	{
		Exact *spare = at_near;

		near = far;
		at_near = at_far;
		far = nextafter(near, direction * DBL_MAX);
		at_far = spare;
		ratio_excess(at_far, ratio, far);
	}
	if (at_far->sign == 0)
	{
		*lo = *hi = far;
		return 0;
	}
	*lo = Min(near, far);
	*hi = Max(near, far);
	exact_subtract(&gap, at_near, at_far);
	share =
		fabs(ratio_estimate(direction > 0 ? at_near : at_far, &gap, &exponent));
	return (int32) (ldexp(share, exponent) * RATIO_NOTCHES);
}

/* The nearest double, ties to even, and never -0. */
double
ratio_round(const Ratio *ratio)
{
	double lo;
	double hi;
	Exact sum;
	Exact half;
	Exact middle;
	int side = notch_nearer_side(ratio_bracket(ratio, &lo, &hi));

	if (side != 0)
		return (side < 0 ? lo : hi) + 0.0;
	exact_difference(&sum, lo, -hi);
	exact_from_double(&half, 0.5);
	exact_multiply(&middle, &sum, &half);
	side = ratio_compare_exact(ratio, &middle);
	if (side == 0)
		side = (double_bits(lo) & 1) ? 1 : -1;
	return (side < 0 ? lo : hi) + 0.0;
}

/*
 * A ratio of any size to the nearest 53 bits, as the result times 2^*exponent.
 * That depends on its value alone.  The ratio is left scaled.
 */
double
ratio_round_scaled(Ratio *ratio, int *exponent)
{
	int limbs =
		top_position(&ratio->numerator) - top_position(&ratio->denominator);

	*exponent = LIMB_BITS * limbs;
	if (ratio->numerator.sign == 0)
		return 0;
	ratio->numerator.scale -= limbs;
	return ratio_round(ratio);
}

/* The greatest integer not above the ratio; false if that is past int64. */
bool
ratio_floor(const Ratio *ratio, int64 *result)
{
	const double safe_limit = 0x1p63 - 1024;
	double guess = estimate_quotient(&ratio->numerator, &ratio->denominator);
	int64 whole;

	if (fabs(guess) > 0x1p64)
		return false;
	whole = (int64) floor(Max(-safe_limit, Min(guess, safe_limit)));

	/* Past 2^52 an ulp spans many integers: estimate what is left over. */
	if (fabs(guess) > 0x1p52)
	{
		Exact exact;
		Exact product;
		double rest;

		exact_from_int64(&exact, whole);
		exact_multiply(&product, &exact, &ratio->denominator);
		exact_subtract(&exact, &ratio->numerator, &product);
		rest = estimate_quotient(&exact, &ratio->denominator);
		if (fabs(rest) > 0x1p32)
			return false;
		if (pg_add_s64_overflow(whole, (int64) rest, &whole))
			whole = rest < 0 ? PG_INT64_MIN : PG_INT64_MAX;
	}

	while (ratio_compare_int64(ratio, whole) < 0)
		if (pg_sub_s64_overflow(whole, 1, &whole))
			return false;
	while (whole < PG_INT64_MAX && ratio_compare_int64(ratio, whole + 1) >= 0)
		whole++;
	*result = whole;
	return whole < PG_INT64_MAX || ratio_compare_double(ratio, 0x1p63) < 0;
}
