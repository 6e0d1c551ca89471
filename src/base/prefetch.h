/*
 * prefetch.h
 *		Asking for memory before it is needed.
 */
#ifndef SEGSWEEP_PREFETCH_H
#define SEGSWEEP_PREFETCH_H

#ifdef __GNUC__
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define PREFETCH(address) ((void) (address))
#endif

#endif
