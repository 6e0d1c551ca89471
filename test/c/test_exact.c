/*
 * test_exact.c
 *		Exact ratios, and disks that all but touch, against GMP.
 */
#include "postgres.h"

#include "geom/disk.h"
#include "geom/exact.h"
#include "oracle.h"
#include "tap.h"

#define TRIALS 100000

/* Often a small whole number, so that ties and exact quotients are common. */
static double
make_value(Dice *dice, int exponent)
{
	double mantissa =
		dice_roll(dice, 2) ? dice_roll(dice, 9) / 8.0 : dice_fraction(dice);

	return ldexp(dice_roll(dice, 2) ? mantissa : -mantissa, exponent);
}

/* The same (a - b) / d both ways, with a quotient near 2^exponent. */
static void
make_ratio(Dice *dice, int exponent, Ratio *ratio, mpq_t expected)
{
	static const int gaps[] = {0, 1, 52, 53, 54, 62, 63, 64, 500};
	int scale = dice_roll(dice, 5);
	double a = make_value(dice, exponent + scale);
	double b = make_value(dice, exponent + scale -
									gaps[dice_roll(dice, lengthof(gaps))]);
	double d = ldexp(dice_roll(dice, 2) ? 1 : 1 + dice_fraction(dice), scale);
	mpq_t operand;

	exact_difference(&ratio->numerator, a, b);
	exact_from_double(&ratio->denominator, d);
	mpq_init(operand);
	mpq_set_d(expected, a);
	mpq_set_d(operand, b);
	mpq_sub(expected, expected, operand);
	mpq_set_d(operand, d);
	mpq_div(expected, expected, operand);
	mpq_clear(operand);
}

/* Whether a ratio is in its bracket, and as far along as its notch says. */
static bool
brackets_truly(const Ratio *ratio, const mpq_t expected)
{
	double lo;
	double hi;
	int32 notch = ratio_bracket(ratio, &lo, &hi);
	mpq_t along;
	mpq_t operand;
	bool sound;

	mpq_inits(along, operand, NULL);
	mpq_set_d(operand, lo);
	mpq_sub(along, expected, operand);
	if (lo == hi)
		sound = mpq_sgn(along) == 0 && notch == 0;
	else
	{
		mpq_set_d(operand, hi - lo);
		mpq_div(along, along, operand);
		sound = nextafter(lo, DBL_MAX) == hi && mpq_sgn(along) > 0 &&
				mpq_cmp_si(along, 1, 1) < 0 &&
				fabs(mpq_get_d(along) * RATIO_NOTCHES - notch - 0.5) <=
					0.5 + 0x1p-16;
	}
	mpq_clears(along, operand, NULL);
	return sound;
}

/* Two disks whose radii add up to their distance, but for rounding. */
static bool
judges_near_tangency(Dice *dice, int exponent)
{
	Disk disks[2];
	double apart;

	for (int i = 0; i < 2; i++)
	{
		disks[i].center.x = make_value(dice, exponent);
		disks[i].center.y = make_value(dice, exponent);
	}
	apart = hypot(disks[0].center.x - disks[1].center.x,
				  disks[0].center.y - disks[1].center.y);
	disks[0].radius = apart * fabs(make_value(dice, 0));
	disks[1].radius = apart - disks[0].radius;
	return disk_contact(&disks[0], &disks[1]) ==
		   oracle_disk_contact(disks[0].center, disks[0].radius,
							   disks[1].center, disks[1].radius);
}

int
main(void)
{
	Dice dice = {0};
	Ratio ratio;
	mpq_t expected;
	mpz_t whole;
	bool rounds = true;
	bool brackets = true;
	bool floors = true;
	bool judges = true;

	mpq_init(expected);
	mpz_init(whole);
	for (int i = 0; i < TRIALS; i++)
	{
		int64 result;

		make_ratio(&dice, i % 2100 - 1082, &ratio, expected);
		rounds &= oracle_rounds_to(expected, ratio_round(&ratio));
		brackets &= brackets_truly(&ratio, expected);

		make_ratio(&dice, i % 2 ? 63 : i % 141 - 70, &ratio, expected);
		mpz_fdiv_q(whole, mpq_numref(expected), mpq_denref(expected));
		floors &= ratio_floor(&ratio, &result) ? mpz_cmp_si(whole, result) == 0
											   : !mpz_fits_slong_p(whole);
		judges &= judges_near_tangency(&dice, i % 2096 - 1074);
	}
	mpq_clear(expected);
	mpz_clear(whole);
	tap_ok(rounds, "ratios round to the nearest double, ties to even");
	tap_ok(brackets, "ratios lie in their brackets, at their notches");
	tap_ok(floors, "ratios floor exactly, up to the limits of int64");
	tap_ok(judges, "disks that all but touch are told apart exactly");
	return tap_finish();
}
