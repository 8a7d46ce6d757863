#include "host/pipeline/programs.hpp"

#include <algorithm>

#include "host/machines/gcode/program.hpp"
#include "host/machines/gcode/reader/gcode.hpp"
#include "host/machines/hpgl/reader/hpgl.hpp"
#include "host/machines/step/files/reader.hpp"
#include "host/pipeline/machine_choice.hpp"

namespace plotline {
namespace {

/// These options can be met only by drawing the file's lines anew.
bool asks_for_changes(const Options& options) {
    const route::Options& route = options.route;
    return !options.place.changes_nothing() || options.refill > 0 || route.min_length > 0 ||
           route.retrace > 0 || route.scatter_seams || route.effort == route::Effort::best ||
           options.ink.pens == ink::Options::Pens::one;
}

void merge_pens(Plot& plot) {
    Pass& first = plot.passes.front();
    for (Pass& pass : std::span(plot.passes).subspan(1)) {
        std::move(pass.strokes.begin(), pass.strokes.end(), std::back_inserter(first.strokes));
    }
    plot.passes.resize(1);
}

}  // namespace

void read_program(const Input& input, Format format, const Options& options, const Config& config,
                  Mode mode, Prepared& prepared) {
    if (format == Format::calcomp) {
        throw InputError(input.name + " is a .calcomp file, which plotline only writes",
                         "give the drawing that it was made from");
    }
    if (!options.ink.layers.empty()) {
        throw UsageError(input.name + " has no layers", "leave out --layer");
    }
    std::optional<read::StepsFile> steps;
    if (format == Format::steps) steps = read::steps(input.bytes, input.name);
    Job& job = prepared.job;
    job.machine = choose_machine(options, config, mode, format, steps ? &steps->machine : nullptr);

    const bool could_send = mode.kind != Mode::Kind::convert && speaks(job.machine, format);
    const bool send = could_send && !asks_for_changes(options);
    if (could_send && !send) {
        prepared.warnings.push_back({"the options change " + input.name +
                                     ", so it is drawn with the profile's speeds and pen heights"});
    }
    if (steps) {
        if (send) read::check_steps_suit(*steps, job.machine, input.name);
        if (send) job.program = std::move(steps->program);
        job.plot = std::move(steps->plot);
    } else if (format == Format::gcode) {
        job.plot = read::gcode(input.bytes, input.name, job.machine, prepared.warnings);
        if (send) {
            job.program =
                machines::check_gcode(input.bytes, input.name, job.machine, prepared.warnings);
        }
    } else if (send) {
        auto checked = read::hpgl_program(input.bytes, input.name, job.machine, prepared.warnings);
        job.plot = std::move(checked.plot);
        job.program = std::move(checked.program);
    } else {
        job.plot = read::hpgl(input.bytes, input.name, job.machine, prepared.warnings);
    }
    if (job.plot.passes.empty()) {
        throw InputError(input.name + " never lowers the pen", "check that it is the right file");
    }
    if (options.ink.pens == ink::Options::Pens::one) merge_pens(job.plot);
}

}  // namespace plotline
