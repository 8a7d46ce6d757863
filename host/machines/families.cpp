#include "host/machines/families.hpp"

#include <algorithm>
#include <array>

#include "host/machines/ebb/family.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/step/family.hpp"

namespace plotline::machines {
namespace {

constexpr std::array family_table{&step::descriptor, &gcode::grbl_descriptor,
                                  &gcode::marlin_descriptor, &ebb::descriptor, &hpgl::descriptor};
constexpr std::array language_table{&gcode::language, &hpgl::language, &step::language,
                                    &step::calcomp_language};

}  // namespace

const FamilyDescriptor& family_of(const Machine& machine) {
    return **std::ranges::find(family_table, machine.family, &FamilyDescriptor::family);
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

Timeline timeline(const Plot& plot, const Machine& machine) {
    return family_of(machine).estimate(plot, machine);
}

Timeline timeline(const Job& job) {
    const auto estimate = family_of(job.machine).estimate_program;
    return job.program && estimate ? estimate(*job.program, job.machine)
                                   : timeline(job.plot, job.machine);
}

double pen_cycle(const Machine& machine) {
    const Path dot = polyline({machine.travel.origin});
    const Plot two_dots{machine.travel.bed(), white, {{.strokes = {dot, dot}}}};
    const std::vector<double> ends = timeline(two_dots, machine).stroke_ends;
    return ends[1] - ends[0];
}

}  // namespace plotline::machines
