/*
 * labelling.h
 *		Giving each face of the noded rings to one row, or to none.
 */
#ifndef SEGSWEEP_LABELLING_H
#define SEGSWEEP_LABELLING_H

#include "utils/sortsupport.h"

#include "mend/clean/mosaic.h"

extern void label_faces(Mosaic *mosaic, Store *store, uint32 row_count,
						SortSupport precedence);

#endif
