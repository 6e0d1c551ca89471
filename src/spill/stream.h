/*
 * stream.h
 *		Feeding a sweep from runs on tape.
 */
#ifndef SEGSWEEP_STREAM_H
#define SEGSWEEP_STREAM_H

#include "base/index_list.h"
#include "input/net_names.h"
#include "spill/merge.h"
#include "sweep/feed.h"

/* What the stream knows of the owner with a number. */
typedef struct Tenant
{
	uint32 serial;
	uint32 segments; /* that are in slots */
	bool frees_id;   /* its id points to a block of its own */
	bool is_vacant;
} Tenant;

typedef struct Stream
{
	Feed feed;              /* must be first */
	const Collection *rows; /* NULL if the stream is not in use */
	Merge merge;
	Store store;
	IndexList free_slots;

	Tenant *tenants; /* by owner */
	uint32 tenant_capacity;
	PairMap by_serial; /* the owners that have segments in slots */
	IndexList retired_owners;
	IndexList free_owners;
	NetNames *nets;
} Stream;

extern const Store *stream_begin(Stream *stream, RunList *runs,
								 const Collection *rows, Tape *tape);
extern void stream_take_all(Stream *stream);
extern void stream_end(Stream *stream);

#endif
