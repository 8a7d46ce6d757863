#include "host/toolpath/route/simplify.hpp"

#include "common/base/cancellation.hpp"
#include "host/toolpath/route/polyline_arcs.hpp"

namespace plotline::route {
namespace {

/// At a sharper corner the machine all but stops, so the two sides can be weighed apart.
constexpr double sharp_cosine = 0.5;

/// Béziers are redrawn only where that saves this share of their time.
constexpr double worthwhile_share = 0.03;

constexpr double flatness_share = 0.08;  // Of the tolerance, for taking a curve as a polyline.
constexpr double equal_seconds = 1e-9;

bool is_line(const Segment& segment) {
    return std::holds_alternative<Line>(segment);
}

bool is_bezier(const Segment& segment) {
    return std::holds_alternative<Cubic>(segment) || std::holds_alternative<Quadratic>(segment);
}

bool is_corner_of_a_curve(const Segment& before, const Segment& after) {
    return !(is_line(before) && is_line(after)) &&
           dot(direction_at(before, 1), direction_at(after, 0)) <= sharp_cosine;
}

void append_lines(const Polyline& polyline, std::span<const Index> kept,
                  std::vector<Segment>& out) {
    for (std::size_t i = 1; i < kept.size(); ++i) {
        out.emplace_back(Line{polyline.points[kept[i - 1]], polyline.points[kept[i]]});
    }
}

}  // namespace

Path Simplifier::simplified(std::span<const Segment> segments, std::span<const float> errors) {
    cancellation_point();
    if (segments.size() == 1) return {{segments.front()}};
    out_.clear();
    unproven_ = false;
    for (std::size_t first = 0, last = 1; first < segments.size(); ++last) {
        const Segment* next = last < segments.size() ? &segments[last] : nullptr;
        if (next != nullptr && !is_corner_of_a_curve(segments[last - 1], *next)) continue;
        add_stretch(segments.subspan(first, last - first), errors.subspan(first, last - first),
                    next);
        first = last;
    }
    if (!unproven_ || seconds(out_) <= seconds(segments) + equal_seconds) return {out_};
    return {{segments.begin(), segments.end()}};
}

double Simplifier::seconds(std::span<const Segment> segments) {
    timer_.add(segments);
    return timer_.take();
}

void Simplifier::add_stretch(std::span<const Segment> segments, std::span<const float> errors,
                             const Segment* next) {
    const std::size_t begin = out_.size();
    for (std::size_t first = 0; first < segments.size();) {
        std::size_t last = first;
        while (last < segments.size() && is_line(segments[last])) ++last;
        if (last - first < 2) {
            out_.push_back(segments[first++]);
            continue;
        }
        add_run(segments.subspan(first, last - first), errors.subspan(first, last - first),
                last < segments.size() ? &segments[last] : next);
        first = last;
    }
    unproven_ = unproven_ || !std::ranges::equal(std::span(out_).subspan(begin), segments);
    if (segments.size() < 2 || std::ranges::none_of(segments, is_bezier)) return;

    // A chain of Béziers with wobbles and kinks, as a traced outline has, may be worth redrawing.
    plain_.assign(out_.begin() + begin, out_.end());
    const double to_beat = seconds(plain_) * (1 - worthwhile_share);
    out_.resize(begin);
    add_run(segments, errors, next);
    if (seconds(std::span(out_).subspan(begin)) < to_beat) return;
    out_.resize(begin);
    out_.insert(out_.end(), plain_.begin(), plain_.end());
}

/// Appends the segments, taken as a polyline, section by section.
void Simplifier::add_run(std::span<const Segment> segments, std::span<const float> errors,
                         const Segment* next) {
    const double flatness = flatness_share * rules_.tolerance;
    points_.assign(1, start(segments.front()));
    slack_.assign(1, rules_.tolerance);
    for (std::size_t i = 0; i < segments.size(); ++i) {
        const double used = errors[i] + (is_line(segments[i]) ? 0 : flatness);
        const double slack = std::max(0.0, rules_.tolerance - used);
        flatten(segments[i], flatness, points_);
        slack_.back() = std::min(slack_.back(), slack);
        slack_.resize(points_.size(), slack);
    }
    const Polyline run{points_, slack_};
    const bool curved = !std::ranges::all_of(segments, is_line);
    keep_vertices(run, 1, kept_);
    const auto chord = [&](std::size_t i) {
        return Line{points_[kept_[i]], points_[kept_[i + 1]]};
    };
    const auto heading = [&](std::size_t i) { return unit(chord(i).to - chord(i).from); };
    std::size_t first = 0;
    for (std::size_t i = 1; i < kept_.size(); ++i) {
        const bool at_end = i + 1 == kept_.size();
        if (!at_end && dot(heading(i - 1), heading(i)) > sharp_cosine) continue;
        section_kept_.clear();
        for (std::size_t k = first; k <= i; ++k) section_kept_.push_back(kept_[k] - kept_[first]);
        const Segment onward = chord(at_end ? first : i);
        add_section(run.part(kept_[first], kept_[i]), section_kept_, at_end ? next : &onward,
                    curved);
        first = i;
    }
}

/// Appends the best of several forms of the section, each timed between its two neighbours.
/// The fine chords of a `curved` one are no candidate, and have no corners worth rounding.
void Simplifier::add_section(const Polyline& section, std::span<const Index> kept,
                             const Segment* next, bool curved) {
    if (section.last() == 1) return append_lines(section, kept, out_);
    double given_seconds = std::numeric_limits<double>::infinity();
    double best_score = given_seconds;
    const auto weigh = [&] {
        if (!out_.empty()) timer_.add(out_.back());
        timer_.add(candidate_);
        if (next != nullptr) timer_.add(*next);
        const double taken = timer_.take();
        if (std::isinf(given_seconds)) given_seconds = taken;
        const double score = taken + rules_.costs.command * count_of(candidate_);
        if (taken <= given_seconds + equal_seconds && score < best_score) {
            best_score = score;
            best_.swap(candidate_);
        }
        candidate_.clear();
    };
    if (!curved && kept.size() < section.points.size()) {
        for (Index i = 0; i < section.last(); ++i) {
            cancellation_point();
            candidate_.emplace_back(Line{section.points[i], section.points[i + 1]});
        }
        weigh();
    }
    append_lines(section, kept, candidate_);
    weigh();
    if (!curved && kept.size() > 2) {
        // The tolerance can go into fewer corners, or into rounder ones.
        for (const double share : {0.0, 0.25, 0.6}) {
            keep_vertices(section, share, finer_);
            round_corners(section, finer_, share, rules_.costs, candidate_);
            weigh();
        }
    }
    constexpr Index fewest_chords_of_a_curve = 3;
    if (kept.size() > 2 && section.last() >= fewest_chords_of_a_curve) {
        fit_arcs(section, kept, rules_.limit, candidate_);
        weigh();
    }
    out_.insert(out_.end(), best_.begin(), best_.end());
}

}  // namespace plotline::route
