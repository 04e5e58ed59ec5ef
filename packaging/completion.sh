# shellcheck shell=bash
# Bash completion for haltcert and haltcert-check. Commands, options and their choices are read
# from --help, so they are always those of the installed version.

_haltcert_words() { mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2"); }

_haltcert() {
  local program=$1 word=$2 previous=$3 help choices=
  COMPREPLY=()
  if [[ ${program##*/} == haltcert-check ]] || ((COMP_CWORD == 1)); then
    help=$("$program" --help 2>/dev/null)
  else
    help=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null)
  fi

  if [[ $previous == --[a-z]* ]]; then
    # They are written as a|b or as TEXT:{a,b}.
    choices=$(sed -n "s/^  [-a-z,]*${previous//[^-a-z]/} \([^ ]*[|,][^ ]*\).*/\1/p" <<<"$help")
    choices=${choices#*:}
  fi
  choices=${choices%|COMMAND}
  if [[ -n $choices ]]; then
    _haltcert_words "${choices//[|,{\}]/ }" "$word"
  elif [[ $word == -* ]]; then
    _haltcert_words "$(grep -oE '^  [-a-z,]+' <<<"$help" | grep -oE -- '--[-a-z]+')" "$word"
  elif [[ ${program##*/} == haltcert ]] && ((COMP_CWORD == 1)); then
    _haltcert_words "$(sed -n '/^Subcommands:/,/^$/s/^  \([a-z][-a-z]*\).*/\1/p' <<<"$help")" "$word"
  fi
}

# Where nothing is offered, bash completes file names.
complete -o default -F _haltcert haltcert haltcert-check
