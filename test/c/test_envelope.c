/*
 * test_envelope.c
 *		Envelopes, and unions of unions, hold their points in exact arithmetic.
 */
#include "postgres.h"

#include "geom/envelope.h"
#include "oracle.h"
#include "size.h"
#include "tap.h"

#define TRIALS SIZED(400, 8000)
#define SPANS 16

/* The envelope of some consecutive spans. */
typedef struct Node
{
	Envelope envelope;
	int from;
	int to;
} Node;

typedef struct Outcomes
{
	int strips[2]; /* of unions: flat and steep */
	int parted;    /* pairs whose boxes meet, and whose envelopes do not */
	bool holds;
	bool reaches;
} Outcomes;

static const Span *
span_at(const void *spans, uint32 index)
{
	return (const Span *) spans + index;
}

static int
compare_with_double(const mpq_t exact, double value)
{
	mpq_t other;
	int order;

	mpq_init(other);
	mpq_set_d(other, value);
	order = mpq_cmp(exact, other);
	mpq_clear(other);
	return order;
}

static bool
has_offset(Offsets range, Slant slant, Vec2 p)
{
	mpq_t offset;
	mpq_t term;
	bool holds;

	/* The widest range stands for all offsets, even those past the doubles. */
	if (range.lo == -DBL_MAX && range.hi == DBL_MAX)
		return true;
	mpq_inits(offset, term, NULL);
	mpq_set_d(offset, slant.slope);
	mpq_set_d(term, slant.is_steep ? p.y : p.x);
	mpq_mul(term, term, offset);
	mpq_set_d(offset, slant.is_steep ? p.x : p.y);
	mpq_sub(offset, offset, term);
	holds = compare_with_double(offset, range.lo) >= 0 &&
			compare_with_double(offset, range.hi) <= 0;
	mpq_clears(offset, term, NULL);
	return holds;
}

static bool
holds_spans(const Node *node, const Span *spans, Slant slant)
{
	Offsets range = envelope_offsets(&node->envelope, slant);
	bool holds = fabs(node->envelope.slant.slope) <= 1;

	for (int i = node->from; i < node->to; i++)
		holds = holds && has_offset(range, slant, spans[i].a) &&
				has_offset(range, slant, spans[i].b);
	return holds;
}

/* The least double that is no less than the distance from p to a span. */
static double
distance_at_least(Vec2 p, const Span *span)
{
	uint64 too_small = double_to_rank(0.0) - 1;
	uint64 enough = double_to_rank(INFINITY);
	mpq_t exact;
	mpq_t square;

	mpq_inits(exact, square, NULL);
	oracle_square_distance(exact, p, span->a, span->b);
	while (enough - too_small > 1)
	{
		uint64 middle = too_small + (enough - too_small) / 2;

		mpq_set_d(square, double_from_rank(middle));
		mpq_mul(square, square, square);
		*(mpq_cmp(square, exact) >= 0 ? &enough : &too_small) = middle;
	}
	mpq_clears(exact, square, NULL);
	return double_from_rank(enough);
}

/* Spans of a family; or nearly parallel ones, of any scale and place. */
static void
generate(Span *spans, Dice *dice, int trial)
{
	Style style = style_choose(dice, (Family) (trial / 2 % FAMILIES));
	int exponent = dice_roll(dice, 3) ? 0 : dice_roll(dice, 2085) - 1074;
	double angle =
		M_PI / 4 *
		(dice_roll(dice, 4) + (dice_roll(dice, 2) ? 0 : dice_fraction(dice)));
	double spacing = ldexp(1, -dice_roll(dice, 60));
	double shift = dice_roll(dice, 2) * 1000;

	for (int i = 0; i < SPANS; i++)
	{
		Vec2 p[2];

		for (int tip = 0; tip < 2; tip++)
		{
			double along = 100 * dice_fraction(dice);
			double across = spacing * (i + dice_roll(dice, 2));

			p[tip] = trial % 2 ? style_point(dice, &style, tip ? &p[0] : NULL)
							   : (Vec2){ldexp(shift + along * cos(angle) -
												  across * sin(angle),
											  exponent),
										ldexp(shift + along * sin(angle) +
												  across * cos(angle),
											  exponent)};
		}
		spans[i] =
			vec2_less(p[0], p[1]) ? (Span){p[0], p[1]} : (Span){p[1], p[0]};
	}
}

/* Envelopes of one or two spans, then unions of two or three, up to a root. */
static int
build_tree(Node *nodes, const Span *spans, Dice *dice)
{
	int count = 0;
	int level = 0;

	for (int from = 0, to; from < SPANS; from = to)
	{
		to = from + 1 + (from + 1 < SPANS && dice_roll(dice, 4) == 0);
		nodes[count++] = (Node){
			envelope_of_spans(spans + from, span_at, to - from), from, to};
	}
	for (int end = count; end - level > 1; end = count)
		while (level < end)
		{
			int wanted = 2 + dice_roll(dice, 2);
			int taken = Min(wanted, end - level);
			Envelope items[3];

			for (int i = 0; i < taken; i++)
				items[i] = nodes[level + i].envelope;
			nodes[count++] =
				(Node){envelope_union(items, taken), nodes[level].from,
					   nodes[level + taken - 1].to};
			level += taken;
		}
	return count;
}

static void
run_trial(int trial, Outcomes *outcomes)
{
	Dice dice = {.state = trial};
	Span spans[SPANS];
	Node nodes[3 * SPANS];
	int count;

	generate(spans, &dice, trial);
	count = build_tree(nodes, spans, &dice);
	for (const Node *a = nodes; a < nodes + count; a++)
	{
		const Node *b = &nodes[dice_roll(&dice, count)];
		double distance =
			distance_at_least(spans[a->from].b, &spans[b->to - 1]);

		outcomes->holds &= holds_spans(a, spans, a->envelope.slant) &&
						   holds_spans(a, spans, b->envelope.slant);
		outcomes->reaches &=
			isinf(distance) ||
			(envelopes_may_be_within(&a->envelope, &b->envelope, distance) &&
			 envelopes_may_be_within(&b->envelope, &a->envelope, distance));
		if (a->to - a->from > 2 && envelope_has_strip(&a->envelope))
			outcomes->strips[a->envelope.slant.is_steep]++;
		outcomes->parted +=
			bounds_overlap(&a->envelope.box, &b->envelope.box) &&
			!envelopes_may_be_within(&a->envelope, &b->envelope, 0);
	}
}

static bool
nothing_adds_nothing(void)
{
	const Span diagonal = {{0, 0}, {8, 4}};
	const Envelope items[2] = {envelope_of_spans(NULL, span_at, 0),
							   envelope_of_spans(&diagonal, span_at, 1)};
	Envelope both = envelope_union(items, 2);

	return !envelopes_may_be_within(&items[0], &items[1], 1e9) &&
		   both.slant.slope == 0.5 && both.strip.lo == items[1].strip.lo &&
		   both.strip.hi == items[1].strip.hi;
}

int
main(void)
{
	Outcomes outcomes = {.holds = true, .reaches = true};

	for (int trial = 0; trial < TRIALS; trial++)
		run_trial(trial, &outcomes);
	tap_ok(outcomes.holds, "every vertex is in its envelopes, at any slant");
	tap_ok(outcomes.reaches,
		   "envelopes are within the distance of their points");
	tap_ok(Min(outcomes.strips[0], outcomes.strips[1]) > TRIALS / 2,
		   "many unions have strips, flat and steep");
	tap_ok(outcomes.parted > TRIALS, "strips part what boxes do not");
	tap_ok(nothing_adds_nothing(), "an empty envelope meets and adds nothing");
	return tap_finish();
}
