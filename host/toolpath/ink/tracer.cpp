#include "host/toolpath/ink/tracer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/model/pages.hpp"
#include "host/toolpath/ink/cover_check.hpp"
#include "host/toolpath/ink/fill_outlines.hpp"
#include "host/toolpath/ink/filler.hpp"
#include "host/toolpath/ink/knockouts.hpp"
#include "host/toolpath/ink/occlusion.hpp"
#include "host/toolpath/ink/passes.hpp"
#include "host/toolpath/ink/stroker.hpp"

namespace plotline::ink {
namespace {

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
    Tracer(Drawing& drawing, const Options& options, Areas& areas)
        : drawing_(drawing),
          options_(options),
          selection_(drawing, options, 1),
          areas_(areas),
          page_box_(areas.window()),
          page_(polygons_of(page_box_), areas_.precision()),
          passes_(drawing, selection_, options),
          filler_(options, areas_.precision()) {
        if (options.fill == Options::Fill::outline) outlines_.emplace(drawing, selection_);
        const bool knocks_out = selection_.has_backdrop(drawing.shapes.size());
        if (knocks_out) knockouts_.emplace(drawing, selection_, areas_);
        if (options.hide || (knocks_out && shades(options))) {
            occlusion_.emplace(drawing, selection_, options, areas_);
        }
        if (!options.hide) cover_check_.emplace(drawing, selection_, areas_);
    }

    Plot trace(Warnings& warnings) && {
        for (std::size_t index = selection_.first_shape(); index < drawing_.shapes.size();
             ++index) {
            ProgressStage::reach(index, drawing_.shapes.size());
            if (options_.hide && occlusion_->is_hidden(index)) continue;
            const Shape& shape = drawing_.shapes[index];
            leaves_page_ = false;
            if (const auto kind = selection_.knockout(shape)) trace_knockout(index, *kind);
            for (const PaintKind kind : paint_order(shape)) {
                if (!selection_.draws(shape, kind)) continue;
                trace_paint(index, kind);
                if (cover_check_) cover_check_->look_at(lines_, index);
                passes_.add(lines_, paint_of(shape, kind).color, shape.layer);
            }
            cut_by_page_ += leaves_page_ ? 1 : 0;
        }
        filler_.check_size(drawing_.name);
        Plot plot{{}, selection_.paper(), std::move(passes_).finish(warnings)};
        if (plot.passes.empty()) throw NothingToDraw(selection_.why_empty(), drawing_.page_count);
        add_warnings(warnings);
        return plot;
    }

private:
    void add_warnings(Warnings& warnings) const {
        const auto note = [&](std::string text, Suggestion suggestion) {
            warnings.push_back({std::move(text), Warning::Kind::note, {std::move(suggestion)}});
        };
        // Against grey, both white and black are ink.
        const Suggestion other_paper{"plot on grey paper", {{"paper-color", "gray"}}};
        if (bare_strokes_ > 0) {
            note(fmt::format("left out {} in the paper's colour", counted(bare_strokes_, "stroke")),
                 other_paper);
        }
        if (recolored_strokes_ > 0) {
            note(fmt::format("drew {} in the paper's colour with the pen of the shape beneath",
                             counted(recolored_strokes_, "stroke")),
                 other_paper);
        }
        if (cut_by_page_ > 0) {
            note(fmt::format("cut {} at the edge of the page, as a viewer does",
                             counted(cut_by_page_, "shape")),
                 {"keep what is off the page", {{"no-crop"}}});
        }
        if (cover_check_ && cover_check_->found()) {
            note("lines that opaque paint covers in a viewer are drawn",
                 {"hide covered lines", {{"hide"}}});
        }
    }

    void trace_knockout(std::size_t index, PaintKind kind) {
        const Shape& shape = drawing_.shapes[index];
        const bool is_stroke = kind == PaintKind::stroke;
        const bool erases = occlusion_ && selection_.hides(shape, kind);
        // The gap that it leaves in the shading shows it.
        if (shades(options_) && erases) return;
        std::map<Color, std::vector<Path>> shown;
        if (selection_.has_backdrop(index)) {
            if (!is_stroke) {
                add_outline(index);
            } else if (options_.wide_strokes && selection_.hides(shape, kind)) {
                lines_ = loops_of(areas_.clipped(shape, kind));
            } else {
                add_centre_lines(shape);
            }
            shown = knockouts_->shown(std::exchange(lines_, {}), index);
        }
        if (is_stroke && shown.empty() && !erases) ++bare_strokes_;
        if (is_stroke && !shown.empty() && !shades(options_)) ++recolored_strokes_;
        for (auto& [beneath, lines] : shown) {
            lines_ = std::move(lines);
            cut_at_page();
            if (options_.hide) occlusion_->hide(lines_, index, kind);
            // On shading, only a pen of the paper's colour would show.
            passes_.add(lines_, shades(options_) ? shape.stroke.color : beneath, shape.layer);
        }
    }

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
            if (options_.hide) occlusion_->hide(lines_, index, kind);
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
        const bool read_again = shape.fill.visible() && (shape.stroke_first || knockouts_);
        for (Contour& contour : drawing_.contours_of(shape)) {
            if (!style.has_gaps()) {
                lines_.push_back(read_again ? Path(contour.path) : std::move(contour.path));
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
    Selection selection_;
    Areas& areas_;
    Box page_box_;
    Region page_;
    Passes passes_;
    Filler filler_;
    std::optional<FillOutlines> outlines_;
    std::optional<Occlusion> occlusion_;
    std::optional<Knockouts> knockouts_;
    std::optional<CoverCheck> cover_check_;
    std::vector<Path> lines_;
    bool leaves_page_ = false;
    std::size_t cut_by_page_ = 0;
    std::size_t bare_strokes_ = 0;
    std::size_t recolored_strokes_ = 0;
};

}  // namespace

Plot trace_shapes(Drawing& drawing, const Options& options, Areas& areas, Warnings& warnings) {
    return Tracer(drawing, options, areas).trace(warnings);
}

}  // namespace plotline::ink
