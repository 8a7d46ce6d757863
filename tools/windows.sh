# shellcheck shell=bash disable=SC2154
# Builds for Windows, and tests the result under Wine.

# build_for_windows PRESET [TARGET...]
build_for_windows() {
    need "${build_packages[@]}" "${firmware_packages[@]}" g++-mingw-w64-x86-64-posix dpkg-dev nsis zip
    # fmt must be the one that this system's spdlog is made for.
    packaging/windows/fetch-sources.sh build/windows/sources expat freetype harfbuzz libpng1.6 \
        libpolyclipping zlib "fmtlib=$(dpkg-query -W -f '${source:Version}' libfmt-dev)"
    build "$@"
}

package_windows() {
    build_for_windows windows windows-packages
    cp -v build/windows/release/plotline-*-windows-x64{.zip,-setup.exe} build/
}

# Installs plotline under Wine and uses it. The Linux programs are its plotter and its yardstick.
check_windows() {
    need wine wine64 python3
    build_for_windows windows-quick windows-packages
    build "$preset" plotline plotline-sim
    tests/windows/installed.py build/windows/quick/plotline-*-setup.exe build/bin "$@"
}

test_windows() {
    need wine wine64 python3
    build_for_windows windows-quick all
    tests/windows/wine.py ctest --test-dir build/windows/quick --output-on-failure \
        --no-tests=error --timeout 1200 --parallel "$(nproc)"
}
