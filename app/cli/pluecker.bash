# shellcheck shell=bash
# Completion for pluecker. Commands, options and values are taken from the program's own help.

# The values that the help lists for the option $3, as in "text (default), json or latex".
_pluecker_values() {
    LC_ALL=C LANGUAGE=C "$1" "$2" --help 2>/dev/null |
        awk -v option="$3" '!/^   / { own = $1 == option; found = own && $2 == "NAME" }
            found { print substr($0, 29) }
            own && sub(/^ *or by name:/, "")' |
        tr '\n' ' ' | sed 's/;.*//; s/([^)]*)//g; s/ or / /g; s/,/ /g'
}

_pluecker() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} words=
    # Bash makes a word of the = in --engine=auto.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $current == = ]] && current=

    case $COMP_CWORD:$command:$previous in
    1:*)
        words="$("$program" --help | sed -n 's/^  \([a-z][a-z]*\)  .*/\1/p') --help --version"
        ;;
    *:--without) words="normalisation parity ball relation given added" ;;
    *:--packed) words="first-high first-low" ;;
    *)
        if [[ $current == -* ]]; then
            words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
        else
            words=$(_pluecker_values "$program" "$command" "$previous")
            [[ $previous == --format && -z $words ]] && words="text json"
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# With no match, file names are offered.
complete -o default -F _pluecker pluecker
