/*
 * rule.h
 *		A rule: what it takes, and how it finds its faults.
 */
#ifndef SEGSWEEP_RULE_H
#define SEGSWEEP_RULE_H

#include "find/pair/range.h"
#include "gather/faults.h"
#include "spill/spool.h"

#define TAKES_AGAINST 0x01
#define NEEDS_AGAINST 0x02
#define TAKES_WITHIN 0x04
#define TAKES_MIN_SIZE 0x08
#define ABOUT_PAIRS 0x10 /* takes a net, and can be enforced */
#define ABOUT_ROWS 0x20  /* judges each row alone, and can be enforced */

#define NO_WITHIN (-1.0)

typedef struct Rule
{
	const char *name;
	int arguments;
	bool needs_owners;
	RowTaker take_row; /* NULL if it needs the rows' segments */

	/* It may move rows to tape, but loses none. */
	void (*find_faults)(Spool *spool, double within, Faults *faults);

	/* If it is about pairs: whether that would list these two rows. */
	bool (*is_broken_by)(Range a, Range b, double within, double min_size);
} Rule;

extern const Rule rule_no_overlaps;
extern const Rule rule_no_gaps;
extern const Rule rule_covered;
extern const Rule rule_apart;
extern const Rule rule_meet_at_ends;
extern const Rule rule_meet_at_vertices;
extern const Rule rule_no_dangles;
extern const Rule rule_no_pseudo_nodes;
extern const Rule rule_matching_borders;
extern const Rule rule_valid;
extern const Rule rule_no_crossings;

#endif
