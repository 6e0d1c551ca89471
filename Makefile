# A plain PGXS build, plus the self-contained targets at the end.
# docs/development.md describes every target.

PG_CONFIG ?= pg_config

root := $(or $(VPATH),$(patsubst %/,%,$(dir $(firstword $(MAKEFILE_LIST)))))
files = $(sort $(patsubst $(root)/%,%,$(wildcard $(root)/$(1))))
names = $(basename $(notdir $(1)))

# These install what they need, so they must not depend on PGXS being there.
SCRIPTED = demo test test-sanitize test-valgrind bench lint dist deb

ifneq ($(filter-out $(SCRIPTED),$(or $(MAKECMDGOALS),all)),)

EXTENSION = segsweep
MODULE_big = segsweep
OBJS = $(patsubst %.c,%.o,$(call files,src/*/*.c) $(call files,src/*/*/*.c)) \
	$(EXTRA_OBJS)
DATA = $(call files,sql/segsweep--*.sql)

REGRESS = $(call names,$(filter-out $(DATA),$(call files,sql/*.sql)))
REGRESS_OPTS = --load-extension=segsweep
ISOLATION = $(call names,$(call files,test/isolation/specs/*.spec))
ISOLATION_OPTS = --load-extension=segsweep --inputdir=$(root)/test/isolation

# No bitcode: what the JIT inlined could not reach our unexported functions.
override with_llvm = no

# A fused multiply-add would break the exact predicates and their error bounds.
PG_CFLAGS = -ffp-contract=off $(EXTRA_CFLAGS)
PG_CPPFLAGS = -I$(root)/src
PG_LDFLAGS = $(EXTRA_LDFLAGS)
SHLIB_LINK = -lm
SHLIB_EXPORTS = exports.txt
EXTRA_CLEAN = exports.txt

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

ifeq ($(PORTNAME),linux)
override CFLAGS += -fno-semantic-interposition
endif

$(OBJS): $(wildcard $(root)/src/*/*.h $(root)/src/*/*/*.h) | object-dirs

# A VPATH build starts with no directories.
.PHONY: object-dirs
object-dirs:
	@$(MKDIR_P) $(sort $(dir $(OBJS)))

endif

.PHONY: $(SCRIPTED)

# The file name travels in the environment, where nothing expands it.
unexport CSV
demo: export SEGSWEEP_CSV := $(value CSV)
demo:
	@$(root)/scripts/demo $${SEGSWEEP_CSV:+"$$SEGSWEEP_CSV"}

test lint dist deb:
	@$(root)/scripts/$@

test-sanitize test-valgrind:
	@$(root)/scripts/test --$(@:test-%=%)

bench:
	@$(root)/bench/run
