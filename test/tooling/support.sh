# shellcheck shell=bash
# TAP checks for shell tests, which run from the root of the checkout.

# The scripts under test must set up for themselves.
unset SEGSWEEP_PREFIX SEGSWEEP_BINDIR SEGSWEEP_ALLOW_RESTART
unset MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES

. scripts/lib/all.sh

checks=0

# run COMMAND...: keep its exit status in status, and all it prints in output.
run() {
	status=0
	output=$("$@" 2>&1) || status=$?
}

# check NAME COMMAND...: passes if COMMAND does.
check() {
	checks=$((checks + 1))
	if "${@:2}"; then
		echo "ok $checks - $1"
	else
		echo "not ok $checks - $1"
		printf 'status %s, output:\n%s\n' "${status-}" "${output-}" | sed 's/^/# /'
	fi
}

# printed TEXT...: the last run printed each TEXT.
printed() {
	local text
	for text; do
		[[ $output == *"$text"* ]] || return 1
	done
}

succeeded_with() {
	((status == 0)) && printed "$@"
}

failed_with() {
	((status != 0)) && printed "$@"
}

# closed_with LINE: the last run printed LINE last.
closed_with() {
	[[ ${output##*$'\n'} == "$1" ]]
}

# mock FILE SCRIPT: write a stand-in for a program.
mock() {
	printf '#!/bin/sh\n%s\n' "$2" >"$1"
	chmod +x "$1"
}

not() {
	! "$@"
}

plan() {
	echo "1..$checks"
}
