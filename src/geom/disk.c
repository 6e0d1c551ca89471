/*
 * disk.c
 *		Exact predicates on filled disks.
 */
#include "postgres.h"

#include "geom/disk.h"
#include "geom/orient.h"

/* result = (a - b)^2 */
static void
square_difference(Exact *result, double a, double b)
{
	Exact difference;

	exact_difference(&difference, a, b);
	exact_multiply(result, &difference, &difference);
}

/*
 * The sign of the distance between the centers less the sum of the radii.
 *
 * The squared distance carries four roundings, and the squared sum three.  The
 * filter allows six of each, and DBL_MIN for underflow.
 */
static int
gap_sign(const Disk *a, const Disk *b)
{
	double dx = a->center.x - b->center.x;
	double dy = a->center.y - b->center.y;
	double radii = a->radius + b->radius;
	double distance2 = dx * dx + dy * dy;
	double radii2 = radii * radii;
	Exact terms[2];
	Exact sum;

	if (fabs(distance2 - radii2) >
		6 * ROUNDOFF * (distance2 + radii2) + DBL_MIN)
		return double_compare(distance2, radii2);

	square_difference(&terms[0], a->center.x, b->center.x);
	square_difference(&terms[1], a->center.y, b->center.y);
	exact_add(&sum, &terms[0], &terms[1]);
	square_difference(&terms[0], a->radius, -b->radius);
	return exact_compare(&sum, &terms[0]);
}

/* One common point is a touch, so a disk of no radius never overlaps. */
ContactKind
disk_contact(const Disk *a, const Disk *b)
{
	int gap = gap_sign(a, b);

	if (gap > 0)
		return CONTACT_NONE;
	if (gap == 0 || a->radius == 0 || b->radius == 0)
		return CONTACT_TOUCH;
	return CONTACT_OVERLAP;
}

/* The order of x1 + reach1 and x2 + reach2, where a reach is +-radius. */
int
disk_compare_edges(double x1, double reach1, double x2, double reach2)
{
	double residue1;
	double residue2;
	Exact edges[2];

	/* Rounding keeps order, even into infinity. */
	if (x1 + reach1 != x2 + reach2)
		return double_compare(x1 + reach1, x2 + reach2);

	residue1 = sum_residue(x1, reach1);
	residue2 = sum_residue(x2, reach2);
	if (isfinite(residue1) && isfinite(residue2))
		return double_compare(residue1, residue2);

	exact_difference(&edges[0], x1, -reach1);
	exact_difference(&edges[1], x2, -reach2);
	return exact_compare(&edges[0], &edges[1]);
}
