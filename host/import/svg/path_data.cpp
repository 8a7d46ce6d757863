#include "host/import/svg/path_data.hpp"

#include <numbers>

#include "common/base/cancellation.hpp"

namespace plotline::svg {
namespace {

using std::numbers::pi;

/// Follows "Elliptical arc implementation notes" in the SVG specification.
Segment arc_between(Point from, Point to, Point radii, double tilt, bool large, bool positive) {
    // On the unit circle, with the chord's middle at the origin.
    Affine to_user = Affine::rotation(tilt) * Affine::scaling(std::abs(radii.x), std::abs(radii.y));
    Point half_chord = to_user.inverse().vector(to - from) / 2;
    const double reach = norm(half_chord);
    constexpr double flattest = 1e-6;
    if (!std::isfinite(reach) || reach <= (large ? 0 : flattest)) return Line{from, to};
    if (reach > 1) {
        to_user = to_user * Affine::scaling(reach, reach);
        half_chord = half_chord / reach;
    }
    const double sine = std::min(reach, 1.0);
    const Point centre =
        unit(perpendicular(half_chord)) * std::sqrt(1 - sine * sine) * (large != positive ? 1 : -1);
    const Point quarter = centre + perpendicular(-half_chord - centre) * (positive ? 1 : -1);
    const double sweep = 2 * std::asin(sine);
    const Point middle = lerp(from, to, 0.5);
    return Arc{from, to, middle + to_user.vector(centre), middle + to_user.vector(quarter),
               large ? 2 * pi - sweep : sweep};
}

class PathParser {
public:
    explicit PathParser(std::string_view data) : scanner_(data) {}

    Figure parse(std::size_t most_segments) && {
        char command = 0;
        while (!scanner_.done() && segments_ <= most_segments) {
            cancellation_point();
            const char next = scanner_.rest().front();
            const bool first = command == 0;
            if (next >= 'A') {
                scanner_.take(command = next);
            } else if (command == 'M' || command == 'm') {
                command = command == 'M' ? 'L' : 'l';
            } else if (command == 'Z' || command == 'z') {
                command = 0;
            }
            if ((first && command != 'M' && command != 'm') || !follow(command)) {
                figure_.faulty = true;
                break;
            }
        }
        return std::move(figure_);
    }

private:
    bool follow(char command) {
        const bool relative = command >= 'a';
        base_ = relative ? here_ : Point{};
        const char previous = previous_;
        previous_ = relative ? static_cast<char>(command - 'a' + 'A') : command;
        const Point mirrored = here_ * 2 - control_;
        switch (previous_) {
            case 'M': return move();
            case 'Z': return close();
            case 'L': return line(point());
            case 'H': return line_along(&Point::x);
            case 'V': return line_along(&Point::y);
            case 'C': return cubic(point());
            case 'S': return cubic(previous == 'C' || previous == 'S' ? mirrored : here_);
            case 'Q': return quadratic(point());
            case 'T': return quadratic(previous == 'Q' || previous == 'T' ? mirrored : here_);
            case 'A': return arc();
            default: return false;
        }
    }

    std::optional<Point> point() {
        const std::optional<Point> given = scanner_.point();
        return given ? std::optional(base_ + *given) : std::nullopt;
    }

    bool add(const Segment& segment) {
        if (!drawing_) figure_.contours.emplace_back();
        drawing_ = true;
        figure_.contours.back().path.segments.push_back(segment);
        here_ = finish(segment);
        ++segments_;
        return true;
    }

    bool move() {
        const std::optional<Point> to = point();
        if (!to) return false;
        here_ = start_ = *to;
        drawing_ = false;
        return true;
    }

    bool close() {
        if (!drawing_ && closed_at_ == start_) return true;
        // Relative coordinates come home with a rounding error, which is not a side of the shape.
        constexpr double rounding = 1e-12;
        if (drawing_ && distance(here_, start_) <= rounding * (1 + norm(start_))) {
            std::visit([&](auto& curve) { curve.to = here_ = start_; },
                       figure_.contours.back().path.segments.back());
        } else {
            add(Line{here_, start_});
        }
        figure_.contours.back().closed = true;
        closed_at_ = start_;
        drawing_ = false;
        return true;
    }

    bool line(std::optional<Point> to) { return to && add(Line{here_, *to}); }

    bool line_along(double Point::*axis) {
        const std::optional<double> given = scanner_.number();
        if (!given) return false;
        Point to = here_;
        to.*axis = base_.*axis + *given;
        return line(to);
    }

    bool cubic(std::optional<Point> first) {
        const std::optional<Point> second = first ? point() : std::nullopt;
        const std::optional<Point> to = second ? point() : std::nullopt;
        return to && add(Cubic{here_, *first, control_ = *second, *to});
    }

    bool quadratic(std::optional<Point> control) {
        const std::optional<Point> to = control ? point() : std::nullopt;
        return to && add(Quadratic{here_, control_ = *control, *to});
    }

    bool arc() {
        const std::optional<Point> radii = scanner_.point();
        const std::optional<double> tilt = radii ? scanner_.number() : std::nullopt;
        const std::optional<bool> large = tilt ? scanner_.flag() : std::nullopt;
        const std::optional<bool> positive = large ? scanner_.flag() : std::nullopt;
        const std::optional<Point> to = positive ? point() : std::nullopt;
        if (!to) return false;
        if (*to == here_ || radii->x == 0 || radii->y == 0) return line(to);
        return add(arc_between(here_, *to, *radii, *tilt, *large, *positive));
    }

    Scanner scanner_;
    Figure figure_;
    Point here_, start_, control_, base_;
    std::optional<Point> closed_at_;
    char previous_ = 0;
    bool drawing_ = false;
    std::size_t segments_ = 0;
};

}  // namespace

Figure parse_path_data(std::string_view data, std::size_t most_segments) {
    if (is_keyword(data, "none")) return {};
    return PathParser(data).parse(most_segments);
}

Figure parse_points(std::string_view points, bool closed, std::size_t most_segments) {
    Figure figure;
    std::vector<Point> corners;
    for (Scanner scanner(points); !scanner.done() && corners.size() <= most_segments + 1;) {
        const std::optional<Point> corner = scanner.point();
        figure.faulty = !corner;
        if (!corner) break;
        corners.push_back(*corner);
    }
    if (corners.size() < 2) return figure;
    if (closed && corners.back() != corners.front()) corners.push_back(corners.front());
    figure.contours.push_back({polyline(corners), closed});
    return figure;
}

Contour ellipse(Point centre, Point radii) {
    const Point right = centre + Point{radii.x, 0};
    return {{{Arc{right, right, centre, centre + Point{0, radii.y}, 2 * pi}}}, true};
}

Contour rectangle(const Box& box, Point corner_radii) {
    if (corner_radii.x <= 0 || corner_radii.y <= 0) return {outline(box), true};
    const Point x{corner_radii.x, 0};
    const Point y{0, corner_radii.y};
    const Point first = box.min + x;
    Point here = first;
    Path path;
    const auto turn = [&](Point corner, Point before, Point after) {
        const Point from = corner + before;
        constexpr double rounding = 1e-9;
        if (distance(here, from) > rounding * norm(before)) {
            path.segments.emplace_back(Line{here, from});
            here = from;
        }
        path.segments.emplace_back(Arc{here, corner + after, from + after, corner + after, pi / 2});
        here = corner + after;
    };
    turn({box.max.x, box.min.y}, -x, y);
    turn(box.max, -y, -x);
    turn({box.min.x, box.max.y}, x, -y);
    turn(box.min, y, x);
    return {std::move(path), true};
}

}  // namespace plotline::svg
