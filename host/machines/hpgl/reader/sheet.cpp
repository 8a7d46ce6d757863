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
        drew_without_pen = true;
    } else if (!window || window->contains(extent)) {
        append(segment);
    } else {
        std::vector<Point> points{start(segment)};
        flatten(segment, half_a_unit, points);
        for (std::size_t i = 1; i < points.size(); ++i) append_clipped(points[i - 1], points[i]);
    }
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

void Sheet::append_clipped(Point from, Point to) {
    double first = 0;
    double last = 1;
    for (const auto axis : {&Point::x, &Point::y}) {
        const double step = to.*axis - from.*axis;
        const double low = window->min.*axis - from.*axis;
        const double high = window->max.*axis - from.*axis;
        if (step == 0 && (low > 0 || high < 0)) return;
        if (step == 0) continue;
        first = std::max(first, std::min(low / step, high / step));
        last = std::min(last, std::max(low / step, high / step));
    }
    if (first >= last) return;
    append(Line{first > 0 ? lerp(from, to, first) : from, last < 1 ? lerp(from, to, last) : to});
}

void Sheet::hatch(std::span<const Path> loops, double spacing, double degrees) {
    // Two metres with the finest pen. Without a limit, a few bytes could ask for seconds of work.
    constexpr double most_rows = 20'000;
    const Affine level = Affine::rotation(-degrees);
    Box extent;
    for (const Path& loop : loops) extent.add(level(bounds(loop)));
    if (extent.empty()) return;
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
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
        lift();
        draw(Line{back(crossings[i]), back(crossings[i + 1])});
    }
    lift();
}

void Sheet::pass_through(std::string text, const Box& ink) {
    lift();
    spend(4);
    passthroughs.push_back({strokes.size(), pen, std::move(text), ink});
}

}  // namespace plotline::machines::hpgl
