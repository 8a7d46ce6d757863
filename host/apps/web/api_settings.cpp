// The requests that change the user's profiles and config. None takes a path, or a key of its own
// choosing: they take numbers, colours, names and the answers that a setup offers.
#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/apps/web/api.hpp"
#include "host/apps/web/request_values.hpp"
#include "host/apps/web/setup_view.hpp"
#include "host/model/paint.hpp"
#include "host/pipeline/setup/preferences.hpp"

namespace plotline::web {
namespace {

std::optional<double> number_if_given(const nlohmann::json& body, const char* key) {
    return body.contains(key) ? std::optional(body.at(key).get<double>()) : std::nullopt;
}

Pen pen_described(const nlohmann::json& body) {
    const std::string color = body.at("color");
    const std::optional<Paint> paint = parse_color(color);
    if (!paint) {
        throw UsageError(fmt::format("\"{}\" is not a colour", printable(color)),
                         "give one such as #1a6b7c");
    }
    Pen pen;
    pen.name = body.at("name");
    pen.color = paint->color;
    pen.width = number_at(body, "width_mm", pen.width, 0.01, 100);
    return pen;
}

bool is_tuning(const Choice& choice) {
    return choice.name == "speed" || choice.name == "pen-up" || choice.name == "pen-down";
}

}  // namespace

bool Api::change_settings(const std::string& name, const Body& body) {
    if (name == "setup") {
        set_up(body);
    } else if (name == "answer") {
        worker_.guide().answer(body.at("serial"),
                               {body.value("text", ""), number_if_given(body, "number"),
                                body.value("adjusting", false)});
    } else if (name == "save-machine") {
        save_machine(body);
    } else if (name == "add-pen" || name == "remove-pen") {
        require_no_plot();
        require_no_setup();
        name == "add-pen" ? setup::add_to_pen_set(pen_described(body))
                          : setup::remove_from_pen_set(body.at("name"));
        defaults_.reload_config();
        document_.revise([](std::vector<Choice>&) {});
    } else {
        return false;
    }
    return true;
}

std::string Api::chosen_machine() const {
    std::string name = defaults_.machine_name(document_.view().choices);
    if (name.empty()) throw Conflict("no machine is chosen", "choose one, or set one up");
    return name;
}

void Api::set_up(const Body& body) {
    SetupOptions options;
    options.port = offered_port(body.at("port"));
    options.step = body.value("step", "");
    if (!options.step.empty()) {
        options.machine = chosen_machine();
        // A built-in profile keeps its name, and gets one of the user's own over it.
        if (std::ranges::count(machine_names(), options.machine) > 0) {
            options.name = options.machine;
        }
    }
    worker_.set_up(options, [this, is_whole = options.step.empty()](bool finished) {
        const std::string usual = defaults_.config().machine;
        defaults_.reload_config();
        const std::string made = defaults_.config().machine;
        document_.revise([&](std::vector<Choice>& choices) {
            if (finished) std::erase_if(choices, is_tuning);
            if (!is_whole || (!finished && made == usual)) return;
            std::erase_if(choices, [](const Choice& choice) { return choice.name == "machine"; });
            if (!defaults_.base.machine.empty()) choices.push_back({"machine", made});
        });
    });
}

void Api::save_machine(const Body& body) {
    require_no_setup();
    const setup::Tuning tuning{number_if_given(body, "speed"), number_if_given(body, "pen_up"),
                               number_if_given(body, "pen_down")};
    if (!tuning.speed && !tuning.pen_up && !tuning.pen_down) {
        throw UsageError("there is nothing to save", "give speed, pen_up or pen_down");
    }
    const std::string name = chosen_machine();
    const std::optional<Machine> in_plot = machine_of_plot();
    if (in_plot && in_plot->name != load_machine(name).name) {
        throw Conflict(fmt::format("this plot is for {}, not for {}", in_plot->name, name),
                       "choose that machine first");
    }
    setup::save_tuning(name, tuning);
    if (in_plot) return;  // Its drawing must stay as it is.
    document_.revise([&](std::vector<Choice>& choices) {
        std::erase_if(choices, [&](const Choice& choice) {
            return (choice.name == "speed" && tuning.speed) ||
                   (choice.name == "pen-up" && tuning.pen_up) ||
                   (choice.name == "pen-down" && tuning.pen_down);
        });
    });
}

std::optional<Machine> Api::machine_of_plot() {
    const WorkerView view = worker_.view();
    if (view.job) return worker_.user().changed_machine().value_or(view.job->job.machine);
    const StoppedPlot* stopped = view.stopped_in(document_.view().prepared);
    return stopped != nullptr ? std::optional(*stopped->machine) : std::nullopt;
}

Reply Api::machine() {
    return slowly(Pool::status, [this] {
        const std::vector<Choice> choices = document_.view().choices;
        const std::string name = defaults_.machine_name(choices);
        std::optional<Machine> machine = machine_of_plot();
        if (name.empty()) {
            return Response{status::ok,
                            as_text(machine ? machine_json(*machine, *machine) : Json())};
        }
        if (!machine) machine = named_machine(defaults_.options_for(choices), defaults_.config());
        const Machine saved = load_machine(name);
        return Response{status::ok, as_text(machine_json(
                                        *machine, saved.name == machine->name ? saved : *machine))};
    });
}

void Api::require_no_setup() const {
    if (worker_.view().phase == WorkerView::Phase::setting_up) {
        throw Conflict("a machine is being set up", "finish that, or stop it");
    }
}

}  // namespace plotline::web
