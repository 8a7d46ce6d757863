# shellcheck shell=bash disable=SC2154
# Cross-builds the .deb for a Raspberry Pi, on Debian, and tries it under qemu.

# fetch_sysroot ARCHITECTURE FOLDER unpacks that architecture's libraries into FOLDER/sysroot. They
# come from this system's package sources, through an apt state of our own, so it takes no root.
fetch_sysroot() {
    local apt=$2/apt sysroot=$2/sysroot package libraries=(libc6-dev)
    for package in "${build_packages[@]}"; do
        if [[ $package == *-dev ]]; then libraries+=("$package"); fi
    done
    if [[ $(cat "$sysroot/fetched" 2>/dev/null) == "${libraries[*]}" ]]; then return; fi
    echo "Fetching the libraries for $1" >&2
    rm -rf "$apt" "$sysroot"
    mkdir -p "$apt/lists/partial" "$apt/archives/partial" "$sysroot/DEBIAN"
    touch "$apt/status"
    local apt_get=(apt-get -qq -o "APT::Architecture=$1" -o "APT::Architectures=$1"
        -o "Dir::State=$apt" -o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt"
        -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=1 -o Acquire::Languages=none)
    "${apt_get[@]}" update || true # A source of someone else's may lack the architecture.
    if ! "${apt_get[@]}" -y --no-install-recommends --download-only install "${libraries[@]}"; then
        echo "error: this system's package sources do not have the libraries for $1" >&2
        echo "  build on Debian, or run \`./run package\` on the Pi itself" >&2
        return 1
    fi
    local list link
    for package in "$apt"/archives/*.deb; do
        dpkg-deb -x "$package" "$sysroot"
        for list in shlibs symbols; do
            dpkg-deb -I "$package" "$list" >>"$sysroot/DEBIAN/$list" 2>/dev/null || true
        done
    done
    find "$sysroot" -type l -lname '/*' | while read -r link; do
        ln -sfnr "$sysroot$(readlink "$link")" "$link"
    done
    rm -rf "$apt"
    echo "${libraries[*]}" >"$sysroot/fetched"
}

# arm_depends ARCHITECTURE TRIPLET FOLDER prints what the programs need, by the sysroot's packages.
arm_depends() (
    cd "$3" || exit
    mkdir -p debian
    touch debian/control
    DEB_HOST_ARCH=$1 dpkg-shlibdeps -O --warnings=0 -S"$3/sysroot" \
        -l"$3/sysroot/lib/$2" -l"$3/sysroot/usr/lib/$2" bin/plotline bin/plotline-sim |
        sed 's/^shlibs:Depends=//'
)

# package_arm arm64|armhf
package_arm() {
    local folder=$PWD/build/$1 processor=aarch64 triplet=aarch64-linux-gnu depends
    if [[ $1 == armhf ]]; then processor=arm triplet=arm-linux-gnueabihf; fi
    need cmake ninja-build hershey-fonts-data "${firmware_packages[@]}" dpkg-dev file \
        "g++-$triplet" qemu-user
    fetch_sysroot "$1" "$folder"
    export QEMU_LD_PREFIX=$folder/sysroot
    cmake --preset default -B "$folder" --log-level=WARNING -DPLOTLINE_TESTS=OFF \
        -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR="$processor" \
        -DCMAKE_CXX_COMPILER="$triplet-g++" -DCMAKE_CXX_FLAGS=-Wno-psabi \
        -DCMAKE_SYSROOT="$folder/sysroot" -DCMAKE_SKIP_RPATH=ON -DCMAKE_INSTALL_LIBDIR=lib \
        -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,PACKAGE}=ONLY \
        -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER \
        -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-$processor" >/dev/null
    cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target products
    depends=$(arm_depends "$1" "$triplet" "$folder")
    rm -f "$folder"/*.deb
    cpack --config "$folder/CPackConfig.cmake" -B "$folder" \
        -D CPACK_DEBIAN_PACKAGE_ARCHITECTURE="$1" -D CPACK_DEBIAN_PACKAGE_SHLIBDEPS=OFF \
        -D CPACK_DEBIAN_PACKAGE_DEPENDS="$depends"
    tests/package/deb_test.sh "$folder"/*.deb "qemu-$processor"
    mv -v "$folder"/*.deb build/
}
