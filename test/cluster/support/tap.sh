# shellcheck shell=bash
# Checks that print the Test Anything Protocol, for tests written in shell.

tap_count=0
tap_failures=0

# tap_equal GOT EXPECTED NAME
tap_equal() {
	tap_count=$((tap_count + 1))
	if [[ $1 == "$2" ]]; then
		echo "ok $tap_count - $3"
	else
		echo "not ok $tap_count - $3"
		printf '# %s\n#      got: %s\n# expected: %s\n' "$3" "$1" "$2" >&2
		tap_failures=$((tap_failures + 1))
	fi
}

# tap_skip NAME [REASON]: report a check that this server cannot run.
tap_skip() {
	tap_count=$((tap_count + 1))
	echo "ok $tap_count - $1 # SKIP ${2:-needs PostGIS}"
}

# Print the plan, and fail if a check did. A script that dies has no plan.
tap_done() {
	echo "1..$tap_count"
	((tap_failures == 0))
}
