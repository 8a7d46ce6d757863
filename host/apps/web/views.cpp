#include "host/apps/web/views.hpp"

#include <algorithm>

#include "common/base/cancellation.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/apps/web/drawing_view.hpp"
#include "host/apps/web/plotter_view.hpp"
#include "host/apps/web/setup_view.hpp"
#include "host/pipeline/preview.hpp"
#include "plotline/json.hpp"
#include "plotline/operator.hpp"
#include "plotline/output.hpp"

namespace plotline::web {
namespace {

Json options_json(const std::vector<Choice>& choices) {
    Json options = Json::array();
    for (const Choice& choice : choices) {
        options.push_back({{"name", choice.name}, {"value", choice.value}});
    }
    return options;
}

Json drawing_json(const Defaults& defaults, const DocumentView& view) {
    const std::string name = view.input      ? view.input->name
                             : view.prepared ? view.prepared->job.name
                                             : "";
    const std::string command = view.input      ? defaults.command(name, view.choices)
                                : view.prepared ? "plotline resume"
                                                : "";
    return {{"revision", view.revision},
            {"name", name},
            {"machine", defaults.machine_name(view.choices)},
            {"options", options_json(view.choices)},
            {"next_options", view.next_choices ? options_json(*view.next_choices) : Json()},
            {"command", command},
            {"problem", json_of(view.problem)},
            {"suggestions", suggestions_json(view.ways_out)},
            {"preparing", or_null(view.preparing)}};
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
                    {"plotter", plotter_json(worker, drawing)},
                    {"setup", setup_json(worker.guide().view())}});
}

std::string choices_json(const std::vector<std::string>& ports, const Json& unfinished) {
    std::vector<std::string> programs = output_formats();
    std::erase_if(programs, [](const auto& name) { return is_picture(*format_named(name)); });
    Json json{{"machines", Json::array()},
              {"papers", paper_names()},
              {"ports", ports},
              {"port_products", port_products_json()},
              {"unfinished", unfinished},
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
    return as_text(json);
}

std::string preview_json(const std::string& instance, const Prepared& prepared, unsigned revision,
                         std::size_t sheet) {
    sheet %= prepared.job.distinct_sheets();
    const Plot& plot = prepared.job.plot_on(sheet);
    const Travel& travel = prepared.job.machine.travel;
    Json json{{"instance", instance},
              {"revision", revision},
              {"summary", to_json(prepared)},
              {"bed", json_of(travel.bed())},
              {"sheet_index", sheet},
              {"sheet", json_of(plot.sheet)},
              {"ink", json_of(bounds(plot))},
              {"origin", json_of(travel.origin)},
              {"paper", to_hex(write::preview_paper(plot))},
              {"passes", Json::array()}};
    for (const Pass& pass : plot.passes) {
        json["passes"].push_back({{"color", to_hex(pass.pen.color)},
                                  {"width_mm", rounded(pass.pen.width)},
                                  {"strokes", pass.strokes.size()}});
    }
    json.update(drawing_details_json(prepared));
    std::string text = as_text(json);
    text.back() = ',';
    text += R"("stroke_ends":[)";
    for (const double seconds : timeline_on(prepared, sheet).stroke_ends) {
        text += decimal(seconds, 2) + ',';
    }
    text.back() = ']';
    text += R"(,"strokes":[)";
    for (const Pass& pass : plot.passes) append_polylines(text, pass);
    text.back() = ']';
    return text + '}';
}

}  // namespace plotline::web
