/*
 * disk.h
 *		Exact predicates on filled disks.
 */
#ifndef SEGSWEEP_DISK_H
#define SEGSWEEP_DISK_H

#include "geom/contact.h"

typedef struct Disk
{
	Vec2 center;
	double radius; /* not negative */
} Disk;

extern ContactKind disk_contact(const Disk *a, const Disk *b);
extern int disk_compare_edges(double x1, double reach1, double x2,
							  double reach2);

#endif
