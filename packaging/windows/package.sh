#!/usr/bin/env bash
# usage: package.sh BUILD_FOLDER LIBRARY_SOURCES VERSION
# Makes the zip and the installer in BUILD_FOLDER.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$1"
sources=$2
version=$3
name=plotline-$version-windows-x64
rm -rf "$name" plotline-*-windows-x64{.zip,-setup.exe}
cmake --install . --prefix "$name" >/dev/null

notices=$name/notices
mkdir "$notices"
index=$notices/README.txt
cat >"$index" <<'END'
plotline's programs and installer contain the work of others, whose notices are in this folder.
Most are Debian's, and also cover build tools and tests that are not in the programs.

Portions of this software are copyright The FreeType Project (www.freetype.org). All rights
reserved. FreeType is used under the FreeType License. GCC's runtime libraries are used under the
GCC Runtime Library Exception.

END
# notice NAME VERSION FILE...
notice() {
    cat "${@:3}" >"$notices/$1.txt"
    echo "$1 $2" >>"$index"
}
compiled() {
    notice "$1" "$(dpkg-parsechangelog -l "$sources/$1/debian/changelog" -S Version)" \
        "$sources/$1/$2" "$sources/$1/debian/copyright"
}
compiled expat COPYING
compiled freetype docs/FTL.TXT
compiled harfbuzz COPYING
compiled libpng1.6 LICENSE
compiled libpolyclipping License.txt
compiled zlib LICENSE
# Debian's notice for Boost is 2 MB of its authors' names, and Clipper has the same licence.
notice boost "$(dpkg-query -W -f '${Version}' libboost-dev)" "$sources/libpolyclipping/License.txt"
for package in gcc-mingw-w64-base hershey-fonts-data libcli11-dev libfast-float-dev libfmt-dev \
    libspdlog-dev libtomlplusplus-dev mingw-w64-common nlohmann-json3-dev nsis-common; do
    notice "${package%-*}" "$(dpkg-query -W -f '${Version}' "$package")" \
        "/usr/share/doc/$package/copyright"
done
cp /usr/share/common-licenses/Apache-2.0 "$notices/Apache-2.0.txt"

zip -qr "$name.zip" "$name"
# shellcheck disable=SC2016
find "$name" -mindepth 1 -depth \( -type d -printf RMDir -o -printf Delete \) \
    -printf ' "$INSTDIR/%P"\n' | sed 's,/,\\,g' >"$name.removal.nsh"
makensis -V2 -WX -DVERSION="$version" -DFILES="$PWD/$name" -DOUTPUT="$PWD/$name-setup.exe" \
    "$here/installer.nsi"
