// Sets runs of text in single lines. X is right and Y up from the start of the baseline.
#pragma once

#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "host/import/font/font.hpp"

namespace plotline::dxf {

struct Lettering {
    double height = 1;    ///< Of the capitals.
    double width = 1;     ///< Stretches the letters.
    double tracking = 1;  ///< Stretches their spacing.
    double oblique = 0;   ///< In degrees.
    bool italic = false;
    bool outline_font = false;  ///< The file means a font such as Arial, which is narrower.
    bool underline = false, overline = false, strike = false;
    Color color = black;

    friend bool operator==(const Lettering&, const Lettering&) = default;
};

struct SetRun {
    std::vector<Contour> contours;
    double advance = 0;
    double left_bearing = 0, right_bearing = 0;  ///< Beside its first and its last letter.
};

class Letters {
public:
    /// `font_file` is an SVG stroke font, or empty for the built-in letters.
    explicit Letters(const std::string& font_file);

    [[nodiscard]] SetRun set(std::u32string_view text, const Lettering& lettering);

    /// Of the characters that had no letter. Nothing if all had one.
    [[nodiscard]] Warnings warnings() const;

private:
    std::unique_ptr<font::Library> font_;
    double cap_height_;  ///< In ems.
    std::set<char32_t> missing_;
};

}  // namespace plotline::dxf
