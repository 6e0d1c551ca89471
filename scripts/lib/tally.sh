# shellcheck shell=bash
# Count results for a closing line of "N passed, N failed", which goes on
# with ", N skipped" if any were.

passed=0
failed=0
skipped=0
started=

# tally LABEL STATUS OKS NOT_OKS [SKIPS]: count and print one result, and fail
# if it is a failure. Dying, or reporting nothing, counts as one failed test.
# If started holds an earlier $SECONDS, the line ends with the time since then.
tally() {
	local label=$1 status=$2 oks=$3 not_oks=$4 skips=${5:-0} note=
	local took=${started:+ $((SECONDS - started)) s}
	if ((not_oks > 0)); then
		note="$not_oks of $((oks + not_oks)) failed"
	elif ((status != 0)); then
		note="exit status $status" not_oks=1
	elif ((oks + skips == 0)); then
		note="ran no test" not_oks=1
	fi
	tally_add "$oks" "$not_oks" "$skips"
	if [[ -n $note ]]; then
		printf 'FAIL  %s (%s)%s\n' "$label" "$note" "$took"
		return 1
	fi
	printf 'ok    %s (%d%s)%s\n' "$label" "$oks" "$(skip_note "$skips")" "$took"
}

# tally_restart: count, and time, from here.
tally_restart() {
	passed=0 failed=0 skipped=0 started=$SECONDS
}

# tally_counts: print the counts, as tally_add takes them.
tally_counts() {
	echo "$passed $failed $skipped"
}

# tally_add OKS NOT_OKS SKIPS
tally_add() {
	passed=$((passed + $1))
	failed=$((failed + $2))
	skipped=$((skipped + $3))
}

# tally_run LABEL COMMAND...: show a run that has a closing line of its own,
# and add its counts to ours.
tally_run() {
	local log=$WORKSPACE/run.log status=0 started=$SECONDS oks not_oks skips
	say "$1"
	"${@:2}" | tee "$log" || status=$?
	read -r oks not_oks skips < <(
		sed -nE '$s/^([0-9]+) passed, ([0-9]+) failed(, ([0-9]+) skipped)?$/\1 \2 \4/p' "$log"
	) || true
	tally "$1" "$status" "${oks:-0}" "${not_oks:-0}" "${skips:-0}" || true
}

# tally_command LABEL COMMAND...: one test, which passes if COMMAND does.
tally_command() {
	local status=0 started=$SECONDS
	("${@:2}") >"$WORKSPACE/command.log" 2>&1 || status=$?
	tally "$1" "$status" $((status == 0)) 0 || indent <"$WORKSPACE/command.log"
}

# tally_finish: print the closing line, and fail if any test did.
tally_finish() {
	((passed + failed > 0)) || tally "everything" 0 0 0 || true
	printf '%d passed, %d failed%s\n' "$passed" "$failed" "$(skip_note "$skipped")"
	((failed == 0))
}

skip_note() {
	(($1 == 0)) || echo ", $1 skipped"
}

indent() {
	sed 's/^/      /'
}
