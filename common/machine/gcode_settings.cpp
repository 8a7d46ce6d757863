#include "common/machine/gcode_settings.hpp"

#include <algorithm>
#include <utility>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "common/machine/machine.hpp"
#include "common/machine/pen_change_code.hpp"
#include "common/machine/settings.hpp"

namespace plotline {
namespace {

using Code = GcodeSettings::Code;
using Firmware = GcodeSettings::Firmware;
using Lift = GcodeSettings::Lift;

/// Takes a list of lines, or one text with several.
void read_code(Settings& settings, const std::string& key, Code& code, Firmware firmware) {
    Code texts;
    settings.read(key, texts);
    if (!settings.has(key)) return;
    code.clear();
    for (const std::string& text : texts) {
        const std::string lines = with_unix_line_ends(text);
        for (const std::string_view line : split(lines, '\n')) {
            check_code_line(settings, key, trim(line), firmware);
            if (!trim(line).empty()) code.emplace_back(trim(line));
        }
    }
}

void read_firmware(Settings& settings, Machine& machine) {
    GcodeSettings& gcode = machine.gcode;
    if (machine.family == Family::marlin) {
        gcode.firmware = Firmware::marlin;
        gcode.rapids = false;  // Marlin's G0 obeys F, as G1 does.
        gcode.pen_change = {"M117 Load {pen}", "M0"};
        gcode.servo_delay = 0.3;
        settings.read("gcode.servo_delay", gcode.servo_delay, {0, 10});
        settings.read("gcode.planner_blocks", gcode.planner_blocks, {3, 255});
        return;
    }
    gcode.pen_change = {"M0"};
    settings.read("gcode.rapids", gcode.rapids);
    settings.read("gcode.firmware", gcode.firmware,
                  {{"grbl-1.1", Firmware::grbl_1_1},
                   {"grbl-0.9", Firmware::grbl_0_9},
                   {"drawcore", Firmware::drawcore},
                   {"fluidnc", Firmware::fluidnc},
                   {"grblhal", Firmware::grblhal}});
    if (gcode.firmware == Firmware::grbl_0_9) gcode.planner_blocks = 17;
    if (gcode.firmware == Firmware::grblhal) gcode.planner_blocks = 100;
    settings.read("gcode.planner_blocks", gcode.planner_blocks, {3, 1000});
}

Code pen_code(const GcodeSettings& gcode, Code custom, double height) {
    const std::string number = decimal(height, 3);
    switch (gcode.lift) {
        case Lift::z: return {};
        case Lift::spindle: return {height == 0 ? "M5" : "M3 S" + number};
        case Lift::m280: return {"M280 P" + std::to_string(gcode.servo) + " S" + number};
        case Lift::custom: break;
    }
    return filled_in(std::move(custom), "{height}", number);
}

/// While `gcode.pen_up` is still as the profile has it.
Code clear_code(Settings& settings, const GcodeSettings& gcode) {
    double height = 0;
    settings.read("pen.clear", height, {-100'000, 100'000});
    Code code = pen_code(gcode, gcode.pen_up, height);
    if (!code.empty() && code == gcode.pen_up) {
        settings.reject("pen.clear", "needs a gcode.pen_up that can lift to any height",
                        "write {height} in gcode.pen_up, or leave pen.clear out");
    }
    return code;
}

void check_lift(const Settings& settings, const Machine& machine) {
    const GcodeSettings& gcode = machine.gcode;
    const PenLift& pen = machine.pen;
    if (gcode.lift == Lift::custom && (gcode.pen_up.empty() || gcode.pen_down.empty())) {
        settings.reject(gcode.pen_up.empty() ? "gcode.pen_up" : "gcode.pen_down", "is missing",
                        "give the lines for both pen_up and pen_down");
    }
    if (gcode.lift == Lift::z ? pen.up == pen.down : gcode.pen_up == gcode.pen_down) {
        settings.reject(gcode.lift == Lift::custom ? "gcode.pen_up" : "pen.up",
                        "leaves the pen where it is when down", "make up and down differ");
    }
    if ((gcode.lift == Lift::spindle || gcode.lift == Lift::m280) &&
        std::min(pen.up, pen.down) < 0) {
        settings.reject(pen.up < 0 ? "pen.up" : "pen.down", "cannot be negative for a servo",
                        "give the number that follows S");
    }
    if (gcode.lift == Lift::m280 && gcode.firmware != Firmware::marlin &&
        gcode.firmware != Firmware::grblhal) {
        settings.reject("gcode.lift", "needs M280, which this firmware does not have",
                        R"(choose "spindle" or "z")");
    }
}

void read_lift(Settings& settings, Machine& machine) {
    GcodeSettings& gcode = machine.gcode;
    settings.read("gcode.lift", gcode.lift,
                  {{"z", Lift::z}, {"spindle", Lift::spindle}, {"m280", Lift::m280}});
    settings.read("gcode.z_speed", gcode.z_speed, {0.1, 5000});
    settings.read("gcode.z_acceleration", gcode.z_acceleration, {1, 1e6});
    settings.read("gcode.servo", gcode.servo, {0, 15});
    read_code(settings, "gcode.pen_up", gcode.pen_up, gcode.firmware);
    read_code(settings, "gcode.pen_down", gcode.pen_down, gcode.firmware);
    if (!gcode.pen_up.empty() || !gcode.pen_down.empty()) gcode.lift = Lift::custom;
    if (settings.has("pen.clear")) gcode.pen_clear = clear_code(settings, gcode);
    gcode.any_height = gcode.pen_up;
    gcode.pen_up = pen_code(gcode, gcode.pen_up, machine.pen.up);
    gcode.pen_down = pen_code(gcode, gcode.pen_down, machine.pen.down);
    check_lift(settings, machine);
}

}  // namespace

void check_code_line(const Settings& settings, const std::string& key, std::string_view line,
                     Firmware firmware) {
    constexpr std::size_t longest_line = 79;
    const std::string_view real_time = firmware == Firmware::marlin     ? ""
                                       : firmware == Firmware::grbl_0_9 ? "?!~@"
                                                                        : "?!~";
    const bool plain = std::all_of(line.begin(), line.end(),
                                   [](char c) { return (c >= ' ' && c <= '~') || c == '\t'; });
    if (!plain || line.find_first_of(real_time) != std::string::npos) {
        settings.reject(key, "holds a character that the firmware may take as a command",
                        "keep to ASCII, without ? ! ~ or @, even in comments");
    }
    if (line.size() > longest_line) {
        settings.reject(key, "has a line of more than 79 characters", "split the line");
    }
    const std::size_t name = line.find("{pen}");
    const bool is_message = firmware == Firmware::marlin && line.starts_with("M117 ");
    if (name != std::string::npos && !is_message && line.find(';') > name) {
        settings.reject(key, "has {pen} where a pen's name would be run as G-code",
                        "put it after a semicolon, or on Marlin after M117");
    }
}

Code code_for_height(const GcodeSettings& gcode, double height) {
    return pen_code(gcode, gcode.any_height, height);
}

void read_gcode_settings(Settings& settings, Machine& machine) {
    GcodeSettings& gcode = machine.gcode;
    read_firmware(settings, machine);
    read_lift(settings, machine);
    read_code(settings, "gcode.start", gcode.start, gcode.firmware);
    read_code(settings, "gcode.end", gcode.end, gcode.firmware);
    read_code(settings, "gcode.pen_change", gcode.pen_change, gcode.firmware);
    read_code(settings, "paper.feed", machine.paper.feed, gcode.firmware);
    machine.changer.by_code = changes_pens_itself(gcode);
    if (machine.pen.slots > 1 && !machine.changer.by_code) {
        settings.reject("pen.slots", "cannot be more than 1 without a changer",
                        "describe a rack under [changer], or put its moves in gcode.pen_change");
    }
    settings.read("gcode.arcs", gcode.arcs);
    settings.read("gcode.reset_on_open", gcode.reset_on_open);
}

}  // namespace plotline
