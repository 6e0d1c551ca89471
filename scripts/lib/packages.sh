# shellcheck shell=bash
# Install missing Debian packages.

# need_packages PACKAGE...: install those that are missing, as root or through
# sudo, and say so. Without apt, name them and exit.
need_packages() {
	local package missing=()
	for package; do
		# Asking dpkg is slow, so child processes inherit what has been found.
		if [[ ${SEGSWEEP_PACKAGES-} == *" $package "* ]]; then
			continue
		elif package_present "$package"; then
			export SEGSWEEP_PACKAGES="${SEGSWEEP_PACKAGES-} $package "
		else
			missing+=("$package")
		fi
	done
	((${#missing[@]} > 0)) || return 0

	apt_require "${missing[*]}"
	say "Installing missing packages: ${missing[*]}"
	apt_update
	guard_running_clusters "${missing[@]}"
	quietly as_root env DEBIAN_FRONTEND=noninteractive NEEDRESTART_SUSPEND=1 \
		apt-get install --yes --no-install-recommends --no-remove \
		-o DPkg::Lock::Timeout=300 "${missing[@]}" </dev/null ||
		die "could not install: ${missing[*]}"
}

# Without dpkg, look for what the package would provide.
package_present() {
	if have dpkg-query; then
		[[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
		return
	fi
	case $1 in
	libc6-dev) have_header stdio.h ;;
	gdal-bin) have ogr2ogr ;;
	libgmp-dev) have_header gmp.h ;;
	libcgal-dev) have_header CGAL/version_macros.h ;;
	libboost-dev) have_header boost/version.hpp ;;
	libtap-parser-sourcehandler-pgtap-perl) have pg_prove ;;
	*) have "$1" ;;
	esac
}

have() {
	command -v "$1" >/dev/null
}

have_header() {
	cc -E -include "$1" - </dev/null >/dev/null 2>&1
}

as_root() {
	if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# apt_require WHAT: exit, naming WHAT, unless packages can be installed.
apt_require() {
	have apt-get ||
		die "missing, by their Debian names: $1" \
			"This system has no apt-get: install its equivalents and run this again."
	((EUID == 0)) || have sudo ||
		die "missing packages: $1" \
			"There is no sudo: install them as root with apt-get, and run this again."
}

# One unreachable source need not stop us: the install fails if it matters.
apt_update() {
	[[ -z ${apt_updated-} ]] || return 0
	quietly as_root apt-get update </dev/null || say "apt-get update failed; going on"
	apt_updated=1
}

# The server headers may require a newer server than the installed one, and
# upgrading a server package restarts its clusters.
guard_running_clusters() {
	local upgrades running
	upgrades=$(LC_ALL=C apt-get install --simulate --no-install-recommends "$@" 2>/dev/null |
		sed -nE 's/^Inst (postgresql-([0-9]+|common)) \[.*/\1/p' | xargs) || true
	[[ -n $upgrades ]] || return 0

	running=$(pg_lsclusters --no-header | awk '$4 ~ /^online/ { print $1 "/" $2 }' | xargs)
	if [[ -n $running && ${SEGSWEEP_ALLOW_RESTART-} != 1 ]]; then
		die "installing $* would upgrade $upgrades and restart the running cluster $running." \
			"Nothing was installed. When a restart suits you, run this again with" \
			"SEGSWEEP_ALLOW_RESTART=1, or install the packages yourself."
	fi
	say "This also upgrades $upgrades, which may start or restart the system's clusters" \
		"(running now: ${running:-none})"
}
