// Small drawings written in a test, and the lines that they come to. Link read_svg and ink.
#pragma once

#include <doctest/doctest.h>

#include "host/import/svg/svg.hpp"
#include "host/toolpath/ink/ink.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"

namespace plotline::test {

/// `body` on a page of 100 x 100 mm, one unit to a millimetre. It starts on line 2.
inline std::string svg_page(const std::string& body) {
    return "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
           "xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' "
           "width='100mm' height='100mm' viewBox='0 0 100 100'>\n" +
           body + "</svg>";
}

struct Traced {
    Plot plot;
    Warnings warnings;

    /// With Y down again, as the file has it.
    [[nodiscard]] std::vector<Path> strokes() const {
        std::vector<Path> paths = all_strokes(plot);
        for (Path& path : paths) transform(path, {1, 0, 0, -1, 0, plot.sheet.height()});
        return paths;
    }
    [[nodiscard]] double length() const { return draw_length(plot); }

    /// All the warnings, one to a line.
    [[nodiscard]] std::string told() const {
        std::string text;
        for (const Warning& warning : warnings) text += warning.message() + '\n';
        return text;
    }
};

inline Traced trace_file(const std::string& bytes, const ink::Options& options = {},
                         const read::SvgOptions& reading = {}) {
    Traced traced;
    traced.plot = ink::trace(read::svg(bytes, "test.svg", reading), options, traced.warnings);
    return traced;
}

inline Traced trace_page(const std::string& body, const ink::Options& options = {}) {
    return trace_file(svg_page(body), options);
}

/// The error and its remedy, or nothing if the file plots.
inline std::string refusal_of(const std::string& bytes, const ink::Options& options = {}) {
    try {
        trace_file(bytes, options);
    } catch (const Error& error) {
        return error.what() + ('\n' + error.remedy());
    }
    return {};
}

/// Checks that the ink is these polylines, and that none of it is drawn twice.
inline void check_lines(const Traced& traced, const std::vector<std::vector<Point>>& polylines) {
    std::vector<Path> expected;
    expected.reserve(polylines.size());
    for (const std::vector<Point>& points : polylines) expected.push_back(polyline(points));
    CHECK(ink_distance(traced.strokes(), expected) < 0.01);
    CHECK(traced.length() == doctest::Approx(length(expected)).epsilon(0.001));
}

inline void check_page(const std::string& body, const std::vector<std::vector<Point>>& polylines,
                       const ink::Options& options = {}) {
    INFO(body);
    check_lines(trace_page(body, options), polylines);
}

inline void check_box(const Box& box, const Box& expected, double tolerance = 0.01) {
    INFO(box.min.x, " ", box.min.y, " to ", box.max.x, " ", box.max.y);
    CHECK(distance(box.min, expected.min) < tolerance);
    CHECK(distance(box.max, expected.max) < tolerance);
}

}  // namespace plotline::test
