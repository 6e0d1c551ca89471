/*
 * anchors.h
 *		Merging the vertices that miss a border with those that are near them.
 */
#ifndef SEGSWEEP_ANCHORS_H
#define SEGSWEEP_ANCHORS_H

#include "mend/snapping/state.h"

extern bool merge_sites(Snapping *snapping);

#endif
