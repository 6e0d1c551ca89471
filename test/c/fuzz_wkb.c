/*
 * fuzz_wkb.c
 *		A libFuzzer target: any bytes give sound segments or a documented error.
 */
#include "postgres.h"

#include "input/inspection.h"
#include "input/wkb.h"
#include "server_stub.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

typedef struct Input
{
	const char *bytes;
	Size size;
	bool has_owners;
} Input;

/*
 * Owners follow each other, and the segments of a polygon's rings have no ends.
 */
static void
check_owners(const Store *store)
{
	uint32 previous = 0;

	Assert(store_owner(store, store->owner_count - 1)->row == 0);
	for (uint32 i = 0; i < store->count; i++)
	{
		const Segment *segment = store_segment(store, i);
		uint32 owner = segment_owner(segment);

		Assert(owner == previous || owner == previous + 1);
		if (store_owner(store, owner)->is_polygon &&
			!vec2_equal(segment->span.a, segment->span.b))
			Assert(!segment->tip[0].is_end && !segment->tip[1].is_end);
		previous = owner;
	}
}

static void
read_bytes(void *arg)
{
	const Input *input = arg;
	Collection rows;

	collection_begin_scratch(&rows);
	rows.has_owners = input->has_owners;
	collection_begin_row(&rows, Int32GetDatum(1));
	wkb_read(&rows, input->bytes, input->size);

	/* No segment comes from less than a point's worth of bytes. */
	Assert(rows.store.count <= input->size / sizeof(Vec2));
	for (uint32 i = 0; i < rows.store.count; i++)
	{
		const Segment *segment = store_segment(&rows.store, i);

		Assert(vec2_is_finite(segment->span.a));
		Assert(vec2_is_finite(segment->span.b));
		Assert(!vec2_less(segment->span.b, segment->span.a));
		Assert(segment->tip[0].is_start != segment->tip[1].is_start);
	}
	if (input->has_owners)
		check_owners(&rows.store);
	collection_end_scratch(&rows);
}

static bool
has_flaws(const Input *input, FlawsWanted wanted)
{
	Collection shape;
	Flaws flaws = {.budget = &shape.store.budget, .wanted = wanted};
	Inspection inspection;

	collection_begin_scratch(&shape);
	inspection_begin(&inspection, &shape, &flaws);
	wkb_read(&shape, input->bytes, input->size);
	inspection_end(&inspection);
	for (uint32 i = 0; i < flaws.count; i++)
		Assert(vec2_is_finite(flaws.items[i].place));
	collection_end_scratch(&shape);
	return flaws.count > 0;
}

static void
inspect_bytes(void *input)
{
	bool has_any = has_flaws(input, WANT_ONE_FLAW);

	Assert(has_flaws(input, WANT_ALL_FLAWS) == has_any);
}

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	stub_catch(inspect_bytes, &(Input){(const char *) data, size, false});
	for (int has_owners = 0; has_owners < 2; has_owners++)
	{
		Input input = {(const char *) data, size, has_owners};
		int sqlstate = stub_catch(read_bytes, &input);

		Assert(sqlstate == 0 ||
			   sqlstate == ERRCODE_INVALID_BINARY_REPRESENTATION ||
			   sqlstate == ERRCODE_FEATURE_NOT_SUPPORTED ||
			   sqlstate == ERRCODE_INVALID_PARAMETER_VALUE ||
			   sqlstate == ERRCODE_PROGRAM_LIMIT_EXCEEDED);
	}
	return 0;
}
