#include "host/machines/families.hpp"

#include <algorithm>
#include <array>

#include "common/machine/profile.hpp"
#include "host/machines/correction.hpp"
#include "host/machines/ebb/family.hpp"
#include "host/machines/gcode/code_time.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/itinerary_time.hpp"
#include "host/machines/step/family.hpp"
#include "host/motion/plan.hpp"

namespace plotline::machines {
namespace {

/// Setup probes in this order, which has the plainest queries first.
constexpr std::array family_table{&gcode::grbl_descriptor, &gcode::marlin_descriptor,
                                  &ebb::descriptor, &hpgl::descriptor, &step::descriptor};
constexpr std::array language_table{&gcode::language, &hpgl::language, &step::language,
                                    &step::calcomp_language};

double second_stroke_seconds(std::vector<Path> strokes, const Machine& machine) {
    const Plot plot{machine.travel.bed(), white, {{.strokes = std::move(strokes)}}};
    const std::vector<double> ends = family_of(machine).estimate(plot, machine).stroke_ends;
    return ends[1] - ends[0];
}

/// What the pen adds to a hop of this length. The third dot is there because the last lift is full.
double beyond_travel(double length, const Machine& machine) {
    const Path here = polyline({machine.travel.origin});
    const Path there = polyline({machine.travel.origin + Point{length, 0}});
    const double travel =
        length > 0 ? motion::Trapezoid(length, machine.motion.travel).seconds() : 0;
    return std::max(0.0, second_stroke_seconds({there, here, there}, machine) - travel);
}

/// The pen goes up to `park.height` and back at each stop, and up at the end.
void add_parking_lifts(Timeline& timeline, const Plot& plot, const Machine& machine) {
    Machine above = raised_for_parking(machine);
    above.pen.down = machine.pen.up;
    above.pen.clear.reset();
    const double up_and_back = pen_cycle(above);
    double added = 0;
    auto end = timeline.stroke_ends.begin();
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (stops_before(plot, pass)) added += up_and_back;
        for (std::size_t i = 0; i < plot.passes[pass].strokes.size(); ++i) *end++ += added;
    }
    timeline.total += added + up_and_back / 2;
}

Timeline time_as_sent(const Plot& plot, const Machine& machine) {
    const Itinerary itinerary(plot, machine);
    if (!itinerary.is_plain()) return time_itinerary(plot, itinerary);
    Timeline result = family_of(machine).estimate(plot, machine);
    if (machine.park.height) add_parking_lifts(result, plot, machine);
    return result;
}

}  // namespace

const FamilyDescriptor& family_of(const Machine& machine) {
    return **std::ranges::find(family_table, machine.family, &FamilyDescriptor::family);
}

std::span<const FamilyDescriptor* const> all_families() {
    return family_table;
}

std::span<const Language* const> languages() {
    return language_table;
}

const Language* language_of(Format format) {
    const auto* found = std::ranges::find(language_table, format, &Language::format);
    return found == language_table.end() ? nullptr : *found;
}

std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine) {
    return family_of(machine).make_driver(link, machine);
}

bool is_led_by_its_file(const Job& job) {
    return job.program && !family_of(job.machine).replays_by_pass;
}

Timeline timeline(const Plot& plot, const Machine& machine) {
    return time_as_sent(Correction(plot, machine).plot(), machine);
}

Timeline timeline(const Job& job) {
    if (!job.program) return timeline(job.plot, job.machine);
    const FamilyDescriptor& family = family_of(job.machine);
    return family.estimate_program ? family.estimate_program(*job.program, job.machine)
                                   : time_as_sent(job.plot, job.machine);
}

CodeSeconds code_seconds(const Machine& machine) {
    return {gcode::start_code_seconds(machine), gcode::end_code_seconds(machine)};
}

double pen_cycle(const Machine& machine) {
    constexpr double usual_hop = 2;
    if (machine.pen.clear) {
        return beyond_travel(std::min(usual_hop, machine.pen.short_hop), machine);
    }
    const Path dot = polyline({machine.travel.origin});
    return second_stroke_seconds({dot, dot}, machine);
}

double long_hop_extra(const Machine& machine) {
    constexpr double past_rounding = 0.05;
    const double limit = machine.pen.short_hop;
    if (!machine.pen.clear || limit > norm(machine.travel.size)) return 0;
    return std::max(0.0, beyond_travel(limit + past_rounding, machine) -
                             beyond_travel(std::max(0.0, limit - past_rounding), machine));
}

}  // namespace plotline::machines
