# shellcheck shell=bash
# The server that scripts/test runs the suites on: plain, under the sanitizers
# or under Valgrind.

SANITIZERS=address,undefined,float-cast-overflow

# test_server_start MODE: start and use the cluster named test.
test_server_start() {
	"stage_$1"
	cluster_start test "${server_settings[@]}"
	cluster_use test
}

# test_server_check: stop the server, and fail on any crash or report, also on
# one that no test noticed.
test_server_check() {
	local status=0
	# A fast shutdown can hang if it meets recovery from a crash.
	cluster_stop test immediate || status=1
	! grep -a -A 40 -E \
		'^TRAP:|runtime error:|Sanitizer|^==[0-9]+== BEGIN|PANIC:|terminated by signal' \
		"$(cluster_log test)" >"$WORKSPACE/reports" || status=1
	head -n 300 "$WORKSPACE/reports"
	return "$status"
}

server_settings=()

stage_plain() {
	prefix_stage
}

stage_sanitize() {
	local flags="-fsanitize=$SANITIZERS -fno-sanitize-recover=all"
	local starter runtime
	prefix_stage CC=gcc EXTRA_CFLAGS="$flags -DUSE_ASSERT_CHECKING"

	# The server is not instrumented, so the runtime is preloaded. Left alone,
	# that starts at the first malloc, which p11-kit makes inside newlocale, and
	# the server deadlocks. An empty instrumented library starts it earlier.
	runtime=$(gcc -print-file-name=libasan.so)
	starter=$SEGSWEEP_PREFIX/start_asan.so
	gcc -shared -fPIC -fsanitize=address -Wl,-z,initfirst -x c -o "$starter" /dev/null

	# The server frees nothing at exit, and measures its stack by its locals.
	prefix_wrap_server env LD_PRELOAD="$runtime $starter" \
		ASAN_OPTIONS=detect_leaks=0:detect_stack_use_after_return=0:abort_on_error=1 \
		UBSAN_OPTIONS=print_stacktrace=1:abort_on_error=1
	server_settings=("jit = off")
}

stage_valgrind() {
	need_packages valgrind
	prefix_stage EXTRA_CFLAGS=-DUSE_ASSERT_CHECKING
	cp "$ROOT/scripts/valgrind.supp" "$SEGSWEEP_PREFIX"
	prefix_wrap_server valgrind --quiet --leak-check=no --error-markers=BEGIN,END \
		--vgdb=no --suppressions="$SEGSWEEP_PREFIX/valgrind.supp"
	server_settings=("jit = off" "autovacuum = off")
}
