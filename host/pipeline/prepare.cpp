#include "plotline/prepare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "common/base/cancellation.hpp"
#include "common/base/files.hpp"
#include "common/base/length.hpp"
#include "common/base/log.hpp"
#include "common/base/text.hpp"
#include "host/import/readers.hpp"
#include "host/machines/families.hpp"
#include "host/pipeline/programs.hpp"
#include "host/toolpath/refills.hpp"
#include "plotline/prepare.hpp"

namespace plotline {
namespace {

void note_plotted_layers(std::vector<LayerUse>& layers, const Plot& plot) {
    std::set<std::string> plotted;
    for (const Pass& pass : plot.passes) {
        for (const std::string& name : pass.layers) plotted.insert(printable(name));
    }
    for (LayerUse& layer : layers) layer.plotted = plotted.contains(layer.name);
}

Plot trace_drawing(Input input, const Options& options, const Config& config, Prepared& prepared) {
    const read::Reader* reader = read::reader_for(input.reader);
    if (!reader) reader = read::reader_for(extension_of(input.name), input.bytes);
    if (!reader) reader = &read::readers().front();
    Drawing drawing = reader->read(std::move(input.bytes), input.name, options.read);
    log_debug("read {}", counted(drawing.shapes.size(), "shape"));
    for (const Layer& layer : drawing.layers) prepared.layers.push_back({printable(layer.name)});

    ink::Options ink = options.ink;
    if (options.use_pen_set && ink.pen_set.empty()) ink.pen_set = config.pens;
    const Box extent = options.place.fit ? ink::extent(drawing, ink) : Box{};
    ink.scale = place::enlargement({{0, 0}, drawing.page}, extent, options.place);
    Plot plot = ink::trace(std::move(drawing), ink, prepared.warnings);
    note_plotted_layers(prepared.layers, plot);
    return plot;
}

void refuse_omissions(const Prepared& prepared) {
    std::vector<std::string> omissions;
    for (const Warning& warning : prepared.warnings) {
        if (warning.kind == Warning::Kind::omission) {
            omissions.push_back(printable(warning.message()));
        }
    }
    if (omissions.empty()) return;
    throw InputError(
        fmt::format("{} cannot be drawn whole: {}", prepared.job.name, join(omissions, "; ")),
        "turn those parts into paths, or leave out --strict to plot the rest");
}

void check_fit(Prepared& prepared, const Options& options, Mode mode) {
    const Job& job = prepared.job;
    try {
        place::check_travel(job.plot, job.machine, job.name);
        place::check_sheet(job.plot, options.place, job.name, prepared.warnings);
    } catch (const InputError& error) {
        // A picture needs no machine, unless the user asks about one.
        const bool only_a_picture =
            mode.kind == Mode::Kind::convert && is_picture(mode.output) && options.machine.empty();
        if (mode.kind != Mode::Kind::inspect && !only_a_picture) throw;
        prepared.fits = false;
        prepared.warnings.push_back({fmt::format("{}; {}", error.what(), error.remedy())});
    }
}

void warn_of_lost_stops(Prepared& prepared, Mode mode) {
    if (is_picture(mode.output) || machines::language_of(mode.output)->can_wait) return;
    const Job& job = prepared.job;
    const auto warn = [&](std::string_view rest) {
        prepared.warnings.push_back(
            {fmt::format("a .{} file cannot stop {}", name_of(mode.output), rest)});
    };
    if (!mode.split &&
        std::ranges::any_of(slots_of(job.plot, job.machine.pen.slots), &Slot::reload)) {
        warn(fmt::format("for a pen, and {} holds only {}; --split makes one for each",
                         job.machine.name, job.machine.pen.slots));
    }
    if (std::ranges::any_of(job.plot.passes, &Pass::asks_to_wait)) {
        warn("for a refill or a \"!\" layer; `plotline plot` can");
    }
}

void find_route(Prepared& prepared, const Options& options) {
    Job& job = prepared.job;
    route::Options wishes = options.route;
    // The rest is for the driver or the writer, which must cut curves to suit the machine.
    constexpr double share_of_tolerance = 0.9;
    wishes.tolerance *= share_of_tolerance;
    if (!wishes.pen_cycle) wishes.pen_cycle = machines::pen_cycle(job.machine);
    Machine machine = job.machine;
    // Routing keeps ink on the bed, and a plot that is only looked at may be larger.
    if (!prepared.fits) {
        machine.travel.size = {std::max(machine.travel.size.x, job.plot.sheet.max.x),
                               std::max(machine.travel.size.y, job.plot.sheet.max.y)};
    }
    route::Routed routed = route::optimize(std::move(job.plot), machine, wishes);
    job.plot = std::move(routed.plot);
    prepared.doubled_length = routed.doubled_length;
    if (job.plot.passes.empty()) {
        throw InputError(fmt::format("every stroke of {} is shorter than {}", job.name,
                                     format_length(wishes.min_length)),
                         "give a smaller --min-length");
    }
    if (routed.short_strokes > 0) {
        prepared.warnings.push_back({fmt::format("--min-length left out {}",
                                                 counted(routed.short_strokes, "short stroke"))});
    }
    if (options.refill > 0) job.plot = with_refills(std::move(job.plot), options.refill);
}

}  // namespace

bool Input::set_format(std::string_view format_name) {
    reader = format_name;
    format = read::reader_for(reader) ? Format::svg : format_named(reader);
    return format.has_value();
}

Input read_input(const std::string& path) {
    const std::string name =
        path == "-" ? "standard input" : std::filesystem::path(path).filename().string();
    return {printable(name), read_file(path, largest_input)};
}

Prepared prepare(Input input, const Options& options, Mode mode, const Config& config) {
    const CancellationScope scope(options.stop);
    if (trim(input.bytes).empty()) {
        throw InputError(input.name + " is empty", "save or export the drawing again");
    }
    Prepared prepared{.job = {input.name}, .tolerance = options.route.tolerance};
    Job& job = prepared.job;
    place::Options placement = options.place;
    if (placement.margin > 0 && !placement.fit) {
        prepared.warnings.push_back({"--margin does nothing without --fit"});
    }

    const Format format = input.format ? *input.format : input_format(input.name, input.bytes);
    if (is_picture(format)) {
        job.machine = choose_machine(options, config, mode, format);
        job.plot = trace_drawing(std::move(input), options, config, prepared);
    } else {
        read_program(input, format, options, config, mode, prepared);
        // Such a file has no page, only an origin.
        const Travel& travel = job.machine.travel;
        placement.anchor = {travel.origin.x / travel.size.x, travel.origin.y / travel.size.y};
    }
    if (options.strict) refuse_omissions(prepared);
    log_debug("traced {}", counted(stroke_count(job.plot), "stroke"));

    if (!job.program) {
        job.plot = place::place(std::move(job.plot), placement, job.machine.travel);
        check_fit(prepared, options, mode);
        find_route(prepared, options);
        log_debug("routed {}", counted(stroke_count(job.plot), "stroke"));
    }
    warn_of_lost_stops(prepared, mode);
    prepared.timeline = machines::timeline(job);
    cancellation_point();
    return prepared;
}

}  // namespace plotline
