/*
 * gist_envelope.h
 *		Where a row goes in an index of envelopes.
 */
#ifndef SEGSWEEP_GIST_ENVELOPE_H
#define SEGSWEEP_GIST_ENVELOPE_H

#include "access/gist.h"

#include "geom/envelope.h"

extern float envelope_penalty(const Envelope *key, const Envelope *added);
extern void envelope_split(const Envelope *items, int count,
						   GIST_SPLITVEC *split);

#endif
