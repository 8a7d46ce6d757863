#include "host/toolpath/ink/palette.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/base/text.hpp"

namespace plotline::ink {
namespace {

constexpr std::size_t most_pens_by_color = 12;

/// Those of the most shapes come first.
std::vector<Color> colors_drawn(const Drawing& drawing, const Selection& selection) {
    std::map<Color, std::size_t> uses;
    for (const Shape& shape : std::span(drawing.shapes).subspan(selection.first_shape())) {
        for (const PaintKind kind : paint_order(shape)) {
            if (selection.draws(shape, kind)) ++uses[paint_of(shape, kind).color];
        }
    }
    std::vector<std::pair<Color, std::size_t>> ranked(uses.begin(), uses.end());
    std::ranges::stable_sort(ranked, std::greater{}, [](const auto& use) { return use.second; });
    std::vector<Color> colors;
    colors.reserve(ranked.size());
    for (const auto& use : ranked) colors.push_back(use.first);
    return colors;
}

}  // namespace

Palette::Palette(const Drawing& drawing, const Selection& selection, const Options& options)
    : layers_(drawing.layers), options_(options) {
    if (options.pens != Options::Pens::layer) group_colors(drawing, selection);
    if (!options.given_pens.empty()) given_ = {drawing, usual_pens(drawing, selection), options};
}

void Palette::group_colors(const Drawing& drawing, const Selection& selection) {
    const bool one = options_.pens == Options::Pens::one;
    if (!one && !options_.pen_set.empty()) return;
    const std::vector<Color> colors = colors_drawn(drawing, selection);
    color_count_ = colors.size();
    for (const Color color : colors) {
        if (leaders_.size() <= most_pens_by_color) static_cast<void>(leader_of(color));
    }
    if (!one && leaders_.size() <= most_pens_by_color) return;
    const Color contrast = lightness(selection.paper()) < 0.5 ? white : black;
    only_pen_ = pen_of(leaders_.size() == 1 ? leaders_.front() : contrast);
}

Color Palette::leader_of(Color color) {
    const bool exact = options_.pens == Options::Pens::color;
    // Each is compared with a leader, so that a slow gradient does not chain into one pen.
    const auto found = std::ranges::find_if(leaders_, [&](Color leader) {
        return leader == color || (!exact && look_alike(leader, color));
    });
    return found != leaders_.end() ? *found : leaders_.emplace_back(color);
}

Pen Palette::pen_of(Color color) {
    if (options_.pen_set.empty()) return {everyday_name_of(color), color, options_.pen_width};
    return *std::ranges::min_element(options_.pen_set, {},
                                     [&](const Pen& pen) { return difference(pen.color, color); });
}

std::vector<Pen> Palette::usual_pens(const Drawing& drawing, const Selection& selection) {
    std::vector<Pen> pens;
    std::set<std::string> names;
    for (const Shape& shape : std::span(drawing.shapes).subspan(selection.first_shape())) {
        for (const PaintKind kind : paint_order(shape)) {
            if (!selection.draws(shape, kind)) continue;
            const Pen& pen = usual_pen_for(paint_of(shape, kind).color, shape.layer);
            if (names.insert(pen.name).second) pens.push_back(pen);
        }
    }
    return pens;
}

const Pen& Palette::pen_for(Color color, Index layer) {
    return given_.pen_for(usual_pen_for(color, layer), layer);
}

const Pen& Palette::usual_pen_for(Color color, Index layer) {
    if (only_pen_) return *only_pen_;
    if (options_.pens == Options::Pens::layer) {
        const auto [entry, is_new] =
            by_layer_.try_emplace(layer == no_index ? "" : layers_[layer].name);
        if (is_new) {
            const auto namesake = std::ranges::find(options_.pen_set, entry->first, &Pen::name);
            entry->second = namesake != options_.pen_set.end() ? *namesake : pen_of(color);
            if (options_.pen_set.empty() && layer != no_index) entry->second.name = entry->first;
        }
        return entry->second;
    }
    if (const auto known = by_color_.find(color); known != by_color_.end()) return known->second;
    if (!options_.pen_set.empty()) return by_color_[color] = pen_of(color);
    const Color leader = leader_of(color);
    const auto [entry, is_new] = by_color_.try_emplace(leader, pen_of(leader));
    Pen& pen = entry->second;
    if (is_new && ++namesakes_[pen.name] > 1) pen.name += fmt::format(" {}", namesakes_[pen.name]);
    return by_color_.try_emplace(color, pen).first->second;
}

void Palette::add_warnings(const std::set<Color>& drawn, Warnings& warnings) const {
    if (options_.pens == Options::Pens::layer || options_.pens == Options::Pens::one ||
        !options_.pen_set.empty()) {
        return;
    }
    if (only_pen_) {
        Warning note{fmt::format(
            "{} colours are too many to change pens for, so one pen draws them all; a pen set in "
            "the config gives each to its nearest pen",
            color_count_)};
        if (layers_.size() > 1 && layers_.size() <= most_pens_by_color) {
            note.suggestions.push_back({"give each layer a pen", {{"pens", "layer"}}});
        }
        return warnings.push_back(std::move(note));
    }
    std::map<std::string, std::vector<std::string>> by_pen;
    for (const Color color : drawn) by_pen[by_color_.at(color).name].push_back(to_hex(color));
    std::vector<std::string> shared;
    for (auto& [pen, colors] : by_pen) {
        constexpr std::size_t most_listed = 4;
        if (colors.size() == 1) continue;
        if (colors.size() > most_listed) {
            colors[most_listed - 1] = fmt::format("and {} more", colors.size() - most_listed + 1);
            colors.resize(most_listed);
        }
        shared.push_back(fmt::format("{} ({})", pen, join(colors, ", ")));
    }
    if (shared.empty()) return;
    Warning note{"colours that look alike share a pen: " + join(shared, ", ")};
    if (color_count_ <= most_pens_by_color) {
        note.suggestions.push_back({"give each its own pen", {{"pens", "color"}}});
    }
    warnings.push_back(std::move(note));
}

}  // namespace plotline::ink
