#include "host/route/simplify.hpp"

namespace plotline::route {
namespace {

/// At a sharper corner the machine all but stops, so the two sides can be weighed apart.
constexpr double sharp_cosine = 0.5;

/// What one more command is worth. It settles the choice between ways that are equally quick.
constexpr double command_seconds = 3e-4;

constexpr double equal_seconds = 1e-9;

bool is_line(const Segment& segment) {
    return std::holds_alternative<Line>(segment);
}

void append_lines(const Polyline& polyline, std::span<const Index> kept, std::vector<Segment>& out) {
    for (std::size_t i = 1; i < kept.size(); ++i) {
        out.emplace_back(Line{polyline.points[kept[i - 1]], polyline.points[kept[i]]});
    }
}

}  // namespace

Path Simplifier::simplified(std::span<const Segment> segments, std::span<const float> errors) {
    out_.clear();
    for (std::size_t first = 0; first < segments.size();) {
        std::size_t last = first;
        while (last < segments.size() && is_line(segments[last])) ++last;
        if (last - first < 2) {
            out_.push_back(segments[first++]);
            continue;
        }
        add_run(segments.subspan(first, last - first), errors.subspan(first, last - first),
                last < segments.size() ? &segments[last] : nullptr);
        first = last;
    }
    if (std::equal(out_.begin(), out_.end(), segments.begin(), segments.end())) return {out_};
    stopwatch_.add(segments);
    const double before = stopwatch_.take();
    stopwatch_.add(out_);
    if (stopwatch_.take() <= before + equal_seconds) return {out_};
    return {{segments.begin(), segments.end()}};
}

void Simplifier::add_run(std::span<const Segment> lines, std::span<const float> errors,
                         const Segment* next) {
    points_.assign(1, start(lines.front()));
    slack_.assign(1, rules_.tolerance);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const double slack = std::max(0.0, rules_.tolerance - errors[i]);
        points_.push_back(finish(lines[i]));
        slack_.back() = std::min(slack_.back(), slack);
        slack_.push_back(slack);
    }
    const Polyline run{points_, slack_};
    keep_vertices(run, 1, kept_);
    const auto chord = [&](std::size_t i) { return Line{points_[kept_[i]], points_[kept_[i + 1]]}; };
    const auto heading = [&](std::size_t i) { return unit(chord(i).to - chord(i).from); };
    std::size_t first = 0;
    for (std::size_t i = 1; i < kept_.size(); ++i) {
        const bool at_end = i + 1 == kept_.size();
        if (!at_end && dot(heading(i - 1), heading(i)) > sharp_cosine) continue;
        section_kept_.clear();
        for (std::size_t k = first; k <= i; ++k) section_kept_.push_back(kept_[k] - kept_[first]);
        const Segment onward = chord(at_end ? first : i);
        add_section(run.part(kept_[first], kept_[i]), section_kept_, at_end ? next : &onward);
        first = i;
    }
}

/// Appends the best of several forms of the section, each timed between its two neighbours.
void Simplifier::add_section(const Polyline& section, std::span<const Index> kept,
                             const Segment* next) {
    constexpr Index fewest_chords_of_a_curve = 3;
    const bool may_be_curve = section.last() >= fewest_chords_of_a_curve && kept.size() > 2;
    if (!may_be_curve && kept.size() == section.points.size()) return append_lines(section, kept, out_);

    double given_seconds = std::numeric_limits<double>::infinity();
    double best_score = given_seconds;
    const auto weigh = [&] {
        if (!out_.empty()) stopwatch_.add(out_.back());
        stopwatch_.add(candidate_);
        if (next != nullptr) stopwatch_.add(*next);
        const double seconds = stopwatch_.take();
        if (std::isinf(given_seconds)) given_seconds = seconds;
        const double score = seconds + command_seconds * count_of(candidate_);
        if (seconds <= given_seconds + equal_seconds && score < best_score) {
            best_score = score;
            best_.swap(candidate_);
        }
        candidate_.clear();
    };
    for (Index i = 0; i < section.last(); ++i) {
        candidate_.emplace_back(Line{section.points[i], section.points[i + 1]});
    }
    weigh();
    if (kept.size() < section.points.size()) {
        append_lines(section, kept, candidate_);
        weigh();
    }
    if (may_be_curve) {
        constexpr double finer_share = 0.3;  // Gentler corners, which are taken faster.
        keep_vertices(section, finer_share, finer_);
        if (finer_.size() != kept.size() && finer_.size() < section.points.size()) {
            append_lines(section, finer_, candidate_);
            weigh();
        }
        fit_arcs(section, kept, rules_.limit, candidate_);
        weigh();
    }
    out_.insert(out_.end(), best_.begin(), best_.end());
}

}  // namespace plotline::route
