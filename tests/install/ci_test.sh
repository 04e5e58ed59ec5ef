#!/bin/bash
# Tests how .ci/run reports steps, on a copy of it with checks of our own.
# shellcheck source=tests/install/support.sh
source "$(dirname "$0")/support.sh"
ci=$scratch/project/.ci
mkdir -p "$ci"
cp -r "$source_dir"/.ci/{run,skip.sh,checks} "$ci"
echo true >"$ci/checks/90-whole"
echo 'source .ci/skip.sh; skip_part "a part"' >"$ci/checks/91-part"
printf '%s\n' 'printf "The following tests did not run:\n\t 12 - Some.Test (Skipped)\n"' >"$ci/checks/92-ctest"
echo 'exit 77' >"$ci/checks/93-crash"

expect 0 "=== 90-whole" bash "$ci/run" 90-whole 91-part 92-ctest
holds "$scratch/out" "s  PARTLY SKIPPED (a part)"
holds "$scratch/out" "s  PARTLY SKIPPED (Some.Test)"
holds "$scratch/out" "1 ok, 2 partly skipped, 0 skipped, 0 failed"

expect 1 "=== 93-crash" bash "$ci/run" 93-crash 90-whole
holds "$scratch/out" "s  FAILED (exit code 77)"

# There is no ../shared beside this copy.
for check in 20-conformance 22-released 30-cases 40-benchmark-sample 50-c-programs 60-sv-comp; do
  expect 0 "=== $check" bash "$ci/run" "$check"
  holds "$scratch/out" "s  SKIPPED (there is no "
done
