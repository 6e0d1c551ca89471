# shellcheck shell=bash
# WORKSPACE: a temporary directory that goes away however the script ends.
#
# TMPDIR is not used: the server's user must be able to enter the directory,
# and a socket path must be short. SEGSWEEP_TMPDIR chooses another place.

exit_hooks=()

# at_exit FUNCTION: call it at exit, before WORKSPACE is removed. Last first.
at_exit() {
	exit_hooks=("$1" "${exit_hooks[@]}")
}

workspace_remove() {
	local hook
	trap '' INT TERM HUP PIPE
	for hook in "${exit_hooks[@]}"; do
		"$hook" || true
	done
	rm -rf "$WORKSPACE"
}

umask 022
WORKSPACE=$(mktemp -d "${SEGSWEEP_TMPDIR:-/tmp}/segsweep.XXXXXX")
chmod 755 "$WORKSPACE"
# Bash runs this on fatal signals too.
trap workspace_remove EXIT
