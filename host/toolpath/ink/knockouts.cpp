#include "host/toolpath/ink/knockouts.hpp"

#include <algorithm>
#include <functional>

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/complexity.hpp"

namespace plotline::ink {
namespace {

BoxTree tree_of_fills(const Drawing& drawing, const Selection& selection) {
    std::vector<BoxTree::Item> items;
    for (std::size_t index = selection.first_shape(); index < drawing.shapes.size(); ++index) {
        cancellation_point();
        const Shape& shape = drawing.shapes[index];
        const std::span<const Contour> contours = drawing.contours_of(shape);
        if (shape.fill.visible() && selection.is_in_picture(shape) && encloses_anything(contours)) {
            items.push_back({bounds(contours), static_cast<Index>(index)});
        }
    }
    return BoxTree(std::move(items));
}

}  // namespace

Knockouts::Knockouts(const Drawing& drawing, const Selection& selection, Areas& areas)
    : drawing_(drawing),
      selection_(selection),
      areas_(areas),
      fills_(tree_of_fills(drawing, selection)) {}

const Region& Knockouts::fill_of(Index shape) {
    if (const auto found = regions_.find(shape); found != regions_.end()) return found->second;
    Polygons area;
    try {
        area = areas_.clipped(drawing_.shapes[shape], PaintKind::fill);
    } catch (const TooComplex&) {
        // Only a scribble is so tangled, and its own line must still plot.
    }
    return regions_.try_emplace(shape, std::move(area), areas_.precision()).first->second;
}

bool Knockouts::may_show(const Box& box, std::size_t shape) const {
    bool found = false;
    fills_.search([&](const Box& other) { return !found && other.touches(box); },
                  [&](Index index) {
                      found = index < shape &&
                              !selection_.looks_like_paper(drawing_.shapes[index].fill);
                  });
    return found;
}

void Knockouts::remove_covered(std::vector<Path>& pieces, std::size_t shape) {
    constexpr long misses_for_each_line = 24;
    misses_left_ += misses_for_each_line;
    Box left = bounds(pieces);
    fills_.search(
        [&](const Box& box) { return misses_left_ > 0 && !pieces.empty() && box.touches(left); },
        [&](Index index) {
            if (index <= shape || !selection_.hides(drawing_.shapes[index], PaintKind::fill)) {
                return;
            }
            if (fill_of(index).remove(Region::Side::inside, pieces)) {
                left = bounds(pieces);
            } else {
                --misses_left_;
            }
        });
}

void Knockouts::share_out(std::vector<Path> pieces, std::size_t shape,
                          std::map<Color, std::vector<Path>>& by_color) {
    const Box reach = bounds(pieces);
    std::vector<Index> beneath;
    fills_.search([&](const Box& box) { return box.touches(reach); },
                  [&](Index index) {
                      if (index < shape) beneath.push_back(index);
                  });
    std::ranges::sort(beneath, std::greater{});
    for (const Index index : beneath) {
        if (pieces.empty()) return;
        const Shape& lower = drawing_.shapes[index];
        if (selection_.looks_like_paper(lower.fill)) {
            if (!selection_.hides(lower, PaintKind::fill)) continue;
        } else {
            std::vector<Path> over = pieces;
            fill_of(index).remove(Region::Side::outside, over);
            if (over.empty()) continue;
            // The lower shape's own outline is there already.
            fill_of(index).remove(Region::Side::edge, over);
            const Paint pen = selection_.looks_like_paper(lower.stroke) ? lower.fill : lower.stroke;
            for (Path& piece : over) by_color[pen.color].push_back(std::move(piece));
        }
        fill_of(index).remove(Region::Side::inside, pieces);
    }
}

std::map<Color, std::vector<Path>> Knockouts::shown(std::vector<Path> lines, std::size_t shape) {
    std::map<Color, std::vector<Path>> by_color;
    for (Path& line : lines) {
        cancellation_point();
        if (!may_show(bounds(line), shape)) continue;
        std::vector<Path> pieces;
        pieces.push_back(std::move(line));
        // In a deep pile little is left after this, so few lines are tried against all beneath.
        remove_covered(pieces, shape);
        if (!pieces.empty()) share_out(std::move(pieces), shape, by_color);
    }
    return by_color;
}

}  // namespace plotline::ink
