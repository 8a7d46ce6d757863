#include "host/toolpath/ink/occlusion_grid.hpp"

namespace plotline::ink {
namespace {

constexpr std::size_t finest_cells = std::size_t{256} * 256;

Box quarter_of(const Box& box, std::size_t which) {
    Box part{box.centre(), box.centre()};
    part.add(Point{which % 2 == 0 ? box.min.x : box.max.x, which < 2 ? box.min.y : box.max.y});
    return part;
}

}  // namespace

OcclusionGrid::OcclusionGrid(const Box& page) : page_(page), full_((4 * finest_cells - 1) / 3) {}

void OcclusionGrid::add(const Region& region, std::size_t cell, const Box& place) {
    if (full_[cell] || !region.box().touches(place)) return;
    const Region::Side side = region.side_of(place);
    bool full = side == Region::Side::inside;
    if (side == Region::Side::edge && !is_leaf(cell)) {
        full = true;
        for (std::size_t i = 0; i < 4; ++i) {
            add(region, 4 * cell + 1 + i, quarter_of(place, i));
            full = full && full_[4 * cell + 1 + i];
        }
    }
    full_[cell] = full;
}

bool OcclusionGrid::covers(const Box& box, std::size_t cell, const Box& place) const {
    if (full_[cell] || !box.touches(place)) return true;
    if (is_leaf(cell)) return false;
    for (std::size_t i = 0; i < 4; ++i) {
        if (!covers(box, 4 * cell + 1 + i, quarter_of(place, i))) return false;
    }
    return true;
}

}  // namespace plotline::ink
