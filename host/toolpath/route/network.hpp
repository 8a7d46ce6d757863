// Pieces linked end to end. A chain of links is a trail, which the pen draws without lifting.
#pragma once

#include <span>

#include "host/toolpath/route/costs.hpp"
#include "host/toolpath/route/disjoint_sets.hpp"
#include "host/toolpath/route/pieces.hpp"

namespace plotline::route {

/// A place on a piece.
struct Spot {
    Index piece = none;
    double t = 0;
};

/// The two ends that meet where a piece was cut.
struct Cut {
    End before = none;
    End after = none;
};

class Network {
public:
    Network(Pieces pieces, const Rules& rules);

    [[nodiscard]] const Pieces& pieces() const { return pieces_; }
    [[nodiscard]] const Rules& rules() const { return rules_; }
    [[nodiscard]] End end_count() const { return count_of(mates_); }

    /// The end that the pen goes on to from this one, or `none`.
    [[nodiscard]] End mate(End end) const { return mates_[end]; }
    [[nodiscard]] bool is_drawn(End end) const { return !pieces_[owner(end)].doubled; }

    /// A stroke starts or finishes here.
    [[nodiscard]] bool is_loose(End end) const { return mates_[end] == none && is_drawn(end); }
    [[nodiscard]] std::vector<End> loose_ends() const;

    [[nodiscard]] bool may_link(End a, End b) const {
        return !rules_.keep_direction || is_start(a) != is_start(b);
    }

    /// Either may be `none`, which leaves the other loose.
    void link(End a, End b) {
        if (a != none) mates_[a] = b;
        if (b != none) mates_[b] = a;
    }

    /// The seconds lost at a link between the two; a full stop if one is `none`.
    [[nodiscard]] double turn_cost(End a, End b) const;

    /// Trades the mates of `a` and `b`, or links the two and their mates, whichever turns less.
    /// If one lay on a closed trail, and the other on another trail, that makes them one.
    void cross_over(End a, End b);

    /// The seconds that `cross_over` would add. Infinite if it would bridge too wide a gap.
    [[nodiscard]] double cross_over_cost(End a, End b) const;

    /// Draws a doubled piece after all, or any other once more. Returns that unlinked piece.
    Index draw_again(Index piece);

    /// Cuts pieces, and returns the cut for each spot. The parts are linked as they were joined.
    std::vector<Cut> cut(std::span<const Spot> spots);

private:
    [[nodiscard]] double relink_cost(End a, End b, End c, End d) const;
    Index add(const Segment& segment, float error);

    Pieces pieces_;
    Rules rules_;
    std::vector<End> mates_;
};

/// Which pieces lie on one trail, and whether it is closed.
class Trails {
public:
    explicit Trails(const Network& network);

    [[nodiscard]] Index of(Index piece) { return sets_.root(piece); }
    [[nodiscard]] bool is_closed(Index piece) { return !open_[of(piece)]; }

    /// The two are different trails, and crossing them over would make them one.
    [[nodiscard]] bool can_merge(Index a, Index b) {
        return of(a) != of(b) && (is_closed(a) || is_closed(b));
    }

    void merge(Index a, Index b) {
        if (!is_closed(b)) open_[of(a)] = true;
        sets_.unite(a, b);
    }

private:
    DisjointSets sets_;
    std::vector<bool> open_;
};

}  // namespace plotline::route
