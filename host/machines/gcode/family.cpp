#include "host/machines/gcode/family.hpp"

namespace plotline::machines::gcode {
namespace {

constexpr FamilyDescriptor descriptor_for(Family family,
                                          decltype(FamilyDescriptor::make_driver) make_driver) {
    return {.family = family,
            .make_driver = make_driver,
            .estimate = estimate,
            .estimate_program = estimate,
            .has_start_code = [](const Machine& machine) { return !machine.gcode.start.empty(); },
            .lifts_by_z =
                [](const Machine& machine) { return machine.gcode.lift == GcodeSettings::Lift::z; },
            .setup = family == Family::grbl ? &grbl_setup_support : &marlin_setup_support};
}

void read_gcode_file(const ProgramFile& file, Job& job) {
    const bool send = file.choose_machine(nullptr);
    job.plot = read_plot(file.bytes, file.name, job.machine, file.warnings, file.lift);
    // Ink that does not fit is left to placement, which knows how it could be moved.
    if (send && job.machine.travel.bed().grown(0.001).contains(bounds(job.plot))) {
        job.program = check_program(file.bytes, file.name, job.machine, file.warnings, file.lift);
    }
}

bool looks_like_gcode(std::string_view text) {
    if (text.size() < 2 || text.starts_with("%pdf") || text.starts_with("%!")) return false;
    const bool word = std::string_view("gmnt").find(text[0]) != std::string_view::npos &&
                      text[1] >= '0' && text[1] <= '9';
    return word || text[0] == ';' || text[0] == '(' || text[0] == '%';
}

}  // namespace

const FamilyDescriptor grbl_descriptor = descriptor_for(Family::grbl, grbl::make_driver);
const FamilyDescriptor marlin_descriptor = descriptor_for(Family::marlin, marlin::make_driver);

const Language language{.format = Format::gcode,
                        .extensions = {"gcode", "nc", "ngc", "gc", "gco", "tap"},
                        .spoken_by = {Family::grbl, Family::marlin},
                        .usual_machine = "grbl-z",
                        .can_wait = true,
                        .write = write_plot,
                        .read = read_gcode_file,
                        .resembles = looks_like_gcode,
                        .title = "G-code",
                        .write_sheets = write_sheets};

}  // namespace plotline::machines::gcode
