#include "host/apps/web/views.hpp"

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/pipeline/preview.hpp"
#include "plotline/json.hpp"
#include "plotline/operator.hpp"
#include "plotline/output.hpp"

namespace plotline::web {
namespace {

using Json = nlohmann::ordered_json;

std::string as_text(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json json_of(Point point) {
    return {rounded(point.x), rounded(point.y)};
}

Json json_of(const Box& box) {
    return {rounded(box.min.x), rounded(box.min.y), rounded(box.max.x), rounded(box.max.y)};
}

Json json_of(const std::optional<Error>& problem) {
    if (!problem) return nullptr;
    return {{"error", problem->what()}, {"remedy", problem->remedy()}};
}

Json or_null(const std::optional<std::string>& text) {
    return text ? Json(*text) : Json();
}

Json drawing_json(const Defaults& defaults, const DocumentView& view) {
    Json options = Json::array();
    for (const Choice& choice : view.choices) {
        options.push_back({{"name", choice.name}, {"value", choice.value}});
    }
    const std::string name = view.input      ? view.input->name
                             : view.prepared ? view.prepared->job.name
                                             : "";
    const std::string command = view.input      ? defaults.command(name, view.choices)
                                : view.prepared ? "plotline resume"
                                                : "";
    return {{"revision", view.revision},
            {"name", name},
            {"machine", defaults.machine_name(view.choices)},
            {"options", options},
            {"command", command},
            {"problem", json_of(view.problem)},
            {"preparing", or_null(view.preparing)}};
}

std::string_view phase_name(WorkerView::Phase phase, const RemoteOperator::View& user) {
    using enum WorkerView::Phase;
    switch (phase) {
        case disconnected: return "disconnected";
        case connecting: return "connecting";
        case idle: return "idle";
        case moving: return "moving";
        case plotting: break;
    }
    return user.wait ? "waiting" : user.braking ? "braking" : "plotting";
}

Json plotter_json(PlotterWorker& worker) {
    const WorkerView view = worker.view();
    const RemoteOperator::View user = worker.user().view();
    Json json{{"phase", phase_name(view.phase, user)},
              {"port", view.port},
              {"controller", view.device.identity},
              {"position", view.position ? json_of(*view.position) : Json()},
              {"message", view.job && user.wait ? user.wait->message : view.message},
              {"problem", json_of(view.problem)},
              {"warnings", Json::array()},
              {"origin_warning",
               view.phase == WorkerView::Phase::idle ? or_null(view.origin_warning) : Json()},
              {"progress", nullptr}};
    for (const Warnings* warnings : {&view.device.warnings, &user.warnings}) {
        for (const Warning& warning : *warnings) {
            Json& shown = json["warnings"];
            const Json text = warning.message();
            if (std::find(shown.begin(), shown.end(), text) == shown.end()) shown.push_back(text);
        }
    }
    if (!view.job) return json;
    const Job& job = view.job->job;
    const Progress progress = progress_at(job.plot, view.job->timeline, user.ink_end);
    const bool parked = user.wait && user.wait->reason != Wait::Reason::paused &&
                        user.wait->reason != Wait::Reason::profile;
    json["position"] = json_of(parked ? job.machine.park_for_pen().value_or(progress.position)
                                      : progress.position);
    json["progress"] = {{"fraction", std::round(progress.fraction * 1e6) / 1e6},
                        {"seconds_left", rounded(progress.seconds_left)},
                        {"stroke", user.ink_end.stroke},
                        {"along_mm", rounded(user.ink_end.along)},
                        {"pen", describe_pen(job.plot.passes[progress.pass])}};
    return json;
}

/// Written by hand, since a JSON tree of a million numbers would be ten times their size.
void append_polylines(std::string& text, const Pass& pass) {
    constexpr double flatness = 0.02;
    for (const Path& stroke : pass.strokes) {
        cancellation_point();
        text += '[';
        for (const Point point : flatten(stroke, flatness)) {
            text += decimal(point.x, 2) + ',' + decimal(point.y, 2) + ',';
        }
        text.back() = ']';
        text += ',';
    }
}

/// Null if it is damaged: `plotline resume --list` names those.
Json unfinished_json(const std::string& journal_folder, const std::string& id) {
    try {
        const UnfinishedPlot plot = load_unfinished(journal_folder, id);
        return {{"id", id},
                {"name", plot.job.name},
                {"machine", plot.job.machine.name},
                {"pen", describe_pen(plot.pass())}};
    } catch (const InputError&) {
        return nullptr;
    }
}

Json option_json(const OptionSpec& spec) {
    Json choices = Json::array();
    for (const auto& [name, label] : spec.choices ? spec.choices() : std::vector<OptionChoice>{}) {
        choices.push_back({{"name", name}, {"label", label.empty() ? name : label}});
    }
    return {{"name", spec.name},         {"value", spec.value},
            {"choices", choices},        {"row", spec.field.row},
            {"label", spec.field.label}, {"placeholder", spec.field.placeholder}};
}

/// Not those that only their extension names, which few would want from a browser.
Json titled_formats(const std::vector<std::string>& names) {
    Json titles = Json::object();
    for (const std::string& name : names) {
        if (!title_of(name).starts_with('.')) titles[name] = title_of(name);
    }
    return titles;
}

}  // namespace

std::string state_json(const std::string& instance, const Defaults& defaults,
                       const DocumentView& drawing, PlotterWorker& worker) {
    return as_text({{"instance", instance},
                    {"drawing", drawing_json(defaults, drawing)},
                    {"plotter", plotter_json(worker)}});
}

std::string ChoicesView::json(const std::vector<std::string>& ports,
                              const std::string& journal_folder) {
    std::vector<std::string> programs = output_formats();
    std::erase_if(programs, [](const auto& name) { return is_picture(*format_named(name)); });
    Json json{{"machines", Json::array()},
              {"papers", paper_names()},
              {"ports", ports},
              {"unfinished", Json::array()},
              {"inputs", titled_formats(input_formats())},
              {"extensions", input_formats(true)},
              {"downloads", titled_formats(programs)}};
    for (const OptionSpec& spec : option_specs()) json["options"].push_back(option_json(spec));
    Warnings ignored;
    for (const Machine& machine : load_all_machines(ignored)) {
        Json& formats = json["machines"].emplace_back(to_json(machine))["formats"] = Json::array();
        for (const std::string& name : programs) {
            if (speaks(machine, *format_named(name))) formats.push_back(name);
        }
    }
    const std::scoped_lock lock(mutex_);
    auto earlier = std::exchange(unfinished_, {});
    for (const std::string& id : unfinished_plots(journal_folder)) {
        const std::pair version{(std::filesystem::path(journal_folder) / id).string(),
                                last_worked_on(journal_folder, id)};
        const Json& plot = unfinished_[version] =
            earlier.contains(version) ? earlier[version] : unfinished_json(journal_folder, id);
        if (!plot.is_null()) json["unfinished"].push_back(plot);
    }
    return as_text(json);
}

std::string preview_json(const std::string& instance, const Prepared& prepared, unsigned revision) {
    const Plot& plot = prepared.job.plot;
    const Travel& travel = prepared.job.machine.travel;
    Json json{{"instance", instance},
              {"revision", revision},
              {"summary", to_json(prepared)},
              {"bed", json_of(travel.bed())},
              {"sheet", json_of(plot.sheet)},
              {"origin", json_of(travel.origin)},
              {"paper", to_hex(write::preview_paper(plot))},
              {"passes", Json::array()}};
    for (const Pass& pass : plot.passes) {
        json["passes"].push_back({{"color", to_hex(pass.pen.color)},
                                  {"width_mm", rounded(pass.pen.width)},
                                  {"strokes", pass.strokes.size()}});
    }
    std::string text = as_text(json);
    text.back() = ',';
    text += R"("stroke_ends":[)";
    for (const double seconds : prepared.timeline.stroke_ends) text += decimal(seconds, 2) + ',';
    text.back() = ']';
    text += R"(,"strokes":[)";
    for (const Pass& pass : plot.passes) append_polylines(text, pass);
    text.back() = ']';
    return text + '}';
}

}  // namespace plotline::web
