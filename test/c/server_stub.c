/*
 * server_stub.c
 *		Just enough of the server to run the engine in a plain process.
 *
 * Each chunk is a malloc of its own, so that sanitizers see every overrun.
 */
#include "postgres.h"

#include "access/xact.h"
#include "common/shortest_dec.h"
#include "miscadmin.h"
#include "utils/memutils.h"
#include "utils/timestamp.h"

#include "input/ids.h"
#include "server_stub.h"

/*
 * As in the server, the last word of this header is never zero, not even for an
 * empty chunk.  That is how block.c tells a chunk from an aligned block.
 */
typedef struct Chunk
{
	MemoryContext context;
	Size size;
	struct Chunk *previous;
	struct Chunk *next;
} Chunk;

MemoryContext CurrentMemoryContext;
volatile sig_atomic_t InterruptPending;

static Chunk chunks = {NULL, 0, &chunks, &chunks};
static jmp_buf *catcher;
static int sqlstate;

void *
MemoryContextAllocHuge(MemoryContext context, Size size)
{
	Chunk *chunk = malloc(sizeof(Chunk) + size);

	if (chunk == NULL)
		abort();
	*chunk = (Chunk){context, size, &chunks, chunks.next};
	chunks.next = chunks.next->previous = chunk;
	return memset(chunk + 1, 0x7E, size);
}

static void
free_chunk(Chunk *chunk)
{
	chunk->previous->next = chunk->next;
	chunk->next->previous = chunk->previous;
	free(chunk);
}

void
pfree(void *pointer)
{
	free_chunk((Chunk *) pointer - 1);
}

void *
repalloc_huge(void *pointer, Size size)
{
	const Chunk *old = (Chunk *) pointer - 1;
	void *result = MemoryContextAllocHuge(old->context, size);

	memcpy(result, pointer, Min(size, old->size));
	pfree(pointer);
	return result;
}

Size
GetMemoryChunkSpace(void *pointer)
{
	return ((Chunk *) pointer - 1)->size;
}

/* A context is only a unique address. */
MemoryContext
AllocSetContextCreateInternal(MemoryContext parent, const char *name,
							  Size minContextSize, Size initBlockSize,
							  Size maxBlockSize)
{
	MemoryContext context = MemoryContextAllocHuge(NULL, 1);

	((Chunk *) context - 1)->context = context;
	return context;
}

/* Free the chunks of one context, or of all for NULL. */
void
MemoryContextDelete(MemoryContext context)
{
	for (Chunk *chunk = chunks.next, *next; chunk != &chunks; chunk = next)
	{
		next = chunk->next;
		if (context == NULL || chunk->context == context)
			free_chunk(chunk);
	}
}

Size
stub_bytes_in_use(void)
{
	Size total = 0;

	for (const Chunk *chunk = chunks.next; chunk != &chunks;
		 chunk = chunk->next)
		total += chunk->size;
	return total;
}

int
stub_catch(void (*function)(void *), void *arg)
{
	static jmp_buf buffer;

	sqlstate = 0;
	catcher = &buffer;
	if (setjmp(buffer) == 0)
		function(arg);
	else
		MemoryContextDelete(NULL);
	catcher = NULL;
	return sqlstate;
}

bool
errstart(int elevel, const char *domain)
{
	sqlstate = ERRCODE_INTERNAL_ERROR;
	return true;
}

bool
errstart_cold(int elevel, const char *domain)
{
	return errstart(elevel, domain);
}

void
errfinish(const char *filename, int lineno, const char *funcname)
{
	if (catcher != NULL)
		longjmp(*catcher, 1);
	fprintf(stderr, "unexpected error at %s:%d\n", filename, lineno);
	abort();
}

int
errcode(int sqlerrcode)
{
	sqlstate = sqlerrcode;
	return 0;
}

int
errmsg(const char *fmt, ...)
{
	return 0;
}

int
errmsg_internal(const char *fmt, ...)
{
	return 0;
}

int
errdetail(const char *fmt, ...)
{
	return 0;
}

int
errhint(const char *fmt, ...)
{
	return 0;
}

void
ExceptionalCondition(const char *conditionName,
#if PG_VERSION_NUM < 160000
					 const char *errorType,
#endif
					 const char *fileName, int lineNumber)
{
	fprintf(stderr, "%s:%d: failed: %s\n", fileName, lineNumber, conditionName);
	abort();
}

int
double_to_shortest_decimal_buf(double f, char *result)
{
	return snprintf(result, DOUBLE_SHORTEST_DECIMAL_LEN, "%.17g", f);
}

/* The tests raise no interrupts, show no progress and have no id types. */

void
ProcessInterrupts(void)
{
	abort();
}

TimestampTz
GetCurrentTimestamp(void)
{
	abort();
}

TimestampTz
GetCurrentStatementStartTimestamp(void)
{
	abort();
}

char *
id_to_cstring(const IdType *type, Datum id)
{
	abort();
}
