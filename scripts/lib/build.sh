# shellcheck shell=bash
# Build in a copy of the sources, so the checkout stays as it is.

# build_extension [MAKE_ARG...]: build in a new directory, and set BUILD_DIR.
# Useful arguments: EXTRA_CFLAGS=..., EXTRA_LDFLAGS=... and EXTRA_OBJS=...,
# where an object under test/ is compiled from the .c file of that name.
build_extension() {
	need_postgres
	BUILD_DIR=$(mktemp -d "$WORKSPACE/build.XXXXXX")
	build_args=("$@")
	say "Building segsweep for PostgreSQL $PG_MAJOR"
	copy_sources "$BUILD_DIR"
	build_make --silent --jobs="$(getconf _NPROCESSORS_ONLN)" >&2 ||
		die "the build failed"
}

# share_compilations: from now on, in child processes and in later runs too,
# compile a file only once for the same text, headers and flags. Each build
# still runs every rule, so the tooling tests can afford to build an archive or
# a clone. The cache is out/ccache, unless CCACHE_DIR is set. Does nothing where
# ccache cannot be had.
share_compilations() {
	local name
	[[ -z ${SEGSWEEP_COMPILERS-} ]] || return 0
	! have apt-get || need_packages ccache
	have ccache || return 0
	export SEGSWEEP_COMPILERS=$WORKSPACE/compilers
	mkdir "$SEGSWEEP_COMPILERS"
	for name in gcc cc; do
		! have "$name" || ln -s "$(command -v ccache)" "$SEGSWEEP_COMPILERS/$name"
	done
	# Given the list of headers that -MD makes, ccache need not preprocess.
	# Each build has a directory of its own, which must not count.
	export PATH=$SEGSWEEP_COMPILERS:$PATH CCACHE_NOHASHDIR=1 CCACHE_DEPEND=1
	[[ -z ${CCACHE_DIR-} ]] || return 0
	export CCACHE_DIR=$ROOT/out/ccache CCACHE_MAXSIZE=300M
	mkdir -p "$CCACHE_DIR" 2>/dev/null && [[ -w $CCACHE_DIR ]] || CCACHE_DIR=$WORKSPACE/ccache
}

# build_make MAKE_ARG...: run make again in the latest build.
build_make() {
	fresh_make -C "$BUILD_DIR" "${build_args[@]}" "$@"
}

# fresh_make MAKE_ARG...: make, without the settings of a make that called us.
fresh_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKEOVERRIDES -u MAKELEVEL -u VPATH -u DESTDIR \
		make --no-print-directory PG_CONFIG="$PG_CONFIG" "$@"
}

# copy_sources DIR: what make and make installcheck read, less any objects.
copy_sources() {
	local path
	for path in Makefile segsweep.control src sql expected test; do
		[[ ! -e $ROOT/$path ]] || cp -R "$ROOT/$path" "$1"
	done
	find "$1" -name '*.[od]' -delete
}
