# shellcheck shell=bash
# Sourced by the commands in this folder. It moves to the repository's root and fixes the environment.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"

export RENYI_ROOT=$root
export R_LIBS=$root/artifacts/rlib${R_LIBS:+:$R_LIBS}
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1
# Without these, dotnet leaves servers running after the command has ended.
export MSBUILDDISABLENODEREUSE=1 DOTNET_CLI_USE_MSBUILD_SERVER=0 UseSharedCompilation=false

# shellcheck disable=SC2034 # For the commands.
python=$root/artifacts/venv/bin/python

heading() {
  printf '\n== %s\n' "$*"
}

# quietly COMMAND...: shows the output only when the command fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    echo "$output" >&2
    return 1
  }
}
