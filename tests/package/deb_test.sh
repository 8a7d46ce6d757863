#!/usr/bin/env bash
# deb_test.sh PACKAGE [EMULATOR] unpacks a .deb, and has its programs plot on each family.
set -euo pipefail
package=$(realpath "$1")
emulator=("${@:2}")
root=$(mktemp -d)
simulator=
trap '[[ -z $simulator ]] || kill "$simulator"; rm -rf "$root"' EXIT
trap 'echo "error: $package fails at: $BASH_COMMAND" >&2' ERR
dpkg-deb -x "$package" "$root"
cd "$root"
export XDG_CONFIG_HOME=$root XDG_STATE_HOME=$root

[[ $(dpkg-deb -f "$package" Depends) == *'libc6 (>= '*libharfbuzz* ]]
[[ -x usr/sbin/plotline-service && -s usr/lib/systemd/system/plotline.service ]]
[[ -s usr/lib/udev/rules.d/70-plotline.rules && -s usr/share/bash-completion/completions/plotline ]]
grep -q '^:00000001FF' usr/share/plotline/firmware/plotline-uno.hex
grep -qF '.B \-\-paper' usr/share/man/man1/plotline.1

# A square of 80 mm and a circle of 63 mm.
cat >drawing.svg <<'END'
<svg xmlns="http://www.w3.org/2000/svg" width="60mm" height="40mm" viewBox="0 0 60 40" fill="none"
     stroke="black" stroke-width="0.3"><path d="M5 5h20v20h-20z"/><circle cx="40" cy="15" r="10"/></svg>
END

# plot MACHINE --link PATH | --listen ADDRESS
plot() {
    : >said
    "${emulator[@]}" usr/bin/plotline-sim --speed max --machine "$@" >report 2>said &
    simulator=$!
    until grep -q 'waiting on .*\.$' said; do
        kill -0 "$simulator"
        sleep 0.1
    done
    "${emulator[@]}" usr/bin/plotline plot drawing.svg --machine "$1" --yes --quiet \
        --port "$(sed 's/.*waiting on \(.*\)\.$/\1/' said)"
    kill "$simulator"
    wait "$simulator"
    simulator=
    echo "$1 $2: $(<report)"
    [[ $(<report) == *'drew 14'[23]*' mm with 2 lifts'* && $(<report) != *Breach* ]]
}

set -E
for machine in plotline-uno axidraw-v3 grbl-z marlin hp7475a; do
    plot "$machine" --listen 127.0.0.1:0
done
# qemu 7 does not pass on termios2, so a serial port cannot be set up under it.
if (($# == 1)); then plot grbl-servo --link port; fi
