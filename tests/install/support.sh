# shellcheck shell=bash
# What the shell tests share: a scratch directory that every user can read, and assertions.
set -euo pipefail

source_dir=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
chmod 755 "$scratch"
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
export source_dir scratch

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect CODE FIRST-LINE COMMAND...; the output stays in $scratch/out and $scratch/err.
expect() {
  local code=0
  "${@:3}" >"$scratch/out" 2>"$scratch/err" || code=$?
  [[ $code == "$1" && $(head -n 1 "$scratch/out") == "$2" ]] ||
    fail "${*:3}: expected exit code $1 and \"$2\"; got $code and: $(cat "$scratch/out" "$scratch/err")"
}

# holds FILE TEXT
holds() { grep -qF -- "$2" "$1" || fail "no \"$2\" in: $(cat "$1")"; }
