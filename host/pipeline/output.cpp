#include "plotline/output.hpp"

#include <fmt/core.h>

#include "common/base/progress.hpp"
#include "host/machines/correction.hpp"
#include "host/machines/families.hpp"
#include "host/pipeline/preview.hpp"

namespace plotline {
namespace {

/// With each sheet as the carriage must follow it.
Job as_sent(Job job, const machines::Language& language) {
    if (!language.can_wait) job.machine.park.pen_change.reset();
    for (std::size_t sheet = 0; !job.program && sheet < job.distinct_sheets(); ++sheet) {
        job.plot_on(sheet) = Plot(machines::Correction(job.plot_on(sheet), job.machine).plot());
    }
    return job;
}

}  // namespace

void write_output(std::ostream& out, const Prepared& prepared, Format format, bool show_travel) {
    const Plot& plot = prepared.job.plot;
    const ProgressStage stage("writing", stroke_count(plot));
    const Machine& machine = prepared.job.machine;
    const auto home = show_travel ? std::optional(machine.travel.origin) : std::nullopt;
    if (is_picture(format) && !prepared.job.further_sheets.empty()) {
        return write::layout_preview(out, prepared.job, format, home);
    }
    if (format == Format::svg) return write::svg_preview(out, plot, home);
    if (format == Format::png) return write::png_preview(out, plot, home);
    const machines::Language& language = *machines::language_of(format);
    if (!fits_one_file(prepared.job)) {
        throw UsageError(fmt::format("{} makes {} sheets, and a file holds one", prepared.job.name,
                                     prepared.job.distinct_sheets()),
                         "choose one with --sheet N");
    }
    if (prepared.job.sheet_count() > 1 && language.write_sheets != nullptr &&
        (language.can_wait || !machine.paper.feed.empty())) {
        return language.write_sheets(out, as_sent(prepared.job, language), prepared.tolerance);
    }
    // What a file of commands draws is where it sends the carriage already.
    if (prepared.job.program) return language.write(out, plot, machine, prepared.tolerance);
    Machine as_written = machine;
    if (!language.can_wait) as_written.park.pen_change.reset();
    language.write(out, machines::Correction(plot, as_written).plot(), as_written,
                   prepared.tolerance);
}

std::vector<Prepared> split_by_pen(const Prepared& prepared) {
    const Job& whole = prepared.job;
    const std::vector<Slot> slots = slots_of(whole.plot, whole.machine.pen.slots);
    std::vector<Prepared> parts;
    for (const Pen& pen : pens_of(whole.plot)) {
        Plot plot{whole.plot.sheet, whole.plot.paper};
        for (std::size_t index = 0; index < slots.size(); ++index) {
            if (whole.plot.passes[index].pen != pen) continue;
            Pass& pass = plot.passes.emplace_back(whole.plot.passes[index]);
            if (whole.machine.changer.fitted()) pass.pen.slot = slots[index].number;
        }
        parts.push_back({.job = {whole.name, whole.machine, std::move(plot), {}, {}, whole.series},
                         .tolerance = prepared.tolerance});
    }
    return parts;
}

}  // namespace plotline
