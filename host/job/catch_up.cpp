// Finds how much more a controller drew after its host had died.
#include "host/job/recovery.hpp"

#include <algorithm>
#include <utility>

#include "common/stepping/kinematics.hpp"
#include "common/stepping/lattice.hpp"
#include "host/machines/correction.hpp"

namespace plotline::job {
namespace {

/// A time when the route passes the place where the carriage stands.
struct Visit {
    PlotPosition ink_end;
    double steps = 0;  ///< From where the search began.
};

/// Follows part of a route, with the pen down and up, and notes each visit to one place.
class RouteSearch {
public:
    RouteSearch(const Job& job, Point place, PlotPosition from, PlotPosition to)
        : to_motors_(stepping::to_motors(job.machine)),
          place_(place),
          // A step's rounding, and what writers may take off a curve.
          near_(0.06 + 1 / std::min(job.machine.motors.steps_per_mm.x,
                                    job.machine.motors.steps_per_mm.y)) {
        const StrokeIndex strokes(job.plot);
        for (std::size_t i = from.stroke; i <= to.stroke && i < strokes.size(); ++i) {
            const Path& stroke = strokes[i];
            const double first = i == from.stroke ? from.along : 0;
            if (first == 0) {
                const Point before = i > 0 ? finish(strokes[i - 1]) : job.machine.travel.origin;
                travel({before, start(stroke)}, i, i < to.stroke || to.along > 0);
            }
            if (PlotPosition{i, first} >= to) break;
            draw(slice(stroke, first, i == to.stroke ? to.along : length(stroke)), {i, first});
            steps_ += 2;  // An odometer counts the pen's moves too.
        }
        if (to.along == 0 && to.stroke > 0 &&
            to.stroke == strokes.first_of(strokes.pass_of(to.stroke - 1) + 1)) {
            // At the end of a pass, a user's own file may go on to park.
            const Point last = finish(strokes[to.stroke - 1]);
            travel({last, job.program ? job.machine.travel.origin : last}, to.stroke, false);
        }
        // Only the way to a stroke is known, not how much of it was sent.
        at_end_ = to.along > 0 ? distance(place, point_along(strokes[to.stroke], to.along)) < near_
                               : !visits_.empty() && visits_.back().ink_end == to;
    }

    [[nodiscard]] const std::vector<Visit>& visits() const { return visits_; }
    [[nodiscard]] double steps() const { return steps_; }
    [[nodiscard]] bool at_end() const { return at_end_; }

private:
    void travel(const Line& line, std::size_t next_stroke, bool counts) {
        if (distance(place_, line) < near_) {
            visits_.push_back({{next_stroke, 0}, steps_ + steps_across({line.from, place_})});
        }
        if (counts) steps_ += steps_across(line);
    }

    void draw(const Path& part, PlotPosition ink_end) {
        const std::vector<Point> points = flatten(part, near_ / 20);
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Line chord{points[i - 1], points[i]};
            if (distance(place_, chord) < near_) {
                const double into = std::max(0.0, distance(chord.from, place_) - near_);
                visits_.push_back({{ink_end.stroke, ink_end.along + into},
                                   steps_ + steps_across({chord.from, place_})});
            }
            ink_end.along += distance(chord.from, chord.to);
            steps_ += steps_across(chord);
        }
    }

    [[nodiscard]] double steps_across(const Line& line) const {
        return stepping::steps_across(to_motors_, line.to - line.from);
    }

    Affine to_motors_;
    Point place_;
    double near_;
    std::vector<Visit> visits_;
    double steps_ = 0;
    bool at_end_ = false;
};

/// The host may have died before it could write down its last moves.
PlotPosition furthest_sent(const Job& job, PlotPosition recorded, std::size_t unrecorded_strokes) {
    const StrokeIndex strokes(job.plot);
    const std::size_t last = recorded.stroke - (recorded.along == 0 ? 1 : 0);
    return {
        std::min(recorded.stroke + unrecorded_strokes, strokes.first_of(strokes.pass_of(last) + 1)),
        0};
}

/// The start and the end of a loop are one place, but not one reading of the odometer.
std::optional<PlotPosition> by_odometer(const Job& job, PlotPosition drawn,
                                        const QueuedMoves& queued, const DeviceInfo& device) {
    const double steps_left = static_cast<std::int32_t>(*queued.odometer - *device.odometer);
    const double steps = RouteSearch(job, device.position, drawn, queued.end).steps() - steps_left;
    const double doubt = 0.02 * std::abs(steps_left) + 16;  // A route's steps are only estimated.
    std::vector<Visit> visits =
        RouteSearch(job, device.position, drawn, furthest_sent(job, queued.end, 100)).visits();
    // Unless its queue ran out with the pen up, it would be holding: someone else has moved it.
    if (!device.holding) std::erase_if(visits, [](Visit visit) { return visit.ink_end.along > 0; });
    if (visits.empty()) return std::nullopt;
    const auto error = [&](const Visit& visit) { return std::abs(visit.steps - steps); };
    const double least = error(*std::ranges::min_element(visits, {}, error));
    if (least > 2 * doubt) {
        return std::nullopt;  // It was only crossing the route, on its way there.
    }
    return std::ranges::find_if(visits, [&](auto& each) { return error(each) <= least + doubt; })
        ->ink_end;
}

double ink_between(const Job& job, PlotPosition from, PlotPosition to) {
    const StrokeIndex strokes(job.plot);
    double ink = to.along - from.along;
    for (std::size_t i = from.stroke; i < to.stroke; ++i) ink += length(strokes[i]);
    return ink;
}

std::optional<PlotPosition> end_of_ink(const Job& job, PlotPosition drawn,
                                       const QueuedMoves& queued, const DeviceInfo& device) {
    if (queued.odometer) {
        return device.odometer ? by_odometer(job, drawn, queued, device) : std::nullopt;
    }
    const RouteSearch route(job, device.position, drawn, queued.end);
    const bool ran_out = queued.will_run && !device.holding;
    if (ran_out && route.at_end()) {
        // The last bytes may have died with the host, so a dot or a short tail is drawn again.
        constexpr double most_redrawn = 4;  // mm
        for (const Visit& visit : route.visits()) {
            if (ink_between(job, visit.ink_end, queued.end) <= most_redrawn) return visit.ink_end;
        }
        return queued.end;
    }
    // The origin proves nothing: the user may have sent the carriage home.
    const bool at_home = distance(device.position, job.machine.travel.origin) < 1;
    if (!route.visits().empty() && !at_home) return route.visits().front().ink_end;
    if (!ran_out) return std::nullopt;
    const RouteSearch beyond(job, device.position, queued.end, furthest_sent(job, queued.end, 3));
    return beyond.visits().empty() ? std::nullopt : std::optional(queued.end);
}

}  // namespace

Checkpoint caught_up(const Job& job, Checkpoint from, const DeviceInfo& device) {
    std::optional<QueuedMoves> queued = std::exchange(from.queued, std::nullopt);
    if (!queued || queued->end <= from.ink_end || !device.position_valid) return from;
    const machines::Correction correction = correction_of(job, from.sheet);
    const Job as_sent{job.name, job.machine, correction.plot(), job.program};
    queued->end = correction.to_carriage(queued->end);
    if (const auto end =
            end_of_ink(as_sent, correction.to_carriage(from.ink_end), *queued, device)) {
        from.ink_end = std::max(from.ink_end, correction.to_drawing(*end));
    }
    return from;
}

}  // namespace plotline::job
