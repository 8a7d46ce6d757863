#include "host/import/svg/text_decoration.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plotline::svg {
namespace {

constexpr double decoration_thickness = 0.05;  // In ems.

/// In ems below the alphabetic baseline.
double decoration_depth(Decoration kind, const font::Metrics& metrics) {
    switch (kind) {
        case Decoration::underline: return 0.1;
        case Decoration::overline: return -metrics.ascent;
        default: return -metrics.ascent / 3;
    }
}

/// Cuts a line into equal steps of about `step` ems, and gives the end of each.
DecorationLine in_even_steps(const DecorationLine& line, double step) {
    constexpr double most_steps = 10'000;
    std::vector<double> reached{0};
    for (std::size_t i = 1; i < line.middle.size(); ++i) {
        reached.push_back(reached.back() + distance(line.middle[i - 1], line.middle[i]));
    }
    const double wanted = reached.back() / (step * line.owner->style.font_size.value);
    if (!(wanted >= 1)) return line;
    const int steps = static_cast<int>(std::round(std::min(wanted, most_steps)));
    DecorationLine even{line.owner};
    std::size_t next = 1;
    for (int i = 0; i <= steps; ++i) {
        const double along = reached.back() * i / steps;
        while (next + 1 < reached.size() && reached[next] <= along) ++next;
        const double part = reached[next] - reached[next - 1];
        const double t = part > 0 ? (along - reached[next - 1]) / part : 0;
        even.middle.push_back(lerp(line.middle[next - 1], line.middle[next], t));
        even.across.push_back(lerp(line.across[next - 1], line.across[next], t));
    }
    return even;
}

/// Each dash is `steps` long, and each gap one.
std::vector<DecorationLine> dashes_along(const DecorationLine& even, std::size_t steps) {
    std::vector<DecorationLine> dashes;
    for (std::size_t from = 0; from + 1 < even.middle.size(); from += steps + 1) {
        const std::size_t to = std::min(from + steps, even.middle.size() - 1);
        dashes.push_back({even.owner,
                          {even.middle[from], even.middle[to]},
                          {even.across[from], even.across[to]}});
    }
    return dashes;
}

/// Moves each point down by `depth(index)` ems.
template <typename Depth>
DecorationLine lowered(DecorationLine line, Depth depth) {
    for (std::size_t i = 0; i < line.middle.size(); ++i) {
        line.middle[i] = line.middle[i] + line.across[i] * (2 * depth(static_cast<double>(i)) /
                                                            decoration_thickness);
    }
    return line;
}

}  // namespace

std::vector<DecorationLine> DecorationLine::styled() const {
    switch (owner->style.decoration_style) {
        case DecorationStyle::solid: break;
        case DecorationStyle::doubled: return {*this, lowered(*this, [](double) { return 0.12; })};
        case DecorationStyle::dotted: return dashes_along(in_even_steps(*this, 0.07), 1);
        case DecorationStyle::dashed: return dashes_along(in_even_steps(*this, 0.1), 2);
        case DecorationStyle::wavy:
            return {lowered(in_even_steps(*this, 0.04), [](double step) {
                return 0.08 * (1 - std::cos(step * std::numbers::pi / 6));
            })};
    }
    return {*this};
}

Contour DecorationLine::centre_line() const {
    return {polyline(middle)};
}

Contour DecorationLine::outline() const {
    std::vector<Point> points;
    points.reserve(2 * middle.size() + 1);
    for (std::size_t i = 0; i < middle.size(); ++i) points.push_back(middle[i] - across[i]);
    for (std::size_t i = middle.size(); i-- > 0;) points.push_back(middle[i] + across[i]);
    points.push_back(points.front());
    return {polyline(points), true};
}

void Decorator::add(const PlacedGlyph& set, const Affine& origin) {
    if (set.advance <= 0) return;
    const TextSpan& span = *set.source->span;
    const double rotation = set.source->rotation.value_or(0);
    const Affine map = origin * Affine::rotation(rotation);
    const double centre = set.upright ? (set.metrics.ascent - set.metrics.descent) / 2 : 0;
    for (std::size_t kind = 0; kind < open_.size(); ++kind) {
        const TextSpan* owner = span.decorated_by[kind];
        std::optional<Open>& open = open_[kind];
        if (owner == nullptr) {
            open.reset();
            continue;
        }
        const double size = owner->style.font_size.value;
        const double y = size * (set.drop + centre +
                                 decoration_depth(static_cast<Decoration>(kind), set.metrics)) -
                         owner->rise;
        const auto extend = [&](DecorationLine& line, double x) {
            line.middle.push_back(map(Point{x, y}));
            line.across.push_back(map.vector({0, size * decoration_thickness / 2}));
        };
        const bool continues = open && lines_[open->line].owner == owner && rotation == 0 &&
                               open->text_path == span.text_path && open->end.y == set.at.y &&
                               std::abs(open->end.x - set.at.x) < size / 4;
        const std::size_t index = continues ? open->line : lines_.size();
        if (continues) {
            lines_[index].middle.pop_back();
            lines_[index].across.pop_back();
        } else {
            extend(lines_.emplace_back(DecorationLine{owner}), 0);
        }
        if (span.text_path != nullptr) extend(lines_[index], set.advance / 2);
        extend(lines_[index], set.advance);
        open = Open{index, set.at + Point{set.advance, 0}, span.text_path};
        if (rotation != 0) open.reset();
    }
}

}  // namespace plotline::svg
