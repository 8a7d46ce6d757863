#include "plotline/prepare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/base/length.hpp"
#include "common/base/log.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/import/readers.hpp"
#include "host/machines/correction.hpp"
#include "host/machines/families.hpp"
#include "host/machines/precut.hpp"
#include "host/model/pages.hpp"
#include "host/pipeline/pens.hpp"
#include "host/pipeline/programs.hpp"
#include "host/pipeline/queue.hpp"
#include "host/pipeline/tracing.hpp"
#include "host/toolpath/pen_order.hpp"
#include "host/toolpath/place/grid.hpp"
#include "host/toolpath/place/misfit.hpp"
#include "host/toolpath/place/placement.hpp"
#include "host/toolpath/place/poster.hpp"
#include "host/toolpath/place/turning.hpp"
#include "host/toolpath/route/cuts.hpp"

namespace plotline {
namespace {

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

void repeat_in_grid(Traced& traced, bool has_page, const Options& options, const Travel& travel) {
    if (!options.place.repeats()) return;
    const place::Options grid =
        has_page ? options.place : place::for_commands(options.place, travel);
    const Box page = traced.plot.sheet;
    const Box ink = bounds(traced.whole ? *traced.whole : traced.plot);
    const Point pitch = place::grid_pitch(page, ink, grid);
    const auto repeat = [&](Plot& plot) {
        plot = place::repeated(std::move(plot), pitch, grid);
        if (has_page) plot.sheet = place::page_for_grid(page, ink, pitch, grid);
    };
    repeat(traced.plot);
    if (traced.whole) repeat(*traced.whole);
}

std::vector<Plot> cut_into_sheets(Traced traced, bool has_page, const Options& options,
                                  const Config& config, Mode mode, Prepared& prepared) {
    if (!traced.whole) {
        traced.whole = options.place.center
                           ? traced.plot
                           : place::stand_in(traced.plot.sheet, bounds(traced.plot));
    }
    if (!has_page) traced.whole->sheet = bounds(*traced.whole);
    const bool has_machine = !is_only_a_picture(options, mode) || !config.machine.empty();
    place::Poster poster = place::tiled(std::move(traced.plot), *traced.whole, options.place,
                                        prepared.job.machine, has_machine, prepared.warnings);
    prepared.poster_size = poster.size;
    const double scale = options.place.scale;
    prepared.placing = {options.place, traced.whole->sheet, Affine::scaling(scale, scale), false};
    return std::move(poster.sheets);
}

void place_on_bed(Traced traced, bool has_page, const Options& options, const Config& config,
                  Mode mode, Prepared& prepared) {
    Job& job = prepared.job;
    const Plot& whole = traced.whole ? *traced.whole : traced.plot;
    const bool only_a_picture = is_only_a_picture(options, mode);
    const Machine* owned = only_a_picture && config.machine.empty() ? nullptr : &job.machine;
    if (!has_page) job.machine.travel.sheet = place::sheet_of_commands(job.machine.travel);
    const place::Options wishes =
        has_page ? place::turned_to_fit(whole, options.place, owned, prepared.warnings)
                 : place::for_commands(options.place, job.machine.travel);
    const place::Placement placement = place::placement_of(whole, wishes, job.machine.travel);
    if (auto misfit = place::misfit(placement.bounds_of(traced.plot), placement.sheet, whole,
                                    wishes, job.machine, job.name)) {
        if (mode.kind != Mode::Kind::inspect && !only_a_picture) throw place::refusal(*misfit);
        prepared.fits = false;
        prepared.warnings.push_back(std::move(*misfit));
    }
    prepared.placing = {wishes, whole.sheet, placement.map};
    if (has_page) prepared.placing->options.anchor = options.place.anchor;
    job.plot = std::move(traced.plot);
    placement.apply_to(job.plot);
    if (prepared.fits && has_page && !wishes.paper) {
        place::check_sheet(job.plot, wishes, job.name, prepared.warnings);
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
    if (std::ranges::any_of(job.plot.passes, [](const Pass& pass) { return pass.delay > 0; })) {
        warn("for a layer's delay; `plotline plot` can");
    }
}

void warn_of_profile(Prepared& prepared, Mode mode) {
    if (mode.kind == Mode::Kind::convert && is_picture(mode.output)) return;
    for (Warning& doubt : doubts_about(prepared.job.machine)) {
        prepared.warnings.push_back(std::move(doubt));
    }
}

void warn_if_uncorrected(Prepared& prepared, const std::string& file) {
    const Job& job = prepared.job;
    if (!job.program || !machines::needs_correction(job.machine.travel)) return;
    // A file that says it was written here has been corrected already.
    constexpr std::size_t heading = 20;
    if (to_lower(file.substr(0, heading)).find("plotline") != std::string::npos) return;
    prepared.warnings.push_back(
        {job.name + " is sent as it is, without the profile's knife, pen.offset, backlash, skew or "
                    "scale; unless it allows for them already, convert it for this machine first"});
}

void find_route(Prepared& prepared, const Options& options) {
    Job& job = prepared.job;
    const ProgressStage stage("finding the shortest way");
    route::Options wishes = options.route;
    // The rest is for the driver or the writer, which must cut curves to suit the machine.
    constexpr double share_of_tolerance = 0.9;
    wishes.tolerance *= share_of_tolerance;
    if (!wishes.pen_cycle) wishes.pen_cycle = machines::pen_cycle(job.machine);
    if (!wishes.long_hop_extra) wishes.long_hop_extra = machines::long_hop_extra(job.machine);
    route::Routed routed = route::optimize(std::move(job.plot), job.machine, wishes);
    job.plot = std::move(routed.plot);
    prepared.doubled_length = routed.doubled_length;
    if (job.plot.passes.empty()) {
        throw NothingToDraw(FixableError(fmt::format("every stroke of {} is shorter than {}",
                                                     job.name, format_length(wishes.min_length)),
                                         "give a smaller --min-length"),
                            prepared.page_count);
    }
    if (job.machine.travel.knife.fitted()) {
        if (auto doubt = route::cut_out_too_soon(job.plot)) prepared.warnings.push_back(*doubt);
    }
    if (routed.short_strokes > 0) {
        prepared.warnings.push_back({fmt::format("--min-length left out {}",
                                                 counted(routed.short_strokes, "short stroke"))});
    }
    check_pen_settings(job);
    add_refills(job, options.refill);
    machines::add_precuts(job.plot, job.machine, prepared.warnings);
}

/// A tile that --min-length leaves empty is left out, unless all are.
std::vector<Prepared> route_tiles(std::vector<Plot> tiles, const Prepared& poster,
                                  const Options& options) {
    std::vector<Prepared> sheets;
    for (Plot& tile : tiles) {
        Prepared sheet = poster;
        sheet.job.plot = std::move(tile);
        try {
            find_route(sheet, options);
            sheets.push_back(std::move(sheet));
        } catch (const NothingToDraw&) {
            if (sheets.empty() && &tile == &tiles.back()) throw;
        }
    }
    return sheets;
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

std::vector<Prepared> prepare_page(Input input, const Options& options, Mode mode,
                                   const Config& config) {
    const ProgressStage reading("reading");
    if (trim(input.bytes).empty()) {
        throw InputError(input.name + " is empty", "save or export the drawing again");
    }
    Prepared prepared{.job = {input.name}, .tolerance = options.route.tolerance};
    Job& job = prepared.job;
    if (options.place.margin > 0 && !options.place.fit && !options.place.tile) {
        prepared.warnings.push_back({"--margin does nothing without --fit",
                                     Warning::Kind::note,
                                     {{"fill the sheet", {{"fit"}}}}});
    }

    const Format format = input.format ? *input.format : input_format(input.name, input.bytes);
    Traced traced;
    if (is_picture(format)) {
        job.machine = choose_machine(options, config, mode, format);
        traced = trace_drawing(std::move(input), options, config, mode, prepared);
    } else {
        read_program(input, format, options, config, mode, prepared);
        warn_if_uncorrected(prepared, input.bytes);
        job.plot.paper = options.ink.paper_color.value_or(job.plot.paper);
        if (!job.program) traced.plot = std::move(job.plot);
        if (!options.pen_order.empty()) {
            order_pens(traced.plot, options.pen_order, config.pens, prepared.warnings);
        }
    }
    if (options.strict) refuse_omissions(prepared);

    std::vector<Prepared> sheets;
    if (!job.program) {
        log_debug("traced {}", counted(stroke_count(traced.plot), "stroke"));
        leave_out_pens(traced, options, prepared);
        const bool has_page = is_picture(format);
        repeat_in_grid(traced, has_page, options, job.machine.travel);
        if (options.place.tile) {
            auto tiles =
                cut_into_sheets(std::move(traced), has_page, options, config, mode, prepared);
            sheets = route_tiles(std::move(tiles), prepared, options);
        } else {
            place_on_bed(std::move(traced), has_page, options, config, mode, prepared);
            find_route(prepared, options);
            log_debug("routed {}", counted(stroke_count(job.plot), "stroke"));
        }
    } else {
        prepared.placing = {place::for_commands({}, job.machine.travel), job.plot.sheet, {}};
    }
    if (sheets.empty()) sheets.push_back(std::move(prepared));
    for (Prepared& sheet : sheets) {
        if (!is_only_a_picture(options, mode)) check_itinerary(sheet, mode);
        warn_of_profile(sheet, mode);
        warn_of_lost_stops(sheet, mode);
    }
    return sheets;
}

}  // namespace plotline
