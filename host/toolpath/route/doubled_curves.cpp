// Where two pieces overlap, an end of one lies on the other. So each curve looks for the ends that
// lie on it and head along it, and then follows their pieces.
#include "common/base/cancellation.hpp"
#include "common/base/parallel.hpp"
#include "host/toolpath/route/joining.hpp"
#include "host/toolpath/route/point_tree.hpp"

namespace plotline::route {
namespace {

constexpr double search_flatness = 0.1;
constexpr double parallel_cosine = 0.95;
constexpr int overlap_samples = 8;
constexpr double between_samples = 1.2;  // The widest gap is allowed for as this much wider.
constexpr int most_misses = 48;          // For each chord. Bounds the work where ends crowd.

/// A curve with its chords, for finding the point on it that is closest to another.
class FlatCurve {
public:
    explicit FlatCurve(const Segment& curve) : curve_(curve), points_{start(curve)} {
        constexpr double flatness = 0.01;
        flatten(curve, flatness, points_);
    }

    [[nodiscard]] double parameter(Point point) const {
        double best = std::numeric_limits<double>::infinity();
        double guess = 0;
        for (Index i = 0; i + 1 < points_.size(); ++i) {
            const Line chord{points_[i], points_[i + 1]};
            const double share = closest_share(chord, point);
            const Point apart = lerp(chord.from, chord.to, share) - point;
            if (dot(apart, apart) >= best) continue;
            best = dot(apart, apart);
            guess = (i + share) / (count_of(points_) - 1);
        }
        return closest_parameter(curve_, point, guess);
    }

    [[nodiscard]] double distance_to(Point point) const {
        return distance(point, point_at(curve_, parameter(point)));
    }

    /// How far `other` strays from this curve. It stops looking once that is over `limit`.
    [[nodiscard]] double stray(const Segment& other, double limit) const {
        if (other == curve_) return 0;
        const int samples = std::max(overlap_samples, chord_count(other, search_flatness));
        double worst = distance_to(finish(other));
        for (int i = samples - 1; i >= 0 && worst <= limit; --i) {
            const double apart = distance_to(point_at(other, 1.0 * i / samples));
            worst = std::max(worst, between_samples * apart);
        }
        return worst;
    }

private:
    Segment curve_;
    std::vector<Point> points_;
};

class CurveTrimmer {
public:
    CurveTrimmer(Pieces& pieces, const Rules& rules)
        : pieces_(pieces), rules_(rules), ends_(positions(pieces)) {
        for (Index i = 0; i < pieces.size(); ++i) {
            cancellation_point();
            if (pieces[i].doubled || pieces[i].is_dot()) forget(i);
        }
    }

    /// Whether `trim_along` has anything to try. Most curves have not, and this changes nothing.
    [[nodiscard]] bool is_followed(Index cover) const {
        bool followed = false;
        for_each_follower(cover, [&](End /*end*/, Point /*exit*/) {
            followed = true;
            return false;
        });
        return followed;
    }

    void trim_along(Index cover) {
        const FlatCurve flat(pieces_.segment(cover));
        for_each_follower(cover, [&](End end, Point exit) { return trim(end, exit, flat, cover); });
    }

private:
    /// Visits the ends that set out along the curve. `visit` says whether one was of any use.
    template <typename Visit>
    void for_each_follower(Index cover, const Visit& visit) const {
        const Segment curve = pieces_.segment(cover);
        pieces_.for_each_chord(cover, search_flatness, [&](const Chord& chord) {
            int misses = 0;
            const auto examine = [&](End end) {
                if (owner(end) == cover) return true;
                const double guess = chord.parameter_near(pieces_.position(end));
                const std::optional<Point> exit = exit_from(curve, end, guess);
                return (exit && visit(end, *exit)) || ++misses < most_misses;
            };
            ends_.for_each_near(chord.line, search_flatness + rules_.same_line, std::cref(examine));
        });
    }

    static std::vector<Point> positions(const Pieces& pieces) {
        std::vector<Point> points(2 * std::size_t{pieces.size()});
        for (End end = 0; end < points.size(); ++end) points[end] = pieces.position(end);
        return points;
    }

    void forget(Index piece) {
        ends_.remove(start_of(piece));
        ends_.remove(finish_of(piece));
    }

    /// If the piece sets out from `end` along the curve: the end of the curve that it heads for.
    [[nodiscard]] std::optional<Point> exit_from(const Segment& curve, End end,
                                                 double guess) const {
        const Point place = pieces_.position(end);
        const double t = place == start(curve)    ? 0
                         : place == finish(curve) ? 1
                                                  : closest_parameter(curve, place, guess);
        if (distance(place, point_at(curve, t)) > rules_.same_line) return std::nullopt;
        const double cosine = dot(direction_at(curve, t), pieces_.heading(end));
        if (std::abs(cosine) < parallel_cosine) return std::nullopt;
        const Point exit = cosine > 0 ? finish(curve) : start(curve);
        const bool leaves_at_once = place == exit && start(curve) != finish(curve);
        return leaves_at_once ? std::nullopt : std::optional(exit);
    }

    /// Marks the piece as doubled, all of it or from `end` as far as `exit`, if it is.
    bool trim(End end, Point exit, const FlatCurve& flat, Index cover) {
        const Index piece = owner(end);
        const float error = pieces_[piece].error;
        const auto is_covered = [&](const Segment& part) {
            const double total = error + flat.stray(part, rules_.same_line - error);
            if (total > rules_.same_line) return false;
            pieces_[cover].error = std::max(pieces_[cover].error, static_cast<float>(total));
            return true;
        };
        const Segment whole = pieces_.segment(piece);
        if (is_covered(whole)) {
            pieces_[piece].doubled = true;
            forget(piece);
            return true;
        }
        const double cut = FlatCurve(whole).parameter(exit);
        if (distance(point_at(whole, cut), exit) > rules_.same_line) return false;
        Segment covered = slice(whole, 0, cut);
        Segment rest = slice(whole, cut, 1);
        if (!is_start(end)) std::swap(covered, rest);
        if (length(covered) <= rules_.gap || !is_covered(covered)) return false;
        pieces_.reshape(piece, rest);
        pieces_[pieces_.add(covered, error)].doubled = true;
        return true;
    }

    Pieces& pieces_;
    const Rules& rules_;
    PointTree ends_;  ///< Where they were at first. A trimmed end has moved to another's end.
};

}  // namespace

void mark_doubled_curves(Pieces& pieces, const Rules& rules) {
    if (!pieces.has_curves()) return;
    CurveTrimmer trimmer(pieces, rules);
    const auto is_cover = [&](Index i) { return !pieces[i].is_line() && !pieces[i].doubled; };
    constexpr std::size_t curves_at_a_time = 512;
    std::vector<char> followed(pieces.size());
    in_parallel(followed.size(), curves_at_a_time, [&](std::size_t first, std::size_t last) {
        for (auto i = static_cast<Index>(first); i < last; ++i) {
            cancellation_point();
            followed[i] = static_cast<char>(is_cover(i) && trimmer.is_followed(i));
        }
    });
    for (Index i = 0; i < followed.size(); ++i) {
        cancellation_point();
        if (followed[i] != 0 && is_cover(i)) trimmer.trim_along(i);
    }
}

}  // namespace plotline::route
