#include "common/machine/settings.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "common/base/text.hpp"
#include "common/machine/pen_heights.hpp"
#include "common/machine/profile.hpp"

namespace plotline {
namespace {

struct FamilySection {
    Family family;
    void (*read)(Settings&, Machine&);
    void (*check_layout)(const Settings&, const Machine&) = nullptr;
};

const std::initializer_list<std::pair<const char*, FamilySection>> families{
    {"step", {Family::step, read_step_settings}},
    {"grbl", {Family::grbl, read_gcode_settings}},
    {"marlin", {Family::marlin, read_gcode_settings}},
    {"ebb", {Family::ebb, read_ebb_settings, check_ebb_homing}},
    {"hpgl", {Family::hpgl, read_hpgl_settings}},
};

void read_travel(Settings& settings, Travel& travel) {
    constexpr Range reach{1, 100'000};
    settings.require("travel.width");
    settings.require("travel.height");
    settings.read("travel.width", travel.size.x, reach);
    settings.read("travel.height", travel.size.y, reach);
    settings.read("travel.homing", travel.homing);
}

void read_motion(Settings& settings, Motion& motion) {
    constexpr Range speed{0.1, 5000};
    constexpr Range acceleration{1, 1e6};
    settings.read("motion.draw_speed", motion.draw.speed, speed);
    settings.read("motion.draw_acceleration", motion.draw.acceleration, acceleration);
    settings.read("motion.travel_speed", motion.travel.speed, speed);
    settings.read("motion.travel_acceleration", motion.travel.acceleration, acceleration);
    settings.read("motion.junction_deviation", motion.junction_deviation, {0, 5});
}

void read_motors(Settings& settings, Motors& motors) {
    settings.read("motors.kinematics", motors.kinematics,
                  {{"cartesian", Kinematics::cartesian}, {"corexy", Kinematics::corexy}});
    std::vector<double> steps{motors.steps_per_mm.x};
    settings.read("motors.steps_per_mm", steps, {0.5, 10'000});
    if (steps.empty() || steps.size() > 2) {
        settings.reject("motors.steps_per_mm", "needs one or two numbers",
                        "write 80 for both axes, or [80, 100] for X and Y");
    }
    motors.steps_per_mm = {steps.front(), steps.back()};
    settings.read("motors.max_step_rate", motors.max_step_rate, {10, 1e6});
}

void read_pen(Settings& settings, PenLift& pen) {
    constexpr Range height{-100'000, 100'000};
    constexpr Range delay{0, 10};
    settings.read("pen.up", pen.up, height);
    settings.read("pen.down", pen.down, height);
    settings.read("pen.up_delay", pen.up_delay, delay);
    settings.read("pen.down_delay", pen.down_delay, delay);
    settings.read("pen.overlap", pen.overlap, {0, 1});
    settings.read("pen.inverted", pen.inverted);
    settings.read("pen.slots", pen.slots, {1, 32});
}

/// Where the user has just changed one end of the lift, the error is about that change.
void reject_typed_end(const Settings& settings, const std::string& key, double height,
                      const PenLift& pen) {
    const bool up = settings.is_typed("pen.up");
    if (settings.is_typed(key) || up == settings.is_typed("pen.down")) return;
    const double other_end = up ? pen.down : pen.up;
    settings.reject(up ? "pen.up" : "pen.down",
                    fmt::format("leaves {} outside the pen's lift", key),
                    fmt::format("give a height {} {}, or change {} too",
                                height > other_end ? "above" : "below", decimal(height, 3), key));
}

/// A height above `pen.down`, and no higher than `pen.up`.
std::optional<double> read_raised_height(Settings& settings, const std::string& key,
                                         const PenLift& pen) {
    double height = 0;
    settings.read(key, height, {-100'000, 100'000});
    if (!settings.has(key)) return std::nullopt;
    const double share = (height - pen.down) / (pen.up - pen.down);
    if (!(share > 0 && share <= 1)) {
        reject_typed_end(settings, key, height, pen);
        settings.reject(
            key, "does not lie between pen.down and pen.up",
            fmt::format("give a height between {} and {}, such as {}", decimal(pen.down, 3),
                        decimal(pen.up, 3), decimal(std::lerp(pen.down, pen.up, 0.4), 3)));
    }
    return height;
}

/// Comes after the family's section, which may supply the pen's heights.
void read_hops(Settings& settings, Machine& machine) {
    for (const char* key : {"pen.clear", "simulator.pen_contact"}) {
        if (!has_pen_heights(machine) && settings.has(key)) {
            settings.reject(key, "has no effect on a pen that is only ever up or down",
                            "leave it out");
        }
    }
    PenLift& pen = machine.pen;
    pen.clear = read_raised_height(settings, "pen.clear", pen);
    settings.read("pen.short_hop", pen.short_hop, {0, 100'000});
    if (pen.clear) pen.overlap = 0;  // Both say when the pen may set off, and this one knows.
    machine.simulator.pen_contact = read_raised_height(settings, "simulator.pen_contact", pen);
}

void read_serial(Settings& settings, Serial& serial) {
    settings.read("serial.baud", serial.baud, {75, 4'000'000});
    settings.read("serial.flow", serial.flow,
                  {{"none", FlowControl::none},
                   {"xonxoff", FlowControl::software},
                   {"hardware", FlowControl::hardware}});
    settings.read("serial.dtr", serial.dtr);
    settings.read("serial.usb", serial.usb_ids);
    for (std::string& id : serial.usb_ids) {
        id = to_lower(id);
        if (id.size() != 9 || id[4] != ':') {
            settings.reject("serial.usb", "holds something that is not a USB identity",
                            R"(write it as `plotline ports` shows it, such as "2341:0043")");
        }
    }
}

}  // namespace

Machine read_sections(Settings& settings) {
    Machine machine;
    settings.require("family");
    settings.read("name", machine.name);
    settings.read("description", machine.description);
    machine.name = printable(machine.name);
    machine.description = printable(machine.description);
    FamilySection section = families.begin()->second;
    settings.read("family", section, families);
    machine.family = section.family;
    read_travel(settings, machine.travel);
    read_motion(settings, machine.motion);
    read_motors(settings, machine.motors);
    read_pen(settings, machine.pen);
    read_serial(settings, machine.serial);
    section.read(settings, machine);
    read_hops(settings, machine);
    read_layout(settings, machine);  // After the section, which may set the travel's size.
    if (section.check_layout != nullptr) section.check_layout(settings, machine);
    read_routines(settings, machine);
    return machine;
}

std::string_view name_of(Family family) {
    for (const auto& [name, section] : families) {
        if (section.family == family) return name;
    }
    return {};
}

}  // namespace plotline
