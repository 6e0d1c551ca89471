/*
 * tracing.h
 *		Comparing traced figures with the oracle.
 */
#ifndef SEGSWEEP_TRACING_H
#define SEGSWEEP_TRACING_H

#include "area_scenario.h"

extern uint64 figures_traced[3]; /* by dimension */
extern uint64 holes_validated;

/* Says what differs, or returns NULL.  It may change the nets. */
extern const char *disagreement_on_figures(AreaScenario *scenario);

#endif
