#include "host/toolpath/ink/given_pens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "common/base/text.hpp"
#include "host/model/paint.hpp"

namespace plotline::ink {
namespace {

bool goes_by(const Pen& pen, const std::string& typed) {
    return printable(pen.name) == typed || to_hex(pen.color) == to_lower(typed);
}

/// One of the `known` pens, or else a new one of that colour, which joins them.
Pen pen_called(const std::string& typed, std::vector<Pen>& known, double width) {
    const auto found = std::ranges::find_if(known, [&](auto& pen) { return goes_by(pen, typed); });
    if (found != known.end()) return *found;
    const std::optional<Paint> paint = parse_color(typed);
    if (!paint) {
        throw UsageError(fmt::format("there is no pen \"{}\"", printable(typed)),
                         "name one of the pen set or of the drawing, or give a colour");
    }
    // Passes tell pens apart by their names.
    std::string name = everyday_name_of(paint->color);
    if (std::ranges::count(known, name, &Pen::name) > 0) name = to_hex(paint->color);
    return known.emplace_back(Pen{name, paint->color, width});
}

}  // namespace

GivenPens::GivenPens(const Drawing& drawing, std::span<const Pen> usual, const Options& options) {
    std::vector<Pen> known = options.pen_set;
    known.insert(known.end(), usual.begin(), usual.end());
    for (const Options::GivenPen& given : options.given_pens) {
        const Pen pen = pen_called(given.pen, known, options.pen_width);
        bool is_layer = false;
        for (Index layer = 0; layer < drawing.layers.size(); ++layer) {
            if (printable(drawing.layers[layer].name) != given.to) continue;
            by_layer_[layer] = pen;
            is_layer = true;
        }
        if (is_layer) continue;
        const auto is_meant = [&](const Pen& other) { return goes_by(other, given.to); };
        for (const Pen& other : usual) {
            if (is_meant(other)) by_pen_[other.name] = pen;
        }
        if (std::ranges::any_of(known, is_meant) || parse_color(given.to)) continue;
        throw UsageError(
            fmt::format("{} has no layer or pen \"{}\"", drawing.name, printable(given.to)),
            "give a layer's whole name, a pen's name, or a pen's colour as #rrggbb");
    }
    for (Index layer = 0; layer < drawing.layers.size(); ++layer) {
        const auto inherited = by_layer_.find(drawing.layers[layer].parent);
        if (inherited != by_layer_.end()) by_layer_.try_emplace(layer, inherited->second);
    }
}

const Pen& GivenPens::pen_for(const Pen& usual, Index layer) const {
    if (const auto own = by_layer_.find(layer); own != by_layer_.end()) return own->second;
    const auto stand_in = by_pen_.find(usual.name);
    return stand_in != by_pen_.end() ? stand_in->second : usual;
}

}  // namespace plotline::ink
