#!/usr/bin/env bash
# Compiles our source for macOS on Linux, with warnings as errors, and checks that whatever it calls
# of its own is defined there. Nothing is run. Folders, if given, are only compiled: `tests` adds
# the suites, which would double CI's time.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$PWD/build/macos

# environment NAME PACKAGE... installs from conda-forge, unless it has done so already.
environment() {
    local folder=$work/$1
    if [[ -f $folder/packages && $(<"$folder/packages") == "$*" ]]; then return; fi
    if ! command -v micromamba >/dev/null; then
        echo "error: compiling for macOS takes zig from conda-forge, and there is no micromamba" >&2
        echo "  install micromamba and put it on the PATH" >&2
        exit 1
    fi
    echo "Installing from conda-forge: ${*:2}" >&2
    rm -rf "$folder"
    micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "${@:2}" >/dev/null
    echo "$*" >"$folder/packages"
}

# The C++ libraries are about as new as Homebrew's. spdlog is apart, or it would hold fmt back.
environment tools zig=0.15 libboost-headers=1.91 fmt=12.2 cli11=2.7 tomlplusplus nlohmann_json \
    fast_float doctest
environment spdlog 'spdlog>=1.16'

rm -rf "$work/units" "$work/include"
mkdir -p "$work/units" "$work/include"
ln -s "$work"/tools/include/{boost,fmt,CLI,toml++,nlohmann,fast_float,doctest} \
    "$work"/spdlog/include/spdlog /usr/include/{expat*.h,libpng16/*.h,fontconfig,polyclipping} \
    /usr/include/{freetype2,harfbuzz}/* "$work/include"

# One unit for each folder, as in the real build. The rigs and fuzzers are not built on macOS.
folders=("$@")
if (($# == 0)); then folders=(common firmware-sim host tests/support); fi
git ls-files --cached --others --exclude-standard -- "${folders[@]}" | grep '\.cpp$' |
    grep -Ev '_(linux|windows)(_test)?\.cpp$|^(docs|firmware-sim/uno)/' |
    grep -Ev '^tests/(fuzz|package|real_firmware/avr|firmware-sim/uno)/' |
    while read -r source; do
        unit=${source%/*}
        if [[ $source == */main.cpp ]]; then unit+=/main; fi
        echo "#include \"$source\"" >>"$work/units/${unit//\//.}.cpp"
    done

read -ra warnings <<<"$(sed -n '/(-Wall/,/)/p' cmake/Toolchain.cmake | grep -o -- '-W[a-z-]*' | xargs)"
export ZIG_GLOBAL_CACHE_DIR=$work/cache ZIG_LOCAL_CACHE_DIR=$work/cache
echo "Compiling for macOS"
find "$work/units" -name '*.cpp' -print0 | xargs -0 -P "${JOBS:-$(nproc)}" -I UNIT \
    "$work/tools/bin/zig" c++ -target aarch64-macos.14.0 -std=c++20 -O0 -g0 -fno-sanitize=all \
    "${warnings[@]}" -Werror -fno-caret-diagnostics -I. -Ihost/include -isystem "$work/include" \
    -DFMT_DEPRECATED_HEAVY_CORE -DSPDLOG_FMT_EXTERNAL -DSPDLOG_COMPILED_LIB -DTOML_HEADER_ONLY=0 \
    -DDOCTEST_CONFIG_SUPER_FAST_ASSERTS -DPLOTLINE_VERSION='""' -DSOURCE_DIR='""' -DBIN_DIR='""' \
    -c UNIT -o UNIT.o
if (($# > 0)); then exit; fi

symbols() {
    "llvm-nm-${PLOTLINE_LLVM:-16}" --just-symbol-name --demangle "$1" "$work"/units/*.o |
        grep '^plotline::' | sort -u
}
# The build generates the functions that return embedded files.
embedded=$(sed -n 's/^plotline_embed([a-z_]* \([a-z_:]*\) .*/\1()/p' CMakeLists.txt)
missing=$(comm -23 <(symbols --undefined-only) <({ symbols --defined-only && echo "$embedded"; } | sort))
if [[ -n $missing ]]; then
    printf 'error: on macOS nothing defines\n%s\n' "$missing" >&2
    exit 1
fi
echo "$(symbols --undefined-only | wc -l) functions that units share are all defined for macOS"
