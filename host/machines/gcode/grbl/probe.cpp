// Recognises GRBL and its relatives, and turns their settings into a profile's keys.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/base/text.hpp"
#include "host/machines/gcode/family.hpp"
#include "host/machines/gcode/grbl/axes.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

struct Survey {
    std::string identity = "Grbl";
    Firmware firmware = Firmware::grbl_1_1;
    Settings settings;
    std::array<Axis, 3> axes;
    double z_offset = 0;
    bool homes = false;
    std::optional<std::size_t> planner_blocks;
};

/// The lines that it gives twice. No line end goes first, since that would run whatever an earlier
/// program has left unfinished. Joined to the query, that is only an error.
std::vector<std::string> ask_until_repeated(Probe& probe, const std::string& query) {
    constexpr int most_tries = 4;
    std::vector<std::string> last;
    for (int tries = 0; tries < most_tries; ++tries) {
        auto lines = probe.ask(query + '\n', [](std::string_view line) {
            return line == "ok" || line.starts_with("error");
        });
        if (!lines) continue;
        std::erase_if(*lines, [](auto& line) { return kind_of(line) == ReplyKind::report; });
        if (*lines == last) return last;
        last = *lines;
    }
    return {};
}

void survey_fluidnc_axis(Probe& probe, int index, Survey& survey) {
    const auto lines = ask_until_repeated(probe, fmt::format("$/axes/{}", "xyz"[index]));
    survey.axes.at(index) = axis_from_config(lines).value_or(Axis{});
    for (const auto& [label, number] : {std::pair{"steps_per_mm:", setting::steps_per_mm},
                                        {"max_rate_mm_per_min:", setting::top_rate},
                                        {"acceleration_mm_per_sec2:", setting::acceleration},
                                        {"max_travel_mm:", setting::travel}}) {
        for (const std::string_view line : lines) {
            const auto value = parse_number(trim(line.substr(line.find(':') + 1)));
            if (value && line.starts_with(label)) survey.settings.values[number + index] = *value;
        }
    }
}

Survey take_survey(Probe& probe) {
    Survey survey;
    bool zeroes_at_switch = false;
    std::vector<std::string> lines = ask_until_repeated(probe, "$I");
    lines.insert(lines.end(), probe.greeting().begin(), probe.greeting().end());
    for (const std::string& line : lines) {
        survey.identity = parse_identity(line).value_or(survey.identity);
        survey.firmware = parse_firmware(line).value_or(survey.firmware);
        if (const auto blocks = parse_planner_blocks(line)) survey.planner_blocks = blocks;
        zeroes_at_switch = zeroes_at_switch || has_option(line, 'Z');
    }
    for (const std::string& line : ask_until_repeated(probe, "$$")) {
        if (const auto setting = parse_setting(line)) survey.settings.values.insert(*setting);
    }
    if (survey.settings.values.empty()) {
        throw DeviceError("GRBL answers, but does not list its settings",
                          "let it come to rest, or switch it off and on");
    }
    const bool is_fluidnc = survey.firmware == Firmware::fluidnc;
    for (int index = 0; index < 3; ++index) {
        survey.axes.at(index) =
            axis_from_settings(survey.settings, index, survey.firmware, zeroes_at_switch);
        if (is_fluidnc) survey_fluidnc_axis(probe, index, survey);
    }
    survey.homes = is_fluidnc ? survey.axes[0].homes && survey.axes[1].homes
                              : survey.settings.has_flag(setting::homing, 1);
    return survey;
}

std::string firmware_word(Firmware firmware) {
    switch (firmware) {
        case Firmware::grbl_0_9: return "grbl-0.9";
        case Firmware::drawcore: return "drawcore";
        case Firmware::fluidnc: return "fluidnc";
        case Firmware::grblhal: return "grblhal";
        default: return "grbl-1.1";
    }
}

/// Of X and Y.
std::optional<Point> setting_pair(const Settings& settings, int first) {
    const Point pair{settings.get(first, 0), settings.get(first + 1, 0)};
    return pair.x > 0 && pair.y > 0 ? std::optional(pair) : std::nullopt;
}

/// The origin is where homing ends, so that nothing crosses a bed of unproven size to reach it.
void note_travel(const Survey& survey, std::vector<Assignment>& keys) {
    const Axis& x = survey.axes[0];
    const Axis& y = survey.axes[1];
    if (const auto travel = setting_pair(survey.settings, setting::travel)) {
        const Point size = survey.homes ? *travel - Point{x.pull_off, y.pull_off} : *travel;
        const std::string less = survey.homes ? ", less the pull-off" : "";
        keys.push_back({"travel.width", size.x, "mm; first read from $130 and $131" + less});
        keys.push_back({"travel.height", size.y});
    }
    if (!survey.homes) return;
    keys.push_back({"travel.origin",
                    fmt::format("{}-{}", y.homes_positive ? "upper" : "lower",
                                x.homes_positive ? "right" : "left"),
                    "the corner of the home switches"});
    keys.push_back({"travel.x_axis", std::string("right")});
    keys.push_back({"travel.y_axis", std::string("up")});
}

void note_motion(const Settings& settings, const Machine& base, Readings& readings) {
    std::vector<Assignment>& facts = readings.facts;
    if (const auto rates = setting_pair(settings, setting::top_rate)) {
        const double speed = std::min(rates->x, rates->y) / 60;
        readings.starting_points.push_back(
            {"motion.draw_speed", std::min(speed, base.motion.draw.speed), "mm/s"});
        readings.starting_points.push_back(
            {"motion.travel_speed", speed, "$110 and $111, divided by 60"});
    }
    if (const auto pair = setting_pair(settings, setting::acceleration)) {
        const double least = std::min(pair->x, pair->y);
        facts.push_back({"motion.draw_acceleration", least, "mm/s², $120 and $121"});
        facts.push_back({"motion.travel_acceleration", least});
    }
    if (const double deviation = settings.get(setting::junction_deviation, -1); deviation >= 0) {
        facts.push_back({"motion.junction_deviation", deviation, "mm, $11"});
    }
    if (const auto steps = setting_pair(settings, setting::steps_per_mm)) {
        facts.push_back({"motors.steps_per_mm", *steps, "$100 and $101"});
    }
}

void note_z_axis(const Survey& survey, const Machine& base, Readings& readings) {
    if (const double rate = survey.settings.get(setting::top_rate + 2, 0); rate > 0) {
        // A servo cannot follow its axis at any speed.
        const double speed =
            survey.axes[2].is_servo ? std::min(rate / 60, base.gcode.z_speed) : rate / 60;
        readings.starting_points.push_back(
            {"gcode.z_speed", speed, "mm/s, at most $112 divided by 60"});
    }
    if (const double rise = survey.settings.get(setting::acceleration + 2, 0); rise > 0) {
        readings.facts.push_back({"gcode.z_acceleration", rise, "mm/s², $122"});
    }
    if (base.gcode.lift != GcodeSettings::Lift::z) return;
    constexpr double usual_lift = 5;
    const Axis& z = survey.axes[2];
    const auto heights = [&](double up, double down) {
        readings.starting_points.push_back({"pen.up", up, "Z, in mm"});
        readings.starting_points.push_back({"pen.down", down});
    };
    const double top = z.high - z.pull_off - survey.z_offset;
    const double bottom = z.low - survey.z_offset;
    if (z.is_servo) {
        heights(top, bottom);
    } else if ((z.soft_limits || z.homes) && (base.pen.up > top || base.pen.down < bottom)) {
        heights(top, std::max(bottom, top - usual_lift));
    } else if (base.gcode.firmware == Firmware::fluidnc && !z.homes) {
        heights(usual_lift, 0);
    }
}

Readings survey_readings(const Survey& survey, const Machine& base) {
    Readings readings{.facts = {{"gcode.firmware", firmware_word(survey.firmware)}}};
    if (survey.planner_blocks && survey.firmware != Firmware::fluidnc &&
        static_cast<int>(*survey.planner_blocks) != base.gcode.planner_blocks) {
        readings.facts.push_back(
            {"gcode.planner_blocks", static_cast<double>(*survey.planner_blocks)});
    }
    note_motion(survey.settings, base, readings);
    // An iDraw's profile knows its bed, its pen and its speeds better than its settings do.
    if (base.gcode.firmware == Firmware::drawcore) return {.facts = readings.facts};
    note_travel(survey, readings.starting_points);
    readings.starting_points.push_back({"travel.homing", survey.homes, "$22"});
    note_z_axis(survey, base, readings);
    return readings;
}

}  // namespace

std::optional<FoundController> probe_controller(Probe& probe) {
    const auto status = [&] {
        const auto lines =
            probe.ask("?", [](std::string_view line) { return parse_report(line).has_value(); });
        return lines ? parse_report(lines->back()) : std::nullopt;
    };
    // FluidNC may spend half a minute on its network as it starts.
    int tries = std::ranges::any_of(probe.greeting(), shows_start_up) ? 80 : 1;
    std::optional<Report> report;
    while (!report && tries-- > 0) report = status();
    if (!report) return std::nullopt;
    probe.patience = std::chrono::seconds(2);
    Survey survey = take_survey(probe);
    // Version 1.1 tells its offset in every tenth report.
    for (tries = 0; tries < 12 && !(report && report->offset); ++tries) report = status();
    if (report && report->offset) survey.z_offset = report->offset->z;

    FoundController found{survey.identity, "grbl-z", "GRBL cannot tell how the pen is lifted",
                          [survey](const Machine& base) { return survey_readings(survey, base); }};
    if (survey.firmware == Firmware::grbl_0_9) found.nearest = "grbl-servo";
    if (survey.firmware == Firmware::fluidnc) found.nearest = "fluidnc";
    if (survey.firmware == Firmware::drawcore) found.nearest = "idraw";
    if (survey.firmware == Firmware::drawcore || survey.axes[2].is_servo) found.doubt.clear();
    return found;
}

}  // namespace plotline::machines::gcode::grbl
