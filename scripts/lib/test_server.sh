# shellcheck shell=bash
# The servers that scripts/test runs the suites on: plain, under the sanitizers
# or under Valgrind. Each job slot has a cluster to itself, so no other file's
# sessions, temporary files or parallel workers are there while a file runs. The
# clusters are copies of one initdb.

SANITIZERS=address,undefined,float-cast-overflow

borrowed_files=()
server_settings=()

# test_servers_borrow FILE...: extension files that the installation lacks.
test_servers_borrow() {
	borrowed_files+=("$@")
}

# test_servers_start MODE SLOTS
test_servers_start() {
	local slot
	"stage_$1"
	((${#borrowed_files[@]} == 0)) ||
		ln -s "${borrowed_files[@]}" "$SEGSWEEP_PREFIX$("$PG_CONFIG" --sharedir)/extension"
	cluster_share_initdb
	for ((slot = 1; slot <= $2; slot++)); do
		cluster_start "test$slot" "${server_settings[@]}"
	done
}

# test_server_use SLOT
test_server_use() {
	cluster_use "test$1"
}

# test_servers_check SLOTS: stop the servers, and fail on any crash or report,
# also on one that no test noticed.
test_servers_check() {
	local slot status=0
	: >"$WORKSPACE/reports"
	for ((slot = 1; slot <= $1; slot++)); do
		# A fast shutdown can hang if it meets recovery from a crash.
		cluster_stop "test$slot" immediate || status=1
		! grep -a -A 40 -E \
			'^TRAP:|runtime error:|Sanitizer|^==[0-9]+== BEGIN|PANIC:|terminated by signal' \
			"$(cluster_log "test$slot")" >>"$WORKSPACE/reports" || status=1
	done
	head -n 300 "$WORKSPACE/reports"
	return "$status"
}

stage_plain() {
	prefix_stage
	[[ ${SEGSWEEP_TEST_SIZE-} == full ]] || server_settings=("jit = off")
}

stage_sanitize() {
	local flags="-O1 -fsanitize=$SANITIZERS -fno-sanitize-recover=all"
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
