#!/bin/bash
# The entry point that the Termination Competition calls. See docs/competitions.md.
set -euo pipefail

refuse() {
  echo "solver: $1" >&2
  echo "Usage: solver --name | solver [--timeout=SECONDS] [--category=CATEGORY] FILE" >&2
  exit 2
}

timeout=60
category=Integer_Transition_Systems
files=()
for argument; do
  case $argument in
    --name)
      echo haltcert
      exit
      ;;
    --timeout=*) timeout=${argument#*=} ;;
    --category=*) category=${argument#*=} ;;
    -?*) refuse "unknown option $argument" ;;
    *) files+=("$argument") ;;
  esac
done

# The other categories ask other questions of the same files, such as their complexity.
case $category in
  Integer_Transition_Systems | C | C_Integer) ;;
  *) refuse "the category is $category, not Integer_Transition_Systems, C or C_Integer" ;;
esac
[[ $timeout =~ ^[1-9][0-9]{0,8}$ ]] || refuse "the time-out is \"$timeout\", not a whole number of seconds"
((${#files[@]} == 1)) || refuse "expected one file, and found ${#files[@]}"

# Leave a second to say MAYBE before the competition ends the run.
if ((timeout >= 5)); then timeout=$((timeout - 1)); fi

# Through any link to this script, so that an installation can be moved. CMake fills in the path.
bin="$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/@solver_to_bin@"
exec "$bin/haltcert" prove --timeout "$timeout" --jobs "$(nproc)" -- "${files[0]}"
