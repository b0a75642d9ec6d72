# shellcheck shell=bash
# Completion for pluecker. Commands and options are taken from the program's own help.

_pluecker() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} words=
    # Bash makes a word of the = in --engine=auto.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $current == = ]] && current=

    case $COMP_CWORD:$command:$previous in
    1:*)
        words="$("$program" --help | sed -n 's/^  \([a-z][a-z]*\)  .*/\1/p') --help --version"
        ;;
    *:--engine) words="auto plucker intersection exhaustive" ;;
    *:--family) words="gabidulin twisted linear union" ;;
    *:--form) words="full reduced" ;;
    *:--relations) words="chart plucker shuffle" ;;
    *:--without) words="normalisation parity ball relation added" ;;
    *:equations:--format) words="text json latex singular macaulay2 sage magma msolve dimacs" ;;
    *:matrix:--format) words="plain csv lists matlab latex numpy sage macaulay2 singular gap magma" ;;
    *:--format) words="text json" ;;
    *)
        [[ $current == -* ]] &&
            words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

# With no match, file names are offered.
complete -o default -F _pluecker pluecker
