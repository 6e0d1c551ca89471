/*
 * key.c
 *		segsweep_key, which gives a shape of any type the conflict operators.
 *
 * A stored key is EWKB.  But a constraint makes a key for each neighbour of
 * each new row, and stores none.  So segsweep_key() returns an expanded object
 * that only points to its arguments.  It is read-only, so the server flattens
 * it to keep it for any longer than they last.
 *
 * The label is no part of the value, and flattening drops it.  It becomes text
 * only in a violation, so neither its size nor any setting can affect an index.
 */
#include "postgres.h"

#include "access/detoast.h"
#include "mb/pg_wchar.h"
#include "nodes/primnodes.h"
#include "utils/builtins.h"
#include "utils/expandeddatum.h"
#include "utils/lsyscache.h"

#include "find/pair/range.h"
#include "gather/ewkb.h"
#include "input/varlena.h"
#include "sql/common/hex.h"
#include "sql/index/key.h"

/* Of a long label, so many bytes are shown from each end. */
#define LABEL_END 30

typedef struct LiveKey
{
	ExpandedObjectHeader header;
	ShapeType *type;
	Datum shape;
	Oid label_type; /* InvalidOid if there is no label */
	Datum label;

	/* These are made when they are first needed. */
	bytea *flat;
	Collection *segments;
	KeyExtent extent; /* valid if there are segments */
} LiveKey;

static ShapeType stored_type = {.kind = SHAPE_WKB};

static LiveKey *
live_key(Datum key)
{
	if (!VARATT_IS_EXTERNAL_EXPANDED(DatumGetPointer(key)))
		return NULL;
	return (LiveKey *) DatumGetEOHP(key);
}

/* A key's segments, which have owners.  Give them back with key_close(). */
static const Collection *
key_open(Datum key, const Bounds *window, Collection *scratch)
{
	const LiveKey *live = live_key(key);

	if (live != NULL && live->segments != NULL)
		return live->segments;
	collection_begin_scratch(scratch);
	scratch->has_owners = true;
	scratch->window = window;
	collection_begin_row(scratch, (Datum) 0);
	shape_read(scratch, live ? live->type : &stored_type,
			   live ? live->shape : key);
	return scratch;
}

static void
key_close(const Collection *opened, Collection *scratch)
{
	if (opened == scratch)
		collection_end_scratch(scratch);
}

static KeyExtent
extent_of(const Collection *shape)
{
	return (KeyExtent){range_bounds(range_from(&shape->store, 0)), shape->srid};
}

/* Read a key, which raises an error if its shape is bad, and keep nothing. */
KeyExtent
key_check(Datum key)
{
	Collection scratch;
	const Collection *shape = key_open(key, NULL, &scratch);
	KeyExtent extent = extent_of(shape);

	key_close(shape, &scratch);
	return extent;
}

/*
 * The index asks this of a new row, which is then compared with each of its
 * neighbours.  So the key, which must be live, keeps its segments from here on.
 */
const Collection *
key_segments(Datum key)
{
	LiveKey *live = live_key(key);

	if (live->segments == NULL)
	{
		MemoryContext caller = MemoryContextSwitchTo(live->header.eoh_context);
		Collection *segments = palloc(sizeof(Collection));

		live->extent = extent_of(key_open(key, NULL, segments));
		live->segments = segments;
		MemoryContextSwitchTo(caller);
	}
	return live->segments;
}

KeyExtent
key_extent(Datum key)
{
	const LiveKey *live = live_key(key);

	if (live == NULL)
		return key_check(key);
	if (live->segments == NULL)
		key_segments(key);
	return live->extent;
}

/* Roughly how many bytes it takes to get at a key's segments. */
static Size
reading_cost(Datum key)
{
	const LiveKey *live = live_key(key);

	if (live == NULL)
		return toast_raw_datum_size(key);
	if (live->segments != NULL || !shape_can_be_polygon(live->type->kind))
		return 0;
	return toast_raw_datum_size(live->shape);
}

/* The dearer key is read only within a distance of the other's box. */
void
key_pair_open(KeyPair *pair, Datum a, Datum b, double within)
{
	bool swapped = reading_cost(b) < reading_cost(a);
	Datum cheaper = swapped ? b : a;
	KeyExtent extent;
	Collection both = {.has_srid = true};

	pair->shape[0] = key_open(cheaper, NULL, &pair->scratch[0]);
	extent = pair->shape[0] == &pair->scratch[0] ? extent_of(pair->shape[0])
												 : key_extent(cheaper);
	extent.box = bounds_grow(extent.box, within);
	pair->shape[1] = key_open(swapped ? a : b, &extent.box, &pair->scratch[1]);
	both.srid = extent.srid;
	collection_note_srid(&both, pair->shape[1]->srid);
}

void
key_pair_close(KeyPair *pair)
{
	key_close(pair->shape[1], &pair->scratch[1]);
	key_close(pair->shape[0], &pair->scratch[0]);
}

static bytea *
to_ewkb(ShapeType *type, Datum shape)
{
	const PATH *path;
	const POLYGON *polygon;

	switch (type->kind)
	{
		case SHAPE_POINT:
			return ewkb_point(point_to_vec2(DatumGetPointP(shape)), 0);
		case SHAPE_LSEG:
			return ewkb_outline(DatumGetLsegP(shape)->p, 2, false);
		case SHAPE_PATH:
			path = DatumGetPathP(shape);
			return ewkb_outline(path->p, path->npts, path->closed);
		case SHAPE_POLYGON:
			polygon = DatumGetPolygonP(shape);
			return ewkb_outline(polygon->p, polygon->npts, true);
		case SHAPE_GEOMETRY:
			return SendFunctionCall(&type->send, shape);
		default:
			return DatumGetByteaP(shape);
	}
}

/* What is stored must read back, so a bad shape is refused here. */
static Size
flat_size(ExpandedObjectHeader *header)
{
	LiveKey *live = (LiveKey *) header;

	if (live->flat == NULL)
	{
		MemoryContext caller = MemoryContextSwitchTo(header->eoh_context);

		key_check(EOHPGetRODatum(header));
		live->flat = to_ewkb(live->type, live->shape);
		MemoryContextSwitchTo(caller);
	}
	return VARSIZE(live->flat);
}

static void
flatten(ExpandedObjectHeader *header, void *result, Size size)
{
	memcpy(result, ((LiveKey *) header)->flat, size);
}

/*
 * An argument, in a form that lasts as long as the key.  A key that is passed
 * to a procedure lives through its commits, and a TOAST pointer does not.  The
 * key of a column lasts no longer than its row, and so need not hold a copy.
 */
static Datum
lasting_argument(FunctionCallInfo fcinfo, int number)
{
	const Node *call = fcinfo->flinfo->fn_expr;
	Datum value = PG_GETARG_DATUM(number);

	if (IsA(call, FuncExpr) &&
		IsA(list_nth(((const FuncExpr *) call)->args, number), Var))
		return value;
	if (get_typlen(get_fn_expr_argtype(fcinfo->flinfo, number)) != -1 ||
		!VARATT_IS_EXTERNAL_NON_EXPANDED(DatumGetPointer(value)))
		return value;
	return PointerGetDatum(
		detoast_external_attr((struct varlena *) DatumGetPointer(value)));
}

static LiveKey *
make_live(ShapeType *type, Datum shape)
{
	static const ExpandedObjectMethods methods = {flat_size, flatten};
	LiveKey *live = palloc0(sizeof(LiveKey));

	EOH_init_header(&live->header, &methods, CurrentMemoryContext);
	live->type = type;
	live->shape = shape;
	return live;
}

/* The live key of an argument that is not null.  The next may be its label. */
Datum
key_of_arguments(FunctionCallInfo fcinfo, int argument, ShapeType *type)
{
	LiveKey *live = make_live(type, lasting_argument(fcinfo, argument));

	if (PG_NARGS() > argument + 1 && !PG_ARGISNULL(argument + 1))
	{
		live->label_type = get_fn_expr_argtype(fcinfo->flinfo, argument + 1);
		live->label = lasting_argument(fcinfo, argument + 1);
	}
	return EOHPGetRODatum(&live->header);
}

Datum
key_of_ewkb(Datum ewkb)
{
	return EOHPGetRODatum(&make_live(&stored_type, ewkb)->header);
}

PG_FUNCTION_INFO_V1(segsweep_key);
Datum
segsweep_key(PG_FUNCTION_ARGS)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();
	return key_of_arguments(fcinfo, 0, shape_type_of_lines(fcinfo));
}

PG_FUNCTION_INFO_V1(segsweep_key_in);
Datum
segsweep_key_in(PG_FUNCTION_ARGS)
{
	Datum key = bytes_from_hex(PG_GETARG_CSTRING(0));

	key_check(key);
	PG_RETURN_DATUM(key);
}

PG_FUNCTION_INFO_V1(segsweep_key_out);
Datum
segsweep_key_out(PG_FUNCTION_ARGS)
{
	PG_RETURN_CSTRING(bytes_to_hex(PG_GETARG_DATUM(0)));
}

PG_FUNCTION_INFO_V1(segsweep_key_recv);
Datum
segsweep_key_recv(PG_FUNCTION_ARGS)
{
	Datum key = DirectFunctionCall1(bytearecv, PG_GETARG_DATUM(0));

	key_check(key);
	PG_RETURN_DATUM(key);
}

PG_FUNCTION_INFO_V1(segsweep_key_send);
Datum
segsweep_key_send(PG_FUNCTION_ARGS)
{
	PG_RETURN_BYTEA_P(PG_GETARG_BYTEA_P_COPY(0));
}

/* Long keys tend to differ at one end, so it is the middle that goes. */
static char *
describe_label(const LiveKey *live)
{
	char *text = id_to_cstring(&(IdType){.oid = live->label_type}, live->label);
	int length = (int) strlen(text);

	if (length <= 2 * LABEL_END + (int) strlen("..."))
		return text;
	return psprintf("%.*s...%s", pg_mbcliplen(text, length, LABEL_END), text,
					text + pg_mbcliplen(text, length, length - LABEL_END));
}

/* A live key, as a violation shows it. */
char *
key_describe(Datum key)
{
	const LiveKey *live = live_key(key);
	Bounds box = key_check(key).box;
	char *place = box.lo.x > box.hi.x
					  ? pstrdup("with no points")
					  : psprintf("in (%.7g,%.7g),(%.7g,%.7g)", box.lo.x,
								 box.lo.y, box.hi.x, box.hi.y);

	if (!OidIsValid(live->label_type))
		return psprintf("a shape %s", place);
	return psprintf("row %s %s", describe_label(live), place);
}

/* A key that was stored is never live, so no dump can hold a description. */
PG_FUNCTION_INFO_V1(segsweep_brief_key_out);
Datum
segsweep_brief_key_out(PG_FUNCTION_ARGS)
{
	Datum key = PG_GETARG_DATUM(0);

	PG_RETURN_CSTRING(live_key(key) ? key_describe(key) : bytes_to_hex(key));
}
