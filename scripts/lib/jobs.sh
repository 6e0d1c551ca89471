# shellcheck shell=bash
# Run jobs side by side, and add up what they tally. A job is a command of plain
# words. Each slot runs one at a time, and then takes the next that is waiting.

jobs_waiting=()

# job_add WORD...
job_add() {
	jobs_waiting+=("$*")
}

# jobs_slots: print how many slots the jobs can use. Each costs a cluster.
jobs_slots() {
	local slots
	slots=$(getconf _NPROCESSORS_ONLN)
	slots=${SEGSWEEP_TEST_JOBS:-$((slots < 8 ? slots : 8))}
	[[ $slots =~ ^[1-9][0-9]*$ ]] || die "SEGSWEEP_TEST_JOBS must be 1 or more, not '$slots'"
	echo $((slots < ${#jobs_waiting[@]} ? slots : ${#jobs_waiting[@]}))
}

# jobs_run SLOTS ENTER: run the jobs, and print each one's output when it ends.
# Each slot first calls ENTER with its number. A job's files go in JOB_DIR.
jobs_run() {
	local slot number oks not_oks skips
	mkdir "$WORKSPACE/jobs"
	while read -r number oks not_oks skips; do
		cat "$WORKSPACE/jobs/$number/output"
		tally_add "$oks" "$not_oks" "$skips"
		unset "jobs_waiting[number]"
	done < <(
		for ((slot = 1; slot <= $1; slot++)); do
			jobs_work "$2" "$slot" &
		done
		wait
	)
	for number in "${!jobs_waiting[@]}"; do
		tally "${jobs_waiting[number]} did not finish" 0 0 1 || true
		[[ ! -d $WORKSPACE/jobs/$number ]] || indent <"$WORKSPACE/jobs/$number/output"
	done
}

# Print each job's number and counts. The slot that makes its directory has it.
jobs_work() {
	local number
	# A background shell would ignore Ctrl-C, and so would all that it starts.
	trap 'exit 130' INT
	"$@"
	for number in "${!jobs_waiting[@]}"; do
		JOB_DIR=$WORKSPACE/jobs/$number
		mkdir "$JOB_DIR" 2>/dev/null || continue
		tally_restart
		${jobs_waiting[number]} >"$JOB_DIR/output" 2>&1
		echo "$number $(tally_counts)"
	done
}
