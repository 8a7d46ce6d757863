#include "host/machines/gcode/family.hpp"

#include "host/machines/gcode/program.hpp"
#include "host/machines/gcode/reader/gcode.hpp"
#include "host/machines/gcode/writer/gcode.hpp"

namespace plotline::machines {
namespace {

constexpr FamilyDescriptor gcode_family(Family family,
                                        decltype(FamilyDescriptor::make_driver) make_driver) {
    return {
        .family = family,
        .make_driver = make_driver,
        .estimate = gcode_timeline,
        .estimate_program = gcode_timeline,
        .has_start_code = [](const Machine& machine) { return !machine.gcode.start.empty(); },
        .lifts_by_z =
            [](const Machine& machine) { return machine.gcode.lift == GcodeSettings::Lift::z; }};
}

void read_gcode_file(const ProgramFile& file, Job& job) {
    const bool send = file.choose_machine(nullptr);
    job.plot = read::gcode(file.bytes, file.name, job.machine, file.warnings);
    if (send) job.program = check_gcode(file.bytes, file.name, job.machine, file.warnings);
}

bool looks_like_gcode(std::string_view text) {
    if (text.size() < 2 || text.starts_with("%pdf") || text.starts_with("%!")) return false;
    const bool word = std::string_view("gmnt").find(text[0]) != std::string_view::npos &&
                      text[1] >= '0' && text[1] <= '9';
    return word || text[0] == ';' || text[0] == '(' || text[0] == '%';
}

}  // namespace

const FamilyDescriptor grbl_family = gcode_family(Family::grbl, make_grbl_driver);
const FamilyDescriptor marlin_family = gcode_family(Family::marlin, make_marlin_driver);

const Language gcode_language{.format = Format::gcode,
                              .extensions = {"gcode", "nc", "ngc", "gc", "gco", "tap"},
                              .spoken_by = {Family::grbl, Family::marlin},
                              .usual_machine = "grbl-z",
                              .can_wait = true,
                              .write = write::gcode,
                              .read = read_gcode_file,
                              .resembles = looks_like_gcode,
                              .title = "G-code"};

}  // namespace plotline::machines
