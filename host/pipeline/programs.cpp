#include "host/pipeline/programs.hpp"

#include <algorithm>

#include "host/machines/families.hpp"
#include "host/model/pages.hpp"

namespace plotline {
namespace {

/// These options can be met only by drawing the file's lines anew.
bool asks_for_changes(const Options& options) {
    return options.redraw || !options.place.changes_nothing() || !options.route.changes_nothing() ||
           !options.skipped_pens.empty() || options.refill > 0 || !options.pen_order.empty() ||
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
    const machines::Language* language = machines::language_of(format);
    if (!language || !language->read) {
        throw InputError(input.name + " is a ." + std::string(name_of(format)) +
                             " file, which plotline only writes",
                         "give the drawing that it was made from");
    }
    if (!options.ink.layers.empty()) {
        throw UsageError(input.name + " has no layers", "leave out --layer");
    }
    if (!options.ink.skipped_layers.empty() || !options.ink.given_pens.empty()) {
        throw UsageError(input.name + " holds a machine's commands, whose pens are settled",
                         "leave out --skip-layer and --pen-for, or convert it to SVG first");
    }
    Job& job = prepared.job;
    const auto choose = [&](const Machine* stored) {
        job.machine = choose_machine(options, config, mode, format, stored);
        if (mode.kind == Mode::Kind::convert || !speaks(job.machine, format)) return false;
        if (!asks_for_changes(options)) return true;
        prepared.warnings.push_back(
            {(options.redraw ? "other sheets share the job with " : "the options change ") +
             input.name + ", so it is drawn with the profile's speeds and pen heights"});
        return false;
    };
    machines::Pages pages{options.read.page};
    try {
        language->read(
            {input.bytes, input.name, prepared.warnings, choose, options.file_lift, pages}, job);
    } catch (const InputError& error) {
        // A file that was read, and only cannot be sent, still has its summary.
        if (mode.kind != Mode::Kind::inspect || job.plot.passes.empty()) throw;
        prepared.fits = false;
        prepared.warnings.push_back({std::string(error.what()) + "; " + error.remedy()});
    }
    prepared.page_count = pages.count;
    if (pages.wanted) (void)choose_page(pages.wanted, pages.count, input.name, prepared.warnings);
    if (job.plot.passes.empty()) {
        throw InputError(input.name + " never lowers the pen", "check that it is the right file");
    }
    if (options.ink.pens == ink::Options::Pens::one) merge_pens(job.plot);
}

}  // namespace plotline
