#include "host/toolpath/ink/passes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace plotline::ink {
namespace {

constexpr std::size_t most_pens_by_color = 12;

std::set<Color> colors_drawn(const Drawing& drawing, const Selection& selection) {
    std::set<Color> colors;
    for (const Shape& shape : std::span(drawing.shapes).subspan(selection.first_shape())) {
        for (const PaintKind kind : paint_order(shape)) {
            if (selection.draws(shape, kind)) colors.insert(paint_of(shape, kind).color);
        }
    }
    return colors;
}

}  // namespace

Passes::Passes(const Drawing& drawing, const Selection& selection, const Options& options,
               Warnings& warnings)
    : layers_(drawing.layers), options_(options) {
    if (options.pens == Options::Pens::layer) return;
    const std::set<Color> colors = colors_drawn(drawing, selection);
    if (options.pens == Options::Pens::color) {
        if (colors.size() <= most_pens_by_color || !options.pen_set.empty()) return;
        warnings.push_back({fmt::format(
            "{} colours are too many to change pens for, so one pen draws them all; a pen set in "
            "the config gives each to its nearest pen",
            colors.size())});
    }
    const Color contrast = lightness(selection.paper()) < 0.5 ? white : black;
    only_pen_ = pen_of(colors.size() == 1 ? *colors.begin() : contrast);
}

Pen Passes::pen_of(Color color) const {
    if (options_.pen_set.empty()) return {name_of(color), color, options_.pen_width};
    return *std::ranges::min_element(options_.pen_set, {},
                                     [&](const Pen& pen) { return difference(pen.color, color); });
}

const Pen& Passes::pen_for(Color color, Index layer) {
    if (only_pen_) return *only_pen_;
    if (options_.pens == Options::Pens::color) {
        const auto [entry, is_new] = by_color_.try_emplace(color);
        if (is_new) entry->second = pen_of(color);
        return entry->second;
    }
    const auto [entry, is_new] =
        by_layer_.try_emplace(layer == no_index ? "" : layers_[layer].name);
    if (is_new) {
        const auto namesake = std::ranges::find(options_.pen_set, entry->first, &Pen::name);
        entry->second = namesake != options_.pen_set.end() ? *namesake : pen_of(color);
        if (options_.pen_set.empty() && layer != no_index) entry->second.name = entry->first;
    }
    return entry->second;
}

/// An empty "!" layer still asks for a pause, before whatever is drawn next.
void Passes::pause_up_to(Index layer) {
    for (; layer != no_index && layers_passed_ <= layer; ++layers_passed_) {
        const Layer& passed = layers_[layers_passed_];
        const bool applies = options_.layers.empty() || layers_passed_ == layer;
        if (passed.pause_before && applies && !passed.hidden && !passed.skipped) {
            pause_due_ = true;
            open_passes_.clear();
        }
    }
}

void Passes::add(std::vector<Path>& strokes, Color color, Index layer) {
    if (strokes.empty()) return;
    pause_up_to(layer);
    const Pen& pen = pen_for(color, layer);
    const auto [entry, is_new] = open_passes_.try_emplace(pen.name, passes_.size());
    if (is_new) passes_.push_back({pen, {}, std::exchange(pause_due_, false)});
    Pass& pass = passes_[entry->second];
    if (layer != no_index && (pass.layers.empty() || pass.layers.back() != layers_[layer].name) &&
        listed_layers_.emplace(entry->second, layers_[layer].name).second) {
        pass.layers.push_back(layers_[layer].name);
    }
    for (Path& stroke : strokes) pass.strokes.push_back(std::move(stroke));
    strokes.clear();
}

}  // namespace plotline::ink
