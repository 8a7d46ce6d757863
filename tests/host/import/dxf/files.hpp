// Small DXF files, written in a test as "LINE 10=0 20=0 11=5 21=5".
#pragma once

#include <string>

#include "common/base/text.hpp"
#include "host/import/dxf/dxf.hpp"
#include "tests/support/drawings.hpp"

namespace plotline::test {

/// A word without "=" has the code 0. A "~" in a value stands for a space.
inline std::string groups(const std::string& words) {
    std::string text;
    for (const std::string_view word : split(words, ' ')) {
        if (word.empty()) continue;
        std::string group(word);
        const std::size_t sign = group.find('=');
        sign == std::string::npos ? group.insert(0, "0\n") : group.replace(sign, 1, "\n");
        std::ranges::replace(group, '~', ' ');
        text += group + '\n';
    }
    return text;
}

struct DxfFile {
    std::string entities;
    std::string blocks = {};
    std::string tables = {};
    std::string header = "9=$INSUNITS 70=4";
    std::string objects = {};

    [[nodiscard]] std::string bytes() const {
        return groups("SECTION 2=HEADER " + header + " ENDSEC SECTION 2=TABLES " + tables +
                      " ENDSEC SECTION 2=BLOCKS " + blocks + " ENDSEC SECTION 2=ENTITIES " +
                      entities + " ENDSEC SECTION 2=OBJECTS " + objects + " ENDSEC EOF");
    }
};

inline Traced trace_dxf(const std::string& bytes, const read::SvgOptions& reading = {},
                        const ink::Options& options = {}) {
    Traced traced;
    traced.plot = ink::trace(read::dxf(bytes, "test.dxf", reading), options, traced.warnings);
    return traced;
}

/// The ink in the file's own coordinates. A dot at the origin shows where that has gone.
inline std::vector<Path> ink_of(DxfFile file, const ink::Options& options = {}) {
    file.entities = "POINT 8=origin 420=16711935 " + file.entities;
    std::vector<Path> strokes = all_strokes(trace_dxf(file.bytes(), {}, options).plot);
    const Affine back = Affine::translation(-start(strokes.front()));
    strokes.erase(strokes.begin());
    for (Path& stroke : strokes) transform(stroke, back);
    return strokes;
}

inline void check_ink(const DxfFile& file, const std::vector<Path>& expected) {
    INFO(file.entities);
    const std::vector<Path> ink = ink_of(file);
    CHECK(ink_distance(ink, expected) < 0.005);
    CHECK(length(ink) == doctest::Approx(length(expected)).epsilon(0.001));
}

inline void check_polylines(const DxfFile& file, const std::vector<std::vector<Point>>& lines) {
    std::vector<Path> expected;
    expected.reserve(lines.size());
    for (const std::vector<Point>& points : lines) expected.push_back(polyline(points));
    check_ink(file, expected);
}

inline std::string told_of(const DxfFile& file) {
    return Traced{{}, read::dxf(file.bytes(), "test.dxf").warnings}.told();
}

}  // namespace plotline::test
