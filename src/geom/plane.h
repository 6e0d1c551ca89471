/*
 * plane.h
 *		Points, segments and boxes of the plane, and the order of points.
 *
 * Everything under geom/ takes finite coordinates and decides exactly.
 */
#ifndef SEGSWEEP_PLANE_H
#define SEGSWEEP_PLANE_H

#include <float.h>
#include <math.h>

#if defined(__FAST_MATH__) || (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16)
#error "segsweep needs strict IEEE 754 double arithmetic"
#endif

typedef struct Vec2
{
	double x;
	double y;
} Vec2;

/* A segment with its endpoints in order: a <= b. */
typedef struct Span
{
	Vec2 a;
	Vec2 b;
} Span;

/* A closed, axis-parallel box. */
typedef struct Bounds
{
	Vec2 lo;
	Vec2 hi;
} Bounds;

/* The box of no points, which adds nothing to a union. */
#define BOUNDS_NOWHERE ((Bounds){{DBL_MAX, DBL_MAX}, {-DBL_MAX, -DBL_MAX}})

static inline int
double_compare(double a, double b)
{
	return (a > b) - (a < b);
}

/* Roughly a share of the way from a to b, and never beyond either. */
static inline double
double_between(double a, double b, double share)
{
	double value = a * (1 - share) + b * share;

	return Max(Min(a, b), Min(value, Max(a, b))) + 0.0;
}

static inline uint64
double_bits(double value)
{
	uint64 bits;

	memcpy(&bits, &value, sizeof(bits));
	return bits;
}

/* A double as an integer of the same order, but for -0 being below 0. */
static inline uint64
double_to_rank(double value)
{
	uint64 bits = double_bits(value);

	return bits ^ ((0 - (bits >> 63)) | UINT64CONST(1) << 63);
}

static inline double
double_from_rank(uint64 rank)
{
	uint64 bits = rank ^ (((rank >> 63) - 1) | UINT64CONST(1) << 63);
	double value;

	memcpy(&value, &bits, sizeof(value));
	return value;
}

static inline bool
vec2_is_finite(Vec2 p)
{
	return isfinite(p.x) && isfinite(p.y);
}

static inline bool
vec2_equal(Vec2 p, Vec2 q)
{
	return p.x == q.x && p.y == q.y;
}

/* Points are ordered by x, then y.  Branch-free: outcomes are often random. */
static inline bool
vec2_less(Vec2 p, Vec2 q)
{
	return ((int) (p.x < q.x) | ((int) (p.x == q.x) & (int) (p.y < q.y))) != 0;
}

static inline int
vec2_compare(Vec2 p, Vec2 q)
{
	return p.x != q.x ? double_compare(p.x, q.x) : double_compare(p.y, q.y);
}

static inline bool
span_is_point(const Span *span)
{
	return vec2_equal(span->a, span->b);
}

static inline bool
span_equal(const Span *s, const Span *t)
{
	return vec2_equal(s->a, t->a) && vec2_equal(s->b, t->b);
}

/* Endpoint 0 is a, and 1 is b. */
static inline Vec2
span_endpoint(const Span *span, int which)
{
	return which == 0 ? span->a : span->b;
}

static inline Bounds
span_bounds(const Span *span)
{
	return (Bounds){{span->a.x, Min(span->a.y, span->b.y)},
					{span->b.x, Max(span->a.y, span->b.y)}};
}

/* Whether the span reaches the height y.  One branch, and a predictable one. */
static inline bool
span_straddles(const Span *span, double y)
{
	Bounds box = span_bounds(span);

	return ((int) (y >= box.lo.y) & (int) (y <= box.hi.y)) != 0;
}

static inline bool
bounds_overlap(const Bounds *a, const Bounds *b)
{
	return a->lo.x <= b->hi.x && b->lo.x <= a->hi.x && a->lo.y <= b->hi.y &&
		   b->lo.y <= a->hi.y;
}

/* A bit for each side of a frame that a box lies wholly beyond. */
static inline int
bounds_sides_beyond(Bounds box, const Bounds *frame)
{
	return (box.hi.x < frame->lo.x) | (box.lo.x > frame->hi.x) << 1 |
		   (box.hi.y < frame->lo.y) << 2 | (box.lo.y > frame->hi.y) << 3;
}

static inline Bounds
bounds_union(Bounds a, Bounds b)
{
	return (Bounds){{Min(a.lo.x, b.lo.x), Min(a.lo.y, b.lo.y)},
					{Max(a.hi.x, b.hi.x), Max(a.hi.y, b.hi.y)}};
}

/*
 * A box that meets every box within a distance of this one.  Rounding keeps the
 * order of doubles, so it loses none.  The sides may be infinite.
 */
static inline Bounds
bounds_grow(Bounds box, double distance)
{
	return (Bounds){{box.lo.x - distance, box.lo.y - distance},
					{box.hi.x + distance, box.hi.y + distance}};
}

/* The largest coordinate of a box, without its sign. */
static inline double
bounds_magnitude(Bounds box)
{
	return Max(Max(-box.lo.x, box.hi.x), Max(-box.lo.y, box.hi.y));
}

/* The middle of a box, roughly, without overflow. */
static inline Vec2
bounds_center(const Bounds *box)
{
	return (Vec2){box->lo.x / 2 + box->hi.x / 2, box->lo.y / 2 + box->hi.y / 2};
}

#endif
