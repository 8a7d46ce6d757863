#include "host/import/dxf/letters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/text_font.hpp"

namespace plotline::dxf {
namespace {

/// Makes a line of Hershey's letters about as long as one of Arial's, so that it fits its box.
constexpr double outline_font_width = 0.85;

/// In cap heights. CAD fonts have a narrower one than Hershey's.
constexpr double widest_space = 0.6;

double slant_of(const Lettering& lettering) {
    constexpr double italic_degrees = 15, steepest = 85;
    const double degrees =
        std::remainder(lettering.oblique, 360) + (lettering.italic ? italic_degrees : 0);
    return std::tan(std::clamp(degrees, -steepest, steepest) * std::numbers::pi / 180);
}

}  // namespace

Letters::Letters(const std::string& font_file)
    : font_(font_file.empty() ? font::hershey_fonts() : font::only(svg::read_font(font_file))),
      cap_height_(std::max(-bounds(font_->shape(U"H", {}).glyphs.front().contours).min.y, 0.1)) {}

SetRun Letters::set(std::u32string_view text, const Lettering& lettering) {
    const double rise = lettering.height / cap_height_;
    const double stretch =
        rise * lettering.width * (lettering.outline_font ? outline_font_width : 1);
    Affine map{stretch, 0, -rise * slant_of(lettering), -rise};
    SetRun run;
    const font::Run shaped = font_->shape(text, {});
    for (const font::Glyph& glyph : shaped.glyphs) {
        if (glyph.missing) missing_.insert(text[glyph.character]);
        map.e = run.advance;
        for (const Contour& contour : glyph.contours) {
            transform(run.contours.emplace_back(contour).path, map);
        }
        const bool blank = glyph.contours.empty();
        const double advance =
            lettering.tracking *
            (blank ? std::min(glyph.advance, widest_space * cap_height_) : glyph.advance);
        run.advance += advance * stretch;
        if (blank) continue;
        if (&glyph == &shaped.glyphs.front()) {
            run.left_bearing = bounds(glyph.contours).min.x * stretch;
        }
        if (&glyph == &shaped.glyphs.back()) {
            run.right_bearing = (advance - bounds(glyph.contours).max.x) * stretch;
        }
    }
    const auto rule = [&](bool wanted, double heights) {
        const double y = heights * lettering.height;
        if (wanted && run.advance > 0) {
            run.contours.push_back({polyline({{0, y}, {run.advance, y}})});
        }
    };
    rule(lettering.underline, -0.2);
    rule(lettering.strike, 0.5);
    rule(lettering.overline, 1.2);
    return run;
}

Warnings Letters::warnings() const {
    constexpr std::size_t most_shown = 12;
    if (missing_.empty()) return {};
    std::u32string shown(missing_.begin(), missing_.end());
    if (shown.size() > most_shown) shown = shown.substr(0, most_shown) + U"...";
    std::string list;
    for (const char32_t character : shown) append_utf8(list, character);
    return {{fmt::format("left gaps for {} that the single-line letters lack: {}",
                         counted(missing_.size(), "character"), printable(list)),
             Warning::Kind::omission}};
}

}  // namespace plotline::dxf
