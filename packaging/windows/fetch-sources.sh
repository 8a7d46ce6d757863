#!/usr/bin/env bash
# usage: fetch-sources.sh FOLDER PACKAGE...
# Unpacks the newest source of each Debian package that this system's mirror has, as FOLDER/PACKAGE.
# PACKAGE=VERSION asks for that version.
# It keeps a package index of its own, so it needs no root and changes nothing in the system.
set -euo pipefail
mkdir -p "$1"
cd "$1"
missing=()
for package in "${@:2}"; do [[ -d ${package%=*} ]] || missing+=("$package"); done
if ((${#missing[@]} == 0)); then exit; fi

mkdir -p apt/lists/partial
trap 'rm -rf apt' EXIT
# shellcheck disable=SC2016
apt-get indextargets --format '$(LABEL) $(REPO_URI) $(RELEASE)' 'Identifier: Packages' |
    while read -r label mirror release; do
        case $label in
            Debian) for suite in "$release" stable testing; do echo "deb-src $mirror $suite main"; done ;;
            Ubuntu) echo "deb-src $mirror $release main universe" ;;
        esac
    done | sort -u >apt/sources.list
private=(-qq -o Dir::Etc::SourceList="$PWD/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
    -o Dir::State::Lists="$PWD/apt/lists" -o Dir::Cache="$PWD/apt")
apt-get "${private[@]}" update 2>apt/log || cat apt/log >&2

for wanted in "${missing[@]}"; do
    package=${wanted%=*}
    versions=$(apt-cache "${private[@]}" madison "$package" | awk '/Sources$/ {print $3}' | sort -urV)
    if [[ $wanted == *=* ]]; then versions=${wanted#*=}; fi
    for version in $versions; do
        mkdir -p apt/download
        if (cd apt/download && apt-get "${private[@]}" source --only-source "$package=$version") &>apt/log; then
            mv apt/download/*/ "$package"
            echo "Fetched $package $version" >&2
            break
        fi
        echo "The mirror lists $package $version, but does not give it" >&2
    done
    rm -rf apt/download
    if [[ ! -d $package ]]; then
        cat apt/log >&2
        echo "error: the source of $package cannot be had" >&2
        echo "  run \`apt-get update\`, and check that the mirror carries source packages" >&2
        exit 1
    fi
done
