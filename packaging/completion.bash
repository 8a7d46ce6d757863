# shellcheck shell=bash
# Completes plotline and plotline-sim from their own --help. Anything else falls back to files.
_plotline() {
    local program=$1 typed=$2 previous=$3 words
    case $previous in
        --machine | machines) words=$(plotline machines 2>/dev/null | cut -d ' ' -f 1) ;;
        --port) words=$(plotline ports 2>/dev/null | grep -o '^/[^ ]*') ;;
        --paper) words="a0 a1 a2 a3 a4 a5 a6 letter legal tabloid" ;;
        --pens) words="color layer one" ;;
        --fill) words="outline none hatch cross solid" ;;
        --text) words="outline stroke" ;;
        --optimize) words="off fast best" ;;
        --format | --input-format) words="gcode hpgl steps calcomp svg png" ;;
        pen) words="up down" ;;
        motors) words="off" ;;
        *)
            local command=()
            if [[ $program != *-sim && $COMP_CWORD -gt 1 ]]; then command=("${COMP_WORDS[1]}"); fi
            local help
            help=$("$program" "${command[@]}" --help 2>/dev/null)
            if [[ $typed == -* ]]; then
                words=$(grep -o '^  -[^ ]*' <<<"$help" | tr ',' ' ')
            else
                words=$(sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p' <<<"$help")
            fi
            ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
}
complete -o default -F _plotline plotline plotline-sim
