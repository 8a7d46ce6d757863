// Recognises Marlin, and turns its settings into a profile's keys.
#include <algorithm>

#include "common/base/text.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/gcode/marlin/answers.hpp"

namespace plotline::machines::gcode::marlin {
namespace {

struct Survey {
    Answer build;
    Answer settings;
    Answer soft_endstops;
};

Answer ask_unnumbered(Probe& probe, const std::string& command) {
    return probe.ask(command + '\n', [](std::string_view line) { return line.starts_with("ok"); })
        .value_or(Answer{});
}

/// The lesser of X's and Y's.
std::optional<double> lesser_setting(const Answer& m503, std::string_view command) {
    const auto x = parse_setting(m503, command, 'X');
    const auto y = parse_setting(m503, command, 'Y');
    return x && y ? std::optional(std::min(*x, *y)) : std::nullopt;
}

Readings survey_readings(const Survey& survey, const Machine& base) {
    const Answer& m503 = survey.settings;
    Readings readings;
    std::vector<Assignment>& facts = readings.facts;
    std::vector<Assignment>& starts = readings.starting_points;
    // A profile that homes is for one model, and knows what its pen can reach.
    if (const auto allowed = parse_soft_endstops(survey.soft_endstops);
        allowed && !base.travel.homing && base.travel.origin == Point{}) {
        starts.push_back({"travel.width", allowed->max.x, "mm; first read from M211"});
        starts.push_back({"travel.height", allowed->max.y});
    }
    if (const auto top = lesser_setting(m503, "M203")) {
        starts.push_back({"motion.draw_speed", std::min(*top, base.motion.draw.speed), "mm/s"});
        starts.push_back(
            {"motion.travel_speed", std::min(*top, base.motion.travel.speed), "at most M203"});
    }
    if (const auto travel = parse_setting(m503, "M204", 'T');
        travel && !has_command(base.gcode.start, "M204")) {
        const double least = std::min(*travel, lesser_setting(m503, "M201").value_or(*travel));
        facts.push_back({"motion.draw_acceleration", least, "mm/s², M204 T and M201"});
        facts.push_back({"motion.travel_acceleration", least});
    }
    if (const auto deviation = parse_setting(m503, "M205", 'J')) {
        facts.push_back({"motion.junction_deviation", *deviation, "mm, M205 J"});
    }
    const auto x = parse_setting(m503, "M92", 'X');
    const auto y = parse_setting(m503, "M92", 'Y');
    if (x && y) facts.push_back({"motors.steps_per_mm", Point{*x, *y}, "M92"});
    if (const auto z = parse_setting(m503, "M203", 'Z'); z && *z < base.gcode.z_speed) {
        starts.push_back({"gcode.z_speed", *z, "mm/s, M203 Z"});
    }
    if (std::ranges::count(survey.build, "Cap:ARCS:1") == 0) {
        starts.push_back({"gcode.arcs", false, "M115 does not promise them"});
    }
    return readings;
}

}  // namespace

std::optional<FoundController> probe_controller(Probe& probe) {
    // A printer shows its logo for some seconds after it has said "start".
    const bool is_starting = std::ranges::any_of(
        probe.greeting(), [](const std::string& line) { return line.ends_with("start"); });
    if (is_starting) probe.patience = std::chrono::seconds(6);
    // The first may only end what another query has begun.
    Survey survey{ask_unnumbered(probe, "M115")};
    if (survey.build.empty()) return std::nullopt;
    probe.patience = std::chrono::seconds(2);
    survey.build = ask_unnumbered(probe, "M115");
    const std::string build = to_lower(join(survey.build, " "));
    const auto mentions = [&](const char* word) { return build.find(word) != std::string::npos; };
    if (!mentions("firmware_name:")) return std::nullopt;
    survey.settings = ask_unnumbered(probe, "M503");
    survey.soft_endstops = ask_unnumbered(probe, "M211");

    FoundController found{parse_identity(survey.build), "marlin",
                          "Marlin cannot tell how the pen is lifted",
                          [survey](const Machine& base) { return survey_readings(survey, base); }};
    for (const auto& [word, profile] : {std::pair{"ender-3", "ender-3"},
                                        {"prusa i3 mk3", "prusa-mk3"},
                                        {"klipper", "klipper"},
                                        {"polargraph", "makelangelo-5"},
                                        {"makelangelo", "makelangelo-5"}}) {
        if (!mentions(word)) continue;
        found.nearest = profile;
        found.doubt = "the firmware tells only roughly what machine this is";
    }
    return found;
}

}  // namespace plotline::machines::gcode::marlin
