#include "common/machine/ebb_settings.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {
namespace {

constexpr EbbServo brushless_servo{2, 5400, 12'600, 1, 0.07, 0.02, 0.00128};

/// The standard servo, with heights and rates on the scale of EggBot's own software.
constexpr EbbServo eggbot_servo{1, 6000, 30'000, 8, 1.152};

/// A smooth maximum of the horn's time and the signal's, in whole milliseconds, as AxiDraw's own
/// software waits.
double servo_delay(const EbbServo& servo, double percent, double rate) {
    const double horn = servo.start_time + servo.time_per_percent * percent;
    const double signal = servo.sweep_time * percent / rate;
    return std::floor(1000 * std::sqrt(std::hypot(horn * horn, signal * signal))) / 1000;
}

void read_servo(Settings& settings, EbbSettings& ebb, PenLift& pen) {
    constexpr Range percentage{0, 100};
    settings.read(
        "ebb.servo", ebb.servo,
        {{"standard", EbbServo{}}, {"brushless", brushless_servo}, {"eggbot", eggbot_servo}});
    settings.read("ebb.raise_rate", ebb.raise_rate, {1, 100});
    settings.read("ebb.lower_rate", ebb.lower_rate, {1, 100});
    settings.require("pen.up");
    settings.require("pen.down");
    settings.read("pen.up", pen.up, percentage);
    settings.read("pen.down", pen.down, percentage);
    const double lift = std::abs(pen.up - pen.down);
    if (lift == 0) settings.reject("pen.down", "is the same as pen.up", "try 60 up and 30 down");
    if (!settings.has("pen.up_delay")) pen.up_delay = servo_delay(ebb.servo, lift, ebb.raise_rate);
    if (!settings.has("pen.down_delay")) {
        pen.down_delay = servo_delay(ebb.servo, lift, ebb.lower_rate);
    }
}

}  // namespace

std::optional<EbbVersion> parse_ebb_version(std::string_view text) {
    std::vector<int> numbers;
    for (const std::string_view part : split(text, '.')) {
        const std::optional<double> number = parse_number(part);
        if (!number || *number < 0 || *number > 999) return std::nullopt;
        numbers.push_back(static_cast<int>(*number));
    }
    if (numbers.size() != 3) return std::nullopt;
    return EbbVersion{numbers[0], numbers[1], numbers[2]};
}

std::string to_string(EbbVersion version) {
    return fmt::format("{}.{}.{}", version.major, version.minor, version.patch);
}

void read_ebb_settings(Settings& settings, Machine& machine) {
    EbbSettings& ebb = machine.ebb;
    std::string firmware = to_string(ebb.firmware);
    settings.read("ebb.firmware", firmware);
    const std::optional<EbbVersion> version = parse_ebb_version(firmware);
    if (!version) settings.reject("ebb.firmware", "is not a version", R"(write it as "2.8.1")");
    ebb.firmware = *version;

    settings.read("ebb.microsteps", ebb.microsteps, {1, 16});
    if (16 % ebb.microsteps != 0) {
        settings.reject("ebb.microsteps", "is not a step size of the board",
                        "choose 16, 8, 4, 2 or 1");
    }
    settings.read("ebb.check_power", ebb.check_power);
    read_servo(settings, ebb, machine.pen);

    constexpr double fastest_stepping = 24'995;
    machine.motors.max_step_rate = std::min(machine.motors.max_step_rate, fastest_stepping);
    if (machine.pen.slots > 1) {
        settings.reject("pen.slots", "must be 1 for this family",
                        "describe a rack of pens under [changer]");
    }
}

void check_ebb_homing(const Settings& settings, const Machine& machine) {
    if (!machine.travel.homing) return;
    const auto require = [&](bool holds, const char* cause) {
        if (holds) return;
        settings.reject("travel.homing", cause,
                        "set it to false, and push the carriage to its corner by hand");
    };
    const Travel& travel = machine.travel;
    require(machine.ebb.servo.is_brushless(),
            "needs a NextDraw: its switch is on the pin that drives any other pen servo");
    require(machine.motors.kinematics == Kinematics::corexy, "needs a NextDraw's crossed belt");
    require(travel.origin == Point{0, travel.size.y} && travel.x_axis == Point{1, 0},
            "finds the upper left corner, which is not this profile's origin");
}

}  // namespace plotline
