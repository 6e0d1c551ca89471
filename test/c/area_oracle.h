/*
 * area_oracle.h
 *		Conflicts at 'borders', by brute force in rational arithmetic.
 *
 * It is written from the definitions, and calls nothing under src/.
 */
#ifndef SEGSWEEP_AREA_ORACLE_H
#define SEGSWEEP_AREA_ORACLE_H

#include "area_scenario.h"
#include "oracle.h"

/* One contact for each pair of rows in conflict; its lines are those rows. */
extern Oracle area_oracle_solve(const AreaScenario *scenario);

/* Set size to the area that two rows share. */
extern void area_oracle_size(const Row *a, const Row *b, mpq_t size);

#endif
