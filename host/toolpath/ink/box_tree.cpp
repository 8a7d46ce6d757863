#include "host/toolpath/ink/box_tree.hpp"

#include <algorithm>
#include <bit>

namespace plotline::ink {

BoxTree::BoxTree(std::vector<Item> items)
    : items_(std::move(items)), nodes_(2 * std::bit_ceil(items_.size() / leaf_size + 1)) {
    build(1, 0, items_.size());
}

void BoxTree::build(std::size_t node, std::size_t first, std::size_t end) {
    Box& box = nodes_[node];
    for (std::size_t i = first; i < end; ++i) box.add(items_[i].box);
    if (end - first <= leaf_size) return;
    const auto axis = box.width() > box.height() ? &Point::x : &Point::y;
    const std::size_t middle = (first + end) / 2;
    std::nth_element(items_.data() + first, items_.data() + middle, items_.data() + end,
                     [&](const Item& a, const Item& b) {
                         return std::pair(a.box.min.*axis + a.box.max.*axis, a.id) <
                                std::pair(b.box.min.*axis + b.box.max.*axis, b.id);
                     });
    build(2 * node, first, middle);
    build(2 * node + 1, middle, end);
}

}  // namespace plotline::ink
