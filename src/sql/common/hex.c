/*
 * hex.c
 *		The text form of our stored types: their bytes, in hexadecimal.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "input/varlena.h"
#include "sql/common/hex.h"

Datum
bytes_from_hex(const char *hex)
{
	Size length = strlen(hex);
	bytea *bytes = palloc(VARHDRSZ + length / 2);

	SET_VARSIZE(bytes, VARHDRSZ + hex_decode(hex, length, VARDATA(bytes)));
	return PointerGetDatum(bytes);
}

char *
bytes_to_hex(Datum bytes)
{
	const bytea *plain = DatumGetByteaPP(bytes);
	Size size = VARSIZE_ANY_EXHDR(plain);
	char *hex = palloc(2 * size + 1);

	hex[hex_encode(VARDATA_ANY(plain), size, hex)] = '\0';
	return hex;
}
