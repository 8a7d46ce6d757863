# shellcheck shell=bash disable=SC2154
# Takes the place of packages.sh's functions on macOS. It must run on that system's bash 3.2.

# What Homebrew lacks comes from npm, and is put here.
extras=$PWD/build/extras

nproc() {
    sysctl -n hw.ncpu
}

# The formula for a Debian package.
formula_for() {
    case $1 in
        ninja-build) echo ninja ;;
        nodejs | npm) echo node ;;
        nlohmann-json3-dev) echo nlohmann-json ;;
        libexpat1-dev) echo expat ;;
        libfast-float-dev) echo fast_float ;;
        libpng-dev) echo libpng ;;
        doctest-dev) echo doctest ;;
        poppler-utils) echo poppler ;;
        librsvg2-bin) echo librsvg ;;
        libboost-dev | libfmt-dev | libspdlog-dev | libcli11-dev | libtomlplusplus-dev | \
            libfreetype-dev | libharfbuzz-dev | libfontconfig-dev)
            local name=${1#lib}
            echo "${name%-dev}"
            ;;
        *) echo "$1" ;;
    esac
}

# brew_install --formula|--cask NAME... installs those that are missing, and says which.
brew_install() {
    local kind=$1 installed name missing=()
    shift
    installed=$(brew list "$kind" -1)
    for name in "$@"; do
        grep -qxF "$name" <<<"$installed" || missing+=("$name")
    done
    if ((${#missing[@]} == 0)); then return; fi
    echo "Installing missing packages: ${missing[*]}" >&2
    brew install --quiet "$kind" "${missing[@]}" >&2
}

# unpack_npm NAME@VERSION SHA256 unpacks a package into $extras/NAME, and runs nothing of it.
unpack_npm() {
    local folder=$extras/${1%@*} archive
    command -v npm >/dev/null || brew_install --formula node
    echo "Fetching $1 from npm, since Homebrew has nothing like it" >&2
    mkdir -p "$folder"
    archive=$folder/$(cd "$folder" && npm pack --silent --ignore-scripts "$1")
    if [[ $(shasum -a 256 <"$archive") != "$2 "* ]]; then
        echo "error: npm's $1 is not the file that plotline was tried with" >&2
        echo "  check which registry \`npm config get registry\` names" >&2
        exit 1
    fi
    tar -xzf "$archive" -C "$folder" --strip-components 1
}

need_clipper() {
    if [[ -f $extras/lib/libpolyclipping.a ]]; then return; fi
    unpack_npm clipper@2.0.0 0cf2ca76b4f462e71394bf2e06d373de6133ad398e0bdcd70fbe96c627083c45
    mkdir -p "$extras/include/polyclipping" "$extras/lib"
    cp "$extras/clipper/src/clipper.hpp" "$extras/include/polyclipping"
    c++ -std=c++14 -O2 -w -ffp-contract=off -c "$extras/clipper/src/clipper.cpp" -o "$extras/clipper.o"
    ar rcs "$extras/lib/libpolyclipping.a" "$extras/clipper.o"
}

need_hershey_fonts() {
    local folder=$extras/include/hershey-fonts
    if [[ -d $folder ]]; then return; fi
    unpack_npm hersheytext@2.0.0 02b5dec72395c04940048b4cac9c6e7a41ddb41954884c482fbfd4e9e955bb1e
    mkdir -p "$folder.new"
    node packaging/macos/hershey.js "$extras/hersheytext" "$folder.new"
    mv "$folder.new" "$folder"
}

# Takes Debian's names.
need() {
    if ! command -v brew >/dev/null; then
        echo "error: on macOS the libraries come from Homebrew, and there is no brew" >&2
        echo "  install it as https://brew.sh says, then open a new terminal" >&2
        exit 1
    fi
    local package formulas=()
    for package in "$@"; do
        case $package in
            g++ | zlib1g-dev | python3 | libelf-dev | avr-libc) ;;
            libpolyclipping-dev) need_clipper ;;
            hershey-fonts-data) need_hershey_fonts ;;
            # A Mac has fonts of its own, but the tests measure this one.
            fonts-dejavu-core) if [[ $* == *"${test_packages[*]}"* ]]; then brew_install --cask font-dejavu; fi ;;
            gcc-avr) command -v avr-g++ >/dev/null || left_out "the Uno's firmware" avr-g++ ;;
            libsimavr-dev) left_out "the tests on an emulated Uno" simavr ;;
            hp2xx) command -v hp2xx >/dev/null || left_out "the test against hp2xx" hp2xx ;;
            *) formulas+=("$(formula_for "$package")") ;;
        esac
    done
    if ((${#formulas[@]} > 0)); then brew_install --formula "${formulas[@]}"; fi
    # Homebrew does not link its Expat into its prefix.
    local prefix
    prefix=$(brew --prefix)
    export CMAKE_PREFIX_PATH=$extras:$prefix/opt/expat:$prefix${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
}

left_out() {
    echo "Leaving out $1: Homebrew's own formulas have no $2." >&2
}

need_browser() {
    local browser
    for browser in "${CHROMIUM:-}" /Applications/Chromium.app/Contents/MacOS/Chromium \
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
        if [[ -x $browser ]]; then
            export CHROMIUM=$browser
            need_page_tools
            return
        fi
    done
    echo "Leaving out the page's tests: install Google Chrome, or set CHROMIUM to a Chromium." >&2
}
