#include "host/machines/families.hpp"

#include "host/machines/ebb/ebb.hpp"
#include "host/machines/gcode/grbl/grbl.hpp"
#include "host/machines/gcode/marlin/marlin.hpp"
#include "host/machines/gcode/timeline.hpp"
#include "host/machines/hpgl/hpgl.hpp"
#include "host/machines/step/driver.hpp"

namespace plotline::machines {

std::unique_ptr<machines::Driver> make_driver(Link& link, const Machine& machine) {
    switch (machine.family) {
        case Family::grbl: return machines::make_grbl_driver(link, machine);
        case Family::marlin: return machines::make_marlin_driver(link, machine);
        case Family::ebb: return machines::make_ebb_driver(link, machine);
        case Family::hpgl: return machines::make_hpgl_driver(link, machine);
        case Family::step: break;
    }
    return machines::make_step_driver(link, machine);
}

Timeline timeline(const Plot& plot, const Machine& machine) {
    switch (machine.family) {
        case Family::grbl:
        case Family::marlin: return machines::gcode_timeline(plot, machine);
        case Family::ebb: return machines::ebb_timeline(plot, machine);
        case Family::hpgl: return machines::hpgl_timeline(plot, machine);
        case Family::step: break;
    }
    return machines::step_timeline(plot, machine);
}

Timeline timeline(const Job& job) {
    if (!job.program) return timeline(job.plot, job.machine);
    switch (job.machine.family) {
        case Family::grbl:
        case Family::marlin: return machines::gcode_timeline(*job.program, job.machine);
        case Family::hpgl: return machines::hpgl_timeline(*job.program, job.machine);
        default: return timeline(job.plot, job.machine);
    }
}

double pen_cycle(const Machine& machine) {
    const Path dot = polyline({machine.travel.origin});
    const Plot two_dots{machine.travel.bed(), white, {{.strokes = {dot, dot}}}};
    const std::vector<double> ends = timeline(two_dots, machine).stroke_ends;
    return ends[1] - ends[0];
}

}  // namespace plotline::machines
