# shellcheck shell=bash
# Count results for a closing line of "N passed, N failed".

passed=0
failed=0

# tally LABEL STATUS OKS NOT_OKS: count and print one result, and fail if it
# is a failure. Dying, or running nothing, counts as one failed test.
tally() {
	local label=$1 status=$2 oks=$3 not_oks=$4 note=
	if ((not_oks > 0)); then
		note="$not_oks of $((oks + not_oks)) failed"
	elif ((status != 0)); then
		note="exit status $status" not_oks=1
	elif ((oks == 0)); then
		note="ran no test" not_oks=1
	fi
	passed=$((passed + oks))
	failed=$((failed + not_oks))
	if [[ -n $note ]]; then
		printf 'FAIL  %s (%s)\n' "$label" "$note"
		return 1
	fi
	printf 'ok    %s (%d)\n' "$label" "$oks"
}

# tally_command LABEL COMMAND...: one test, which passes if COMMAND does.
tally_command() {
	local status=0
	("${@:2}") >"$WORKSPACE/command.log" 2>&1 || status=$?
	tally "$1" "$status" $((status == 0)) 0 || indent <"$WORKSPACE/command.log"
}

# tally_finish: print the closing line, and fail if any test did.
tally_finish() {
	((passed + failed > 0)) || tally "everything" 0 0 0 || true
	printf '%d passed, %d failed\n' "$passed" "$failed"
	((failed == 0))
}

indent() {
	sed 's/^/      /'
}
