// The commands that draw on a real plotter: plot and resume.
#include <fmt/core.h>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/preparation.hpp"
#include "host/apps/cli/terminal_operator.hpp"
#include "plotline/json.hpp"
#include "plotline/output.hpp"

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

int run_job(const Arguments& arguments, const Plotter& plotter, const Prepared& prepared,
            const std::function<Outcome(Operator&)>& run) {
    const auto how_to_go_on = [&] {
        return plotter.resumable() ? "`plotline resume` goes on from there"
                                   : "it has no journal, so it cannot be resumed";
    };
    std::optional<TerminalOperator> user(std::in_place, arguments, prepared.job, prepared.timeline);
    bool finished = false;
    try {
        finished = run(*user) == Outcome::finished;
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
    for (const std::string& id : unfinished_plots(journal_folder)) {
        try {
            const UnfinishedPlot entry = load_unfinished(journal_folder, id);
            const Job& job = entry.job;
            const Progress progress =
                progress_at(job.plot, estimate(job), entry.checkpoint.ink_end);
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
    const std::vector<std::string> ids = unfinished_plots(journal_folder);
    if (ids.empty()) throw InputError("no plot is unfinished", "start one with `plotline plot`");
    return ids.front();
}

/// False if the user will not put the carriage at the origin.
bool ask_for_origin(Plotter& plotter) {
    const std::string lost = "the plotter no longer knows where its carriage is";
    const std::string task = plotter.how_to_find_origin();
    const std::string remedy =
        task + " (`plotline motors off` frees it), then run `plotline resume --at-origin`";
    // --yes cannot say where a carriage stands.
    if (!platform::Keyboard().present()) throw DeviceError(lost, remedy);
    print_warnings({{lost}});
    try {
        if (confirm("Lift the pen and free the motors, so that you can move it?", remedy)) {
            InterruptWatcher user;
            plotter.release_motors(user);
        }
    } catch (const UsageError& error) {
        print_message(error.what());
    }
    return confirm("Now " + task + ". Is it there?", remedy);
}

}  // namespace

int plot(const Arguments& arguments) {
    Prepared prepared = prepare_input(arguments, {Mode::Kind::plot});
    const Job& job = prepared.job;
    announce(arguments, describe(prepared));
    const auto plotter = connect(arguments, job.machine);
    for (const Warnings& doubts : {plotter->device().warnings, check_origin(arguments, *plotter)}) {
        prepared.warnings.insert(prepared.warnings.end(), doubts.begin(), doubts.end());
    }
    if (!told_to_start(arguments, job.plot.passes.front())) return exit_interrupted;
    return run_job(arguments, *plotter, prepared,
                   [&](Operator& user) { return plotter->plot(job, user, arguments.at_origin); });
}

int resume(const Arguments& arguments) {
    const std::string journal_folder = journal_folder_for(named_port(arguments));
    if (arguments.list) return list_unfinished(arguments, journal_folder);
    const double back = arguments.back.empty() ? 0 : parse_length(arguments.back);
    if (back < 0) throw UsageError("--back cannot be negative", "give the length to draw again");
    const std::string id = chosen_job(arguments, journal_folder);
    if (arguments.discard) {
        discard_unfinished(journal_folder, id);
        print_result(arguments, fmt::format("Forgot {}.\n", id), {{"id", id}});
        return exit_done;
    }

    UnfinishedPlot plot = load_unfinished(journal_folder, id);
    plot.job.machine = adjusted(plot.job.machine, arguments.options.machine_changes);
    const Prepared prepared{plot.job, estimate(plot.job)};
    announce(arguments, describe(prepared));

    const auto plotter = connect(arguments, plot.job.machine, plot.port);
    std::optional source = PositionSource::at_origin;
    if (InterruptWatcher user; !arguments.at_origin) source = plotter->check(plot, user);
    const Progress progress =
        progress_at(plot.job.plot, prepared.timeline, plot.checkpoint.ink_end);
    announce(arguments,
             fmt::format("  {}% is done, {} left, with {}\n", percent(progress.fraction),
                         format_duration(progress.seconds_left), describe_pen(plot.pass())));
    if ((!source && !ask_for_origin(*plotter)) || !told_to_start(arguments, plot.pass())) {
        return exit_interrupted;
    }
    // A user who has been asked has loaded the pen; --yes may not skip a pen change.
    if (!arguments.yes) plot.checkpoint.passes_announced = progress.pass + 1;
    return run_job(arguments, *plotter, prepared, [&](Operator& user) {
        return plotter->resume(plot, source.value_or(PositionSource::at_origin), user, back);
    });
}

}  // namespace plotline::cli
