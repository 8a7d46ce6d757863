# shellcheck shell=bash disable=SC2154
# The formatters, linters, sanitizers and fuzzers behind ./run.

# The formatter and the linter change their minds between versions.
llvm=${PLOTLINE_LLVM:-16}
export PLOTLINE_CLANG=clang++-$llvm
clang_packages=("clang-$llvm" "libclang-rt-$llvm-dev" "llvm-$llvm")
export LSAN_OPTIONS=suppressions=$PWD/tests/leaks.supp:print_suppressions=0
page_tools=tests/browser/node_modules/.bin

# files PATTERN... prints the project's files, each ended by a zero byte.
files() {
    git ls-files -z --cached --others --exclude-standard -- "$@"
}

format() {
    need "clang-format-$llvm" black
    need_page_tools
    files '*.cpp' '*.hpp' | xargs -0 "clang-format-$llvm" -i
    files '*.js' '*.css' '*.html' | xargs -0 "$page_tools/prettier" --log-level warn --write
    files '*.py' | xargs -0 -r black --quiet --line-length 100
}

need_linters() {
    need "${build_packages[@]}" "${test_packages[@]}" "${clang_packages[@]}" \
        "clang-format-$llvm" "clang-tidy-$llvm" shellcheck black flake8 mypy
    need_page_tools
}

lint() {
    need_linters
    echo "Checking format, scripts and the page"
    files '*.cpp' '*.hpp' | xargs -0 "clang-format-$llvm" --dry-run --Werror
    files '*.js' '*.css' '*.html' | xargs -0 "$page_tools/prettier" --log-level warn --check
    files '*.js' | xargs -0 "$page_tools/eslint" --config tests/browser/eslint.config.js
    "$page_tools/tsc" --project tests/browser
    files '*.py' | xargs -0 black --quiet --check --diff --line-length 100
    files '*.py' | xargs -0 flake8 --max-line-length 100 --extend-ignore E203
    files '*.py' | xargs -0 mypy --strict --cache-dir build/mypy
    tools/layers.py
    files run .ci/run '*.sh' '*.bash' | xargs -0 shellcheck --external-sources

    echo "Running clang-tidy"
    # One unit for each folder: reading the standard headers is most of the linter's work.
    cmake --preset sanitize -B build/lint -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON \
        --log-level=WARNING >/dev/null
    sed -n 's/^ *"file": "\(.*\)".*/\1/p' build/lint/compile_commands.json |
        grep -Ev '/plotline__[a-z_]*\.cpp$|/plotline_headers' |
        xargs -d '\n' -n 1 -P "$(nproc)" "clang-tidy-$llvm" --quiet -p build/lint \
            --config-file .clang-tidy --extra-arg=-fno-caret-diagnostics
    "clang-tidy-$llvm" --quiet firmware-sim/uno/board.cpp -- --target=avr -mmcu=atmega328p \
        -std=c++14 -fno-caret-diagnostics -I. -isystem /usr/lib/avr/include
}

# sanitize [ARGUMENT...] hands its arguments to ctest.
sanitize() {
    need "${build_packages[@]}" "${test_packages[@]}" "${clang_packages[@]}"
    build sanitize all
    ctest --preset sanitize --parallel "$(nproc)" "$@"

    local threaded=(web route pipeline journal link end_to_end)
    build threads "${threaded[@]/#/test_}"
    ctest --preset threads --parallel "$(nproc)" "$@" \
        --tests-regex "^($(IFS='|' && echo "${threaded[*]}"))$"
}

# fuzz SECONDS [NAME...] keeps what it learns, and any input that fails, in build/fuzz/found.
fuzz() {
    need "${build_packages[@]}" "${test_packages[@]}" "${clang_packages[@]}"
    build fuzz fuzzers
    local names=("${@:2}") name
    if ((${#names[@]} == 0)); then mapfile -t names < <(ls tests/fuzz/corpus); fi
    for name in "${names[@]}"; do
        mkdir -p "build/fuzz/found/$name"
        "build/fuzz/fuzzers/fuzz_$name" -max_total_time="$1" -timeout=60 \
            -artifact_prefix="build/fuzz/found/$name-" "build/fuzz/found/$name" \
            "tests/fuzz/corpus/$name"
    done
}
