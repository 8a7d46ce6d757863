// Recognises an HP-GL plotter, and reads its model, its buffer and the sheet that it is set for.
#include <algorithm>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/hpgl/replies.hpp"
#include "host/machines/setup_support.hpp"

namespace plotline::machines::hpgl {
namespace {

struct Description {
    std::string model;
    int buffer = 0;
    std::optional<Box> limits;  ///< In plotter units.
};

std::optional<std::vector<int>> ask_integers(Probe& probe, std::string_view query,
                                             std::size_t count) {
    const auto lines = probe.ask(
        query, [&](std::string_view line) { return integers_in(line, count).has_value(); });
    return lines ? integers_in(lines->back(), count) : std::nullopt;
}

bool is_for_model(const Machine& machine, const std::string& model) {
    return std::ranges::count(machine.hpgl.models, model) > 0;
}

std::vector<Assignment> sheet_keys(const Box& limits, const Machine& base) {
    const Point units = base.motors.steps_per_mm;
    const Box area = Affine::scaling(1 / units.x, 1 / units.y)(limits);
    const auto fits = [&](const Machine& machine) {
        return distance(machine.travel.size, area.size()) < 0.1 && area.min == Point{};
    };
    if (fits(base)) return {};
    for (const std::string sheet : {"a4", "a3", "letter", "tabloid"}) {
        if (base.toml.find("hpgl.sheets." + sheet + '.') != std::string::npos &&
            fits(parse_machine(base.toml, base.name, {"hpgl.sheet=" + sheet}))) {
            return {{"hpgl.sheet", sheet, "as OH reports"}};
        }
    }
    std::vector<Assignment> keys{{"travel.width", area.width(), "mm, as OH reports"},
                                 {"travel.height", area.height()}};
    if (area.min != Point{} && area.contains(Point{})) keys.push_back({"travel.origin", -area.min});
    return keys;
}

Readings plotter_readings(const Description& plotter, const Machine& base) {
    Readings readings;
    if (!is_for_model(base, plotter.model)) {
        readings.facts = {{"hpgl.model", plotter.model, "its answer to OI"},
                          {"hpgl.answers", true},
                          {"hpgl.buffer", 1.0 * plotter.buffer, "bytes"}};
        readings.starting_points = {{"serial.flow", std::string("none"), "plotline polls it"}};
    }
    if (plotter.limits) {
        for (const Assignment& key : sheet_keys(*plotter.limits, base)) {
            readings.starting_points.push_back(key);
        }
    }
    return readings;
}

std::optional<FoundController> probe_plotter(Probe& probe) {
    // It is told to listen, and to drop what other queries have left in its buffer.
    const auto room = ask_integers(probe, "\x1b.(\x1b.J\x1b.K\x1b.B", 1);
    if (!room) return std::nullopt;
    probe.patience = std::chrono::seconds(2);
    const auto name = probe.ask(";OI;", [](std::string_view) { return true; });
    if (!name) return std::nullopt;
    Description plotter{printable(name->back().substr(0, 40)), room->front()};
    // The 7470A has no OH.
    if (const auto corners = ask_integers(probe, plotter.model == "7470A" ? "OW;" : "OH;", 4)) {
        const std::vector<double> at(corners->begin(), corners->end());
        plotter.limits = Box{{at[0], at[1]}, {at[2], at[3]}};
    }
    FoundController found{
        plotter.model, "hpgl-cutter", "no profile knows this model's speeds and pens",
        [plotter](const Machine& base) { return plotter_readings(plotter, base); }};
    for (const char* profile : {"hp7475a", "hp7470a", "roland-dxy"}) {
        if (!is_for_model(load_machine(profile), plotter.model)) continue;
        found.nearest = profile;
        found.doubt.clear();
    }
    return found;
}

}  // namespace

const SetupSupport setup_support{.bauds = {9600, 19'200, 38'400, 4800, 2400, 1200},
                                 .probe = probe_plotter,
                                 .models_fix_size = true};

}  // namespace plotline::machines::hpgl
