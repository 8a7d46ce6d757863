// The chords of closed trails go into a grid, and every trail's chords look there for a contact.
#include <numeric>

#include "common/base/cancellation.hpp"
#include "host/toolpath/route/joining.hpp"

namespace plotline::route {
namespace {

constexpr double contact_flatness = 0.04;
constexpr int most_tries = 96;  // For each chord in each cell. Bounds the work where loops crowd.

/// How far along each of two lines, from 0 to 1, they come closest.
std::pair<double, double> closest_shares(const Line& a, const Line& b) {
    const Point along_a = a.to - a.from;
    const double turn = cross(along_a, b.to - b.from);
    const double crossing = turn != 0 ? cross(b.from - a.from, b.to - b.from) / turn : 0;
    const double on_b = closest_share(b, a.from + along_a * std::clamp(crossing, 0.0, 1.0));
    return {closest_share(a, lerp(b.from, b.to, on_b)), on_b};
}

class ChordGrid {
public:
    /// Lists each chord in the cells that it comes within `reach` of.
    ChordGrid(const std::vector<Chord>& chords, double reach) {
        double total = 0;
        for (const Chord& chord : chords) {
            area_.add(bounds(chord.line).grown(reach));
            total += distance(chord.line.from, chord.line.to);
        }
        constexpr double most_cells_along = 8;  // A chord, on average.
        const double count = count_of(chords);
        cell_ = std::max({3 * reach, std::sqrt(area_.width() * area_.height() / count),
                          total / count / most_cells_along});
        columns_ = static_cast<Index>(area_.width() / cell_) + 1;
        rows_ = static_cast<Index>(area_.height() / cell_) + 1;
        first_.assign(std::size_t{columns_} * rows_ + 1, 0);
        for (const Chord& chord : chords) {
            for_each_cell(chord.line, reach, [&](Index cell) { ++first_[cell]; });
        }
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        listed_.resize(first_.back());
        for (Index i = count_of(chords); i-- > 0;) {
            for_each_cell(chords[i].line, reach, [&](Index cell) { listed_[--first_[cell]] = i; });
        }
    }

    /// Calls `visit` with the list of each cell that the line passes.
    template <typename Visit>
    void along(const Line& line, Visit visit) const {
        if (!area_.touches(bounds(line))) return;
        for_each_cell(line, 0, [&](Index cell) {
            visit(std::span(listed_).subspan(first_[cell], first_[cell + 1] - first_[cell]));
        });
    }

private:
    template <typename Visit>
    void for_each_cell(Line line, double reach, Visit visit) const {
        const auto slot = [&](double offset, Index count) {
            return static_cast<Index>(std::clamp(offset / cell_, 0.0, count - 1.0));
        };
        if (line.from.y > line.to.y) std::swap(line.from, line.to);
        const Point from = line.from - area_.min;
        const Point along = line.to - line.from;
        const auto x_at = [&](double y, double level) {
            return from.x +
                   along.x * (along.y > 0 ? std::clamp((y - from.y) / along.y, 0.0, 1.0) : level);
        };
        const Index last_row = slot(from.y + along.y + reach, rows_);
        for (Index row = slot(from.y - reach, rows_); row <= last_row; ++row) {
            const double low = x_at(row * cell_ - reach, 0);
            const double high = x_at((row + 1) * cell_ + reach, 1);
            const Index last = slot(std::max(low, high) + reach, columns_);
            for (Index column = slot(std::min(low, high) - reach, columns_); column <= last;
                 ++column) {
                visit(row * columns_ + column);
            }
        }
    }

    Box area_;
    double cell_ = 0;
    Index columns_ = 0;
    Index rows_ = 0;
    std::vector<Index> first_;
    std::vector<Index> listed_;
};

class ContactFinder {
public:
    explicit ContactFinder(const Network& network)
        : pieces_(network.pieces()),
          gap_(network.rules().gap),
          reach_(gap_ + 2 * contact_flatness),
          trails_(network) {}

    /// Pairs of spots, at each of which two trails become one.
    std::vector<Spot> find() && {
        std::vector<Index> open;
        for (Index piece = 0; piece < pieces_.size(); ++piece) {
            cancellation_point();
            if (pieces_[piece].doubled) continue;
            if (trails_.is_closed(piece)) {
                pieces_.for_each_chord(piece, contact_flatness,
                                       [&](const Chord& chord) { chords_.push_back(chord); });
            } else {
                open.push_back(piece);
            }
        }
        if (chords_.empty()) return {};
        const ChordGrid grid(chords_, reach_);
        for (Index i = 0; i < chords_.size(); ++i) {
            cancellation_point();
            find_contacts(chords_[i], grid, i);
        }
        for (const Index piece : open) {
            cancellation_point();
            pieces_.for_each_chord(piece, contact_flatness,
                                   [&](const Chord& chord) { find_contacts(chord, grid, none); });
        }
        return std::move(spots_);
    }

private:
    /// Tries the chords that are listed before `limit`, the latest first.
    void find_contacts(const Chord& chord, const ChordGrid& grid, Index limit) {
        const Box near = bounds(chord.line).grown(reach_);
        grid.along(chord.line, [&](std::span<const Index> listed) {
            auto at = std::lower_bound(listed.begin(), listed.end(), limit);
            for (int tries = 0; at != listed.begin() && tries < most_tries; ++tries) {
                const Chord& other = chords_[*--at];
                if (other.piece == chord.piece || !near.touches(bounds(other.line))) continue;
                if (trails_.can_merge(chord.piece, other.piece)) try_contact(chord, other);
            }
        });
    }

    void try_contact(const Chord& a, const Chord& b) {
        const auto [share_a, share_b] = closest_shares(a.line, b.line);
        const Point on_a = lerp(a.line.from, a.line.to, share_a);
        if (distance(on_a, lerp(b.line.from, b.line.to, share_b)) > reach_) return;
        const Segment curve_a = pieces_.segment(a.piece);
        const Segment curve_b = pieces_.segment(b.piece);
        const double t_a = std::lerp(a.first, a.last, share_a);
        const double t_b = std::lerp(b.first, b.last, share_b);
        if (distance(point_at(curve_a, t_a), point_at(curve_b, t_b)) > gap_) return;
        spots_.push_back({a.piece, t_a});
        spots_.push_back({b.piece, t_b});
        trails_.merge(a.piece, b.piece);
    }

    const Pieces& pieces_;
    double gap_;
    double reach_;  ///< Chords this close may belong to curves that are within the gap.
    Trails trails_;
    std::vector<Chord> chords_;
    std::vector<Spot> spots_;
};

}  // namespace

void splice_loops(Network& network) {
    const std::vector<Cut> cuts = network.cut(ContactFinder(network).find());
    for (std::size_t i = 0; i < cuts.size(); i += 2) {
        network.cross_over(cuts[i].before, cuts[i + 1].before);
    }
}

}  // namespace plotline::route
