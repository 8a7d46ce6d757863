#include "host/machines/hpgl/family.hpp"

namespace plotline::machines::hpgl {
namespace {

void read_hpgl_file(const ProgramFile& file, Job& job) {
    if (file.choose_machine(nullptr)) {
        auto checked = read_program(file.bytes, file.name, job.machine, file.warnings, &file.pages);
        job.plot = std::move(checked.plot);
        job.program = std::move(checked.program);
    } else {
        job.plot = read_plot(file.bytes, file.name, job.machine, file.warnings, &file.pages);
    }
}

bool looks_like_hpgl(std::string_view text) {
    for (const std::string_view opening :
         {"\x1b", "in;", "in\n", "in ", "df;", "bp", "sp", "pu", "pa", "ps", "ip", ";in"}) {
        if (text.starts_with(opening) && text.find(';') != std::string_view::npos) return true;
    }
    return false;
}

}  // namespace

const FamilyDescriptor descriptor{.family = Family::hpgl,
                                  .make_driver = make_driver,
                                  .estimate = estimate,
                                  .estimate_program = estimate,
                                  .position_is_absolute = true,
                                  .setup = &setup_support};

const Language language{.format = Format::hpgl,
                        .extensions = {"hpgl", "plt", "hpg", "hgl"},
                        .spoken_by = {Family::hpgl},
                        .usual_machine = "hp7475a",
                        .can_wait = false,
                        .write = write_plot,
                        .read = read_hpgl_file,
                        .resembles = looks_like_hpgl,
                        .title = "HP-GL",
                        .recognises = is_hpgl,
                        .write_sheets = write_sheets};

}  // namespace plotline::machines::hpgl
