// The ways in which G-code machines lift their pens.
#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"
#include "host/machines/gcode/family.hpp"

namespace plotline::machines::gcode {
namespace {

LiftWay lift_way(GcodeSettings::Lift lift, double up, double down) {
    const std::string from = decimal(up, 3);
    const std::string to = decimal(down, 3);
    LiftWay way{"z",
                fmt::format("The Z axis will go to Z{0}, to Z{1} and back to Z{0}.", from, to)};
    if (lift == GcodeSettings::Lift::spindle) {
        way = {"spindle", fmt::format("The spindle output will go from S{} to S{} and back, which "
                                      "turns a pen's servo. It would also start a laser or a "
                                      "spindle: if one is connected, skip this.",
                                      from, to)};
    } else if (lift == GcodeSettings::Lift::m280) {
        way = {"m280", fmt::format("A servo will turn from {} to {} degrees and back.", from, to)};
    }
    const double delay = lift == GcodeSettings::Lift::z ? 0 : 0.15;
    way.keys = {{"gcode.lift", way.id},
                {"pen.up", up},
                {"pen.down", down},
                {"pen.up_delay", delay, "seconds"},
                {"pen.down_delay", delay}};
    return way;
}

std::vector<LiftWay> gcode_lift_ways(const Machine& machine) {
    using enum GcodeSettings::Lift;
    const GcodeSettings& gcode = machine.gcode;
    if (gcode.lift == custom) return {};
    std::vector<LiftWay> ways{lift_way(gcode.lift, machine.pen.up, machine.pen.down)};
    ways.front().keys.clear();
    const auto add = [&](GcodeSettings::Lift lift, double up, double down) {
        if (lift == gcode.lift &&
            std::minmax(up, down) == std::minmax(machine.pen.up, machine.pen.down)) {
            return;
        }
        ways.push_back(lift_way(lift, up, down));
    };
    if (gcode.lift != z) add(z, 5, 0);
    if (machine.family == Family::grbl) {
        if (machine.travel.homing) add(z, -2, -7);  // A Z that homes counts down from its switch.
        add(spindle, 0, 90);
        if (gcode.firmware != GcodeSettings::Firmware::grbl_0_9) add(spindle, 0, 1000);
    }
    if (machine.family == Family::marlin || gcode.firmware == GcodeSettings::Firmware::grblhal) {
        add(m280, 90, 25);
    }
    return ways;
}

std::optional<HeightScale> gcode_heights(const Machine& machine) {
    constexpr double z_leeway = 20;
    const auto [least, most] = std::minmax(machine.pen.up, machine.pen.down);
    const GcodeSettings::Firmware firmware = machine.gcode.firmware;
    switch (machine.gcode.lift) {
        case GcodeSettings::Lift::z:
            return HeightScale{firmware == GcodeSettings::Firmware::drawcore ? 0 : least - z_leeway,
                               most + z_leeway, 0.2, "mm"};
        case GcodeSettings::Lift::spindle:
            if (most > 255) return HeightScale{0, std::max(most, 1000.0), 20, ""};
            return HeightScale{
                0, firmware == GcodeSettings::Firmware::grbl_0_9 && most <= 90 ? 90.0 : 255.0, 2,
                ""};
        case GcodeSettings::Lift::m280:
            return most > 180 ? HeightScale{544, 2400, 20, "µs"}
                              : HeightScale{0, 180, 2, "degrees"};
        case GcodeSettings::Lift::custom: break;
    }
    return std::nullopt;
}

}  // namespace

const SetupSupport grbl_setup_support{.bauds = {115'200, 57'600, 38'400, 9600},
                                      .probe = grbl::probe_controller,
                                      .lift_ways = gcode_lift_ways,
                                      .heights = gcode_heights};

const SetupSupport marlin_setup_support{.bauds = {115'200, 250'000, 57'600},
                                        .probe = marlin::probe_controller,
                                        .lift_ways = gcode_lift_ways,
                                        .heights = gcode_heights,
                                        .may_hide_switches = true};

}  // namespace plotline::machines::gcode
