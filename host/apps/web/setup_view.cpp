#include "host/apps/web/setup_view.hpp"

#include <optional>
#include <string_view>

#include "host/pipeline/setup/preferences.hpp"
#include "plotline/ports.hpp"

namespace plotline::web {
namespace {

std::string_view kind_name(SetupQuestion::Kind kind) {
    using enum SetupQuestion::Kind;
    switch (kind) {
        case number: return "number";
        case height: return "height";
        case name: return "name";
        case choice: break;
    }
    return "choice";
}

Json question_json(const SetupQuestion& question, unsigned serial) {
    Json choices = Json::array();
    for (const auto& [id, label] : question.choices) {
        choices.push_back({{"id", id}, {"label", label}});
    }
    return {{"serial", serial},
            {"id", question.id},
            {"kind", kind_name(question.kind)},
            {"text", question.text},
            {"movement", question.movement},
            {"problem", question.problem},
            {"choices", choices},
            {"suggested", question.suggested},
            {"value", question.value},
            {"lowest", question.lowest},
            {"highest", question.highest},
            {"step", question.step},
            {"unit", question.unit}};
}

Json dial_json(const std::optional<setup::Dial>& dial, double saved) {
    if (!dial) return nullptr;
    return {{"value", dial->value},     {"saved", saved},     {"lowest", dial->lowest},
            {"highest", dial->highest}, {"step", dial->step}, {"unit", dial->unit}};
}

}  // namespace

Json setup_json(const RemoteGuide::View& setup) {
    Json json{{"step", setup.step},
              {"question", setup.question ? question_json(*setup.question, setup.serial) : Json()},
              {"news", setup.news},
              {"saved", nullptr}};
    if (setup.result) {
        json["saved"] = {{"machine", setup.result->machine.name},
                         {"size_mm", json_of(setup.result->machine.travel.size)}};
    }
    return json;
}

Json machine_json(const Machine& machine, const Machine& saved) {
    const setup::Dials dials = setup::dials_of(machine);
    return {{"name", machine.name},
            {"description", machine.description},
            {"size_mm", json_of(machine.travel.size)},
            {"pen_slots", machine.pen.slots},
            {"has_knife", machine.travel.knife.offset > 0},
            {"speed", dial_json(dials.speed, saved.motion.draw.speed)},
            {"pen_up", dial_json(dials.pen_up, saved.pen.up)},
            {"pen_down", dial_json(dials.pen_down, saved.pen.down)}};
}

Json port_products_json() {
    Json products = Json::object();
    for (const Port& port : list_ports()) {
        if (!port.usb_id.empty()) products[port.path] = port.product;
    }
    return products;
}

Json pen_set_json(const Config& config) {
    Json pens = Json::array();
    for (const Pen& pen : config.pens) {
        pens.push_back(
            {{"name", pen.name}, {"color", to_hex(pen.color)}, {"width_mm", rounded(pen.width)}});
    }
    return pens;
}

}  // namespace plotline::web
