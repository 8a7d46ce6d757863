// Finds, among many boxes that never change, those near a place.
#pragma once

#include <vector>

#include "host/model/drawing.hpp"

namespace plotline::ink {

class BoxTree {
public:
    struct Item {
        Box box;
        Index id;
    };

    explicit BoxTree(std::vector<Item> items);

    [[nodiscard]] const Box& box() const { return nodes_[1]; }

    /// Calls `visit` with the id of each item whose box is `wanted`. That must also hold for any
    /// box around a wanted one; it may grow stricter during the search.
    template <typename Wanted, typename Visit>
    void search(const Wanted& wanted, const Visit& visit) const {
        search(wanted, visit, 1, 0, items_.size());
    }

private:
    static constexpr std::size_t leaf_size = 8;

    void build(std::size_t node, std::size_t first, std::size_t end);

    template <typename Wanted, typename Visit>
    void search(const Wanted& wanted, const Visit& visit, std::size_t node, std::size_t first,
                std::size_t end) const {
        if (!wanted(nodes_[node])) return;
        if (end - first > leaf_size) {
            search(wanted, visit, 2 * node, first, (first + end) / 2);
            search(wanted, visit, 2 * node + 1, (first + end) / 2, end);
            return;
        }
        for (std::size_t i = first; i < end; ++i) {
            if (wanted(items_[i].box)) visit(items_[i].id);
        }
    }

    std::vector<Item> items_;
    std::vector<Box> nodes_;  ///< Node n has the halves 2n and 2n + 1.
};

}  // namespace plotline::ink
