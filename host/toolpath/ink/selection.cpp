#include "host/toolpath/ink/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"
#include "host/toolpath/ink/complexity.hpp"

namespace plotline::ink {
namespace {

constexpr std::uint8_t nearly_opaque = 250;

/// A name matches with or without its "%" or "!", and a number matches the "2" of "2 - yellow".
bool matches_loosely(std::string_view name, const std::string& typed) {
    if (name.starts_with('%') || name.starts_with('!')) name = trim(name.substr(1));
    const std::string_view number = name.substr(0, name.find_first_not_of("0123456789"));
    return to_lower(name) == to_lower(typed) || (!number.empty() && number == typed);
}

template <typename Wanted>
std::string listed_layers(const Drawing& drawing, Wanted wanted) {
    constexpr std::size_t most_listed = 40;
    std::vector<std::string> names;
    for (const Layer& layer : drawing.layers) {
        if (!wanted(layer) || names.size() > most_listed) continue;
        names.push_back(names.size() < most_listed ? '"' + layer.name + '"' : "...");
    }
    return join(names, ", ");
}

}  // namespace

Selection::Selection(const Drawing& drawing, const Options& options, double scale)
    : drawing_(drawing), options_(options), scale_(scale), paper_(drawing.background) {
    choose_layers();
    find_paper();
    // White lines alone are a drawing for dark paper.
    paper_strokes_erase_ =
        options.hide && std::ranges::any_of(drawing.shapes, [&](const Shape& shape) {
            return !looks_like_paper(shape.fill) || !looks_like_paper(shape.stroke);
        });
}

void Selection::choose_layers() {
    const std::vector<Layer>& layers = drawing_.layers;
    chosen_layers_.resize(layers.size());
    for (const std::string& typed : options_.layers) {
        const bool exact = std::ranges::count(layers, typed, &Layer::name) > 0;
        bool found = false;
        for (std::size_t i = 0; i < layers.size(); ++i) {
            if (exact ? layers[i].name == typed : matches_loosely(layers[i].name, typed)) {
                chosen_layers_[i] = found = true;
            }
        }
        if (found) continue;
        const std::string real = listed_layers(drawing_, [](const Layer&) { return true; });
        throw UsageError(
            fmt::format("{} has no layer \"{}\"", drawing_.name, printable(typed)),
            real.empty() ? "it has no layers at all: leave out --layer" : "its layers are " + real);
    }
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const Index parent = layers[i].parent;
        const bool offered = parent == no_index ? options_.layers.empty() : chosen_layers_[parent];
        if (offered && !layers[i].name.starts_with('%')) chosen_layers_[i] = true;
    }
}

void Selection::find_paper() {
    // Programs round a background's size, and sometimes draw it half a pixel inside the page.
    constexpr double shortfall = 0.003;
    const Box most_of_page{drawing_.page * shortfall, drawing_.page * (1 - shortfall)};
    Areas areas(drawing_, norm(drawing_.page) * shortfall / 100 + 1e-4);
    const auto fills = [&](const Shape& shape, const Box& box) {
        try {
            return bounds(drawing_.contours_of(shape)).contains(box) &&
                   subtract(polygons_of(box), areas.clipped(shape, PaintKind::fill)).empty();
        } catch (const TooComplex&) {
            return false;
        }
    };
    // Someone who asks for fills, and has only one, wants it drawn.
    const std::size_t spared = shades(options_) ? 1 : 0;
    for (; first_shape_ + spared < drawing_.shapes.size(); ++first_shape_) {
        const Shape& shape = drawing_.shapes[first_shape_];
        if (shape.stroke.visible() || !fills(shape, most_of_page)) return;
        paper_ = over(shape.fill, paper_);
    }
}

bool Selection::is_chosen(const Shape& shape) const {
    return shape.layer == no_index ? options_.layers.empty() : chosen_layers_[shape.layer];
}

bool Selection::looks_like_paper(Paint paint) const {
    constexpr int unseen = 12;  // Of 255, in any channel.
    const auto near = [&](std::uint8_t Color::*channel) {
        return std::abs(paint.color.*channel - paper_.*channel) <= unseen;
    };
    return !paint.visible() || (near(&Color::red) && near(&Color::green) && near(&Color::blue));
}

bool Selection::is_wider_than_pen(const Shape& shape, double pen_width) const {
    constexpr double noticeably = 1.1;
    return drawing_.stroke_width_of(shape) * scale_ > pen_width * noticeably;
}

bool Selection::draws(const Shape& shape, PaintKind kind) const {
    if (!paint_of(shape, kind).visible() || !is_chosen(shape)) return false;
    if (kind == PaintKind::stroke) {
        return !(paper_strokes_erase_ && looks_like_paper(shape.stroke) && hides(shape, kind));
    }
    if (options_.fill == Options::Fill::none || looks_like_paper(shape.fill)) return false;
    return shades(options_) || !draws(shape, PaintKind::stroke);
}

bool Selection::hides(const Shape& shape, PaintKind kind) const {
    const bool skipped =
        shape.layer != no_index && drawing_.layers[shape.layer].skipped && !is_chosen(shape);
    return !skipped && paint_of(shape, kind).alpha >= nearly_opaque &&
           (kind == PaintKind::fill || is_wider_than_pen(shape, options_.pen_width));
}

void Selection::add_warnings(Warnings& warnings) const {
    if (!options_.layers.empty()) return;
    const std::string skipped =
        listed_layers(drawing_, [](const Layer& layer) { return layer.name.starts_with('%'); });
    if (!skipped.empty()) warnings.push_back({"skipped the layers marked with \"%\": " + skipped});
    const std::string hidden =
        listed_layers(drawing_, [](const Layer& layer) { return layer.hidden; });
    if (!hidden.empty()) warnings.push_back({"skipped the hidden layers: " + hidden});
}

InputError Selection::why_empty() const {
    const auto because = [&](std::string_view cause, std::string remedy) {
        return InputError(fmt::format("nothing to draw in {}: {}", drawing_.name, cause),
                          std::move(remedy));
    };
    const std::span shapes = std::span(drawing_.shapes).subspan(first_shape_);
    const auto any = [&](auto test) { return std::ranges::any_of(shapes, test); };
    if (any([&](const Shape& s) {
            return draws(s, PaintKind::fill) || draws(s, PaintKind::stroke);
        })) {
        return because("its shapes lie off the page, are clipped away or covered, or have no area",
                       "fit the page to the drawing, and give lines a stroke");
    }
    if (any([&](const Shape& shape) { return is_chosen(shape); })) {
        if (options_.fill == Options::Fill::none) {
            return because("it has fills but no strokes", "use --fill outline");
        }
        return because("its only paint has the colour of the paper", "give the shapes a stroke");
    }
    if (!options_.layers.empty()) {
        return because("the chosen layers are empty or hidden", "choose another --layer");
    }
    if (!shapes.empty()) {
        return because("all of it is in layers marked with \"%\"", "name one with --layer");
    }
    for (const Warning& warning : drawing_.warnings) {
        if (warning.kind == Warning::Kind::omission) {
            return because(warning.text, "a pen can draw paths, shapes and text");
        }
    }
    return because(first_shape_ > 0 ? "it has only a background" : "it has no visible shapes",
                   "look for hidden layers, and for shapes with neither stroke nor fill");
}

}  // namespace plotline::ink
