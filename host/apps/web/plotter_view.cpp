#include "host/apps/web/plotter_view.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <vector>

#include "host/job/pen_handler.hpp"
#include "plotline/operator.hpp"
#include "plotline/ports.hpp"

namespace plotline::web {
namespace {

std::string_view phase_name(WorkerView::Phase phase, const RemoteOperator::View& user) {
    using enum WorkerView::Phase;
    switch (phase) {
        case disconnected: return "disconnected";
        case connecting: return "connecting";
        case setting_up: return "setting-up";
        case idle: return "idle";
        case moving: return "moving";
        case plotting: break;
    }
    return user.wait ? "waiting" : user.braking ? "braking" : "plotting";
}

std::string_view reason_name(Wait::Reason reason) {
    using enum Wait::Reason;
    switch (reason) {
        case pen_change: return "pen";
        case layer: return "layer";
        case refill: return "refill";
        case profile: return "profile";
        case paper: return "paper";
        case paused: break;
    }
    return "paused";
}

/// The next time on this sheet, or at its end, that the plot will need somebody.
Json next_wait_json(const Prepared& prepared, const Checkpoint& reached) {
    const Job& job = prepared.job;
    const Plot& plot = job.plot_on(reached.sheet);
    const std::vector<Timeline>& sheets = prepared.timeline.sheets;
    const Timeline& timeline =
        sheets.empty() ? prepared.timeline : sheets[reached.sheet % sheets.size()];
    const Progress now = progress_at(plot, timeline, reached.ink_end);
    const auto wait = [&](Wait::Reason reason, double due, const Pen& pen) {
        return Json{{"reason", reason_name(reason)},
                    {"seconds", rounded(std::max(0.0, due - (timeline.total - now.seconds_left)))},
                    {"pen_name", pen.name},
                    {"color", to_hex(pen.color)}};
    };
    using enum Wait::Reason;
    if (const auto next = job::next_wait(job, reached.sheet, now.pass)) {
        return wait(next->reason, timeline.stroke_ends[StrokeIndex(plot).first_of(next->pass) - 1],
                    plot.passes[next->pass].pen);
    }
    if (reached.sheet + 1 == job.sheet_count()) return nullptr;
    return wait(paper, timeline.total, job.plot_on(reached.sheet + 1).passes.front().pen);
}

Json progress_json(const Prepared& prepared, const Checkpoint& reached) {
    const Progress progress = progress_at(prepared.job, prepared.timeline, reached);
    const Pass& pass = prepared.job.plot_on(reached.sheet).passes[progress.pass];
    return {{"fraction", std::round(progress.fraction * 1e6) / 1e6},
            {"seconds_left", rounded(progress.seconds_left)},
            {"sheet", reached.sheet},
            {"sheets", prepared.job.sheet_count()},
            {"stroke", reached.ink_end.stroke},
            {"along_mm", rounded(reached.ink_end.along)},
            {"pen", describe_pen(pass)},
            {"pen_name", pass.pen.name},
            {"color", to_hex(pass.pen.color)},
            {"next_wait", next_wait_json(prepared, reached)}};
}

Point pen_position(const Prepared& prepared, const RemoteOperator::View& user) {
    const Machine& machine = prepared.job.machine;
    if (user.reached.paper != Checkpoint::Paper::loaded) {
        return machine.park_at_end().value_or(machine.travel.origin);
    }
    const Point ink = progress_at(prepared.job, prepared.timeline, user.reached).position;
    const bool parked = user.wait && user.wait->reason != Wait::Reason::paused &&
                        user.wait->reason != Wait::Reason::profile;
    return parked ? machine.park_for_pen().value_or(ink) : ink;
}

Json countdown_json(const RemoteOperator::Countdown& countdown) {
    const std::chrono::duration<double> passed = std::chrono::steady_clock::now() - countdown.began;
    return {{"message", countdown.message},
            {"seconds", rounded(std::max(0.0, countdown.seconds - passed.count()))}};
}

Json warnings_json(const Warnings& of_device, const Warnings& of_task) {
    Json shown = Json::array();
    for (const Warnings* warnings : {&of_device, &of_task}) {
        for (const Warning& warning : *warnings) {
            const Json text = warning.message();
            if (std::find(shown.begin(), shown.end(), text) == shown.end()) shown.push_back(text);
        }
    }
    return shown;
}

/// Null if it is damaged: `plotline resume --list` names those.
Json journal_json(const std::string& journal_folder, const std::string& id) {
    try {
        UnfinishedPlot plot = load_unfinished(journal_folder, id);
        Json json{{"id", id},
                  {"name", plot.job.name},
                  {"machine", plot.job.machine.name},
                  {"port", plot.port}};
        Timeline timeline = estimate(plot.job);
        json.update(progress_json({std::move(plot.job), std::move(timeline)}, plot.checkpoint));
        return json;
    } catch (const InputError&) {
        return nullptr;
    }
}

/// A journal has the whole path of a port that was named by a relative one.
bool is_same_port(const std::string& stored, const std::string& port) {
    std::error_code ignored;
    return stored == port || stored == std::filesystem::absolute(port, ignored).string();
}

bool has_gone(const std::string& port) {
    std::error_code ignored;
    return !is_network_port(port) && !std::filesystem::exists(port, ignored) &&
           std::ranges::count(list_ports(), port, &Port::path) == 0;
}

}  // namespace

Json plotter_json(PlotterWorker& worker, const DocumentView& drawing) {
    const WorkerView view = worker.view();
    const RemoteOperator::View user = worker.user().view();
    Json json{{"phase", phase_name(view.phase, user)},
              {"port", view.port},
              {"machine", view.machine},
              {"controller", view.device.identity},
              {"position", view.position ? json_of(*view.position) : Json()},
              {"message", view.job && user.wait ? user.wait->message : view.message},
              {"problem", json_of(view.problem)},
              {"warnings", warnings_json(view.device.warnings, user.warnings)},
              {"origin_warning",
               view.phase == WorkerView::Phase::idle ? or_null(view.origin_warning) : Json()},
              {"pen_down", view.job ? user.wait && user.pen_down : view.pen_down},
              {"stopping", user.stopping && !view.at_rest()},
              {"finished", nullptr},
              {"progress", nullptr},
              {"wait", nullptr},
              {"countdown", user.countdown && view.job ? countdown_json(*user.countdown) : Json()},
              {"stopped", nullptr}};
    if (const StoppedPlot* stopped = view.stopped_in(drawing.prepared)) {
        json["stopped"] = progress_json(*stopped->shown, stopped->reached);
        json["stopped"]["id"] = stopped->id;
        json["stopped"]["origin_task"] = or_null(stopped->origin_task);
    }
    if (view.finished && view.finished->shown == drawing.prepared) {
        json["finished"] = progress_json(*view.finished->shown, view.finished->reached);
    }
    if (!view.job) return json;
    json["position"] = json_of(pen_position(*view.job, user));
    json["progress"] = progress_json(*view.job, user.reached);
    if (user.wait) {
        json["wait"] = {{"reason", reason_name(user.wait->reason)},
                        {"pen_may_move", user.wait->pen_may_move}};
    }
    return json;
}

Json UnfinishedView::json(const std::string& port) {
    using std::chrono::seconds;
    const std::string folder = journal_folder_for(port);
    const std::scoped_lock lock(mutex_);
    std::erase_if(by_path_, [](const auto& entry) {
        std::error_code ignored;
        return !std::filesystem::exists(entry.first, ignored);
    });
    Json plots = Json::array();
    for (const std::string& id : unfinished_plots(folder)) {
        const auto worked_on = last_worked_on(folder, id);
        auto& [version, known] = by_path_[(std::filesystem::path(folder) / id).string()];
        if (version != worked_on || known.is_null()) known = journal_json(folder, id);
        version = worked_on;
        if (known.is_null()) continue;
        const auto own_port = known["port"].get<std::string>();
        const bool is_here = port.empty() || is_same_port(own_port, port);
        if (!is_here && !has_gone(own_port)) continue;
        const auto age = std::filesystem::file_time_type::clock::now() - worked_on;
        Json& plot = plots.emplace_back(known);
        plot["port_has_gone"] = !is_here;
        plot["seconds_ago"] = std::chrono::duration_cast<seconds>(age).count();
    }
    return plots;
}

}  // namespace plotline::web
