# shellcheck shell=bash
# Choose the PostgreSQL installation to build against, and complete it.

# need_postgres [ADDON...]: make sure of a compiler, a server, its headers and
# the add-ons, named as in postgresql-NN-ADDON (pgtap, postgis-3). Exports
# PG_CONFIG and sets PG_MAJOR. The caller's PG_CONFIG chooses the installation.
need_postgres() {
	local bindir addon packages=(gcc libc6-dev make)
	bindir=$("${PG_CONFIG:-pg_config}" --bindir 2>/dev/null) || bindir=
	[[ -n $bindir || -z ${PG_CONFIG-} ]] || die "cannot run PG_CONFIG: $PG_CONFIG"

	if [[ -n $bindir && $bindir != /usr/lib/postgresql/*/bin ]]; then
		PG_CONFIG=$(command -v "${PG_CONFIG:-pg_config}")
		[[ $PG_CONFIG == /* ]] || PG_CONFIG=$PWD/$PG_CONFIG
		PG_MAJOR=$("$PG_CONFIG" --version | sed -E 's/^[^0-9]*([0-9]+).*/\1/')
		postgres_check_complete "$@"
	else
		postgres_choose_debian_major "${PG_CONFIG:+$bindir}"
		PG_CONFIG=/usr/lib/postgresql/$PG_MAJOR/bin/pg_config
		packages+=("postgresql-$PG_MAJOR" "postgresql-server-dev-$PG_MAJOR")
		for addon; do
			packages+=("postgresql-$PG_MAJOR-$addon")
		done
	fi
	need_packages "${packages[@]}"
	export PG_CONFIG
}

# need_postgis: need_postgres, with PostGIS where packages can supply it.
need_postgis() {
	need_postgres
	! postgres_is_debian || need_postgres postgis-3
}

# has_postgis: whether the installation offers PostGIS.
has_postgis() {
	need_postgres
	postgres_has_extension postgis
}

postgres_has_extension() {
	[[ -f $("$PG_CONFIG" --sharedir)/extension/$1.control ]]
}

postgres_is_debian() {
	[[ $PG_CONFIG == /usr/lib/postgresql/* ]]
}

# Set PG_MAJOR: that of the given bindir, else of the newest installed server,
# else the distribution's default.
postgres_choose_debian_major() {
	local path=$1
	[[ -n $path ]] ||
		path=$(compgen -G '/usr/lib/postgresql/*/bin/postgres' | sort -V | tail -n 1) || true
	if [[ -n $path ]]; then
		PG_MAJOR=$(cut -d / -f 5 <<<"$path")
		return
	fi
	apt_require "postgresql postgresql-server-dev-all"
	say "No PostgreSQL server is installed; updating the package lists"
	apt_update
	PG_MAJOR=$(apt-cache depends postgresql |
		sed -nE 's/.* postgresql-([0-9]+)$/\1/p' | head -n 1) || true
	[[ -n $PG_MAJOR ]] || die "apt offers no postgresql package"
}

# Packages cannot complete an installation that is not Debian's.
postgres_check_complete() {
	local addon missing=()
	[[ -x $("$PG_CONFIG" --bindir)/postgres ]] || missing+=("the server")
	[[ -f $("$PG_CONFIG" --includedir-server)/postgres.h && -f $("$PG_CONFIG" --pgxs) ]] ||
		missing+=("the server headers and PGXS")
	for addon; do
		postgres_has_extension "${addon%-*}" || missing+=("the extension ${addon%-*}")
	done
	((${#missing[@]} == 0)) ||
		die "the PostgreSQL of $PG_CONFIG lacks:" "${missing[@]/#/  }"
}
