# A plain PGXS build, plus the self-contained targets at the end.
# docs/development.md describes every target.

PG_CONFIG ?= pg_config

root := $(or $(VPATH),$(patsubst %/,%,$(dir $(firstword $(MAKEFILE_LIST)))))
files = $(sort $(patsubst $(root)/%,%,$(wildcard $(root)/$(1))))
names = $(basename $(notdir $(1)))

# These install what they need, so they must not depend on PGXS being there.
SCRIPTED = demo test test-sanitize test-valgrind test-versions fuzzers bench lint dist deb

ifneq ($(filter-out $(SCRIPTED),$(or $(MAKECMDGOALS),all)),)

EXTENSION = segsweep
MODULE_big = segsweep
OBJS = $(patsubst %.c,%.o,$(call files,src/*/*.c) $(call files,src/*/*/*.c)) \
	$(EXTRA_OBJS)
DATA = $(call files,sql/segsweep--*.sql)
DATA_built = $(call names,$(call files,sql/segsweep--*.sql.in))

REGRESS = $(call names,$(filter-out $(DATA),$(call files,sql/*.sql)))
REGRESS_OPTS = --load-extension=segsweep
ISOLATION = $(call names,$(call files,test/isolation/specs/*.spec))
ISOLATION_OPTS = --load-extension=segsweep --inputdir=$(root)/test/isolation

# No bitcode: what the JIT inlined could not reach our unexported functions.
override with_llvm = no

# The compiler lists each object's headers, so that a change to one rebuilds only
# what includes it.  PGXS can too, but it confuses files of the same base name.
override autodepend = no

# A fused multiply-add would break the exact predicates and their error bounds.
# Packing a point's two doubles into one vector stalls the loads that follow.
PG_CFLAGS = -ffp-contract=off -fno-tree-slp-vectorize $(EXTRA_CFLAGS)
PG_CPPFLAGS = -I$(root)/src
PG_LDFLAGS = $(EXTRA_LDFLAGS)
SHLIB_LINK = -lm
SHLIB_EXPORTS = exports.txt
EXTRA_CLEAN = exports.txt $(OBJS:.o=.d)

PGXS := $(shell $(PG_CONFIG) --pgxs)
ifeq ($(wildcard $(PGXS)),)
$(error '$(PG_CONFIG)' leads to no PGXS: install the PostgreSQL server \
	headers (postgresql-server-dev-NN) or set PG_CONFIG)
endif
include $(PGXS)

# Export only what the server looks up, so that our names cannot clash with
# its own or another extension's, and calls between our files are direct.
# Before PostgreSQL 16, -fvisibility=hidden would hide the SQL functions too.
exports.txt: $(OBJS)
	nm -g $^ | awk '$$2 == "T" { sub(/^_pg_/, "pg_", $$3); \
		if (sub(/^pg_finfo_/, "", $$3)) print $$3 "\npg_finfo_" $$3; \
		else if (match($$3, /(_PG_init|Pg_magic_func)$$/)) \
			print substr($$3, RSTART) }' >$@

# Released scripts are committed in sql/; the next release's are built here.
# "\include FILE" stands for the file's text.  "\include FILE OR REPLACE"
# redefines its routines in place, which keeps their grants and dependents.
$(DATA_built): %: $(root)/sql/%.in $(wildcard $(root)/src/sql/*/*.sql)
	awk -v root='$(root)' '$$1 != "\\include" { print; next } { \
		file = root "/" $$2; \
		while ((status = (getline line <file)) > 0) { \
			if (/ OR REPLACE$$/) sub(/^CREATE /, "CREATE OR REPLACE ", line); \
			print line } \
		if (status < 0) { print "cannot read " file >"/dev/stderr"; exit 1 } \
		close(file) }' $< >$@

ifeq ($(PORTNAME),linux)
override CFLAGS += -fno-semantic-interposition
endif

# An object from before a change to this file may have no list of its headers.
$(OBJS): $(root)/Makefile
$(OBJS): override CFLAGS += -MD -MP
-include $(OBJS:.o=.d)

$(OBJS): | object-dirs

# A VPATH build starts with no directories.
.PHONY: object-dirs
object-dirs:
	@$(MKDIR_P) $(sort $(dir $(OBJS)))

endif

.PHONY: $(SCRIPTED)

# The names travel in the environment, where nothing expands them.
unexport FILE LAYER WITHIN CSV
demo: export SEGSWEEP_FILE := $(value FILE)
demo: export SEGSWEEP_LAYER := $(value LAYER)
demo: export SEGSWEEP_WITHIN := $(value WITHIN)
demo: export SEGSWEEP_CSV := $(value CSV)
demo:
	@$(root)/scripts/demo/run FILE="$$SEGSWEEP_FILE" LAYER="$$SEGSWEEP_LAYER" \
		WITHIN="$$SEGSWEEP_WITHIN" CSV="$$SEGSWEEP_CSV"

test test-versions fuzzers lint dist deb:
	@$(root)/scripts/$@

test-sanitize test-valgrind:
	@$(root)/scripts/test --$(@:test-%=%)

bench:
	@$(root)/bench/run
