# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages that plotline needs, and a way to install the missing ones.

build_packages=(
    g++ cmake ninja-build
    libboost-dev libfmt-dev libspdlog-dev doctest-dev libcli11-dev libtomlplusplus-dev
    nlohmann-json3-dev libexpat1-dev libfast-float-dev zlib1g-dev libpng-dev
    libpolyclipping-dev
    libfreetype-dev libharfbuzz-dev libfontconfig-dev hershey-fonts-data fonts-dejavu-core
)
firmware_packages=(gcc-avr avr-libc)
rig_packages=(libsimavr-dev libelf-dev python3)
test_packages=("${firmware_packages[@]}" "${rig_packages[@]}" hp2xx zsh poppler-utils librsvg2-bin)

as_root() {
    if [[ $(id -u) == 0 ]]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "error: installing packages takes root, and there is no sudo" >&2
        echo "  ask an administrator to run: $*" >&2
        return 1
    fi
}

# Installs those of the given packages that are missing, and says which.
need() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. Make sure that you have what they call: $*" >&2
        return
    fi
    local package missing=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if ((${#missing[@]} == 0)); then return; fi
    echo "Installing missing packages: ${missing[*]}" >&2
    as_root env DEBIAN_FRONTEND=noninteractive sh -c \
        "apt-get -qq update; apt-get -qq -y --no-install-recommends install ${missing[*]}" >/dev/null
}

# Node and the page's tools, which only tests and checks use.
need_page_tools() {
    command -v npm >/dev/null || need nodejs npm
    local installed=tests/browser/node_modules/.package-lock.json
    if [[ ! $installed -nt tests/browser/package-lock.json ]]; then
        echo "Installing the packages of tests/browser/package.json" >&2
        npm ci --prefix tests/browser --ignore-scripts --no-audit --no-fund --loglevel=error
    fi
}

need_browser() {
    need_page_tools
    if [[ -n ${CHROMIUM:-} ]] || command -v chromium chromium-browser >/dev/null; then return; fi
    if grep -qs '^ID=ubuntu' /etc/os-release; then
        need chromium-browser
    else
        need chromium chromium-sandbox
    fi
}

if [[ $(uname -s) == Darwin ]]; then source tools/homebrew.sh; fi
