// Union-find.
#pragma once

#include <numeric>
#include <vector>

#include "host/toolpath/route/index.hpp"

namespace plotline::route {

class DisjointSets {
public:
    explicit DisjointSets(Index count) : parent_(count) {
        std::iota(parent_.begin(), parent_.end(), 0);
    }

    [[nodiscard]] Index root(Index item) {
        while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
        return item;
    }

    /// The root of `kept` becomes the root of both.
    void unite(Index kept, Index other) { parent_[root(other)] = root(kept); }

private:
    std::vector<Index> parent_;
};

}  // namespace plotline::route
