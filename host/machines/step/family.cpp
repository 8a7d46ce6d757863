#include "host/machines/step/family.hpp"

#include "host/machines/step/files/reader.hpp"
#include "host/machines/step/files/writer.hpp"

namespace plotline::machines {
namespace {

void read_steps_file(const ProgramFile& file, Job& job) {
    read::StepsFile steps = read::steps(file.bytes, file.name);
    if (file.choose_machine(&steps.machine)) {
        read::check_steps_suit(steps, job.machine, file.name);
        job.program = std::move(steps.program);
    }
    job.plot = std::move(steps.plot);
}

/// Steps follow the curves themselves, so no tolerance applies.
template <auto Write>
void write_exactly(std::ostream& out, const Plot& plot, const Machine& machine,
                   double /*tolerance*/) {
    Write(out, plot, machine);
}

}  // namespace

const FamilyDescriptor step_family{Family::step, make_step_driver, step_timeline};

const Language steps_language{.format = Format::steps,
                              .extensions = {"steps"},
                              .spoken_by = {Family::step},
                              .usual_machine = "plotline-uno",
                              .can_wait = true,
                              .write = write_exactly<write::steps>,
                              .read = read_steps_file,
                              .signature = "plotline steps"};

const Language calcomp_language{.format = Format::calcomp,
                                .extensions = {"calcomp"},
                                .spoken_by = {Family::step},
                                .usual_machine = "calcomp-565",
                                .can_wait = false,
                                .write = write_exactly<write::calcomp>};

}  // namespace plotline::machines
