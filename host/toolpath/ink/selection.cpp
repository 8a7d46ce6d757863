#include "host/toolpath/ink/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"
#include "host/toolpath/ink/complexity.hpp"
#include "host/toolpath/ink/layer_choice.hpp"

namespace plotline::ink {
namespace {

constexpr std::uint8_t nearly_opaque = 250;

}  // namespace

Selection::Selection(const Drawing& drawing, const Options& options, double scale)
    : drawing_(drawing),
      options_(options),
      scale_(scale),
      chosen_layers_(choose_layers(drawing, options.layers, options.skipped_layers)),
      paper_(drawing.background) {
    find_paper();
    paper_ = options.paper_color.value_or(paper_);
    weigh_paper_paint();
}

void Selection::find_paper() {
    // Programs round a background's size, and sometimes draw it half a pixel inside the page.
    constexpr double shortfall = 0.003;
    const Box most_of_page{drawing_.page * shortfall, drawing_.page * (1 - shortfall)};
    Areas areas(drawing_, {{}, drawing_.page}, norm(drawing_.page) * shortfall / 100 + 1e-4);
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
        const bool blank =
            shape.fill.visible() && looks_like_paper(shape.fill) && looks_like_paper(shape.stroke);
        if ((shape.stroke.visible() && !blank) || !fills(shape, most_of_page)) return;
        paper_ = over(shape.fill, paper_);
    }
}

void Selection::weigh_paper_paint() {
    const std::span shapes = std::span(drawing_.shapes).subspan(first_shape_);
    const auto is_paper_paint = [&](Paint paint) {
        return paint.visible() && looks_like_paper(paint);
    };
    if (std::ranges::none_of(shapes, [&](const Shape& shape) {
            return is_paper_paint(shape.fill) || is_paper_paint(shape.stroke);
        })) {
        return;
    }
    has_area_.resize(drawing_.shapes.size());
    bool has_ink = false;
    for (const Shape& shape : shapes) {
        const std::size_t index = index_of(shape);
        has_area_[index] = shape.fill.visible() && encloses_anything(drawing_.contours_of(shape));
        const bool colored = has_area_[index] && !looks_like_paper(shape.fill);
        if (colored && is_in_picture(shape)) first_backdrop_ = std::min(first_backdrop_, index);
        has_ink =
            has_ink || (is_chosen(shape) && (!looks_like_paper(shape.stroke) ||
                                             (colored && options_.fill != Options::Fill::none)));
    }
    // White lines alone are a drawing for dark paper.
    has_paper_pen_ = !has_ink || std::ranges::any_of(options_.pen_set, [&](const Pen& pen) {
        return looks_like_paper({pen.color, Paint::opaque});
    });
}

std::size_t Selection::index_of(const Shape& shape) const {
    return &shape - drawing_.shapes.data();
}

bool Selection::is_in_picture(const Shape& shape) const {
    return shape.layer == no_index || !drawing_.layers[shape.layer].skipped || is_chosen(shape);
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

bool Selection::inks_fill(const Shape& shape) const {
    return options_.fill != Options::Fill::none && !looks_like_paper(shape.fill) &&
           (has_area_.empty() || has_area_[index_of(shape)]);
}

bool Selection::draws(const Shape& shape, PaintKind kind) const {
    if (!paint_of(shape, kind).visible() || !is_chosen(shape)) return false;
    if (kind == PaintKind::fill) {
        return inks_fill(shape) && (shades(options_) || looks_like_paper(shape.stroke));
    }
    return !looks_like_paper(shape.stroke) ||
           (has_paper_pen_ && (shades(options_) || !inks_fill(shape)));
}

std::optional<PaintKind> Selection::knockout(const Shape& shape) const {
    if (has_area_.empty() || !is_chosen(shape) || draws(shape, PaintKind::fill) ||
        draws(shape, PaintKind::stroke)) {
        return std::nullopt;
    }
    if (options_.fill == Options::Fill::outline && has_area_[index_of(shape)]) {
        return PaintKind::fill;
    }
    return shape.stroke.visible() ? std::optional(PaintKind::stroke) : std::nullopt;
}

bool Selection::has_backdrop(std::size_t shape) const {
    return first_backdrop_ < shape;
}

bool Selection::hides(const Shape& shape, PaintKind kind) const {
    return paint_of(shape, kind).alpha >= nearly_opaque && is_in_picture(shape) &&
           (kind == PaintKind::fill || is_wider_than_pen(shape, options_.pen_width));
}

FixableError Selection::why_empty() const {
    const auto because = [&](std::string_view cause, std::string remedy,
                             std::vector<Suggestion> ways = {}) {
        return FixableError(fmt::format("nothing to draw in {}: {}", drawing_.name, cause),
                            std::move(remedy), std::move(ways));
    };
    const std::span shapes = std::span(drawing_.shapes).subspan(first_shape_);
    const auto any = [&](auto test) { return std::ranges::any_of(shapes, test); };
    if (any([&](const Shape& s) {
            return draws(s, PaintKind::fill) || draws(s, PaintKind::stroke);
        })) {
        return because("its shapes lie off the page, are clipped away or covered, or have no area",
                       "give lines a stroke, or keep what is off the page with --no-crop",
                       {{"keep what is off the page", {{"no-crop"}}}});
    }
    if (any([&](const Shape& shape) { return is_chosen(shape); })) {
        if (options_.fill == Options::Fill::none) {
            return because("it has fills but no strokes", "use --fill outline",
                           {{"outline the fills", {{"fill", "outline"}}}});
        }
        return because("its only paint has the colour of the paper",
                       "give the shapes a stroke, or name other paper, as in --paper-color gray",
                       {{"plot on grey paper", {{"paper-color", "gray"}}}});
    }
    if (!options_.skipped_layers.empty()) {
        return because("all of it is in layers that are left out", "keep at least one");
    }
    if (!options_.layers.empty()) {
        return because("the chosen layers are empty or hidden", "choose another --layer");
    }
    if (!shapes.empty()) {
        const std::string& first = drawing_.layers.at(shapes.front().layer).name;
        return because("all of it is in layers marked with \"%\"", "name one with --layer",
                       {{fmt::format("plot \"{}\"", printable(first)), {{"layer", first}}}});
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
