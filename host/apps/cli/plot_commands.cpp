// The commands that draw on a real plotter: plot and resume.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/setup.hpp"
#include "host/apps/cli/terminal_operator.hpp"
#include "host/job/catch_up.hpp"
#include "host/job/journal/journaled_run.hpp"
#include "host/job/progress.hpp"
#include "host/job/recovery.hpp"
#include "host/machines/families.hpp"
#include "host/pipeline/summary.hpp"

namespace plotline::cli {
namespace {

using Json = nlohmann::ordered_json;

int percent(double fraction) {
    return static_cast<int>(fraction * 100);
}

/// The summary goes before the question, but JSON is one object, printed at the end.
void announce(const Arguments& arguments, const std::string& text) {
    if (!arguments.json && !arguments.quiet) {
        print_result(arguments, text, {});
    } else if (!arguments.yes) {
        print_message(std::string(trim(text)));
    }
}

bool told_to_start(const Arguments& arguments, const Pass& pass) {
    return arguments.yes || confirm(fmt::format("Load {}. Start?", describe_pen(pass)),
                                    "add --yes to start without being asked");
}

int run_job(const Arguments& arguments, Connection& connection, const Prepared& prepared,
            Checkpoint from, PositionSource source, journal::Journal& journal) {
    const auto how_to_go_on = [&] {
        return journal.resumable() ? "`plotline resume` goes on from there"
                                   : "it has no journal, so it cannot be resumed";
    };
    std::optional<TerminalOperator> user(std::in_place, arguments, prepared.job, prepared.timeline);
    bool finished = false;
    try {
        finished = journal::run(*connection.link, *connection.driver, prepared.job, from, source,
                                *user, journal) == Outcome::finished;
    } catch (const DeviceError& error) {
        throw DeviceError(error.what(),
                          fmt::format("{}\n  the plot stopped at {}%; {}", error.remedy(),
                                      percent(user->fraction_done()), how_to_go_on()));
    }
    const int done = percent(user->fraction_done());
    user.reset();
    if (!finished) print_message(fmt::format("Stopped at {}%, pen up; {}.", done, how_to_go_on()));
    Json summary = to_json(prepared);
    summary["finished"] = finished;
    print_result(arguments, finished ? "Done.\n" : "", summary);
    return finished ? exit_done : exit_interrupted;
}

int list_unfinished(const Arguments& arguments, const std::string& journal_folder) {
    std::string text;
    Json list = Json::array();
    for (const std::string& id : journal::unfinished(journal_folder)) {
        try {
            const journal::Entry entry = journal::load(journal_folder, id);
            const Job& job = entry.stored.job;
            const Progress progress =
                progress_at(job.plot, machines::timeline(job), entry.checkpoint.ink_end);
            text += fmt::format("{}  {} on {}: {}% done, {} left\n", id, job.name, job.machine.name,
                                percent(progress.fraction), format_duration(progress.seconds_left));
            list.push_back({{"id", id},
                            {"name", job.name},
                            {"machine", job.machine.name},
                            {"fraction", rounded(progress.fraction)},
                            {"seconds_left", rounded(progress.seconds_left)}});
        } catch (const InputError& error) {
            print_warnings({{error.what()}});
        }
    }
    print_result(arguments, list.empty() ? "No plot is unfinished.\n" : text, list);
    return exit_done;
}

std::string chosen_job(const Arguments& arguments, const std::string& journal_folder) {
    if (!arguments.words.empty()) return arguments.words.front();
    const std::vector<std::string> ids = journal::unfinished(journal_folder);
    if (ids.empty()) throw InputError("no plot is unfinished", "start one with `plotline plot`");
    return ids.front();
}

/// Nothing if the user will not put the carriage at the origin.
std::optional<PositionSource> find_position_source(const Arguments& arguments, const Job& job,
                                                   const Checkpoint& from, Connection& connection) {
    if (arguments.at_origin) return PositionSource::at_origin;
    const auto known = job::position_source_to_resume(job, from, connection.device);
    if (known == PositionSource::at_origin) print_warnings({{job::assumed_parked}});
    if (known) return known;
    const std::string lost = "the plotter no longer knows where its carriage is";
    const std::string task = job::how_to_find_origin(job.machine);
    const std::string remedy =
        task + " (`plotline motors off` frees it), then run `plotline resume --at-origin`";
    // --yes cannot vouch for where a carriage stands.
    if (!Keyboard().present()) throw DeviceError(lost, remedy);
    print_warnings({{lost}});
    try {
        if (confirm("Lift the pen and free the motors, so that you can move it?", remedy)) {
            connection.driver->wake();
            connection.driver->release_motors();
        }
    } catch (const UsageError& error) {
        print_message(error.what());
    }
    if (!confirm("Now " + task + ". Is it there?", remedy)) return std::nullopt;
    return PositionSource::at_origin;
}

}  // namespace

int plot(const Arguments& arguments) {
    Prepared prepared = prepare_input(arguments, {Mode::Kind::plot});
    const Job& job = prepared.job;
    announce(arguments, describe(prepared));
    Connection connection(arguments, job.machine);
    const PositionSource source = connection.position_source_to_start(arguments, job.machine);
    if (!told_to_start(arguments, job.plot.passes.front())) return exit_interrupted;

    const Warnings& doubts = connection.device.warnings;
    prepared.warnings.insert(prepared.warnings.end(), doubts.begin(), doubts.end());
    journal::Journal journal(journal::default_shelf(), job, connection.port);
    return run_job(arguments, connection, prepared, {}, source, journal);
}

int resume(const Arguments& arguments) {
    const std::string journal_folder = journal::default_shelf();
    if (arguments.list) return list_unfinished(arguments, journal_folder);
    const double back = arguments.back.empty() ? 0 : parse_length(arguments.back);
    if (back < 0) throw UsageError("--back cannot be negative", "give the length to draw again");
    const std::string id = chosen_job(arguments, journal_folder);
    if (arguments.discard) {
        journal::discard(journal_folder, id);
        print_result(arguments, fmt::format("Forgot {}.\n", id), {{"id", id}});
        return exit_done;
    }

    auto [stored, from] = journal::load(journal_folder, id);
    Prepared prepared{std::move(stored.job)};
    Job& job = prepared.job;
    job.machine = adjusted(job.machine, arguments.options.machine_changes);
    prepared.timeline = machines::timeline(job);
    announce(arguments, describe(prepared));

    Connection connection(arguments, job.machine, stored.port);
    journal::Journal journal(journal_folder, id, connection.port);
    if (!arguments.at_origin) from = job::caught_up(job, from, connection.device);
    const Progress progress = progress_at(job.plot, prepared.timeline, from.ink_end);
    const Pass& pass = job.plot.passes[progress.pass];
    announce(arguments, fmt::format("  {}% is done, {} left, with {}\n", percent(progress.fraction),
                                    format_duration(progress.seconds_left), describe_pen(pass)));
    // The carriage may be moved before the plot goes on, and then no longer shows this.
    journal.record(from);
    const std::optional<PositionSource> source =
        find_position_source(arguments, job, from, connection);
    if (!source || !told_to_start(arguments, pass)) return exit_interrupted;
    // A user who has been asked has loaded the pen; --yes may not skip a pen change.
    if (!arguments.yes) from.passes_announced = progress.pass + 1;
    if (connection.port != stored.port || !arguments.options.machine_changes.empty()) {
        journal.rewrite(job);
    }
    return run_job(arguments, connection, prepared, job::rewound(job.plot, from, back), *source,
                   journal);
}

}  // namespace plotline::cli
