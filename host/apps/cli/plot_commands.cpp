// The commands that draw on a real plotter: plot and resume.
#include <fmt/core.h>

#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/preparation.hpp"
#include "host/apps/cli/script_operator.hpp"
#include "host/apps/cli/terminal_operator.hpp"
#include "host/job/notifier.hpp"
#include "host/job/rack_task.hpp"
#include "plotline/json.hpp"
#include "plotline/output.hpp"

namespace plotline::cli {
namespace {

using Json = nlohmann::ordered_json;

/// Keeps what it prints for the summary, which is all that a script sees.
struct WarningRecorder : InterruptWatcher {
    explicit WarningRecorder(Warnings& kept_in) : kept(kept_in) {}

    void warn(const Warning& warning) override {
        InterruptWatcher::warn(warning);
        kept.push_back(warning);
    }

    Warnings& kept;
};

int percent(double fraction) {
    return static_cast<int>(fraction * 100);
}

/// The summary goes before the question, but JSON is one object, printed at the end.
void announce(const Arguments& arguments, const std::string& text) {
    if (arguments.events) return;
    if (!arguments.json && !arguments.quiet) {
        print_result(arguments, text, {});
    } else if (!arguments.yes) {
        print_message(std::string(trim(text)));
    }
}

std::string task_before_start(const Job& job, const Checkpoint& from) {
    const bool is_new = from == Checkpoint{} || needs_paper(job, from);
    const std::string paper =
        is_new && job.sheet_count() > 1 ? describe_sheet(job, from.sheet) : "";
    if (const std::optional<std::string> pens = job::rack_task(job, from)) {
        return paper.empty() ? *pens : fmt::format("Load {}. {}", paper, *pens);
    }
    return fmt::format("Load {}{}.", paper.empty() ? "" : paper + ", and ",
                       describe_pen(job::pass_at(job, from)));
}

/// Simulated plots are kept apart from real ones, and `resume` must be told to look there.
std::string way_to_go_on(const Plotter& plotter) {
    if (!plotter.resumable()) return "it has no journal, so it cannot be resumed";
    return fmt::format("`plotline resume{}` goes on from there",
                       plotter.port() == simulator_port ? " --port simulator" : "");
}

/// Whoever is in charge, once they have agreed to start. Null if they will not.
std::unique_ptr<PlotOperator> ask_to_start(const Arguments& arguments, const Prepared& prepared,
                                           const Checkpoint& from) {
    const std::string task = task_before_start(prepared.job, from);
    if (arguments.events) {
        auto script = std::make_unique<ScriptOperator>(prepared, from);
        if (!arguments.yes && !script->agrees_to_start(task)) return nullptr;
        return script;
    }
    if (!arguments.yes && !confirm(task + " Start?", "add --yes to start without being asked")) {
        return nullptr;
    }
    return std::make_unique<TerminalOperator>(arguments, prepared.job, prepared.timeline, from);
}

int run_job(const Arguments& arguments, Plotter& plotter, const Prepared& prepared,
            const Checkpoint& from, const std::function<Outcome(Operator&)>& run) {
    plotter.set_notify(load_config().notify);
    Json summary = to_json(prepared);
    summary["finished"] = false;
    std::unique_ptr<PlotOperator> user = ask_to_start(arguments, prepared, from);
    if (!user) {
        summary["stop"] = {{"reason", "declined"}, {"message", "The plot was not started."}};
        print_result(arguments, "", summary);
        return exit_interrupted;
    }
    std::optional<DeviceError> fault;
    try {
        if (run(*user) == Outcome::finished) {
            user.reset();
            summary["finished"] = true;
            print_result(arguments, "Done.\n", summary);
            return exit_done;
        }
    } catch (const DeviceError& error) {
        fault = error;
    }
    const int done = percent(user->progress().fraction);
    Json stop = user->wait_json();
    user.reset();
    stop["resumable"] = plotter.resumable();
    if (stop["reason"] == "paused") stop["reason"] = "interrupted";
    if (fault) stop.update({{"reason", "fault"}, {"message", fault->what()}});
    summary["stop"] = std::move(stop);
    const std::string way_on = way_to_go_on(plotter);
    if (fault) {
        const std::string remedy =
            fmt::format("{}\n  the plot stopped at {}%; {}", fault->remedy(), done, way_on);
        return print_failure(arguments, Error(fault->what(), remedy), exit_device_fault, summary);
    }
    print_message(fmt::format("Stopped at {}%, pen up; {}.", done, way_on));
    print_result(arguments, "", summary);
    return exit_interrupted;
}

int list_unfinished(const Arguments& arguments, const std::string& journal_folder) {
    std::string text;
    Json list = Json::array();
    for (const std::string& id : unfinished_plots(journal_folder)) {
        try {
            const UnfinishedPlot entry = load_unfinished(journal_folder, id);
            const Job& job = entry.job;
            const Progress progress = progress_at(job, estimate(job), entry.checkpoint);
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

/// Throws unless the user puts the carriage at the origin.
void ask_for_origin(const Arguments& arguments, Plotter& plotter) {
    const std::string lost = "the plotter no longer knows where its carriage is";
    const std::string task = plotter.how_to_find_origin();
    const std::string remedy =
        task + " (`plotline motors off` frees it), then run `plotline resume --at-origin`";
    // --yes cannot say where a carriage stands.
    if (arguments.events || !platform::Keyboard().present()) throw DeviceError(lost, remedy);
    print_warnings({{lost}});
    try {
        if (confirm("Lift the pen and free the motors, so that you can move it?", remedy)) {
            InterruptWatcher user;
            plotter.release_motors(user);
        }
    } catch (const UsageError& error) {
        print_message(error.what());
    }
    if (!confirm("Now " + task + ". Is it there?", remedy)) throw Interrupted();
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
    return run_job(arguments, *plotter, prepared, {},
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
    Prepared prepared{plot.job, estimate(plot.job)};
    announce(arguments, describe(prepared));

    const auto plotter = connect(arguments, plot.job.machine, plot.port);
    std::optional source = PositionSource::at_origin;
    prepared.warnings = plotter->device().warnings;
    if (WarningRecorder user(prepared.warnings); !arguments.at_origin) {
        source = plotter->check(plot, user);
    }
    const Progress progress = progress_at(plot.job, prepared.timeline, plot.checkpoint);
    const std::string sheet =
        plot.job.sheet_count() > 1 ? ", on " + describe_sheet(plot.job, progress.sheet) : "";
    announce(arguments,
             fmt::format("  {}% is done, {} left, with {}{}\n", percent(progress.fraction),
                         format_duration(progress.seconds_left), describe_pen(plot.pass()), sheet));
    if (!source) ask_for_origin(arguments, *plotter);
    // A user who has been asked has loaded the pen; --yes may not skip a pen change.
    if (!arguments.yes) plot.checkpoint.passes_announced = progress.pass + 1;
    return run_job(arguments, *plotter, prepared, plot.checkpoint, [&](Operator& user) {
        // Nor a change of paper, unless the plot has stopped to ask for it.
        if (needs_paper(plot.job, plot.checkpoint) &&
            (!arguments.yes || plot.checkpoint.paper == Checkpoint::Paper::asked)) {
            plot.checkpoint.paper = Checkpoint::Paper::loaded;
        }
        return plotter->resume(plot, source.value_or(PositionSource::at_origin), user, back);
    });
}

}  // namespace plotline::cli
