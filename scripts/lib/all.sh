# shellcheck shell=bash
# Source this file from bash to get the whole library:
#
#   . scripts/lib/all.sh
#   need_postgres postgis-3      # packages.sh, postgres.sh
#   cluster_start main           # builds and stages first, unless that is done
#   cluster_use main
#   psql -c 'CREATE EXTENSION segsweep'
#
# Sourcing sets ROOT (the checkout) and WORKSPACE (a temporary directory), and
# takes the EXIT trap: use at_exit instead. Each file documents its functions.

set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

. "$ROOT/scripts/lib/messages.sh"
. "$ROOT/scripts/lib/workspace.sh"
. "$ROOT/scripts/lib/sources.sh"
. "$ROOT/scripts/lib/packages.sh"
. "$ROOT/scripts/lib/conda.sh"
. "$ROOT/scripts/lib/postgres.sh"
. "$ROOT/scripts/lib/build.sh"
. "$ROOT/scripts/lib/prefix.sh"
. "$ROOT/scripts/lib/cluster.sh"
