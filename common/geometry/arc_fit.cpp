#include "common/geometry/arc_fit.hpp"

#include "common/geometry/bend.hpp"

namespace plotline {
namespace {

constexpr int fit_samples = 11;
constexpr double sampled_share = 0.85;    // Of the tolerance: the worst point lies between samples.
constexpr double flat_share = 0.04;       // Of the tolerance: an arc that bulges less is a line.
constexpr double smooth_cosine = 0.9998;  // A joint that turns by a degree slows no machine.
constexpr double bounds_slack = 1e-9;
constexpr double shortest_span = 1e-7;  // Of t. Only a tolerance near zero gets there.

/// Covers one curve from its start, each time with as long a piece as fits.
class CurveFitter {
public:
    CurveFitter(const Segment& curve, double tolerance, const Box& limit, Path& fitted)
        : curve_(curve), tolerance_(tolerance), limit_(limit), out_(fitted.segments) {}

    void run() {
        double first = 0;
        double span = 1;
        while (first < 1) {
            // What is left is shared evenly, so that the last piece is no sliver.
            const double pieces = std::ceil((1 - first) / span);
            double last = pieces > 1 ? first + (1 - first) / pieces : 1;
            const std::size_t kept = out_.size();
            double misfit = append(first, last);
            while (misfit > 1 || leaves_limit(kept)) {
                out_.resize(kept);
                last = misfit > 1 ? first + (last - first) * rescale(misfit) : to_turn(first, last);
                misfit = append(first, last);
            }
            span = (last - first) * rescale(misfit);
            first = last;
        }
    }

private:
    /// A biarc's error grows with the cube of its length.
    static double rescale(double misfit) { return std::clamp(0.95 / std::cbrt(misfit), 0.5, 3.0); }

    /// Appends the best match for a piece, and returns its error as a share of what is allowed.
    double append(double first, double last) {
        const Line chord{point_at(curve_, first), point_at(curve_, last)};
        for (int i = 0; i < fit_samples; ++i) {
            samples_[i] = point_at(curve_, first + (last - first) * (i + 1) / (fit_samples + 1));
        }
        const Point leaving = direction_at(curve_, first);
        const Point arriving = direction_at(curve_, last);
        const Point along = unit(chord.to - chord.from);
        const auto pair = biarc(chord.from, leaving, chord.to, arriving);
        const bool straight = first == 0 && last == 1 &&
                              std::min(dot(along, leaving), dot(along, arriving)) > smooth_cosine;
        const bool tiny = distance(chord.from, chord.to) < tolerance_;
        if (!pair || straight || tiny) {
            const double error = misfit([&](Point p) { return distance(p, chord); });
            if (error <= 1 || last - first < shortest_span) {
                out_.emplace_back(chord);
                return std::min(error, 1.0);
            }
            if (!pair) return std::numeric_limits<double>::infinity();
        }
        const double error = misfit([&](Point p) { return distance(p, *pair); });
        const Bend single(chord.from, leaving, chord.to);
        const bool one_will_do = error <= 1 && dot(along, leaving) > 0 &&
                                 dot(single.heading_at(chord.to), arriving) > smooth_cosine &&
                                 misfit([&](Point p) { return single.distance_to(p); }) <= 1;
        if (one_will_do) {
            out_.push_back(single.segment(flat_share * tolerance_));
            if (!leaves_limit(out_.size() - 1)) return error;
            out_.pop_back();
        }
        for (const Bend& bend : *pair) out_.push_back(bend.segment(flat_share * tolerance_));
        return error;
    }

    template <typename Distance>
    [[nodiscard]] double misfit(Distance distance_to) const {
        double worst = 0;
        for (const Point sample : samples_) worst = std::max(worst, distance_to(sample));
        return worst / (sampled_share * tolerance_);
    }

    [[nodiscard]] bool leaves_limit(std::size_t first_new) const {
        return std::any_of(out_.begin() + first_new, out_.end(), [&](const Segment& segment) {
            return std::holds_alternative<Arc>(segment) && !lies_within(segment, limit_);
        });
    }

    /// Where the piece turns round in X or Y, or else its middle. An arc that ends at such a turn
    /// cannot bulge past it.
    [[nodiscard]] double to_turn(double first, double last) const {
        const double inset = (last - first) / 1024;
        for (const auto axis : {&Point::x, &Point::y}) {
            const auto rising = [&](double t) { return velocity_at(curve_, t).*axis > 0; };
            double low = first + inset;
            double high = last - inset;
            const bool at_first = rising(low);
            if (at_first == rising(high)) continue;
            while (high - low > shortest_span) {
                const double middle = (low + high) / 2;
                (rising(middle) == at_first ? low : high) = middle;
            }
            return high;
        }
        return (first + last) / 2;
    }

    const Segment& curve_;
    double tolerance_;
    Box limit_;
    std::vector<Segment>& out_;
    std::array<Point, fit_samples> samples_;
};

bool is_line_or_circular(const Segment& segment) {
    const auto* arc = std::get_if<Arc>(&segment);
    return arc != nullptr ? circular_radius(*arc).has_value()
                          : std::holds_alternative<Line>(segment);
}

}  // namespace

Path as_lines_and_arcs(const Path& path, double tolerance) {
    if (std::all_of(path.segments.begin(), path.segments.end(), is_line_or_circular)) return path;
    const Box limit = bounds(path).grown(bounds_slack);
    Path fitted;
    fitted.segments.reserve(2 * path.segments.size());
    for (const Segment& segment : path.segments) {
        if (is_line_or_circular(segment)) {
            fitted.segments.push_back(segment);
        } else {
            CurveFitter(segment, tolerance, limit, fitted).run();
        }
    }
    return fitted;
}

}  // namespace plotline
