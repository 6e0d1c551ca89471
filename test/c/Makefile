# Tests that run the engine in process, without a server. From the top level:
#
#   make -f test/c/Makefile BUILD=DIR [SANITIZE=1]    builds DIR/test_*
#   make -f test/c/Makefile BUILD=DIR fuzzers         builds DIR/fuzz_*

PG_CONFIG ?= pg_config
BUILD ?= build

SANITIZERS = -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
CFLAGS = -O2 -g1 -Wall -Wextra -Wno-unused-parameter -Werror -ffp-contract=off \
	-fno-strict-aliasing $(if $(SANITIZE),-O1 $(SANITIZERS))
# So that even a few segments take many batches and every path, and a feed hands
# over and takes back often.
SMALL_BATCHES = -DFEED_BATCH_SIZE=2 -DLEAST_SPENT=1 -DWINDOW_DIVISOR=0x40000000 \
	-DSIFT_BATCH_SIZE=1 -DLANDMARKS_LEAST_SIZE=2 -DTREE_CACHED_NODES=6 \
	-DJUNCTION_FEW_PARTS=3 -DSTRIP_STEPS_PER_ITEM=12 -DFEW_TO_PAIR=5
CPPFLAGS := -Isrc -isystem $(shell $(PG_CONFIG) --includedir-server) \
	$(shell $(PG_CONFIG) --cppflags) -DUSE_ASSERT_CHECKING $(SMALL_BATCHES)
LDLIBS := -L$(shell $(PG_CONFIG) --pkglibdir) -L$(shell $(PG_CONFIG) --libdir) \
	-lpgport -lgmp -lm

TESTS = $(wildcard test/c/test_*.c)
FUZZERS = $(wildcard test/c/fuzz_*.c)
SHARED = $(wildcard src/geom/*.c src/base/*.c src/sweep/*.c) \
	$(wildcard src/mend/*.c src/mend/*/*.c) \
	$(wildcard src/find/*.c src/find/*/*.c) \
	src/input/collection.c src/input/inspection.c src/input/wkb.c \
	$(filter-out $(TESTS) $(FUZZERS),$(wildcard test/c/*.c))

.PHONY: tests fuzzers
.SECONDARY:
tests: $(TESTS:test/c/%.c=$(BUILD)/%)
fuzzers: $(FUZZERS:test/c/%.c=$(BUILD)/%)

$(BUILD)/objects/%.o: %.c test/c/Makefile
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -MD -MP -c $< -o $@

$(BUILD)/test_%: $(BUILD)/objects/test/c/test_%.o $(SHARED:%.c=$(BUILD)/objects/%.o)
	$(CC) $(CFLAGS) $^ $(LDLIBS) -o $@

$(BUILD)/fuzz-objects/%.o: %.c test/c/Makefile
	@mkdir -p $(@D)
	clang $(CPPFLAGS) $(CFLAGS) $(SANITIZERS) -fsanitize=fuzzer-no-link -MD -MP -c $< -o $@

$(BUILD)/fuzz_%: $(BUILD)/fuzz-objects/test/c/fuzz_%.o $(SHARED:%.c=$(BUILD)/fuzz-objects/%.o)
	clang $(SANITIZERS) -fsanitize=fuzzer $^ $(LDLIBS) -o $@

# The compiler has listed the headers of each object.
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
