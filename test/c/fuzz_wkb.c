/*
 * fuzz_wkb.c
 *		A libFuzzer target: any bytes give sound segments or a documented error.
 */
#include "postgres.h"

#include "dice.h"
#include "input/wkb.h"
#include "server_stub.h"

extern int LLVMFuzzerTestOneInput(const uint8 *data, size_t size);

static void
read_bytes(void *arg)
{
	const Dice *input = arg;
	Collection rows;

	collection_begin_scratch(&rows);
	wkb_read(&rows, (const char *) input->bytes, input->remaining);

	/* No segment comes from less than a point's worth of bytes. */
	Assert(rows.store.count <= input->remaining / sizeof(Vec2));
	for (uint32 i = 0; i < rows.store.count; i++)
	{
		const Segment *segment = store_segment(&rows.store, i);

		Assert(vec2_is_finite(segment->span.a));
		Assert(vec2_is_finite(segment->span.b));
		Assert(!vec2_less(segment->span.b, segment->span.a));
		Assert(segment->tip[0].is_start != segment->tip[1].is_start);
	}
	collection_end_scratch(&rows);
}

int
LLVMFuzzerTestOneInput(const uint8 *data, size_t size)
{
	Dice input = {.bytes = data, .remaining = size};
	int sqlstate = stub_catch(read_bytes, &input);

	Assert(sqlstate == 0 || sqlstate == ERRCODE_INVALID_BINARY_REPRESENTATION ||
		   sqlstate == ERRCODE_FEATURE_NOT_SUPPORTED ||
		   sqlstate == ERRCODE_INVALID_PARAMETER_VALUE ||
		   sqlstate == ERRCODE_PROGRAM_LIMIT_EXCEEDED);
	return 0;
}
