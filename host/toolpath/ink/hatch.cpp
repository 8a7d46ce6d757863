#include "host/toolpath/ink/fill_lines.hpp"

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "common/geometry/scan.hpp"

namespace plotline::ink {
namespace {

/// In spacings. A longer link would show as a line of its own.
constexpr double longest_link = 4;

/// Part of one hatch line, where X runs along the lines and Y across them.
struct Span {
    double y, left, right;
    bool drawn = false;
};

/// Row by row, and from left to right.
std::vector<Span> spans_of(const Region& region, const Hatching& hatching) {
    std::vector<Span> spans;
    for (const ScanSpan& whole :
         scan(region.edges(), Affine::rotation(-hatching.angle), hatching.spacing)) {
        const Span span{whole.y, whole.left + hatching.pull_back, whole.right - hatching.pull_back};
        if (span.left < span.right) spans.push_back(span);
    }
    return spans;
}

class Zigzag {
public:
    Zigzag(const Region& region, const Hatching& hatching)
        : region_(region),
          hatching_(hatching),
          to_page_(Affine::rotation(hatching.angle)),
          spans_(spans_of(region, hatching)) {}

    void draw(std::vector<Path>& strokes) {
        for (Span& first : spans_) {
            cancellation_point();
            if (first.drawn) continue;
            bool rightwards = next_after(first, true) != nullptr;
            std::vector<Point> points;
            for (Span* span = &first; span != nullptr; rightwards = !rightwards) {
                span->drawn = true;
                points.insert(points.end(),
                              {end_of(*span, !rightwards), end_of(*span, rightwards)});
                span = next_after(*span, rightwards);
            }
            if (Path path = polyline(points); length(path) >= hatching_.shortest) {
                strokes.push_back(std::move(path));
            }
        }
    }

private:
    [[nodiscard]] Point end_of(const Span& span, bool right) const {
        return to_page_(Point{right ? span.right : span.left, span.y});
    }

    /// The span in the next row that can be linked to one end of this one.
    Span* next_after(const Span& span, bool right) {
        const auto end = right ? &Span::right : &Span::left;
        const double spacing = hatching_.spacing;
        const double reach = longest_link * spacing;
        const double next_row = span.y + spacing;
        const auto in_row = [&](const Span& other) { return other.y < next_row + spacing / 2; };
        auto other = std::ranges::partition_point(spans_, [&](const Span& candidate) {
            return candidate.y < next_row - spacing / 2 ||
                   (in_row(candidate) && candidate.*end < span.*end - reach);
        });
        for (; other != spans_.end() && in_row(*other) && (*other).*end <= span.*end + reach;
             ++other) {
            if (other->drawn || other->left > span.right + reach ||
                other->right < span.left - reach) {
                continue;
            }
            std::vector<Path> link{polyline({end_of(span, right), end_of(*other, right)})};
            if (!region_.remove(Region::Side::outside, link)) return &*other;
        }
        return nullptr;
    }

    const Region& region_;
    const Hatching& hatching_;
    Affine to_page_;
    std::vector<Span> spans_;
};

}  // namespace

void hatch(const Region& region, const Hatching& hatching, std::vector<Path>& strokes) {
    Zigzag(region, hatching).draw(strokes);
}

}  // namespace plotline::ink
