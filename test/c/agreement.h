/*
 * agreement.h
 *		Comparing the sweeps with the oracle.
 *
 * Each disagreement_on function says what differs, or returns NULL if all
 * levels agree.
 */
#ifndef SEGSWEEP_AGREEMENT_H
#define SEGSWEEP_AGREEMENT_H

#include <gmp.h>

#include "utils/sortsupport.h"

#include "area_scenario.h"
#include "input/collection.h"

extern SortSupportData id_order; /* of int32 ids */

extern void collect_line(Collection *rows, const Line *line, bool backwards);
extern void collect_areas(Collection *rows, const AreaScenario *scenario,
						  bool backwards);
extern bool size_is_accurate(double size, const mpq_t exact);

extern const char *disagreement_on_lines(const Scenario *scenario);
extern const char *disagreement_on_nets(const Scenario *scenario);
extern const char *disagreement_on_disks(const Scenario *scenario);
extern const char *disagreement_on_areas(const AreaScenario *scenario);

#endif
