#!/usr/bin/env bash
# Installs the build in $1, and runs the service's command as its unit does, but on loopback.
set -euxo pipefail
prefix=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server"; rm -rf "$prefix"' EXIT
cmake --install "$1" --prefix "$prefix" >/dev/null
cd "$prefix"
export PATH=$prefix/sbin:$prefix/bin:$PATH XDG_CONFIG_HOME=$prefix XDG_STATE_HOME=$prefix
export PLOTLINE_LISTEN=127.0.0.1:0
command=$(sed -n 's/^ExecStart=//p' lib/systemd/system/plotline.service)

# serve STATE starts and stops it, and sets `token` to the one in the address that it gave.
serve() {
    mkdir -p "$1"
    : >said
    STATE_DIRECTORY=$prefix/$1 $command >said &
    server=$!
    until grep -q '^Open http' said; do
        kill -0 "$server"
        sleep 0.05
    done
    kill "$server"
    wait "$server"
    server=
    token=$(sed -n 's/.*#token=//p' said)
}

serve one
first=$token
[[ ${#first} == 32 && $(stat -c %a one/token) == 600 ]]
serve one
[[ $token == "$first" ]]
serve another
[[ $token != "$first" ]]

# ModemManager is kept off every USB identity in the profiles, and off no other.
grep -h '^usb' share/plotline/profiles/*.toml | grep -Eo '\w{4}:\w{4}' | sort -u >wanted
sed -En 's/.*idVendor}=="(.*)", .*idProduct}=="(.*)", ENV.ID_MM_DEVICE_IGNORE.="1"$/\1:\2/p' \
    lib/udev/rules.d/70-plotline.rules | sort | diff wanted -
