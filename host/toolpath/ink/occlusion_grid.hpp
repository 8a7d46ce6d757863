// A coarse record of where a page is certainly covered.
#pragma once

#include "host/toolpath/ink/region.hpp"

namespace plotline::ink {

class OcclusionGrid {
public:
    explicit OcclusionGrid(const Box& page);

    void add(const Region& region) { add(region, root, page_); }

    /// True only if all of `box` that is on the page lies well inside the regions added.
    [[nodiscard]] bool covers(const Box& box) const { return covers(box, root, page_); }

private:
    static constexpr std::size_t root = 0;

    void add(const Region& region, std::size_t cell, const Box& place);
    [[nodiscard]] bool covers(const Box& box, std::size_t cell, const Box& place) const;
    [[nodiscard]] bool is_leaf(std::size_t cell) const { return 4 * cell + 1 >= full_.size(); }

    Box page_;
    std::vector<bool> full_;  ///< A quadtree: cell n has the quarters 4n + 1 to 4n + 4.
};

}  // namespace plotline::ink
