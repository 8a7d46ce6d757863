# shellcheck shell=bash
# Asks plotline what may come next. Anything else falls back to files.
_plotline() {
    local program=$1 typed=$2 previous=$3 words
    if [[ $program != *-sim ]]; then
        words=$("$program" __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$typed" 2>/dev/null)
    elif [[ $typed == -* ]]; then
        words=$("$program" --help | grep -o '^  -[^ ]*' | tr ',' ' ')
    else
        # The simulator's options take the same values as those of a plot.
        words=$("${program%-sim}" __complete plot "$previous" "$typed" 2>/dev/null)
    fi
    IFS=$'\n' read -d '' -ra COMPREPLY <<<"$(compgen -W "$words" -- "$typed")" || true
}
complete -o default -F _plotline plotline plotline-sim
