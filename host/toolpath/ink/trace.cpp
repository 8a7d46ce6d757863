#include <fmt/core.h>

#include "common/base/cancellation.hpp"
#include "common/geometry/common_part.hpp"
#include "host/toolpath/ink/complexity.hpp"
#include "host/toolpath/ink/layer_choice.hpp"
#include "host/toolpath/ink/tracer.hpp"

namespace plotline::ink {
namespace {

/// Edges are followed more closely than the tolerance, which later stages spend too.
double precision_for(const Options& options) {
    return std::clamp(std::min(options.tolerance / 5, options.pen_width / 20), 0.0005, 0.05);
}

/// From the drawing's coordinates, Y down, to the plot's.
Affine flipped(const Drawing& drawing) {
    return {1, 0, 0, -1, 0, drawing.page.y};
}

/// Makes Y run up, and lengths those of the final paper.
void enlarge(Drawing& drawing, double scale) {
    const Affine map = Affine::scaling(scale, scale) * flipped(drawing);
    for (Contour& contour : drawing.contours) transform(contour.path, map);
    for (LineStyle& style : drawing.line_styles) {
        style.units = Affine::scaling(scale, -scale) * style.units;
    }
    drawing.page = drawing.page * scale;
}

/// The page, or else a box that nothing leaves.
Box window_of(const Drawing& drawing, const Options& options) {
    Box window{{}, drawing.page};
    if (options.crop) return window;
    for (const Shape& shape : drawing.shapes) {
        window.add(
            reach_of(drawing, shape, shape.stroke.visible() ? PaintKind::stroke : PaintKind::fill));
    }
    return window.grown(options.pen_width);
}

[[noreturn]] void refuse_complexity(const Drawing& drawing, const TooComplex& fault) {
    throw InputError(fmt::format("in {}, {}", drawing.name, fault.cause),
                     "simplify it or split it into several shapes; without --hide, --wide-strokes "
                     "and hatching, only clips need their areas");
}

void check_options(const Options& options) {
    const auto check = [](double value, std::string_view what) {
        if (value > 0 && std::isfinite(value)) return;
        throw UsageError(fmt::format("the {} must be above zero", what));
    };
    check(options.pen_width, "pen width");
    check(options.tolerance, "tolerance");
    check(options.scale, "scale");
    check(options.hatch_spacing.value_or(1), "hatch spacing");
    for (const Pen& pen : options.pen_set) check(pen.width, "width of each pen");
    if (!std::isfinite(options.hatch_angle)) throw UsageError("the hatch angle must be a number");
}

}  // namespace

Plot trace(Drawing drawing, const Options& options, Warnings& warnings) try {
    check_options(options);
    warnings.insert(warnings.end(), drawing.warnings.begin(), drawing.warnings.end());
    const Box page{{}, drawing.page};
    enlarge(drawing, options.scale);
    if (options.layers.empty()) warn_of_skipped_layers(drawing, warnings);
    Areas areas(drawing, window_of(drawing, options), precision_for(options));
    Plot plot = trace_shapes(drawing, options, areas, warnings);
    plot.sheet = page;
    if (options.scale != 1) {
        const Affine shrink = Affine::scaling(1 / options.scale, 1 / options.scale);
        for (Pass& pass : plot.passes) {
            for (Path& stroke : pass.strokes) transform(stroke, shrink);
        }
    }
    return plot;
} catch (const TooComplex& fault) {
    refuse_complexity(drawing, fault);
}

Box extent(const Drawing& drawing, const Options& options) try {
    const Selection selection(drawing, options, options.scale);
    Areas areas(drawing, window_of(drawing, options), precision_for(options));
    Box whole;
    for (const Shape& shape : std::span(drawing.shapes).subspan(selection.first_shape())) {
        cancellation_point();
        if (!selection.draws(shape, PaintKind::fill) &&
            !selection.draws(shape, PaintKind::stroke)) {
            continue;
        }
        const double margin = options.wide_strokes ? drawing.stroke_width_of(shape) / 2 : 0;
        Box frame = areas.window();
        if (shape.clip != no_index) frame = common_part(frame, areas.clip(shape.clip).box());
        for (const Contour& contour : drawing.contours_of(shape)) {
            const Box box = common_part(bounds(contour.path).grown(margin), frame);
            if (!box.empty()) whole.add(box);
        }
    }
    return flipped(drawing)(whole);
} catch (const TooComplex& fault) {
    refuse_complexity(drawing, fault);
}

}  // namespace plotline::ink
