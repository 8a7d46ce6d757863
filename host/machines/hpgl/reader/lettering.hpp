// Draws labels and symbols, and says which letters an HP-GL plotter can draw in its own shapes.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "common/lettering/plotter_letters.hpp"
#include "host/machines/hpgl/reader/label_style.hpp"
#include "host/machines/hpgl/reader/sheet.hpp"

namespace plotline::machines::hpgl {

class Lettering {
public:
    static constexpr std::string_view instructions = "LB BL PB CP UC SM";

    /// With the pen at `at`. Returns where that leaves the pen.
    [[nodiscard]] Point obey(const Instruction& instruction, Point at, const Frame& frame,
                             Sheet& sheet);

    /// Draws the symbol that SM has chosen, if any.
    void mark(Point at, const Frame& frame, Sheet& sheet) const;

    LabelStyle style;

private:
    using Shape = std::optional<lettering::PlotterLetter>;

    /// A letter that has its place, but for the offset of its line.
    struct Placed {
        const Shape* shape = nullptr;  ///< Null for a shift to the other character set.
        Point at;
        char code = 0;  ///< As a plotter knows it; or zero.
    };

    [[nodiscard]] Point write(std::string_view text, Point at, const Frame& frame, Sheet& sheet);
    [[nodiscard]] Point write_line(std::string_view text, Point at, const Frame& frame,
                                   Sheet& sheet);
    [[nodiscard]] Placed take_letter(std::string_view& text, bool is_utf8, Point at);
    void draw_letters(std::span<const Placed> letters, const Frame& frame, Sheet& sheet) const;

    Point line_start_;
    std::optional<Point> last_end_;
    std::string stored_label_;
    Shape symbol_;
    std::map<std::pair<int, char32_t>, Shape> shapes_;  ///< By character set and code.
};

}  // namespace plotline::machines::hpgl
