# shellcheck shell=bash
# For shell tests that start clusters of their own.

# shellcheck source=scripts/lib/all.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../scripts/lib/all.sh"
. "$ROOT/test/cluster/support/tap.sh"

# sql CLUSTER STATEMENTS: print the bare rows, and stop the test at an error.
sql() {
	cluster_psql "$1" --quiet --no-align --tuples-only <<-EOF
		SET client_min_messages = warning;
		$2
	EOF
}

# sqlstate CLUSTER STATEMENT: print its SQLSTATE; 00000 is success.
sqlstate() {
	sql "$1" "\\set ON_ERROR_STOP off
		$2 \\g /dev/null
		\\echo :SQLSTATE" 2>/dev/null
}

# scaled SIZE: print the size of a big input: a tenth, except in a full run.
scaled() {
	if [[ ${SEGSWEEP_TEST_SIZE-} == full && ${SEGSWEEP_TEST_SLOW_SERVER-} != 1 ]]; then
		echo "$1"
	else
		echo $(($1 / 10))
	fi
}
