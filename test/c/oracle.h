/*
 * oracle.h
 *		Every contact of a scenario, by brute force in rational arithmetic.
 *
 * It is written from the definitions, and calls nothing under src/.
 */
#ifndef SEGSWEEP_ORACLE_H
#define SEGSWEEP_ORACLE_H

#include <gmp.h>

#include "geom/contact.h"
#include "scenario.h"

typedef struct OracleContact
{
	mpq_t location[2];
	int id[2];   /* in order */
	int line[2]; /* indexes into the scenario, in order */
	ContactKind kind;
} OracleContact;

/* Sorted by location, then ids. */
typedef struct Oracle
{
	OracleContact *contacts;
	int count;
} Oracle;

extern Oracle oracle_solve(const Scenario *scenario);
extern void oracle_free(Oracle *oracle);
extern int oracle_compare(const void *a, const void *b);
extern ContactKind oracle_contact(const Vec2 s[2], const bool s_ends[2],
								  const Vec2 t[2], const bool t_ends[2]);
extern void oracle_square_distance(mpq_t result, Vec2 p, Vec2 a, Vec2 b);
extern bool oracle_rounds_to(const mpq_t exact, double value);
extern ContactKind oracle_disk_contact(Vec2 a, double a_radius, Vec2 b,
									   double b_radius);

#endif
