/*
 * dice.h
 *		Choices, from a seed or from a fuzzer's bytes.
 */
#ifndef SEGSWEEP_DICE_H
#define SEGSWEEP_DICE_H

typedef struct Dice
{
	uint64 state;       /* used if there are no bytes */
	const uint8 *bytes; /* zeros follow the last */
	Size remaining;
} Dice;

/* The generator is SplitMix64. */
static inline uint8
dice_byte(Dice *dice)
{
	uint64 mixed;

	if (dice->bytes != NULL)
		return dice->remaining > 0 ? (dice->remaining--, *dice->bytes++) : 0;
	mixed = dice->state += UINT64CONST(0x9E3779B97F4A7C15);
	mixed = (mixed ^ (mixed >> 30)) * UINT64CONST(0xBF58476D1CE4E5B9);
	mixed = (mixed ^ (mixed >> 27)) * UINT64CONST(0x94D049BB133111EB);
	return mixed >> 56;
}

/* From 0 to sides - 1, near enough evenly. */
static inline int
dice_roll(Dice *dice, int sides)
{
	uint32 value = dice_byte(dice);

	for (int i = 0; sides > 64 && i < 3; i++)
		value = value << 8 | dice_byte(dice);
	return (int) (value % sides);
}

/* From 0 up to 1, with every bit in play. */
static inline double
dice_fraction(Dice *dice)
{
	double coarse = dice_roll(dice, 1 << 27);

	return (coarse + dice_roll(dice, 1 << 26) * 0x1p-26) * 0x1p-27;
}

#endif
