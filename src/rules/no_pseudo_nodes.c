/*
 * no_pseudo_nodes.c
 *		Two lines never end at a point where nothing else is.
 */
#include "postgres.h"

#include "find/conflict.h"
#include "rules/rule.h"
#include "sweep/full.h"

static inline bool
is_end_of_line(const Store *store, const Part *part)
{
	return part->motion != MOTION_STAYS && part_tip(store, part).is_end;
}

/* The two ends of a closed line are neighbours, and no node. */
static inline bool
is_pseudo_node(const Junction *junction)
{
	const Store *store = junction->store;
	const Part *parts = junction->parts;

	return junction->count == 2 && is_end_of_line(store, &parts[0]) &&
		   is_end_of_line(store, &parts[1]) &&
		   !tips_excuse_contact(part_tip(store, &parts[0]),
								part_tip(store, &parts[1]), CONTACT_END);
}

static void
add_node(const Sweep *sweep, SortSupport id_order, Faults *faults)
{
	const Store *store = sweep->store;
	const Segment *a = store_segment(store, sweep->junction.parts[0].segment);
	const Segment *b = store_segment(store, sweep->junction.parts[1].segment);
	bool swap = segment_compare_ids(store, a, b, id_order) > 0;
	const Datum ids[2] = {segment_id(store, swap ? b : a),
						  segment_id(store, swap ? a : b)};
	Vec2 point = sweep->endpoint;
	Figure figure = figure_of_point(&point);

	faults_add(faults, ids, 2, "pseudo node", &figure);
}

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	Stream stream;
	FullSweep full;

	full_sweep_begin(&full, spool_open(spool, &stream));
	while (full_sweep_step(&full))
		if (is_pseudo_node(&full.sweep.junction))
			add_node(&full.sweep, &spool->rows.id_type->order, faults);
	sweep_end(&full.sweep);
	stream_end(&stream);
}

const Rule rule_no_pseudo_nodes = {
	.name = "no pseudo nodes",
	.find_faults = find_faults,
};
