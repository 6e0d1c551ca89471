/*
 * test_sum.c
 *		Sums against rational arithmetic, and against themselves in any order.
 */
#include "postgres.h"

#include <float.h>
#include <gmp.h>
#include <math.h>

#include "dice.h"
#include "geom/sum.h"
#include "tap.h"

#define TERMS 40

static bool
is_accurate(const Sum *sum, const double *terms)
{
	mpq_t exact;
	mpq_t term;
	double expected;

	mpq_inits(exact, term, NULL);
	for (int i = 0; i < TERMS; i++)
	{
		mpq_set_d(term, terms[i]);
		mpq_add(exact, exact, term);
	}
	expected = mpq_get_d(exact);
	mpq_clears(exact, term, NULL);
	return fabs(sum_value(sum) - expected) <= 0x1p-50 * expected;
}

/* Add the terms by merging sums that are picked at random. */
static Sum
sum_at_random(Dice *dice, const double *terms)
{
	Sum sums[TERMS] = {0};

	for (int i = 0; i < TERMS; i++)
		sum_add(&sums[dice_roll(dice, TERMS)], terms[i], 0);
	for (int last = TERMS - 1; last > 0; last--)
		sum_merge(&sums[dice_roll(dice, last)], &sums[last]);
	return sums[0];
}

static double
scaled(double value, int exponent, int times)
{
	Sum sum = {0};

	while (times-- > 0)
		sum_add(&sum, value, exponent);
	return sum_value(&sum);
}

int
main(void)
{
	Dice dice = {0};
	bool accurate = true;
	bool same = true;

	for (int trial = 0; trial < 20000; trial++)
	{
		int spread = 1 + dice_roll(&dice, trial % 2 ? 150 : 2000);
		int least = dice_roll(&dice, 2090 - spread) - 1074;
		double terms[TERMS];
		Sum sum = {0};
		Sum other;

		for (int i = 0; i < TERMS; i++)
		{
			double fraction = dice_fraction(&dice);

			terms[i] = ldexp(fraction, least + dice_roll(&dice, spread));
			sum_add(&sum, terms[i], 0);
		}
		other = sum_at_random(&dice, terms);
		accurate &= is_accurate(&sum, terms);
		same &= sum.top == other.top &&
				memcmp(sum.bin, other.bin, sizeof(sum.bin)) == 0;
	}
	tap_ok(accurate, "a sum is within a few roundings");
	tap_ok(same, "any order and grouping give the same bits");
	tap_ok(scaled(1, 0, 0) == 0 && scaled(0, 900, 3) == 0, "nothing sums to 0");
	tap_ok(scaled(0.1, 0, 1 << 20) == 0.1 * (1 << 20),
		   "roundings do not pile up");
	tap_ok(scaled(1, -1084, 1024) == 0x1p-1074,
		   "terms below the doubles add up");
	tap_ok(scaled(DBL_MAX, -1, 2) == DBL_MAX && isinf(scaled(DBL_MAX, 0, 2)) &&
			   isinf(scaled(1, 2050, 1)),
		   "only a sum past the doubles is infinite");
	return tap_finish();
}
