#!/usr/bin/env bash
# manual.sh PROGRAM OUT [EMULATOR] writes a man page from the program's --help, so that the two
# cannot differ.
set -euo pipefail
program=("${@:3}" "$1")
name=${1##*/}

config=.config state=.local/state
if [[ $(uname -s) == Darwin ]]; then config="Library/Application Support" && state=$config; fi

upper() {
    tr '[:lower:]' '[:upper:]' <<<"$1"
}

# Turns the help on standard input into roff. Its headings become requests of the kind $1.
to_roff() {
    sed -e 's/\\/\\e/g; s/-/\\-/g' | awk -v heading="$1" '
        /^$/ { next }
        /^Usage: / { sub(/^Usage: /, ""); print ".PP\n.B " $0; next }
        /^[A-Z].*:$/ { sub(/:$/, ""); print (heading == ".SH" ? ".SH " toupper($0) : ".PP\n.I " $0); next }
        /^  plotline/ { print ".br\n" substr($0, 3); next }
        /^  [^ ]/ { split($0, cells, /  +/); print ".TP\n.B " cells[2] "\n\\&" cells[3]; next }
        /^   / { sub(/^ +/, ""); print; next }
        { print ".PP\n\\&" $0 }'
}

{
    echo ".TH $(upper "$name") 1 \"\" \"$("${program[@]}" --version)\""
    echo ".SH NAME"
    echo "$name \\- $("${program[@]}" --help | sed -n '1s/\..*//p')"
    echo ".SH SYNOPSIS"
    "${program[@]}" --help | tail -n +2 | to_roff .SH
    for command in $("${program[@]}" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
        echo ".SH $(upper "$name $command")"
        "${program[@]}" "$command" --help | to_roff .I
    done
    echo ".SH FILES"
    printf '.TP\n.I %s\n%s\n' \
        "\\(ti/$config/plotline/config.toml" "Your usual machine, port and pens." \
        "\\(ti/$config/plotline/machines/" "Your own machine profiles." \
        "\\(ti/$state/plotline/jobs/" "Unfinished plots."
    echo ".SH SEE ALSO"
    echo "The manual, in share/doc/plotline under the installation's prefix."
} >"$2"
