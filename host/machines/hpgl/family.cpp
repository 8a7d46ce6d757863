#include "host/machines/hpgl/family.hpp"

#include "host/machines/hpgl/reader/hpgl.hpp"
#include "host/machines/hpgl/writer/hpgl.hpp"

namespace plotline::machines {
namespace {

void read_hpgl_file(const ProgramFile& file, Job& job) {
    if (file.choose_machine(nullptr)) {
        auto checked = read::hpgl_program(file.bytes, file.name, job.machine, file.warnings);
        job.plot = std::move(checked.plot);
        job.program = std::move(checked.program);
    } else {
        job.plot = read::hpgl(file.bytes, file.name, job.machine, file.warnings);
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

const FamilyDescriptor hpgl_family{.family = Family::hpgl,
                                   .make_driver = make_hpgl_driver,
                                   .estimate = hpgl_timeline,
                                   .estimate_program = hpgl_timeline,
                                   .position_is_absolute = true};

const Language hpgl_language{.format = Format::hpgl,
                             .extensions = {"hpgl", "plt", "hpg", "hgl"},
                             .spoken_by = {Family::hpgl},
                             .usual_machine = "hp7475a",
                             .can_wait = false,
                             .write = write::hpgl,
                             .read = read_hpgl_file,
                             .resembles = looks_like_hpgl,
                             .title = "HP-GL"};

}  // namespace plotline::machines
