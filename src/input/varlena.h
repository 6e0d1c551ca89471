/*
 * varlena.h
 *		The VARDATA family of macros, which left postgres.h in version 16.
 */
#ifndef SEGSWEEP_VARLENA_H
#define SEGSWEEP_VARLENA_H

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#endif
