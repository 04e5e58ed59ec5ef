#!/bin/bash
# install_test.sh CASE BUILD_DIR
# shellcheck source=tests/install/support.sh
source "$(dirname "$0")/support.sh"
build=$(readlink -f "$2")
prefix="$scratch/a moved prefix"
umask 022

# The installation is moved, and is then used from a directory that cannot be written.
install_and_move() {
  cmake --install "$build" --prefix "$scratch/first" >/dev/null
  mv "$scratch/first" "$prefix"
  mkdir "$scratch/work"
  cd "$scratch/work" || exit
  cp "$source_dir"/examples/{countdown,seesaw}.ari .
  printf '%s\n' '#include <stdlib.h>' 'int main(void) { int n = 9; while (n > 0) n--; }' >count.c
  chmod 644 ./*
  chmod 555 .
}

# Root may write anywhere, so it stands down if it can.
as_user() {
  local stand_down=(setpriv --reuid=65534 --regid=65534 --clear-groups)
  if ((EUID != 0)) || ! "${stand_down[@]}" test -r "$scratch" 2>/dev/null; then stand_down=(); fi
  "${stand_down[@]}" env -i PATH="$PATH" HOME=/nonexistent "$@"
}

test_programs() {
  expect 0 YES as_user "$prefix/bin/haltcert" prove --timeout 120 countdown.ari --witness -
  tail -n +2 "$scratch/out" >"$scratch/witness.yaml"
  expect 0 VALID as_user "$prefix/bin/haltcert-check" countdown.ari "$scratch/witness.yaml"
  expect 0 VALID as_user "$prefix/bin/haltcert" explain countdown.ari "$scratch/witness.yaml"
  expect 0 YES as_user "$prefix/bin/haltcert" prove --timeout 120 count.c
  echo '[{entry_type: invariant_set, content: []}]' >"$scratch/claims.yml"
  local validate=(count.c --witness "$scratch/claims.yml" --timeout 120)
  expect 0 VALID as_user "$prefix/bin/haltcert" validate "${validate[@]}"
  expect 0 VALID as_user "$prefix/bin/haltcert-svcomp" validate "${validate[@]}"
  expect 0 VALID as_user "$prefix/bin/haltcert-validate" "${validate[@]}"
}

test_manuals() {
  local program page
  for program in "$prefix"/bin/*; do
    page=$prefix/share/man/man1/${program##*/}.1
    holds "$page" '\-\-help'
    if grep -q '^@' "$page"; then fail "$page has a placeholder"; fi
  done
  holds "$prefix/share/man/man1/haltcert.1" '.SS explain'
  holds "$prefix/share/man/man1/haltcert.1" '\-\-html FILE'
  holds "$prefix/share/man/man1/haltcert-validate.1" '\-\-evidence DIR'
}

offers() {
  COMP_WORDS=("$@")
  COMP_CWORD=$(($# - 1))
  _haltcert "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
  echo "${COMPREPLY[*]}"
}

test_completion() {
  PATH=$prefix/bin:$PATH
  # shellcheck source=packaging/completion.sh
  source "$prefix/share/bash-completion/completions/haltcert"
  expect 0 prove offers haltcert pro
  expect 0 --timeout offers haltcert prove --time
  expect 0 "itptig itptig+" offers haltcert prove --engine it
  expect 0 "ILP32 LP64" offers haltcert check --data-model ""
  expect 0 --export offers haltcert check --exp
  expect 0 --export offers haltcert-check --exp
  expect 0 "" offers haltcert prove ""
}

test_solver() {
  [[ ! -e $prefix/bin/solver ]] || fail "solver is in bin/"
  local solver=$scratch/solver its=--category=Integer_Transition_Systems
  ln -s "$prefix/libexec/haltcert/solver" "$solver"
  expect 0 haltcert as_user "$solver" --name
  expect 0 YES as_user "$solver" --timeout=120 "$its" countdown.ari
  expect 0 NO as_user "$solver" --timeout=120 "$its" "$PWD/seesaw.ari"
  expect 0 YES as_user "$solver" --timeout=120 --category=C count.c
  expect 2 "" as_user "$solver" --timeout=120 --category=Complexity_ITS countdown.ari
  holds "$scratch/err" Complexity_ITS
  expect 2 "" as_user "$solver" --timeout=soon "$its" countdown.ari
  expect 2 "" as_user "$solver" --timeout=120 "$its"
}

test_api() {
  cmake -S "$source_dir/examples/api" -B "$scratch/api" -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build "$scratch/api"
  expect 0 YES as_user "$scratch/api/prove-and-check" countdown.ari
  holds "$scratch/out" VALID
  expect 0 NO as_user "$scratch/api/prove-and-check" seesaw.ari
}

test_deb() {
  # Elsewhere dpkg does not know which packages hold our libraries.
  if ! command -v dpkg-shlibdeps >/dev/null || ! dpkg-query -W libz3-4; then exit 77; fi
  (umask 077 && cpack --config "$build/CPackConfig.cmake" -B "$scratch/deb")
  dpkg-deb --contents "$scratch"/deb/haltcert_*.deb >"$scratch/contents"
  if grep -v '^.......r' "$scratch/contents"; then fail "not everyone can read these"; fi
  dpkg-deb --field "$scratch"/deb/haltcert_*.deb Depends >"$scratch/depends"
  for package in cvc5 libz3-4 libclang1-14 libyaml-cpp; do holds "$scratch/depends" "$package"; done
  dpkg-deb --extract "$scratch"/deb/haltcert_*.deb "$scratch/root"
  expect 0 YES as_user "$scratch/root/usr/libexec/haltcert/solver" --timeout=120 --category=C count.c
}

install_and_move
"test_$1"
