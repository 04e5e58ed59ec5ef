#!/bin/bash
# Tests ./run with stand-ins for the package manager, the build tools and haltcert.
# shellcheck source=tests/install/support.sh
source "$(dirname "$0")/support.sh"
log=$scratch/log
mkdir -p "$scratch/tools" "$scratch/build/bin"
export PATH=$scratch/tools:$PATH HALTCERT_BUILD_DIR=$scratch/build log

# Each stand-in logs its call and then does what the second argument says.
stand_in() {
  printf '#!/bin/bash\necho "%s $*" >>"%s"\n%s\n' "${1##*/}" "$log" "$2" >"$scratch/$1"
  chmod +x "$scratch/$1"
}
stand_in tools/dpkg-query "printf 'installed %s\n' \"\${@:4}\" | sed 's/^installed cvc5/not-&/'"
stand_in tools/apt-get 'echo chatter; cat'
stand_in tools/sudo '"$@"'
stand_in tools/cmake 'echo chatter; cat'
stand_in build/bin/haltcert 'cat; exit 3'

expect 3 "the input" "$source_dir/run" prove "a b.ari" <<<"the input"
holds "$log" "haltcert prove a b.ari"
holds "$log" "--target haltcert haltcert-check"
if grep -q 'haltcert-c\b' "$log"; then fail "the C front end was built for an .ari file"; fi
if grep -qx 'VERSION_ID="12"' /etc/os-release && grep -qx ID=debian /etc/os-release; then
  holds "$log" "install -y --no-install-recommends cvc5"
  ((EUID == 0)) || holds "$log" "sudo env"
else
  holds "$scratch/err" "  cvc5"
fi

expect 3 "" "$source_dir/run" prove program.c </dev/null
holds "$log" "haltcert-check haltcert-c"

stand_in tools/cmake 'exit 1'
expect 2 "" "$source_dir/run" prove a.ari <<<"the input"
holds "$scratch/err" "CMake could not configure"

expect 2 "" "$source_dir/run"
holds "$scratch/err" "Usage:"
