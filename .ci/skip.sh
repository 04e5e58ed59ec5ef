# shellcheck shell=bash
# How a check says that it left something out. .ci/run looks for these lines and this exit code.

skip_part() { echo "skipped: $*"; }

# Skips the whole check unless the file or folder is there.
needs() {
  if [[ ! -e $1 ]]; then
    skip_part "there is no $1"
    exit 77
  fi
}
