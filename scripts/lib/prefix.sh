# shellcheck shell=bash
# A private PostgreSQL installation, so that no installed segsweep is used or
# replaced.

# prefix_stage [MAKE_ARG...]: build the extension as build_extension does, and
# install it into a new prefix.
prefix_stage() {
	build_extension "$@"
	prefix_create
	quietly build_make install DESTDIR="$SEGSWEEP_PREFIX" ||
		die "could not install into $SEGSWEEP_PREFIX"
}

# prefix_create: a new prefix without segsweep, for the clusters started from
# now on, by child processes too. Exports SEGSWEEP_PREFIX, the DESTDIR to
# install into, and SEGSWEEP_BINDIR, which also goes first in PATH.
prefix_create() {
	local bindir
	need_postgres
	bindir=$("$PG_CONFIG" --bindir)

	SEGSWEEP_PREFIX=$(mktemp -d "$WORKSPACE/prefix.XXXXXX")
	SEGSWEEP_BINDIR=$SEGSWEEP_PREFIX$bindir
	chmod 755 "$SEGSWEEP_PREFIX"
	export SEGSWEEP_PREFIX SEGSWEEP_BINDIR PATH=$SEGSWEEP_BINDIR:$PATH

	if [[ -d $bindir/../conda-meta ]]; then
		# Conda writes the directory into each binary, so a copy would not do.
		conda_create "$SEGSWEEP_PREFIX${bindir%/*}" --clone "${bindir%/*}"
	else
		prefix_copy_server "$bindir"
	fi
	prefix_wrap_server
}

# prefix_copy_server BINDIR: the server finds lib and share relative to its own
# binary, so we copy the binaries and link the rest.
prefix_copy_server() {
	local bindir=$1 libdir sharedir program
	libdir=$("$PG_CONFIG" --pkglibdir)
	sharedir=$("$PG_CONFIG" --sharedir)

	mkdir -p "$SEGSWEEP_BINDIR"
	for program in postgres initdb pg_ctl; do
		cp "$bindir/$program" "$SEGSWEEP_BINDIR"
	done
	for program in psql createdb dropdb pg_dump pg_dumpall pg_restore \
		pg_isready pg_basebackup; do
		ln -s "$bindir/$program" "$SEGSWEEP_BINDIR"
	done
	prefix_link_entries "$libdir"
	prefix_link_entries "$libdir/bitcode"
	prefix_link_entries "$sharedir"
	prefix_link_entries "$sharedir/extension"
}

# prefix_wrap_server [COMMAND...]: run this prefix's servers under COMMAND.
prefix_wrap_server() {
	{
		printf '#!%s\nexec' "$BASH"
		printf ' %q' "$@" "$SEGSWEEP_BINDIR/postgres"
		printf ' "$@"\n'
	} >"$SEGSWEEP_PREFIX/run-server"
	chmod 755 "$SEGSWEEP_PREFIX/run-server"
}

# Make DIR a real directory in the prefix, of links to all but segsweep's files.
prefix_link_entries() {
	local copy=$SEGSWEEP_PREFIX$1
	[[ -d $1 ]] || return 0
	[[ ! -L $copy ]] || rm "$copy"
	mkdir -p "$copy"
	ln -s "$1"/* "$copy"
	rm -f "$copy"/segsweep*
}
