// A round trip through strokes, each of which is entered at one end and left at the other.
#pragma once

#include <vector>

#include "host/toolpath/route/index.hpp"

namespace plotline::route {

/// Each end has one hop, to an end of the stroke before or after. A tour and its mirror image are
/// the same tour.
class Tour {
public:
    /// The strokes in the order of their numbers, each from its start.
    explicit Tour(Index strokes)
        : entries_(strokes), places_(strokes), partners_(2 * std::size_t{strokes}) {
        for (Index i = 0; i < strokes; ++i) {
            entries_[i] = start_of(i);
            places_[i] = i;
            join(finish_of(i), start_of((i + 1) % strokes));
        }
    }

    [[nodiscard]] Index size() const { return count_of(entries_); }

    /// The other end of this end's hop.
    [[nodiscard]] End partner(End end) const { return partners_[end]; }
    [[nodiscard]] bool is_exit(End end) const { return entries_[places_[owner(end)]] != end; }

    /// How many strokes lie between the hops of two ends, going on from the first.
    [[nodiscard]] Index strokes_between(End from, End to) const {
        const Index first = place_after(from);
        const Index last = place_after(to);
        return last >= first ? last - first : last + size() - first;
    }

    /// A 2-opt move: reverses what lies between the hops of two ends.
    void flip(End a, End b) {
        if (2 * strokes_between(a, b) > size()) std::swap(a, b);
        const Index count = strokes_between(a, b);
        Index low = place_after(a);
        Index high = previous(place_after(b));
        const End before = partner(entries_[low]);
        const End after = partner(opposite(entries_[high]));
        join(before, opposite(entries_[high]));
        join(after, entries_[low]);
        for (Index left = (count + 1) / 2; left > 0; --left) {
            const End first = entries_[low];
            const End last = entries_[high];
            entries_[low] = opposite(last);
            entries_[high] = opposite(first);
            places_[owner(last)] = low;
            places_[owner(first)] = high;
            low = next(low);
            high = previous(high);
        }
    }

private:
    [[nodiscard]] Index next(Index place) const { return place + 1 == size() ? 0 : place + 1; }
    [[nodiscard]] Index previous(Index place) const { return (place == 0 ? size() : place) - 1; }

    /// The place of the stroke that follows this end's hop.
    [[nodiscard]] Index place_after(End end) const {
        return is_exit(end) ? next(places_[owner(end)]) : places_[owner(end)];
    }

    void join(End a, End b) {
        partners_[a] = b;
        partners_[b] = a;
    }

    std::vector<End> entries_;   ///< For each place in the tour.
    std::vector<Index> places_;  ///< For each stroke.
    std::vector<End> partners_;
};

}  // namespace plotline::route
