#include "host/families/families.hpp"

#include "host/drive/ebb/ebb.hpp"
#include "host/drive/gcode/timeline.hpp"
#include "host/drive/grbl/grbl.hpp"
#include "host/drive/hpgl/hpgl.hpp"
#include "host/drive/marlin/marlin.hpp"
#include "host/drive/step/driver.hpp"

namespace plotline::families {

std::unique_ptr<drive::Driver> make_driver(drive::Link& link, const Machine& machine) {
    switch (machine.family) {
        case Family::grbl: return drive::make_grbl_driver(link, machine);
        case Family::marlin: return drive::make_marlin_driver(link, machine);
        case Family::ebb: return drive::make_ebb_driver(link, machine);
        case Family::hpgl: return drive::make_hpgl_driver(link, machine);
        case Family::step: break;
    }
    return drive::make_step_driver(link, machine);
}

Timeline timeline(const Plot& plot, const Machine& machine) {
    switch (machine.family) {
        case Family::grbl:
        case Family::marlin: return drive::gcode_timeline(plot, machine);
        case Family::ebb: return drive::ebb_timeline(plot, machine);
        case Family::hpgl: return drive::hpgl_timeline(plot, machine);
        case Family::step: break;
    }
    return drive::step_timeline(plot, machine);
}

Timeline timeline(const job::Job& job) {
    if (!job.program) return timeline(job.plot, job.machine);
    switch (job.machine.family) {
        case Family::grbl:
        case Family::marlin: return drive::gcode_timeline(*job.program, job.machine);
        case Family::hpgl: return drive::hpgl_timeline(*job.program, job.machine);
        default: return timeline(job.plot, job.machine);
    }
}

double pen_cycle(const Machine& machine) {
    const Path dot = polyline({machine.travel.origin});
    const Plot two_dots{machine.travel.bed(), white, {{.strokes = {dot, dot}}}};
    const std::vector<double> ends = timeline(two_dots, machine).stroke_ends;
    return ends[1] - ends[0];
}

}  // namespace plotline::families
