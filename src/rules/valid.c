/*
 * valid.c
 *		Each shape keeps to the OGC's rules.
 *
 * A row is judged as it is read, and only the places of its flaws are kept.
 * Each is stored as a disk whose radius is the number of its kind.  So they
 * spill, and pass from workers to their leader, just as any rows do.
 */
#include "postgres.h"

#include "access/detoast.h"

#include "gather/pair_summary.h"
#include "input/shape.h"
#include "rules/rule.h"

/* Roughly the most memory that it takes to judge a shape, for each byte. */
#define ROOM_PER_BYTE 32

static const char *const kind_names[FLAW_KINDS] = {
	[FLAW_NOT_FINITE] = "not finite",
	[FLAW_NOTHING_FINITE] = "not finite",
	[FLAW_TOO_FEW_POINTS] = "too few points",
	[FLAW_OPEN_RING] = "open ring",
	[FLAW_SELF_INTERSECTION] = "self-intersection",
	[FLAW_HOLE_OUTSIDE_SHELL] = "hole outside shell",
	[FLAW_NESTED_HOLES] = "nested holes",
	[FLAW_NESTED_SHELLS] = "nested shells",
	[FLAW_DISCONNECTED_INTERIOR] = "disconnected interior"};

static void
take_row(Collection *rows, ShapeType *type, const NullableDatum *id,
		 const NullableDatum *values)
{
	Flaws flaws = {.budget = &rows->store.budget};

	if (shape_can_be_polygon(type->kind))
		collection_make_room(rows, ROOM_PER_BYTE *
									   toast_raw_datum_size(values->value));
	shape_name_row(rows, id);
	shape_inspect(rows, type, values, &flaws);
	if (flaws.count == 0)
		return;

	shape_begin_row(rows, id, NULL);
	for (uint32 i = 0; i < flaws.count; i++)
	{
		const Flaw *flaw = &flaws.items[i];

		CHECK_FOR_INTERRUPTS();
		if (flaws_admit(&flaws, flaw->kind))
			collection_add_disk(rows, (Disk){flaw->place, flaw->kind});
	}
	collection_end_row(rows);
	budget_free(flaws.budget, flaws.items);
}

/* File a place under its row and its kind. */
static void
add_place(const Segment *segment, const Owner *owner, void *findings)
{
	Disk flaw = segment_disk(segment);
	Pair row = {{owner->id, owner->id},
				(int64) owner->row * FLAW_KINDS + (int) flaw.radius};

	findings_add(findings, &row,
				 &(Finding){.conflicts = 1, .location = flaw.center});
}

static void
add_fault(const PairSummary *summary, void *faults)
{
	FlawKind kind = (FlawKind) (summary->pair.rows % FLAW_KINDS);
	Figure figure = summary->figure;

	figure.location = figure.points[0];
	if (kind == FLAW_NOTHING_FINITE)
		figure = (Figure){.location = {NAN, NAN}};
	faults_add(faults, summary->pair.id, 1, kind_names[kind], &figure);
}

static void
find_faults(Spool *spool, double within, Faults *faults)
{
	Findings findings;

	findings_begin(&findings, spool->rows.id_type, spool->rows.id_type);
	spool_visit(spool, add_place, &findings);
	pair_summaries_visit(&findings, &spool->rows.store.budget, add_fault,
						 faults);
	sorter_end(&findings.sorter);
}

const Rule rule_valid = {
	.name = "valid",
	.arguments = ABOUT_ROWS,
	.needs_owners = true,
	.take_row = take_row,
	.find_faults = find_faults,
};
