#!/bin/bash
# generate.sh TEMPLATE PROGRAM OUTPUT
# Makes a manual page. The template's line @OPTIONS@ becomes the program's --help, and @COMMANDS@
# that of each of its commands, so the page cannot fall behind the program.
set -euo pipefail
template=$1 program=$2 output=$3

help_as_roff() {
  "$program" "$@" --help | awk '
    function escaped(text) {
      gsub(/\\/, "\\e", text); gsub(/-/, "\\-", text)
      return "\\&" text
    }
    /^$/ || /^[A-Z][a-z]*:$/ { next }
    /^Usage: / { print ".PP\n\\fB" escaped(substr($0, 8)) "\\fR"; next }
    /^    / { sub(/^ +/, ""); print escaped($0); next }
    /^  / {
      entry = substr($0, 3); sub(/ (TEXT|FILE) REQUIRED/, entry ~ /^-/ ? " FILE" : "", entry)
      gap = match(entry, /  +/)
      print ".TP\n\\fB" escaped(gap ? substr(entry, 1, gap - 1) : entry) "\\fR"
      if (gap) print escaped(substr(entry, gap + RLENGTH))
      next
    }
    { print ".PP\n" escaped($0) }'
}

commands_as_roff() {
  local commands command
  commands=$("$program" --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z][-a-z]*\).*/\1/p')
  for command in $commands; do
    echo ".SS $command"
    help_as_roff "$command"
  done
}

while IFS= read -r line; do
  case $line in
    @OPTIONS@) help_as_roff ;;
    @COMMANDS@) commands_as_roff ;;
    *) printf '%s\n' "$line" ;;
  esac
done <"$template" >"$output.draft"
mv "$output.draft" "$output"
