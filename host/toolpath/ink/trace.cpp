#include <fmt/core.h>

#include "common/base/cancellation.hpp"
#include "common/base/text.hpp"
#include "host/toolpath/ink/complexity.hpp"
#include "host/toolpath/ink/fill_outlines.hpp"
#include "host/toolpath/ink/filler.hpp"
#include "host/toolpath/ink/occlusion.hpp"
#include "host/toolpath/ink/passes.hpp"
#include "host/toolpath/ink/stroker.hpp"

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

/// What runs along the page's edge may lie a hair outside it, and so outside a machine's travel.
void clamp_into(const Box& page, Path& path, double precision) {
    constexpr double unseen = 1e-4;
    const auto clamped = [&](Point p) {
        return Point{std::clamp(p.x, page.min.x, page.max.x),
                     std::clamp(p.y, page.min.y, page.max.y)};
    };
    std::vector<Segment> segments;
    for (Segment& segment : path.segments) {
        std::vector<Point> points{start(segment)};
        if (page.grown(unseen).contains(bounds(segment))) {
            const auto clamp_ends = [&](auto& curve) {
                curve.from = clamped(curve.from);
                curve.to = clamped(curve.to);
            };
            std::visit(clamp_ends, segment);
            segments.push_back(segment);
        } else {
            flatten(segment, precision, points);
        }
        for (std::size_t i = 1; i < points.size(); ++i) {
            segments.emplace_back(Line{clamped(points[i - 1]), clamped(points[i])});
        }
    }
    path.segments = std::move(segments);
}

class Tracer {
public:
    Tracer(Drawing& drawing, const Options& options, Warnings& warnings)
        : drawing_(drawing),
          options_(options),
          warnings_(warnings),
          selection_(drawing, options, 1),
          areas_(drawing, precision_for(options)),
          page_box_{{}, drawing.page},
          page_(polygons_of(page_box_), areas_.precision()),
          passes_(drawing, selection_, options, warnings),
          filler_(options, areas_.precision()) {
        if (options.fill == Options::Fill::outline) outlines_.emplace(drawing, selection_);
        if (options.hide) occlusion_.emplace(drawing, selection_, options, areas_);
    }

    Plot trace() && {
        for (std::size_t index = selection_.first_shape(); index < drawing_.shapes.size();
             ++index) {
            cancellation_point();
            if (occlusion_ && occlusion_->is_hidden(index)) continue;
            const Shape& shape = drawing_.shapes[index];
            leaves_page_ = false;
            for (const PaintKind kind : paint_order(shape)) {
                if (!selection_.draws(shape, kind)) continue;
                trace_paint(index, kind);
                passes_.add(lines_, paint_of(shape, kind).color, shape.layer);
            }
            cut_by_page_ += leaves_page_ ? 1 : 0;
        }
        filler_.check_size(drawing_.name);
        selection_.add_warnings(warnings_);
        if (cut_by_page_ > 0) {
            warnings_.push_back({fmt::format("cut {} at the edge of the page, as a viewer does",
                                             counted(cut_by_page_, "shape"))});
        }
        Plot plot{{}, selection_.paper(), std::move(passes_).finish()};
        if (plot.passes.empty()) throw selection_.why_empty();
        return plot;
    }

private:
    /// Leaves the result in `lines_`.
    void trace_paint(std::size_t index, PaintKind kind) {
        const Shape& shape = drawing_.shapes[index];
        const Paint paint = paint_of(shape, kind);
        const auto pen = [&] { return passes_.pen_for(paint.color, shape.layer).width; };
        if (kind == PaintKind::fill && shades(options_)) {
            const double tone =
                std::abs(lightness(paint.color) - lightness(selection_.paper())) * paint.opacity();
            lines_ = filler_.fill(visible_area(index, kind), std::max(tone, 1e-3), pen());
        } else if (kind == PaintKind::stroke && options_.wide_strokes &&
                   selection_.is_wider_than_pen(shape, pen())) {
            lines_ =
                filler_.widen(visible_area(index, kind), drawing_.stroke_width_of(shape), pen());
        } else {
            kind == PaintKind::fill ? add_outline(index) : add_centre_lines(shape);
            cut_at_page();
            if (occlusion_) occlusion_->hide(lines_, index, kind);
        }
    }

    Polygons visible_area(std::size_t index, PaintKind kind) {
        const Shape& shape = drawing_.shapes[index];
        Polygons area = areas_.clipped(shape, kind);
        Box reach = box_of(area);
        if (!page_box_.contains(reach)) area = within(std::move(area), page_);
        if (shape.clip == no_index) reach.add(bounds(drawing_.contours_of(shape)));
        if (!page_box_.grown(options_.pen_width).contains(reach)) leaves_page_ = true;
        if (occlusion_) occlusion_->hide(area, index, kind);
        return area;
    }

    void add_centre_lines(const Shape& shape) {
        const LineStyle& style = drawing_.line_styles[shape.line_style];
        // Nothing reads the contours again, unless the shape's own fill comes later.
        for (Contour& contour : drawing_.contours_of(shape)) {
            if (!style.has_gaps()) {
                lines_.push_back(shape.stroke_first ? Path(contour.path) : std::move(contour.path));
                continue;
            }
            for (Dash& dash : dashes_of(contour, style)) {
                transform(lines_.emplace_back(std::move(dash.contour.path)), style.units);
            }
        }
        if (shape.clip != no_index) areas_.clip(shape.clip).remove(Region::Side::outside, lines_);
    }

    /// Where a clip cuts across a fill, the clip's edge is the edge of what shows.
    void add_outline(std::size_t index) {
        const Shape& shape = drawing_.shapes[index];
        lines_ = outlines_->outline_of(index);
        if (shape.clip == no_index || lines_.empty()) return;
        const Region& clip = areas_.clip(shape.clip);
        const bool crossed = clip.side_of(bounds(lines_)) == Region::Side::edge;
        clip.remove(Region::Side::outside, lines_);
        if (!crossed) return;
        const Region fill(areas_.unclipped(shape, PaintKind::fill), areas_.precision());
        std::vector<Path> border = loops_of(within(fill.polygons(), clip));
        fill.remove(Region::Side::edge, border);
        for (Path& path : border) lines_.push_back(std::move(path));
    }

    void cut_at_page() {
        if (page_box_.contains(bounds(lines_))) return;
        leaves_page_ = page_.remove(Region::Side::outside, lines_) || leaves_page_;
        for (Path& line : lines_) {
            if (!page_box_.contains(bounds(line))) clamp_into(page_box_, line, areas_.precision());
        }
    }

    Drawing& drawing_;
    const Options& options_;
    Warnings& warnings_;
    Selection selection_;
    Areas areas_;
    Box page_box_;
    Region page_;
    Passes passes_;
    Filler filler_;
    std::optional<FillOutlines> outlines_;
    std::optional<Occlusion> occlusion_;
    std::vector<Path> lines_;
    bool leaves_page_ = false;
    std::size_t cut_by_page_ = 0;
};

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
    Plot plot = Tracer(drawing, options, warnings).trace();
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
    Areas areas(drawing, precision_for(options));
    const auto common_part = [](const Box& a, const Box& b) {
        return Box{{std::max(a.min.x, b.min.x), std::max(a.min.y, b.min.y)},
                   {std::min(a.max.x, b.max.x), std::min(a.max.y, b.max.y)}};
    };
    Box whole;
    for (const Shape& shape : std::span(drawing.shapes).subspan(selection.first_shape())) {
        cancellation_point();
        if (!selection.draws(shape, PaintKind::fill) &&
            !selection.draws(shape, PaintKind::stroke)) {
            continue;
        }
        const double margin = options.wide_strokes ? drawing.stroke_width_of(shape) / 2 : 0;
        Box frame{{}, drawing.page};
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
