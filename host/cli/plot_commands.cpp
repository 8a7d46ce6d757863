// The commands that draw on a real plotter: plot and resume.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/cli/commands.hpp"
#include "host/cli/setup.hpp"
#include "host/cli/terminal_operator.hpp"
#include "host/families/families.hpp"
#include "host/job/catch_up.hpp"
#include "host/job/progress.hpp"
#include "host/job/recovery.hpp"
#include "host/journal/journaled_run.hpp"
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
    return arguments.yes || confirm(fmt::format("Load {}. Start?", job::describe_pen(pass)),
                                    "add --yes to start without being asked");
}

int run_job(const Arguments& arguments, Connection& connection, const pipeline::Prepared& prepared,
            job::Checkpoint from, job::Bearings bearings, journal::Journal& journal) {
    const auto how_to_go_on = [&] {
        return journal.resumable() ? "`plotline resume` goes on from there"
                                   : "it has no journal, so it cannot be resumed";
    };
    std::optional<TerminalOperator> person(std::in_place, arguments, prepared.job,
                                           prepared.timeline);
    bool finished = false;
    try {
        finished = journal::run(*connection.link, *connection.driver, prepared.job, from, bearings,
                                *person, journal) == job::Outcome::finished;
    } catch (const DeviceError& error) {
        throw DeviceError(error.what(),
                          fmt::format("{}\n  the plot stopped at {}%; {}", error.remedy(),
                                      percent(person->fraction_done()), how_to_go_on()));
    }
    const int done = percent(person->fraction_done());
    person.reset();
    if (!finished) print_message(fmt::format("Stopped at {}%, pen up; {}.", done, how_to_go_on()));
    Json summary = pipeline::to_json(prepared);
    summary["finished"] = finished;
    print_result(arguments, finished ? "Done.\n" : "", summary);
    return finished ? exit_done : exit_interrupted;
}

int list_unfinished(const Arguments& arguments, const std::string& shelf) {
    std::string text;
    Json list = Json::array();
    for (const std::string& id : journal::unfinished(shelf)) {
        try {
            const journal::Entry entry = journal::load(shelf, id);
            const job::Job& job = entry.stored.job;
            const job::Progress progress =
                job::progress_at(job.plot, families::timeline(job), entry.checkpoint.mark);
            text += fmt::format("{}  {} on {}: {}% done, {} left\n", id, job.name, job.machine.name,
                                percent(progress.fraction),
                                job::format_duration(progress.seconds_left));
            list.push_back({{"id", id},
                            {"name", job.name},
                            {"machine", job.machine.name},
                            {"fraction", pipeline::rounded(progress.fraction)},
                            {"seconds_left", pipeline::rounded(progress.seconds_left)}});
        } catch (const InputError& error) {
            print_warnings({{error.what()}});
        }
    }
    print_result(arguments, list.empty() ? "No plot is unfinished.\n" : text, list);
    return exit_done;
}

std::string chosen_job(const Arguments& arguments, const std::string& shelf) {
    if (!arguments.words.empty()) return arguments.words.front();
    const std::vector<std::string> ids = journal::unfinished(shelf);
    if (ids.empty()) throw InputError("no plot is unfinished", "start one with `plotline plot`");
    return ids.front();
}

/// Nothing if the user will not put the carriage at the origin.
std::optional<job::Bearings> find_bearings(const Arguments& arguments, const job::Job& job,
                                           const job::Checkpoint& from, Connection& connection) {
    if (arguments.at_origin) return job::Bearings::at_origin;
    const auto known = job::bearings_to_resume(job, from, connection.greeting);
    if (known == job::Bearings::at_origin) print_warnings({{job::assumed_parked}});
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
    return job::Bearings::at_origin;
}

}  // namespace

int plot(const Arguments& arguments) {
    pipeline::Prepared prepared = prepare_input(arguments, {pipeline::Purpose::Kind::plot});
    const job::Job& job = prepared.job;
    announce(arguments, pipeline::describe(prepared));
    Connection connection(arguments, job.machine);
    const job::Bearings bearings = connection.bearings_to_start(arguments, job.machine);
    if (!told_to_start(arguments, job.plot.passes.front())) return exit_interrupted;

    const Warnings& doubts = connection.greeting.warnings;
    prepared.warnings.insert(prepared.warnings.end(), doubts.begin(), doubts.end());
    journal::Journal journal(journal::default_shelf(), job, connection.port);
    return run_job(arguments, connection, prepared, {}, bearings, journal);
}

int resume(const Arguments& arguments) {
    const std::string shelf = journal::default_shelf();
    if (arguments.list) return list_unfinished(arguments, shelf);
    const double back = arguments.back.empty() ? 0 : parse_length(arguments.back);
    if (back < 0) throw UsageError("--back cannot be negative", "give the length to draw again");
    const std::string id = chosen_job(arguments, shelf);
    if (arguments.discard) {
        journal::discard(shelf, id);
        print_result(arguments, fmt::format("Forgot {}.\n", id), {{"id", id}});
        return exit_done;
    }

    auto [stored, from] = journal::load(shelf, id);
    pipeline::Prepared prepared{std::move(stored.job)};
    job::Job& job = prepared.job;
    job.machine = job::adjusted(job.machine, arguments.options.machine_changes);
    prepared.timeline = families::timeline(job);
    announce(arguments, pipeline::describe(prepared));

    Connection connection(arguments, job.machine, stored.port);
    journal::Journal journal(shelf, id, connection.port);
    if (!arguments.at_origin) from = job::caught_up(job, from, connection.greeting);
    const job::Progress progress = job::progress_at(job.plot, prepared.timeline, from.mark);
    const Pass& pass = job.plot.passes[progress.pass];
    announce(arguments,
             fmt::format("  {}% is done, {} left, with {}\n", percent(progress.fraction),
                         job::format_duration(progress.seconds_left), job::describe_pen(pass)));
    // The carriage may be moved before the plot goes on, and then no longer shows this.
    journal.record(from);
    const std::optional<job::Bearings> bearings = find_bearings(arguments, job, from, connection);
    if (!bearings || !told_to_start(arguments, pass)) return exit_interrupted;
    // A user who has been asked has loaded the pen; --yes may not skip a pen change.
    if (!arguments.yes) from.passes_announced = progress.pass + 1;
    if (connection.port != stored.port || !arguments.options.machine_changes.empty()) {
        journal.rewrite(job);
    }
    return run_job(arguments, connection, prepared, job::rewound(job.plot, from, back), *bearings,
                   journal);
}

}  // namespace plotline::cli
