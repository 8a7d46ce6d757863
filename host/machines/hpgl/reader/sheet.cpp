#include "host/machines/hpgl/reader/sheet.hpp"

#include <algorithm>
#include <utility>

#include "common/base/error.hpp"

namespace plotline::machines::hpgl {

void Sheet::spend(double segments) {
    constexpr double most_segments = 1e7;
    spent_ += segments;
    if (spent_ <= most_segments) return;
    throw InputError("it draws more than 10 million lines",
                     "split the file, or fill more coarsely");
}

void Sheet::draw(const Segment& segment) {
    constexpr double farthest = 1 << 30;
    const Box extent = bounds(segment);
    const Point end = finish(segment);
    if (!Box{{-farthest, -farthest}, {farthest, farthest}}.contains(extent) || extent.empty() ||
        !std::isfinite(end.x + end.y)) {
        throw InputError("it goes beyond the range of HP-GL", "check the program that wrote it");
    }
    spend(chord_count(segment, half_a_unit));
    if (pen == 0) {
        drew_without_pen = drew_without_pen || (is_on_wanted_page() && length(segment) > 0);
        return;
    }
    has_ink_ = true;
    if (!is_on_wanted_page()) return;
    if (hard_limits && !hard_limits->contains(extent)) passed_hard_limits = true;
    const std::optional<Box> clip = clip_box();
    if (!clip || clip->contains(extent)) return append(segment);
    if (clip->empty()) return;
    std::vector<Point> points{start(segment)};
    flatten(segment, half_a_unit, points);
    for (std::size_t i = 1; i < points.size(); ++i) append_clipped(points[i - 1], points[i], *clip);
}

std::optional<Box> Sheet::clip_box() const {
    if (!window || !hard_limits) return window ? window : hard_limits;
    const auto [low, high] = *hard_limits;
    return Box{{std::max(low.x, window->min.x), std::max(low.y, window->min.y)},
               {std::min(high.x, window->max.x), std::min(high.y, window->max.y)}};
}

void Sheet::draw(const Path& path) {
    lift();
    for (const Segment& segment : path.segments) draw(segment);
    lift();
}

void Sheet::append(const Segment& segment) {
    if (!drawing_ || strokes.back().pen != pen || finish(strokes.back().path) != start(segment)) {
        strokes.push_back({pen, {}});
    } else if (length(segment) == 0) {
        return;
    }
    drawing_ = true;
    std::vector<Segment>& segments = strokes.back().path.segments;
    // What began as a dot has become a line.
    if (segments.size() == 1 && length(segments[0]) == 0) segments.clear();
    segments.push_back(segment);
}

void Sheet::append_clipped(Point from, Point to, const Box& clip) {
    double first = 0;
    double last = 1;
    for (const auto axis : {&Point::x, &Point::y}) {
        const double step = to.*axis - from.*axis;
        const double low = clip.min.*axis - from.*axis;
        const double high = clip.max.*axis - from.*axis;
        if (step == 0 && (low > 0 || high < 0)) return;
        if (step == 0) continue;
        first = std::max(first, std::min(low / step, high / step));
        last = std::min(last, std::max(low / step, high / step));
    }
    if (first >= last) return;
    append(Line{first > 0 ? lerp(from, to, first) : from, last < 1 ? lerp(from, to, last) : to});
}

std::vector<Line> Sheet::hatching(std::span<const Path> loops, double spacing, double degrees) {
    // Two metres with the finest pen. Without a limit, a few bytes could ask for seconds of work.
    constexpr double most_rows = 20'000;
    const Affine level = Affine::rotation(-degrees);
    Box extent;
    for (const Path& loop : loops) extent.add(level(bounds(loop)));
    if (extent.empty()) return {};
    if (!(extent.height() <= most_rows * spacing)) {
        throw InputError("one fill has more than 20,000 lines",
                         "check the file's scale, or fill more coarsely");
    }

    std::vector<Point> crossings;  // Y is the number of the row.
    for (const Path& loop : loops) {
        for (const Segment& segment : loop.segments) spend(chord_count(segment, half_a_unit));
        const std::vector<Point> points = flatten(loop, half_a_unit);
        for (std::size_t i = 0; i < points.size(); ++i) {
            Point low = level(points[i]);
            Point high = level(points[(i + 1) % points.size()]);
            if (low.y > high.y) std::swap(low, high);
            const double first = std::ceil(low.y / spacing);
            const double count = std::ceil(high.y / spacing) - first;
            spend(count * 4);
            for (int row = 0; row < count; ++row) {
                const double share = ((first + row) * spacing - low.y) / (high.y - low.y);
                crossings.push_back({lerp(low, high, share).x, first + row});
            }
        }
    }
    // The pen goes to and fro.
    const auto command = [](Point at) {
        return std::pair(at.y, std::floor(at.y / 2) * 2 == at.y ? at.x : -at.x);
    };
    std::sort(crossings.begin(), crossings.end(),
              [&](Point a, Point b) { return command(a) < command(b); });
    const Affine back = Affine::rotation(degrees) * Affine::scaling(1, spacing);
    std::vector<Line> lines;
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
        lines.push_back({back(crossings[i]), back(crossings[i + 1])});
    }
    return lines;
}

void Sheet::pass_through(std::string setting) {
    lift();
    spend(4);
    if (page_ <= wanted_page) passthroughs.push_back({strokes.size(), pen, std::move(setting)});
}

void Sheet::pass_label(std::string text, std::size_t first_stroke) {
    spend(4);
    passthroughs.push_back({first_stroke, pen, std::move(text), strokes.size() - first_stroke});
}

bool Sheet::leaves_to_plotter(const Box& room) const {
    const std::optional<Box> clip = clip_box();
    return plotter_has_letters && pen != 0 && is_on_wanted_page() && clip && !room.empty() &&
           clip->contains(room);
}

void Sheet::new_page() {
    lift();
    if (std::exchange(has_ink_, false)) ++page_;
}

}  // namespace plotline::machines::hpgl
