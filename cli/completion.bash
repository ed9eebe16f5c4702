# Completion for respline. Commands, options and their values come from the program's own help.
# shellcheck shell=bash

_respline_words() {
  local program=$1 command=$2 flag=$3 word=$4
  if [ "$COMP_CWORD" = 1 ]; then
    LC_ALL=C "$program" --help | awk '/^  / { print $1 }'
  elif [[ $word == -* ]]; then
    LC_ALL=C "$program" "$command" --help | grep -o -- '--[a-z-]*'
  elif [ "$flag" = --kernel ] || [[ $command == kernels && $flag != --plot ]]; then
    LC_ALL=C "$program" kernels | awk -F '[: ]' '/^[a-z]/ { print $1 }'
  elif [[ $command == chart && $COMP_CWORD == 2 ]]; then
    echo chirp zone-plate edges lines
  elif [[ $flag == --* ]]; then
    LC_ALL=C "$program" "$command" --help |
      sed -nE "s/^ *$flag=[A-Z]+ +(([a-z0-9-]+, )+[a-z0-9-]*)($| \(|or one|#).*/\1/p" | tr -d ,
  fi
}

_respline() {
  local words
  words=$(_respline_words "$1" "${COMP_WORDS[1]}" "$3" "$2" 2>/dev/null)
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}

complete -o default -F _respline respline
