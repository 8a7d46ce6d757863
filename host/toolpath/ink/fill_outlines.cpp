#include "host/toolpath/ink/fill_outlines.hpp"

#include "common/base/cancellation.hpp"

namespace plotline::ink {
namespace {

/// A fill closes an open contour with a straight line.
template <typename Visit>
void for_each_side(const Path& path, const Visit& visit) {
    for (const Segment& segment : path.segments) visit(segment);
    if (!is_loop(path)) visit(Line{finish(path), start(path)});
}

}  // namespace

FillOutlines::FillOutlines(const Drawing& drawing, const Selection& selection) : drawing_(drawing) {
    // Only fills that come before some stroke are looked for, and usually there are none.
    std::size_t end = drawing.shapes.size();
    while (end > 0 && !selection.draws(drawing.shapes[end - 1], PaintKind::stroke)) --end;
    for (std::size_t index = selection.first_shape(); index < end; ++index) {
        cancellation_point();
        const Shape& shape = drawing.shapes[index];
        const bool outlined =
            selection.draws(shape, PaintKind::fill) ||
            (selection.has_backdrop(index) && selection.knockout(shape) == PaintKind::fill);
        const bool repeats = !last_stroke_.empty() && selection.draws(shape, PaintKind::stroke) &&
                             !drawing.line_styles[shape.line_style].has_gaps();
        for (const Contour& contour : drawing.contours_of(shape)) {
            if (outlined) {
                for_each_side(contour.path, [&](const Segment& side) {
                    last_stroke_.try_emplace(key_of(side, shape.clip));
                });
            } else if (repeats) {
                for (const Segment& segment : contour.path.segments) {
                    const auto found = last_stroke_.find(key_of(segment, shape.clip));
                    if (found != last_stroke_.end()) found->second = index;
                }
            }
        }
    }
}

std::vector<Path> FillOutlines::outline_of(std::size_t shape) const {
    std::vector<Path> paths;
    for (const Contour& contour : drawing_.contours_of(drawing_.shapes[shape])) {
        if (!encloses_anything(contour.path)) continue;
        bool drawing = false;
        for_each_side(contour.path, [&](const Segment& side) {
            if (const auto* line = std::get_if<Line>(&side); line && line->from == line->to) return;
            const auto found = last_stroke_.empty()
                                   ? last_stroke_.end()
                                   : last_stroke_.find(key_of(side, drawing_.shapes[shape].clip));
            const bool repeated = found != last_stroke_.end() && found->second > shape;
            if (!repeated && !drawing) paths.emplace_back();
            if (!repeated) paths.back().segments.push_back(side);
            drawing = !repeated;
        });
    }
    return paths;
}

FillOutlines::Key FillOutlines::key_of(const Segment& segment, Index clip) {
    // An odd grid, so that round coordinates do not fall where rounding could go either way.
    const auto snap = [](double mm) { return std::llround(mm * 997.3); };
    std::pair first(snap(start(segment).x), snap(start(segment).y));
    std::pair last(snap(finish(segment).x), snap(finish(segment).y));
    if (last < first) std::swap(first, last);
    const Point bulge = point_at(segment, 0.2) + point_at(segment, 0.8);
    return {first.first, first.second, last.first, last.second,
            snap(bulge.x * 1.7 + bulge.y) ^ static_cast<long long>(clip) << 30U};
}

std::size_t FillOutlines::KeyHash::operator()(const Key& key) const {
    return std::hash<std::string_view>{}({reinterpret_cast<const char*>(key.data()), sizeof key});
}

}  // namespace plotline::ink
