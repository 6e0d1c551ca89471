# shellcheck shell=bash
# Messages for the person at the terminal. All go to standard error.

# say TEXT...
say() {
	printf '==> %s\n' "$*" >&2
}

# die LINE...: print the lines and exit with status 1.
die() {
	printf 'error: ' >&2
	printf '%s\n' "$@" >&2
	exit 1
}

# quietly COMMAND...: run it, and show its output only if it fails.
quietly() {
	local output status=0
	output=$("$@" 2>&1) || status=$?
	((status == 0)) || printf '%s\n' "$output" >&2
	return "$status"
}
