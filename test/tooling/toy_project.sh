# shellcheck shell=bash
# A one-function extension under our Makefile and scripts. It builds in a
# moment, and has faults that a test can set off.

# toy_project DIR
toy_project() {
	mkdir -p "$1"/{src/toy,src/sql/toy,sql,expected}
	cp -R "$ROOT"/{Makefile,segsweep.control,scripts} "$1"
	echo '#define ANSWER 42' >"$1/src/toy/toy.h"
	cat >"$1/src/toy/toy.c" <<-'EOF'
		#include "postgres.h"
		#include "fmgr.h"
		#include "toy/toy.h"

		PG_MODULE_MAGIC;
		PG_FUNCTION_INFO_V1(toy);

		int toy_internal(int fault);

		int toy_internal(int fault)
		{
			volatile int *volatile cell = calloc(1, sizeof(int));
			volatile int shift = fault == 2 ? 40 : 0;

			(void) cell[fault == 1];
			*cell = 1 << shift;
			Assert(fault != 3);
			if (fault == 4)
				abort();
			free((void *) cell);
			return ANSWER;
		}

		Datum toy(PG_FUNCTION_ARGS)
		{
			PG_RETURN_INT32(toy_internal(PG_GETARG_INT32(0)));
		}
	EOF
	echo "CREATE FUNCTION toy(fault int) RETURNS int AS 'MODULE_PATHNAME' LANGUAGE C;" \
		>"$1/src/sql/toy/toy.sql"
	printf '%s\n' '\include src/sql/toy/toy.sql' \
		>"$1/sql/segsweep--$(sed -n "s/^default_version = '\(.*\)'/\1/p" "$1/segsweep.control").sql.in"
}
