# Writes OUTPUT, a source file in which FUNCTION returns the name and bytes of each of FILES.
set(entries "")
foreach(path IN LISTS FILES)
    cmake_path(GET path FILENAME name)
    file(SIZE ${path} size)
    file(READ ${path} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    string(APPEND entries "        {\"${name}\", {\"${escaped}\", ${size}}},\n")
endforeach()
string(REGEX MATCH "^(.*)::([^:]*)$" matched ${FUNCTION})
file(WRITE ${OUTPUT} "#include \"common/base/embedded.hpp\"

namespace ${CMAKE_MATCH_1} {
std::span<const EmbeddedFile> ${CMAKE_MATCH_2}() {
    static constexpr EmbeddedFile files[] = {
${entries}    };
    return files;
}
}
")
