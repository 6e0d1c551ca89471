# shellcheck shell=bash
# What the project consists of. Works without git, as in an unpacked archive.

# project_files: print each source file's path from the root, one a line.
project_files() (
	shopt -s nullglob
	cd "$ROOT" || exit
	for path in src sql expected test docs bench scripts .ci Makefile LICENSE \
		META.json segsweep.control ./*.md .clang-* .flake8 .shellcheckrc \
		.gitattributes .gitignore; do
		[[ ! -e $path ]] ||
			find "${path#./}" \( -name __pycache__ -o -name .mypy_cache \) -prune -o \
				-type f ! -name '*.[od]' ! -name '*~' ! -name '*.swp' -print
	done | LC_ALL=C sort
)

# project_copy DIR: copy those files into DIR.
project_copy() {
	mkdir -p "$1"
	project_files | tar -C "$ROOT" -cf - -T - | tar -C "$1" -xf -
}

# project_version: print the release's version, such as 1.0.0.
project_version() {
	sed -nE 's/^  "version": "(.*)",$/\1/p' "$ROOT/META.json"
}
