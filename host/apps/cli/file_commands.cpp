// The commands that need no plotter: convert, simulate and info.
#include <fmt/core.h>

#include "common/base/exit_status.hpp"
#include "common/base/files.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "common/platform/signals.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/console.hpp"
#include "host/apps/cli/output_files.hpp"
#include "host/apps/cli/preparation.hpp"
#include "plotline/dry_run.hpp"
#include "plotline/json.hpp"
#include "plotline/operator.hpp"
#include "plotline/output.hpp"

namespace plotline::cli {
namespace {

Format output_format(const Arguments& arguments) {
    check_is_no_input(arguments, arguments.output);
    if (format_is_for_output(arguments)) {
        if (const auto format = format_named(arguments.format)) return *format;
        refuse_format(arguments.format, "--format", output_formats());
    }
    if (const auto format = format_named(extension_of(arguments.output))) return *format;
    throw UsageError(
        fmt::format("the name \"{}\" does not say what to write", printable(arguments.output)),
        fmt::format("end it in .{}, or add --format", join(output_formats(), ", .")));
}

void write_prepared(const std::string& path, const Prepared& prepared, Format format,
                    const Arguments& arguments) {
    // Ctrl-C must unwind, or the unfinished draft would stay.
    std::optional<platform::Interrupts> counted;
    if (path != "-") counted.emplace();
    const auto obey_interrupts = [] {
        if (platform::Interrupts::count() > 0) throw Interrupted();
    };
    ProgressBar bar(arguments);
    const ProgressScope progress([&](std::string_view stage, double fraction) {
        obey_interrupts();
        if (path != "-") bar.show(fraction, stage);
    });
    write_file(path, [&](std::ostream& out) {
        write_output(out, prepared, format, arguments.show_travel);
        obey_interrupts();
    });
}

/// The summary's figures become what the pen did, and the plan's time is kept beside them.
nlohmann::ordered_json simulation_json(const Prepared& prepared, const DryRun& result) {
    const sim::Report& report = result.report;
    nlohmann::ordered_json json = to_json(prepared);
    json["bounds_mm"] = bounds_on_sheet(report.ink_bounds, prepared.job.plot);
    json["draw_mm"] = rounded(report.draw_mm);
    json["travel_mm"] = rounded(report.travel_mm);
    json["seconds"] = rounded(report.seconds);
    json["estimated_seconds"] = rounded(prepared.timeline.total);
    json["lifts"] = report.lifts;
    json["underruns"] = report.underruns;
    json["breaches"] = report.breaches;
    json["bytes_sent"] = result.bytes_sent;
    return json;
}

}  // namespace

int convert(const Arguments& arguments) {
    const Format format = output_format(arguments);
    if (arguments.split && arguments.output == "-") {
        throw UsageError("--split writes several files", "give -o a file name to number");
    }
    const Prepared prepared = prepare_input(
        arguments, {Mode::Kind::convert, format, arguments.split, arguments.show_travel});
    std::vector<std::string> files;
    for_each_output(arguments, prepared, format,
                    [&](const std::string& path, const Prepared& part) {
                        write_prepared(path, part, format, arguments);
                        if (path != "-") files.push_back(path);
                    });
    // Each summary measures every stroke, so only the one that is printed is made.
    std::string text = arguments.json ? "" : describe(prepared);
    for (const std::string& file : files) text += fmt::format("Wrote {}\n", printable(file));
    nlohmann::ordered_json json = arguments.json ? to_json(prepared) : nullptr;
    json["files"] = files;
    print_result(arguments, text, json);
    return exit_done;
}

int simulate(const Arguments& arguments) {
    std::optional<Format> picture;
    if (!arguments.output.empty()) picture = output_format(arguments);
    if (picture && !is_picture(*picture)) {
        throw UsageError("a simulation can only be written as a picture",
                         "end the name in .png or .svg, or use `plotline convert`");
    }
    const sim::Faults faults = sim::parse_faults(arguments.faults, arguments.seed);
    Prepared prepared = prepare_input(arguments, {Mode::Kind::simulate});

    ProgressBar bar(arguments);
    const auto show_progress = [&](const Checkpoint& checkpoint) {
        if (!bar.due()) return;
        bar.show(progress_at(prepared.job, prepared.timeline, checkpoint).fraction, "simulating");
    };
    DryRun result = dry_run(prepared.job, {picture.has_value(), faults, {}, show_progress});
    bar.clear();
    print_warnings(result.warnings);
    prepared.warnings.insert(prepared.warnings.end(), result.warnings.begin(),
                             result.warnings.end());

    std::string text = describe(prepared) + sim::describe(result.report);
    const nlohmann::ordered_json json = simulation_json(prepared, result);
    if (picture) {
        prepared.job.plot = std::move(result.drawn);
        prepared.job.further_sheets = std::move(result.further_drawn);
        write_prepared(arguments.output, prepared, *picture, arguments);
        if (arguments.output != "-") text += fmt::format("Wrote {}\n", printable(arguments.output));
    }
    const std::vector<std::string>& breaches = result.report.breaches;
    if (breaches.empty() || !arguments.json) print_result(arguments, text, json);
    if (breaches.empty()) return exit_done;
    const Error fault("limit exceeded in the dry run: " + breaches.front(),
                      "do not plot this; check that the file and the profile suit the machine");
    return print_failure(arguments, fault, exit_device_fault, json);
}

int info(const Arguments& arguments) {
    const Prepared prepared = prepare_input(arguments, {Mode::Kind::inspect});
    print_result(arguments, describe(prepared) + describe_layers(prepared), to_json(prepared));
    return exit_done;
}

}  // namespace plotline::cli
