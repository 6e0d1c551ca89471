# shellcheck shell=bash
# Throwaway installations of conda-forge's programs.

conda_dirs=()

# conda_create DIR ARG...: install in DIR, until the script ends. The arguments
# are those of micromamba create: the packages, or --clone and a directory.
conda_create() {
	have micromamba ||
		die "micromamba is missing. Debian 12 has no package of it: install it yourself."
	quietly micromamba create --yes --override-channels --channel conda-forge \
		--prefix "$@" </dev/null || die "could not install from conda-forge: ${*:2}"
	conda_dirs+=("$1")
}

# micromamba keeps a list in the user's home, where a deleted directory would stay.
conda_remove_all() {
	local dir
	for dir in "${conda_dirs[@]}"; do
		quietly micromamba env remove --yes --prefix "$dir" </dev/null
	done
}

# This is registered before the hook that stops the clusters, and so runs after it.
at_exit conda_remove_all
