// The places where the ends of pieces meet.
#pragma once

#include <span>

#include "host/toolpath/route/network.hpp"

namespace plotline::route {

/// Every end belongs to one junction, even if it is alone there, or doubled.
class Junctions {
public:
    explicit Junctions(const Network& network);

    [[nodiscard]] Index size() const { return count_of(first_) - 1; }
    [[nodiscard]] Index of(End end) const { return junction_of_[end]; }
    [[nodiscard]] std::span<const End> ends(Index junction) const {
        return std::span(ends_).subspan(first_[junction], first_[junction + 1] - first_[junction]);
    }

private:
    std::vector<Index> junction_of_;
    std::vector<Index> first_;
    std::vector<End> ends_;
};

/// Links as many ends as can be at each junction, the straightest ways first.
void link_at_junctions(Network& network, const Junctions& junctions);

/// Merges each closed trail into another that shares a junction, where that adds the least turning.
/// Connected pieces then have the fewest trails possible.
void merge_loops_at_junctions(Network& network, const Junctions& junctions);

}  // namespace plotline::route
