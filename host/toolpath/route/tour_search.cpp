// Sequential 3-opt on neighbour lists. Its moves include 2-opt, and Or-opt for runs of any length.
// As in Lin and Kernighan's paper, a move drops the hops t1-t2, t3-t4 and t5-t6, and adds t2-t3,
// t4-t5 and t6-t1.
#include "host/toolpath/route/tour_search.hpp"

#include <array>
#include <deque>
#include <random>

#include "common/base/cancellation.hpp"
#include "common/base/parallel.hpp"
#include "host/toolpath/route/point_tree.hpp"
#include "host/toolpath/route/tour.hpp"

namespace plotline::route {
namespace {

constexpr std::size_t neighbour_count = 6;
constexpr std::size_t ends_at_a_time = 1000;
constexpr double least_gain = 1e-6;
constexpr std::size_t most_tries_per_end = 12;
constexpr Index longest_kick = 30;   // Strokes in each of the two runs that a kick exchanges.
constexpr int kick_candidates = 16;  // A kick starts at the slowest of this many hops.
constexpr std::size_t progress_stride = 1U << 14U;

struct Neighbour {
    End end = none;
    float seconds = std::numeric_limits<float>::infinity();
};
using Neighbours = std::array<Neighbour, neighbour_count>;

/// Where strokes keep their direction, starts know only finishes, and finishes only starts. The
/// only moves that can then be found are those that reverse nothing.
std::vector<Neighbours> find_neighbours(std::span<const Point> ends, const Rules& rules) {
    std::vector<Neighbours> neighbours(ends.size());
    const Index kinds = rules.keep_direction ? 2 : 1;
    for (Index kind = 0; kind < kinds; ++kind) {
        std::vector<Point> places;
        for (End end = kind; end < ends.size(); end += kinds) places.push_back(ends[end]);
        const PointTree tree(places);
        in_parallel(places.size(), ends_at_a_time, [&](std::size_t first, std::size_t last) {
            std::array<Index, neighbour_count + 2> found;
            for (std::size_t i = first; i < last; ++i) {
                const End end = static_cast<End>(i) * kinds + kinds - 1 - kind;
                std::size_t count = 0;
                for (const Index place : tree.nearest(ends[end], found)) {
                    const End other = place * kinds + kind;
                    if (owner(other) == owner(end) || count == neighbour_count) continue;
                    const double seconds = rules.costs.hop(distance(ends[end], ends[other]));
                    neighbours[end][count++] = {other, static_cast<float>(seconds)};
                }
            }
        });
    }
    return neighbours;
}

class TourSearch {
public:
    TourSearch(std::span<const Point> ends, const Rules& rules, const SearchBudget& budget)
        : ends_(ends),
          costs_(rules.costs),
          budget_(budget),
          neighbours_(find_neighbours(ends, rules)),
          tour_(count_of(ends) / 2),
          hop_seconds_(ends.size()),
          is_waiting_(ends.size()) {
        for (End end = 0; end < ends.size(); ++end) enqueue(end);
    }

    void run(const std::function<void(double)>& progress) {
        const double work = static_cast<double>(2 * ends_.size() + budget_.kicks);
        const auto report = [&](std::size_t done) {
            if (done % progress_stride == 0) {
                progress(std::min(1.0, static_cast<double>(done) / work));
            }
        };
        for (std::size_t tries = 0; tries < most_tries_per_end * ends_.size() && improve_next();
             ++tries) {
            report(tries);
            flips_.clear();
        }
        std::minstd_rand random;
        for (std::size_t kicks = 0; kicks < budget_.kicks && tour_.size() > 3; ++kicks) {
            try_kick(random);
            report(2 * ends_.size() + kicks);
        }
    }

    [[nodiscard]] std::vector<End> entries() const {
        std::vector<End> entries{0};
        while (entries.size() < tour_.size()) {
            entries.push_back(tour_.partner(opposite(entries.back())));
        }
        return entries;
    }

private:
    struct Move {
        double gain = least_gain;
        End t3 = none;
        End t5 = none;  ///< None in a 2-opt move.
    };

    [[nodiscard]] double seconds(End a, End b) const {
        return costs_.hop(distance(ends_[a], ends_[b]));
    }

    /// Notes that this end's hop has changed.
    void enqueue(End end) {
        hop_seconds_[end] = static_cast<float>(seconds(end, tour_.partner(end)));
        if (is_waiting_[end]) return;
        is_waiting_[end] = true;
        waiting_.push_back(end);
    }

    /// Makes the best move from the next end that waits. False if none does.
    bool improve_next() {
        cancellation_point();
        if (waiting_.empty()) return false;
        const End t2 = waiting_.front();
        waiting_.pop_front();
        is_waiting_[t2] = false;
        if (const Move move = best_move(t2); move.t3 != none) {
            make(tour_.partner(t2), move.t3, move.t5);
        }
        return true;
    }

    /// Counts strokes from the hop of `t1` to that of `end`, setting out through t2.
    [[nodiscard]] Index ahead(End t1, End end) const {
        return tour_.is_exit(t1) ? tour_.strokes_between(t1, end) : tour_.strokes_between(end, t1);
    }

    [[nodiscard]] bool faces_like(End a, End b) const {
        return tour_.is_exit(a) == tour_.is_exit(b);
    }

    [[nodiscard]] Move best_move(End t2) const {
        const End t1 = tour_.partner(t2);
        Move best;
        const auto offer = [&](double gain, End t3, End t5, Index near, Index far) {
            const Index shifted = tour_.size() - std::max({near, far - near, tour_.size() - far});
            gain -= shifted * budget_.seconds_per_shift;
            if (gain > best.gain) best = {gain, t3, t5};
        };
        for (const auto [t3, added] : neighbours_[t2]) {
            if (added >= hop_seconds_[t2]) break;
            if (t3 == t1) continue;
            const End t4 = tour_.partner(t3);
            const double first_gain = double{hop_seconds_[t2]} - added + hop_seconds_[t3];
            const Index to_t3 = ahead(t1, t3);
            const bool splits_off = faces_like(t1, t3);  // The hop t2-t3 closes a loop of its own.
            if (!splits_off) offer(first_gain - seconds(t4, t1), t3, none, to_t3, to_t3);
            for (const auto [t5, added_next] : neighbours_[t4]) {
                if (added_next >= first_gain) break;
                if (t5 == t1 || t5 == t2 || t5 == t3) continue;
                const double gain =
                    first_gain - added_next + hop_seconds_[t5] - seconds(tour_.partner(t5), t1);
                if (gain <= best.gain) continue;
                const Index to_t5 = ahead(t1, t5);
                const bool inside = to_t5 < to_t3;
                if (splits_off ? inside : inside == faces_like(t1, t5)) {
                    offer(gain, t3, t5, std::min(to_t3, to_t5), std::max(to_t3, to_t5));
                }
            }
        }
        return best;
    }

    void make(End t1, End t3, End t5) {
        const End t2 = tour_.partner(t1);
        const End t4 = tour_.partner(t3);
        const End t6 = t5 != none ? tour_.partner(t5) : none;
        if (!faces_like(t1, t3)) {
            flip(t1, t3);
            if (t5 != none) flip(t1, t5);
        } else if (faces_like(t1, t5)) {
            flip(t1, t3);
            flip(t1, t5);
            flip(t3, t4);
        } else {
            flip(t1, t5);
            flip(t2, t4);
        }
        for (const End end : {t1, t2, t3, t4, t5, t6}) {
            if (end == none) continue;
            change_ -= hop_seconds_[end];
            enqueue(end);
            change_ += hop_seconds_[end];
        }
    }

    void flip(End a, End b) {
        flips_.emplace_back(a, tour_.partner(a));
        tour_.flip(a, b);
    }

    /// Exchanges two short runs of strokes, searches on from there, and undoes it all if it lost.
    void try_kick(std::minstd_rand& random) {
        const Index longest = std::min(longest_kick, (tour_.size() - 1) / 2);
        const auto some_way_past = [&](End end) {
            for (auto count = 1 + random() % longest; count > 0; --count) {
                end = opposite(tour_.partner(end));
            }
            return end;
        };
        const auto any_end = [&] { return static_cast<End>(random() % ends_.size()); };
        End t1 = any_end();
        for (int i = 1; i < kick_candidates; ++i) {
            if (const End other = any_end(); hop_seconds_[other] > hop_seconds_[t1]) t1 = other;
        }
        const End t5 = some_way_past(t1);
        flips_.clear();
        change_ = 0;
        make(t1, some_way_past(t5), t5);
        while (improve_next()) {
        }
        if (change_ <= 0) return;
        for (; !flips_.empty(); flips_.pop_back()) {
            const auto [a, b] = flips_.back();
            const End c = tour_.partner(a);
            tour_.flip(a, b);
            for (const End end : {a, c}) {
                const End other = tour_.partner(end);
                hop_seconds_[end] = hop_seconds_[other] = static_cast<float>(seconds(end, other));
            }
        }
    }

    std::span<const Point> ends_;
    Costs costs_;
    SearchBudget budget_;
    std::vector<Neighbours> neighbours_;
    Tour tour_;
    std::vector<float> hop_seconds_;
    std::deque<End> waiting_;
    std::vector<bool> is_waiting_;
    std::vector<std::pair<End, End>> flips_;  ///< Since the last kick: a hop that each one dropped.
    double change_ = 0;                       ///< Since the last kick: twice the seconds added.
};

}  // namespace

std::vector<End> improve_tour(std::span<const Point> ends, const Rules& rules,
                              const SearchBudget& budget,
                              const std::function<void(double)>& progress) {
    TourSearch search(ends, rules, budget);
    search.run(progress);
    return search.entries();
}

}  // namespace plotline::route
