#include "common/lettering/sketch.hpp"

#include <numbers>

#include "common/base/text.hpp"

namespace plotline::lettering {
namespace {

Polyline circle(Point centre, double radius) {
    const int sides = radius < 1.5 ? 4 : radius < 5 ? 16 : 32;
    Polyline points;
    for (int i = 0; i <= sides; ++i) {
        const double angle = 2 * std::numbers::pi * (i % sides) / sides;
        points.push_back(centre + Point{std::cos(angle), std::sin(angle)} * radius);
    }
    return points;
}

/// What lies at least `least` along `direction`.
Letter beyond(const Letter& letter, Point direction, double least) {
    constexpr double rounding = 1e-6;
    Letter kept{{}, letter.advance};
    for (const Polyline& stroke : letter.strokes) {
        kept.strokes.emplace_back();
        double before = 0;
        for (std::size_t i = 0; i < stroke.size(); ++i) {
            const double depth = dot(stroke[i], direction) - least + rounding;
            if (i > 0 && (depth >= 0) != (before >= 0)) {
                if (depth >= 0) kept.strokes.emplace_back();
                kept.strokes.back().push_back(
                    lerp(stroke[i - 1], stroke[i], before / (before - depth)));
            }
            if (depth >= 0) kept.strokes.back().push_back(stroke[i]);
            before = depth;
        }
    }
    // A stroke that only touched the line would leave a dot.
    std::erase_if(kept.strokes, [](const Polyline& stroke) {
        return stroke.empty() || norm(bounds(Letter{{stroke}}).size()) < 1000 * rounding;
    });
    return kept;
}

}  // namespace

Letter sketch(std::string_view strokes, double advance) {
    Letter drawn{{}, advance};
    if (strokes.empty()) return drawn;
    for (std::string_view text : split(strokes, ';')) {
        const bool is_circle = trim(text).starts_with('o');
        std::vector<double> numbers;
        while (!text.empty()) {
            if (const std::optional<double> number = take_number(text)) {
                numbers.push_back(*number);
            } else {
                text.remove_prefix(1);
            }
        }
        Polyline points;
        for (std::size_t i = 1; i < numbers.size(); i += 2) {
            points.push_back({numbers[i - 1], numbers[i]});
        }
        drawn.strokes.push_back(is_circle ? circle(points.front(), numbers.back()) : points);
    }
    return drawn;
}

Letter line(Point from, Point to) {
    return {{{from, to}}};
}

Box bounds(const Letter& letter) {
    if (letter.strokes.empty()) return {{0, 0}, {letter.advance, 0}};
    Box box;
    for (const Polyline& stroke : letter.strokes) {
        for (const Point point : stroke) box.add(point);
    }
    return box;
}

Box bounds_between(const Letter& letter, double low, double high) {
    const Letter band = above(below(letter, high), low);
    return bounds(band.strokes.empty() ? letter : band);
}

Letter mapped(Letter letter, const Affine& map) {
    for (Polyline& stroke : letter.strokes) {
        for (Point& point : stroke) point = map(point);
    }
    letter.advance *= std::abs(map.a);
    return letter;
}

Letter moved(const Letter& letter, Point by) {
    return mapped(letter, Affine::translation(by));
}

Letter scaled(const Letter& letter, double factor) {
    return mapped(letter, Affine::scaling(factor, factor));
}

Letter turned(const Letter& letter) {
    return moved(scaled(letter, -1), bounds(letter).centre() * 2);
}

Letter doubled(Letter letter) {
    constexpr double half_width = 0.45;
    for (Polyline& stroke : letter.strokes) {
        const std::size_t last = stroke.size() - 1;
        const bool closed = stroke.front() == stroke.back();
        Polyline out;
        Polyline back;
        for (std::size_t i = 0; i <= last; ++i) {
            const Point before = stroke[i > 0 ? i - 1 : closed ? last - 1 : 0];
            const Point after = stroke[i < last ? i + 1 : closed ? 1 : last];
            const Point ahead = unit(unit(stroke[i] - before) + unit(after - stroke[i]));
            out.push_back(stroke[i] + perpendicular(ahead) * half_width);
            back.push_back(stroke[i] - perpendicular(ahead) * half_width);
        }
        stroke = out;
        stroke.insert(stroke.end(), back.rbegin(), back.rend());
        if (!closed) stroke.push_back(out.front());
    }
    return letter;
}

Letter above(const Letter& letter, double y) {
    return beyond(letter, {0, 1}, y);
}

Letter below(const Letter& letter, double y) {
    return beyond(letter, {0, -1}, -y);
}

Letter left_of(const Letter& letter, double x) {
    return beyond(letter, {-1, 0}, -x);
}

Letter right_of(const Letter& letter, double x) {
    return beyond(letter, {1, 0}, x);
}

Letter operator+(Letter first, const Letter& second) {
    first.strokes.insert(first.strokes.end(), second.strokes.begin(), second.strokes.end());
    return first;
}

Letter joined(const Letter& first, const Letter& second, double x) {
    Letter both = first + moved(second, {x, 0});
    both.advance = x + second.advance;
    return both;
}

}  // namespace plotline::lettering
