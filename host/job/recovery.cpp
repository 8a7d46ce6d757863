#include "host/job/recovery.hpp"

#include <algorithm>

#include "host/job/paper_change.hpp"
#include "host/machines/families.hpp"
#include "host/machines/itinerary.hpp"

namespace plotline::job {
namespace {

constexpr double same_place = 1;  // mm

bool passes_through(const Path& path, Point place) {
    if (!bounds(path).grown(same_place).contains(place)) return false;
    const std::vector<Point> points = flatten(path, same_place / 10);
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (distance(place, Line{points[i - 1], points[i]}) < same_place) return true;
    }
    return false;
}

/// On the way from any to any other of the places that are visited around the passes here.
bool lies_on_errand(const Job& job, const Checkpoint& from, const Plot& corrected, Point place) {
    const machines::Itinerary itinerary(job, from.sheet);
    if (itinerary.is_plain()) return false;
    const StrokeIndex strokes(corrected);
    const std::size_t pass = strokes.pass_of(from.ink_end.stroke);
    std::vector<Point> stops = itinerary.before(pass, 0).places(job.machine);
    const auto add = [&](const std::vector<Point>& more) {
        stops.insert(stops.end(), more.begin(), more.end());
    };
    add(itinerary.before(pass, 0, true).dip.places());
    add(itinerary.before(pass).put_back.places());
    add(itinerary.put_back(pass, itinerary.slot(pass).number).places());
    add({job.machine.travel.origin, place_for_paper(job.machine),
         job.machine.park_for_pen().value_or(job.machine.travel.origin)});
    if (from.ink_end.stroke > 0) add({finish(strokes[from.ink_end.stroke - 1])});
    if (from.ink_end.stroke < strokes.size()) {
        add({point_along(strokes[from.ink_end.stroke], from.ink_end.along)});
    }
    return std::ranges::any_of(stops, [&](Point first) {
        return std::ranges::any_of(stops, [&](Point last) {
            return distance(place, Line{first, last}) < same_place;
        });
    });
}

/// A controller that restarted and was then jogged counts without a doubt, and wrongly. A right
/// count puts the carriage on the job's way, about where the journal ends.
bool lies_on_route(const Job& job, const Checkpoint& from, Point place) {
    constexpr std::size_t strokes_in_flight = 500;
    const machines::Correction correction = correction_of(job, from.sheet);
    const PlotPosition ink_end = correction.to_carriage(from.ink_end);
    const StrokeIndex strokes(correction.plot());
    if (lies_on_errand(job, from, correction.plot(), place)) return true;
    const Point origin = job.machine.travel.origin;
    const auto lies_between = [&](std::optional<Point> park, Point ink) {
        return park && distance(place, Line{*park, ink}) < same_place;
    };
    const std::size_t first = ink_end.stroke - std::min<std::size_t>(ink_end.stroke, 1);
    const auto last_park = from.sheet + 1 < job.sheet_count() ? place_for_paper(job.machine)
                                                              : job.machine.park_at_end();
    Point before = from.sheet > 0 && first == 0 ? place_for_paper(job.machine) : origin;
    for (std::size_t i = first; i < std::min(strokes.size(), first + strokes_in_flight); ++i) {
        const Path& stroke = strokes[i];
        const bool may_park = i + 1 == strokes.first_of(strokes.pass_of(i) + 1);
        const auto park = i + 1 == strokes.size() ? last_park : job.machine.park_for_pen();
        if (lies_between(before, start(stroke)) || passes_through(stroke, place) ||
            (may_park && lies_between(park, finish(stroke)))) {
            return true;
        }
        before = finish(stroke);
    }
    // An earlier resumption may have been on its way here from the origin, or from a pen.
    if (ink_end.stroke >= strokes.size()) return false;
    const Point next = point_along(strokes[ink_end.stroke], ink_end.along);
    return lies_between(origin, next) || lies_between(job.machine.park_for_pen(), next);
}

}  // namespace

machines::Correction correction_of(const Job& job, std::size_t sheet) {
    return job.program ? machines::Correction(job)
                       : machines::Correction(job.plot_on(sheet), job.machine);
}

PositionSource position_source_to_start(const Machine& machine) {
    return machine.travel.homing ? PositionSource::homing : PositionSource::controller;
}

bool starts_away_from_origin(const Machine& machine, Point position) {
    return position_source_to_start(machine) == PositionSource::controller &&
           distance(position, machine.travel.origin) >= same_place &&
           distance(position, machine.park_at_end().value_or(machine.travel.origin)) >= same_place;
}

std::optional<PositionSource> position_source_to_resume(const Job& job, const Checkpoint& from,
                                                        const DeviceInfo& device) {
    const Travel& travel = job.machine.travel;
    // A user's own file travels as it likes.
    const bool counts_absolutely =
        machines::family_of(job.machine).position_is_absolute || job.program;
    if (device.position_valid && (counts_absolutely || lies_on_route(job, from, device.position))) {
        return PositionSource::controller;
    }
    if (travel.homing) return PositionSource::homing;
    if (from.parked && distance(device.position, travel.origin) < same_place) {
        return PositionSource::at_origin;
    }
    return std::nullopt;
}

Checkpoint rewound(const Plot& plot, Checkpoint from, double distance) {
    const StrokeIndex strokes(plot);
    const Pen& pen = plot.passes[strokes.pass_of(from.ink_end.stroke)].pen;
    PlotPosition& ink_end = from.ink_end;
    while (distance > ink_end.along && ink_end.stroke > 0 &&
           plot.passes[strokes.pass_of(ink_end.stroke - 1)].pen == pen) {
        distance -= ink_end.along;
        ink_end.along = length(strokes[--ink_end.stroke]);
    }
    ink_end.along = std::max(0.0, ink_end.along - distance);
    return from;
}

}  // namespace plotline::job
