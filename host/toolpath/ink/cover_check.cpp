#include "host/toolpath/ink/cover_check.hpp"

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/complexity.hpp"

namespace plotline::ink {
namespace {

constexpr std::size_t most_covers = 4000;
constexpr double sample_spacing = 0.5;

/// Neighbours often overlap by a hair, and a pen's line would not show it.
constexpr double least_depth = 0.15;

/// A wide stroke in the paper's colour is there to rub out. Other strokes merely cross.
bool rubs_out(const Drawing& drawing, const Selection& selection, const Shape& shape) {
    return selection.hides(shape, PaintKind::stroke) && selection.knockout(shape) &&
           !drawing.line_styles[shape.line_style].has_gaps();
}

BoxTree tree_of_covers(const Drawing& drawing, const Selection& selection) {
    std::vector<BoxTree::Item> items;
    for (std::size_t index = selection.first_shape() + 1; index < drawing.shapes.size(); ++index) {
        cancellation_point();
        const Shape& shape = drawing.shapes[index];
        const std::span<const Contour> contours = drawing.contours_of(shape);
        const bool rubs = rubs_out(drawing, selection, shape);
        if (rubs || (selection.hides(shape, PaintKind::fill) && encloses_anything(contours))) {
            const Box box = bounds(contours).grown(rubs ? drawing.stroke_width_of(shape) / 2 : 0);
            if (std::min(box.width(), box.height()) > 2 * least_depth) {
                items.push_back({box, static_cast<Index>(index)});
            }
        }
    }
    if (items.size() > most_covers) {
        std::ranges::nth_element(items, items.begin() + most_covers, {}, [](const auto& item) {
            return std::pair(-item.box.width() * item.box.height(), item.id);
        });
        items.resize(most_covers);
    }
    return BoxTree(std::move(items));
}

int winding_round(Point point, std::span<const Point> ring) {
    int winding = 0;
    Point from = ring.back();
    for (const Point to : ring) {
        const bool rises = to.y > point.y;
        if (rises != (from.y > point.y) && rises == (cross(to - from, point - from) > 0)) {
            winding += rises ? 1 : -1;
        }
        from = to;
    }
    return winding;
}

/// With `ends`, the ends of the line count too, and so does the side that would close it.
bool comes_within(double reach, Point point, std::span<const Point> line, bool ends) {
    if (ends && distance(point, Line{line.back(), line.front()}) < reach) return true;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Line side{line[i - 1], line[i]};
        const double share = closest_share(side, point);
        if ((ends || (share > 0 && share < 1)) && distance(point, side) < reach) return true;
    }
    return false;
}

}  // namespace

CoverCheck::CoverCheck(const Drawing& drawing, const Selection& selection, Areas& areas)
    : drawing_(drawing),
      selection_(selection),
      areas_(areas),
      covers_(tree_of_covers(drawing, selection)) {}

const std::vector<std::vector<Point>>& CoverCheck::polylines_of(Index cover) {
    const auto [entry, is_new] = polylines_.try_emplace(cover);
    if (is_new) {
        for (const Contour& contour : drawing_.contours_of(drawing_.shapes[cover])) {
            entry->second.push_back(flatten(contour.path, least_depth / 3));
        }
    }
    return entry->second;
}

bool CoverCheck::covers(Index cover, Point point) try {
    const Shape& shape = drawing_.shapes[cover];
    const std::vector<std::vector<Point>>& lines = polylines_of(cover);
    const auto is_within = [&](double reach, bool ends) {
        constexpr long cost_of_distance = 4;
        return std::ranges::any_of(lines, [&](const std::vector<Point>& line) {
            work_left_ -= cost_of_distance * static_cast<long>(line.size());
            return comes_within(reach, point, line, ends);
        });
    };
    int winding = 0;
    for (const std::vector<Point>& line : lines) {
        work_left_ -= static_cast<long>(line.size());
        winding += winding_round(point, line);
    }
    if (shape.fill_rule == FillRule::evenodd) winding %= 2;
    const bool painted = (winding != 0 && selection_.hides(shape, PaintKind::fill) &&
                          !is_within(least_depth, true)) ||
                         (rubs_out(drawing_, selection_, shape) &&
                          is_within(drawing_.stroke_width_of(shape) / 2 - least_depth, false));
    return painted && (shape.clip == no_index ||
                       areas_.clip(shape.clip).side_of(point) == Region::Side::inside);
} catch (const TooComplex&) {
    work_left_ = 0;
    return false;
}

template <typename Test>
bool CoverCheck::any_cover(const Box& box, std::size_t shape, const Test& test) {
    bool any = false;
    covers_.search(
        [&](const Box& other) {
            --work_left_;
            return !any && other.touches(box);
        },
        [&](Index cover) { any = cover > shape && test(cover); });
    return any;
}

void CoverCheck::look_at(std::span<const Path> lines, std::size_t shape) {
    if (covers_.box().empty()) return;
    for (const Path& line : lines) {
        if (is_done()) return;
        if (!any_cover(bounds(line), shape, [](Index) { return true; })) continue;
        double next = sample_spacing / 2;
        for (const Segment& segment : line.segments) {
            // Near enough to its length, and much quicker.
            const double span = norm(bounds(segment).size());
            for (; next < span && !is_done(); next += sample_spacing) {
                const Point point = point_at(segment, next / span);
                const auto covers_point = [&](Index cover) { return covers(cover, point); };
                if (any_cover({point, point}, shape, covers_point)) ++covered_points_;
            }
            next -= span;
        }
    }
}

}  // namespace plotline::ink
