# shellcheck shell=bash
# The test suites, for scripts/test. Each has a pattern that finds its files,
# a function need_SUITE that installs its tools, and a function run_SUITE
# FILE... that tallies its results. They run from the root of the checkout.

# More arguments for the make that builds the C tests.
c_test_args=()

suite_files() {
	case $1 in
	c) compgen -G 'test/c/test_*.c' ;;
	regress) compgen -G 'sql/*.sql' | grep -v '^sql/segsweep--' ;;
	isolation) compgen -G 'test/isolation/specs/*.spec' ;;
	pgtap) compgen -G 'test/pgtap/*.sql' ;;
	cluster | tooling) compgen -G "test/$1/*.test" ;;
	esac | LC_ALL=C sort || true
}

need_c() {
	need_packages libgmp-dev perl
}

run_c() {
	local file build=$WORKSPACE/c status=0
	mkdir "$build"
	quietly fresh_make -f test/c/Makefile --jobs="$(getconf _NPROCESSORS_ONLN)" \
		BUILD="$build" "${c_test_args[@]}" || status=$?
	if ((status != 0)); then
		tally test/c/Makefile "$status" 0 0 || return 0
	fi
	for file; do
		run_tap "$file" prove --exec '' "$build/$(basename "$file" .c)"
	done
}

need_regress() {
	need_postgres postgis-3
}

run_regress() {
	run_installcheck regress . REGRESS="$(test_names "$@")" ISOLATION=
}

need_isolation() {
	need_postgres
}

run_isolation() {
	run_installcheck isolation output_iso ISOLATION="$(test_names "$@")" REGRESS=
}

need_pgtap() {
	need_postgres pgtap postgis-3
	need_packages libtap-parser-sourcehandler-pgtap-perl
}

run_pgtap() {
	local file status=0
	quietly cluster_psql test -c 'CREATE DATABASE pgtap' -c '\connect pgtap' \
		-c 'CREATE EXTENSION pgtap' -c 'CREATE EXTENSION segsweep' || status=$?
	if ((status != 0)); then
		tally "the pgtap database" "$status" 0 0 || return 0
	fi
	for file; do
		PGDATABASE=pgtap run_tap "$file" pg_prove "$file"
	done
}

need_cluster() {
	need_postgres postgis-3
	need_packages perl python3
}

run_cluster() {
	local file
	for file; do
		run_tap "$file" prove --exec '' "./$file"
	done
}

need_tooling() {
	need_pgtap
	need_packages python3 git zip unzip dpkg-dev
}

run_tooling() {
	run_cluster "$@"
}

# run_tap LABEL HARNESS ARG...: the harness checks the plan and the exit status.
run_tap() {
	local log=$WORKSPACE/tap.log status=0 oks not_oks
	"$2" --norc --verbose --nocolor "${@:3}" </dev/null >"$log" 2>&1 || status=$?
	oks=$(grep -aE '^ok [0-9]' "$log" | grep -aciv '# skip') || true
	not_oks=$(grep -ac '^not ok' "$log") || true
	tally "$1" "$status" "$oks" "$not_oks" || grep -av '^ok ' "$log" | indent || true
}

# run_installcheck SUITE OUTPUT_DIR MAKE_ARG...
run_installcheck() {
	local log=$WORKSPACE/installcheck.log output=$BUILD_DIR/$2 status=0 oks not_oks
	build_make installcheck bindir="$SEGSWEEP_BINDIR" "${@:3}" \
		</dev/null >"$log" 2>&1 || status=$?
	# pg_regress prints TAP from PostgreSQL 16 on.
	oks=$(grep -acE '\.\.\. ok |^ok [0-9]' "$log") || true
	not_oks=$(grep -acE '\.\.\. FAILED |^not ok ' "$log") || true
	tally "$1" "$status" "$oks" "$not_oks" && return

	indent <"$log"
	[[ ! -f $output/regression.diffs ]] || head -n 300 "$output/regression.diffs" | indent
	if [[ -d $output/results ]]; then
		mkdir -p "out/$1"
		cp -R "$output/results/." "out/$1"
		echo "The actual output is in out/$1." | indent
	fi
}

test_names() {
	local names=("${@##*/}")
	echo "${names[@]%.*}"
}
