#!/usr/bin/env bash
# Installs the build in $1 into an empty prefix, and uses what is there and nothing else.
# macOS's bash would go on after a bare [[ ]] that is false.
set -euxo pipefail
here=$(cd "$(dirname "$0")" && pwd)
prefix=$(mktemp -d)
trap 'kill %1 2>/dev/null || true; rm -rf "$prefix"' EXIT
cmake --install "$1" --prefix "$prefix" >/dev/null
cd "$prefix"
export PATH=$prefix/bin:$PATH XDG_CONFIG_HOME=$prefix XDG_STATE_HOME=$prefix
examples=share/doc/plotline/docs/examples

plotline convert "$examples/rosette.svg" --machine share/plotline/profiles/grbl-z.toml -o program.gcode
plotline-sim --version
if [[ $(uname -s) != Darwin ]] || command -v avr-g++; then
    grep -q '^:00000001FF' share/plotline/firmware/plotline-uno.hex
fi
grep -qF '.B \-\-paper' share/man/man1/plotline.1
grep -qF '.B \-\-fault' share/man/man1/plotline-sim.1

# shellcheck source=packaging/completion.bash
source share/bash-completion/completions/plotline
COMP_WORDS=(plotline convert --land) COMP_CWORD=2
_plotline plotline --land convert
[[ ${COMPREPLY[*]} == --landscape ]] || false

# Few headers, and none brings in another library or the system's own, but for the JSON.
[[ $(find include -type f | wc -l) -le 70 ]] || false
[[ $(grep -rlE '#include <[^>]*[./]' include) == include/plotline/json.hpp ]] || false
grep -rhoE '^#include "[^"]+' include | cut -d '"' -f 2 | while read -r header; do
    [[ -f include/$header || -f include/plotline/$header ]] || false
done

for project in "$examples/library" "$here/released"; do
    cmake -S "$project" -B "${project##*/}" -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
    cmake --build "${project##*/}"
done
library/convert <"$examples/rosette.svg" | cmp - program.gcode
released/example <"$examples/rosette.svg" 2>steps | cmp - program.gcode
[[ $(<steps) == 010101 ]] || false
length=$(released/names)
[[ $length == 50.0 ]] || false

echo '<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="40mm" viewBox="0 0 40 40">
    <path d="M5 5H35" stroke="black"/><path d="M5 9H25" stroke="red"/></svg>' >two-pens.svg
[[ $(library/dry_run grbl-z <two-pens.svg) == "50 mm"* ]] || false
plotline-sim --machine grbl-z --link port --speed max >report &
until [[ -e port ]]; do
    kill -0 %1
    sleep 0.05
done
[[ $(library/plot grbl-z port <two-pens.svg) == "Change the pen to red"*Stopped. ]] || false
[[ $(library/resume) == Done. ]] || false
kill %1
wait
grep -q 'drew 50 mm with 2 lifts' report
