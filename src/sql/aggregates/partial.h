/*
 * partial.h
 *		The bytes of a partial state: sorted by a worker, merged by the leader.
 *
 * They are a header and one run of records.  A large run is in a file instead.
 */
#ifndef SEGSWEEP_PARTIAL_H
#define SEGSWEEP_PARTIAL_H

#include "spill/handover.h"

#define PARTIAL_MAGIC 0x53535032

typedef struct PartialHeader
{
	uint32 magic;
	uint32 segments;
	uint64 run_size;
	Handover handover; /* if it is in a file */
	double within;
	double min_size;

	/* The run's rows, owners and joints have numbers up to these. */
	uint32 rows;
	uint32 serials;
	uint32 joints;

	Oid id_type; /* InvalidOid if rows have no ids */
	Oid id_collation;
	Oid net_type; /* InvalidOid if rows have no nets */
	Oid net_collation;
	int32 srid;
	uint8 has_srid;
	uint8 disks;
	uint8 allow;
	uint8 is_in_file;
	uint8 rule; /* its number; 0 if there is none */
	uint8 unused[3];
} PartialHeader;

#endif
