# shellcheck shell=bash
# Named throwaway clusters: UTF8, locale C, superuser postgres, each on a unix
# socket in a private directory, with no TCP. All are stopped at exit.

# cluster_start NAME [SETTING...]: start a cluster, creating it if it is new.
# Each SETTING is a postgresql.conf line, such as "work_mem = '64MB'", and is
# kept. Stages a prefix unless this script or a parent has done so.
cluster_start() {
	local name=$1 dir
	dir=$(cluster_host "$name")
	shift
	[[ -n ${SEGSWEEP_PREFIX-} ]] || prefix_stage
	[[ -d $dir ]] || cluster_create "$dir"
	(($# == 0)) || printf '%s\n' "$@" >>"$dir/data/postgresql.conf"
	cluster_ctl "$dir" start -l "$(cluster_log "$name")" -p "$SEGSWEEP_PREFIX/run-server" ||
		die "cluster $name did not start:" "$(tail -n 20 "$(cluster_log "$name")")"
}

# cluster_stop NAME [MODE]: MODE is fast (the default) or immediate.
cluster_stop() {
	cluster_ctl "$(cluster_host "$1")" stop -m "${2:-fast}"
}

# cluster_restart NAME [MODE]: with immediate, this goes through recovery.
cluster_restart() {
	cluster_stop "$@"
	cluster_start "$1"
}

# cluster_use NAME: point client programs at the cluster's postgres database,
# and drop the caller's connection settings and psqlrc.
cluster_use() {
	local variable
	for variable in "${!PG@}"; do
		[[ $variable == PG_* ]] || unset "$variable"
	done
	PGHOST=$(cluster_host "$1")
	export PGHOST PGPORT=5432 PGUSER=postgres PGDATABASE=postgres \
		PGCLIENTENCODING=UTF8 PSQLRC=/dev/null
}

# cluster_psql NAME PSQL_ARG...: psql on that cluster, stopping at an error.
cluster_psql() (
	cluster_use "$1"
	exec "$SEGSWEEP_BINDIR/psql" -X -v ON_ERROR_STOP=1 "${@:2}"
)

# cluster_host NAME: print its socket directory. The port is always 5432.
cluster_host() {
	printf '%s\n' "$WORKSPACE/cluster-$1"
}

# cluster_log NAME: print the path of its server log.
cluster_log() {
	printf '%s\n' "$(cluster_host "$1")/server.log"
}

# server_directory DIR: create a directory that only the server's user can use.
server_directory() {
	mkdir -m 700 "$1"
	((EUID != 0)) || chown nobody "$1"
}

# PostgreSQL refuses to run as root. Unlike postgres, nobody has no access to
# the system's clusters. It may have none to the current directory either.
as_server_user() (
	local switch=()
	((EUID != 0)) ||
		switch=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
	cd "$WORKSPACE" &&
		exec env -i PATH="$PATH" ${LD_LIBRARY_PATH:+"LD_LIBRARY_PATH=$LD_LIBRARY_PATH"} \
			"${switch[@]}" "$@" </dev/null
)

# cluster_share_initdb: run initdb once, and let later clusters be copies, in
# child processes too.
cluster_share_initdb() {
	[[ -z ${SEGSWEEP_BLANK_CLUSTER-} ]] || return 0
	cluster_initdb "$WORKSPACE/blank"
	export SEGSWEEP_BLANK_CLUSTER=$WORKSPACE/blank
}

cluster_initdb() {
	server_directory "$1"
	quietly as_server_user "$SEGSWEEP_BINDIR/initdb" --pgdata="$1/data" --no-sync \
		--username=postgres --auth=trust --encoding=UTF8 --locale=C ||
		die "could not create a cluster in $1"
}

cluster_create() {
	if [[ -n ${SEGSWEEP_BLANK_CLUSTER-} ]]; then
		cp -Rp "$SEGSWEEP_BLANK_CLUSTER" "$1"
	else
		cluster_initdb "$1"
	fi
	cat >>"$1/data/postgresql.conf" <<-EOF
		listen_addresses = ''
		unix_socket_directories = '$1'
		port = 5432
		fsync = off
	EOF
}

cluster_ctl() {
	as_server_user "$SEGSWEEP_BINDIR/pg_ctl" -D "$1/data" --silent --timeout=300 "${@:2}"
}

cluster_stop_all() {
	local pid_file
	for pid_file in "$WORKSPACE"/cluster-*/data/postmaster.pid; do
		[[ ! -f $pid_file ]] || cluster_ctl "${pid_file%/data/*}" stop -m immediate
	done
}

at_exit cluster_stop_all
