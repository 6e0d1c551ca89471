# shellcheck shell=bash
# The test suites, for scripts/test. Each has a pattern that finds its files,
# a function need_SUITE that installs its tools, and a function queue_SUITE
# FILE... that adds its jobs. They run from the root of the checkout.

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

# has_contrib FILE: whether the installation has the extensions in the file's
# comment "Needs contrib: NAME...". If not, count the file as skipped.
has_contrib() {
	local extension
	# shellcheck disable=SC2013 # a line has several names
	for extension in $(sed -nE 's/^(#|--) Needs contrib: //p' "$1"); do
		postgres_has_extension "$extension" && continue
		tally "$1 needs $extension" 0 0 0 1
		return 1
	done
}

need_c() {
	need_packages libgmp-dev perl
}

queue_c() {
	local file status=0
	quietly fresh_make -f test/c/Makefile --silent --jobs="$(getconf _NPROCESSORS_ONLN)" \
		BUILD="$WORKSPACE/c" "${c_test_args[@]}" || status=$?
	if ((status != 0)); then
		tally test/c/Makefile "$status" 0 0 || return 0
	fi
	for file; do
		job_add run_c "$file"
	done
}

run_c() {
	run_tap "$1" prove --exec '' "$WORKSPACE/c/$(basename "$1" .c)"
}

need_regress() {
	need_postgres
}

queue_regress() {
	job_add run_regress "$@"
}

run_regress() {
	run_installcheck regress . REGRESS="$(test_names "$@")" ISOLATION=
}

need_isolation() {
	need_postgres
}

queue_isolation() {
	job_add run_isolation "$@"
}

run_isolation() {
	run_installcheck isolation output_iso ISOLATION="$(test_names "$@")" REGRESS=
}

need_pgtap() {
	need_postgis
	if postgres_is_debian || postgres_has_extension pgtap || ! have apt-get; then
		need_postgres pgtap
	else
		borrow_pgtap
	fi
	need_packages libtap-parser-sourcehandler-pgtap-perl
}

# pgTAP is plain SQL, so Debian's serves another installation too.
borrow_pgtap() {
	local PG_MAJOR
	postgres_choose_debian_major ''
	need_packages "postgresql-$PG_MAJOR-pgtap"
	test_servers_borrow "/usr/share/postgresql/$PG_MAJOR/extension/"pgtap*
}

queue_pgtap() {
	local file
	for file; do
		job_add run_pgtap "$file"
	done
}

# The first file on each cluster creates the database.
run_pgtap() {
	local status=0
	psql -X --dbname=pgtap -c '' 2>/dev/null ||
		quietly psql -X -v ON_ERROR_STOP=1 -c 'CREATE DATABASE pgtap' -c '\connect pgtap' \
			-c 'CREATE EXTENSION pgtap' -c 'CREATE EXTENSION segsweep' || status=$?
	if ((status != 0)); then
		tally "the pgtap database" "$status" 0 0 || return 0
	fi
	PGDATABASE=pgtap run_tap "$1" pg_prove "$1"
}

need_cluster() {
	need_postgis
	need_packages perl python3 gdal-bin
}

queue_cluster() {
	local file
	for file; do
		job_add run_script "$file"
	done
}

run_script() {
	run_tap "$1" prove --exec '' "./$1"
}

need_tooling() {
	need_pgtap
	need_packages python3 git zip unzip dpkg-dev gdal-bin
}

queue_tooling() {
	queue_cluster "$@"
}

# run_tap LABEL HARNESS ARG...: the harness checks the plan and the exit status.
# A skip for want of PostGIS is a failure wherever PostGIS is there.
run_tap() {
	local log=$JOB_DIR/tap.log status=0 oks not_oks skips
	"$2" --norc --verbose --nocolor "${@:3}" </dev/null >"$log" 2>&1 || status=$?
	oks=$(grep -acE '^ok [0-9]' "$log") || true
	skips=$(grep -aciE '^ok [0-9].* # skip' "$log") || true
	not_oks=$(grep -ac '^not ok' "$log") || true
	tally "$1" "$status" $((oks - skips)) "$not_oks" "$skips" ||
		grep -av '^ok ' "$log" | indent || true
	if grep -aqiE '^ok [0-9].* # skip.*postgis' "$log" && has_postgis; then
		tally "$1 skips checks for want of PostGIS, which is there" 0 0 1 || true
	fi
}

# run_installcheck SUITE OUTPUT_DIR MAKE_ARG...
run_installcheck() {
	local log=$JOB_DIR/installcheck.log output=$BUILD_DIR/$2 status=0 oks not_oks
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
