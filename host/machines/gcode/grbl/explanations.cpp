// GRBL's numbered errors and alarms, in words.
#include <fmt/core.h>

#include <array>
#include <span>

#include "common/base/text.hpp"
#include "host/machines/gcode/grbl/replies.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

struct Explanation {
    int number;
    std::string_view meaning;
    std::string_view remedy = {};
};

constexpr std::string_view check_the_line =
    "if that line is from the profile, correct it; otherwise it was damaged, so check the cable";

constexpr std::array errors = std::to_array<Explanation>({
    {1, "a word has no letter"},
    {2, "a number is missing or malformed"},
    {3, "it has no such $ command"},
    {4, "a value is negative"},
    {5, "the feature is switched off", "for homing set $22=1, or set travel.homing = false"},
    {6, "the step pulse is shorter than 3 µs"},
    {7, "its stored settings were unreadable, and it has gone back to its defaults",
     "enter the machine's $$ settings again"},
    {8, "it takes $ commands only at rest"},
    {9, "it is locked by an alarm", "home the machine"},
    {10, "soft limits need homing", "set $22=1 first"},
    {11, "the line is too long"},
    {12, "the step rate would be too high"},
    {13, "the safety door is open", "close it"},
    {14, "the text is too long to store"},
    {15, "the jog would leave the travel"},
    {16, "the jog is malformed"},
    {17, "laser mode needs a PWM output"},
    {20, "it does not have this command"},
    {21, "two commands in the line contradict each other"},
    {22, "no feed has been set"},
    {23, "the command needs a whole number"},
    {24, "two commands in the line need the axis words"},
    {25, "a word is repeated, as when two lines run together"},
    {26, "the command needs an axis word"},
    {27, "the line number is too large"},
    {28, "a P or L word is missing"},
    {29, "it has no such coordinate system"},
    {30, "G53 needs G0 or G1"},
    {31, "axis words have no move to go with"},
    {32, "the arc has no axis word in its plane"},
    {33, "the arc does not end on its circle"},
    {34, "the arc's radius is too small to join its ends"},
    {35, "the arc has no I or J word"},
    {36, "a word is left unused"},
    {37, "the tool length is on the wrong axis"},
    {38, "the tool number is too large"},
    // grblHAL's own.
    {45, "a limit switch is pressed", "move the carriage clear of it"},
    {46, "it must be homed first", "set travel.homing = true, and run `plotline home`"},
    {50, "its emergency stop is pressed", "release it"},
    {51, "a motor's driver reports a fault", "switch the machine off and on"},
    // FluidNC's own.
    {152, "its config.yaml is invalid", "its messages at start-up say where"},
});

constexpr std::string_view check_switches =
    "check the limit switches, their wiring, and $23 and $27";

constexpr std::array alarms = std::to_array<Explanation>({
    {1, "a limit switch was hit",
     "move the carriage clear of it; if it was not near, check the switch's wiring"},
    {2, "a move would have passed its soft limits",
     "make the profile's travel and origin agree with $130 and $131, and home the machine"},
    {3, "it was reset while moving, and may have lost steps"},
    {4, "the probe was already touching"},
    {5, "the probe touched nothing"},
    {6, "homing was cut short by a reset"},
    {7, "the safety door opened during homing"},
    {8, "homing could not pull clear of a switch", check_switches},
    {9, "homing found no switch", check_switches},
});

constexpr std::array grblhal_alarms = std::to_array<Explanation>({
    {10, "its emergency stop was pressed"},
    {11, "it must be homed", "set travel.homing = true"},
    {12, "a limit switch is pressed", check_switches},
    {17, "a motor's driver reports a fault"},
    {18, "homing failed", check_switches},
});

constexpr std::array fluidnc_alarms = std::to_array<Explanation>({
    {11, "a switch or button was pressed as it started", check_switches},
    {12, "homing could not tell which switch was pressed", check_switches},
    {13, "its fault or emergency stop input was tripped"},
    {14, "it must be homed", "set travel.homing = true"},
});

/// Version 0.9 has words of its own, but for "Invalid gcode ID:33".
Explanation look_up(std::span<const Explanation> table, std::string_view reply) {
    const std::string_view detail = trim(reply.substr(reply.rfind(':') + 1));
    const std::optional<double> number = parse_number(detail);
    for (const Explanation& explanation : table) {
        if (number == explanation.number) return explanation;
    }
    return {0, number ? "the firmware's manual explains this number" : detail};
}

}  // namespace

DeviceError explain_error(std::string_view reply, std::string_view line) {
    const Explanation explanation = look_up(errors, reply);
    return DeviceError(
        fmt::format("GRBL rejected \"{}\": {} ({})", printable(line),
                    printable(explanation.meaning), printable(reply)),
        std::string(explanation.remedy.empty() ? check_the_line : explanation.remedy));
}

DeviceError explain_alarm(std::string_view reply, Firmware firmware) {
    Explanation explanation = look_up(alarms, reply);
    // From 10 on, the two give the same numbers different meanings.
    if (explanation.number == 0 && firmware == Firmware::grblhal) {
        explanation = look_up(grblhal_alarms, reply);
    } else if (explanation.number == 0 && firmware == Firmware::fluidnc) {
        explanation = look_up(fluidnc_alarms, reply);
    }
    return DeviceError(
        fmt::format("GRBL has stopped with an alarm: {} ({})", printable(explanation.meaning),
                    printable(reply)),
        std::string(explanation.remedy.empty()
                        ? "clear the cause; the carriage must then find its origin again"
                        : explanation.remedy));
}

}  // namespace plotline::machines::gcode::grbl
