#!/usr/bin/env bash
# Installs the build in $1 into an empty prefix, and uses what is there and nothing else.
set -euxo pipefail
prefix=$(mktemp -d)
trap 'rm -rf "$prefix"' EXIT
cmake --install "$1" --prefix "$prefix" >/dev/null
cd "$prefix"
export PATH=$prefix/bin:$PATH XDG_CONFIG_HOME=$prefix
examples=share/doc/plotline/docs/examples

plotline convert "$examples/rosette.svg" --machine share/plotline/profiles/grbl-z.toml -o program.gcode
plotline-sim --version
grep -q '^:00000001FF' share/plotline/firmware/plotline-uno.hex
grep -qF '.B \-\-paper' share/man/man1/plotline.1
grep -qF '.B \-\-fault' share/man/man1/plotline-sim.1

# shellcheck source=packaging/completion.bash
source share/bash-completion/completions/plotline
COMP_WORDS=(plotline convert --land) COMP_CWORD=2
_plotline plotline --land convert
[[ ${COMPREPLY[*]} == --landscape ]]

cmake -S "$examples/library" -B example -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build example
example/example <"$examples/rosette.svg" >library.gcode 2>steps
cmp library.gcode program.gcode
[[ $(<steps) == 010101 ]]
