/*
 * agreement.h
 *		Comparing the sweeps with the oracle.
 *
 * Each function returns NULL if they agree at every level, or else what
 *differs.
 */
#ifndef SEGSWEEP_AGREEMENT_H
#define SEGSWEEP_AGREEMENT_H

#include "scenario.h"

extern const char *disagreement_on_lines(const Scenario *scenario);
extern const char *disagreement_on_disks(const Scenario *scenario);

#endif
