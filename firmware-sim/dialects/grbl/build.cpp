#include "firmware-sim/dialects/grbl/build.hpp"

#include <fmt/core.h>

namespace plotline::sim::grbl {
namespace {

Axes as_axes(const Floats& floats) {
    return {floats[0], floats[1], floats[2]};
}

std::string words_of_0_9(Status status) {
    switch (status) {
        case Status::expected_letter: return "Expected command letter";
        case Status::bad_number: return "Bad number format";
        case Status::invalid_statement: return "Invalid statement";
        case Status::negative_value: return "Value < 0";
        case Status::setting_disabled: return "Setting disabled";
        case Status::not_idle: return "Not idle";
        case Status::locked: return "Alarm lock";
        case Status::needs_homing: return "Homing not enabled";
        case Status::line_overflow: return "Line overflow";
        case Status::unsupported: return "Unsupported command";
        case Status::modal_conflict: return "Modal group violation";
        case Status::no_feed: return "Undefined feed rate";
        default: return fmt::format("Invalid gcode ID:{}", static_cast<int>(status));
    }
}

}  // namespace

Build::Build(const Machine& machine, GrblSetup how)
    : setup(std::move(how)),
      lifts_by_z(machine.gcode.lift == GcodeSettings::Lift::z),
      firmware(machine.gcode.firmware),
      on_avr(machine.gcode.is_classic_grbl()),
      planner_blocks(machine.gcode.planner_blocks),
      settings{{0, 10},    {1, 25}, {2, 0},  {3, 0},  {4, 0},   {5, 0},     {6, 0},    {10, 1},
               {12, .002}, {13, 0}, {20, 0}, {21, 0}, {24, 25}, {25, 3000}, {26, 250}, {27, 1}} {
    const Drivetrain drivetrain = drivetrain_of(machine);
    const Box reach = machine.travel.to_device()(machine.travel.bed());
    const double margins = is_fluidnc() ? 0 : 2 * at(setting::pull_off);
    const bool has_servo = is_fluidnc() && lifts_by_z;
    const Axes travel{reach.width() + margins, reach.height() + margins,
                      has_servo ? std::abs(machine.pen.up - machine.pen.down) : 200};
    if (has_servo && !setup.mpos[2]) setup.mpos[2] = std::max(machine.pen.up, machine.pen.down);
    setup.zeroes_at_switch = setup.zeroes_at_switch || is_drawcore();
    for (int axis = 0; axis < 3; ++axis) {
        settings[setting::steps_per_mm + axis] = drivetrain.steps_per_mm[axis];
        settings[setting::top_rate + axis] = drivetrain.top_speed[axis] * 60;
        settings[setting::acceleration + axis] = drivetrain.acceleration[axis];
        settings[setting::travel + axis] = travel[axis];
    }
    settings[setting::junction_deviation] = drivetrain.junction_deviation;
    // In grblHAL it is a sum of flags, and 4 forbids unlocking before homing.
    settings[setting::homing] = !machine.travel.homing ? 0 : is_hal() ? 5 : 1;
    settings[setting::homing_directions] = (reach.max.x > 0 ? 1 : 0) + (reach.max.y > 0 ? 2 : 0);
    if (is_0_9()) {
        settings[setting::report_mask] = 3;
        receive_buffer = 127;
    } else {
        settings.insert({{30, 1000}, {31, 0}, {setting::laser, 0}});
    }
    if (is_hal()) settings[setting::sleep] = 0;
    if (!on_avr) {
        settings[setting::idle_delay] = 255;
        receive_buffer = is_hal() ? 1023 : 256;
        longest_line = is_hal() ? 256 : 254;
    }
    if (has_servo) settings[30] = 0;  // It has no spindle.
    if (is_hal() && setup.zeroes_at_switch) settings[setting::homing] += 8;
    for (const auto& [number, value] : setup.settings) settings[number] = value;
}

bool Build::homes_positive(int axis) const {
    return (static_cast<int>(at(setting::homing_directions)) >> axis & 1) == 0;
}

double Build::homed_at(int axis) const {
    if (is_fluidnc()) return setup.mpos.at(axis).value_or(0);
    if (setup.zeroes_at_switch) return 0;
    const double pull_off = at(setting::pull_off);
    return homes_positive(axis) ? -pull_off : pull_off - at(setting::travel + axis);
}

std::pair<double, double> Build::range(int axis) const {
    const double travel = at(setting::travel + axis);
    if (!is_fluidnc() && !setup.zeroes_at_switch) return {-travel, 0};
    const double low = homed_at(axis) - (homes_positive(axis) ? travel : 0);
    return {low, low + travel};
}

void Build::apply_to(Drivetrain& drivetrain) const {
    constexpr double least = 1e-3;
    for (int axis = 0; axis < 3; ++axis) {
        drivetrain.steps_per_mm[axis] = std::max(least, at(setting::steps_per_mm + axis));
        drivetrain.top_speed[axis] = std::max(least, at(setting::top_rate + axis) / 60);
        drivetrain.acceleration[axis] = std::max(least, at(setting::acceleration + axis));
    }
    drivetrain.junction_deviation = at(setting::junction_deviation);
}

std::string Build::banner() const {
    switch (firmware) {
        case Firmware::grbl_0_9: return "\r\nGrbl 0.9i ['$' for help]\r\n";
        case Firmware::drawcore: return "\r\nGrbl 1.1h DrawCore V2.12 ['$' for help]\r\n";
        case Firmware::fluidnc:
            return "\r\nGrbl 4.0 [FluidNC v4.0.4 (esp32-noradio) '$' for help]\r\n";
        case Firmware::grblhal: return "\r\nGrblHAL 1.1f ['$' or '$HELP' for help]\r\n";
        default: return "\r\nGrbl 1.1h ['$' for help]\r\n";
    }
}

std::string Build::version() const {
    const std::string sizes = fmt::format("{},{}", planner_blocks, receive_buffer);
    switch (firmware) {
        case Firmware::grbl_0_9: return "[0.9i.20150620:]\r\n";
        case Firmware::drawcore:
            return "[VER:1.1h DrawCore V2.12.20240704:]\r\n[OPT:VZHDL," + sizes + "]\r\n";
        case Firmware::fluidnc:
            return "[VER:4.0 FluidNC v4.0.4 (esp32-noradio) :]\r\n[OPT:PHS]\r\n[MSG:Machine: "
                   "Plotter]\r\n";
        case Firmware::grblhal:
            return "[VER:1.1f.20240402:]\r\n[OPT:VNML," + sizes + ",3,0]\r\n[FIRMWARE:grblHAL]\r\n";
        default:
            return fmt::format("[VER:1.1h.20190830:]\r\n[OPT:V{},{}]\r\n",
                               setup.zeroes_at_switch ? "Z" : "", sizes);
    }
}

std::string Build::answer(Status status) const {
    if (status == Status::ok) return "ok\r\n";
    if (is_fluidnc()) {
        return fmt::format("error:{}\r\n[MSG:ERR: {}]\r\n", static_cast<int>(status),
                           fluidnc::error_text(status));
    }
    return is_0_9() ? fmt::format("error: {}\r\n", words_of_0_9(status))
                    : fmt::format("error:{}\r\n", static_cast<int>(status));
}

std::string Build::alarm(Alarm alarm) const {
    constexpr std::array words{"Hard limit", "Soft limit", "Abort during cycle"};
    const int number = static_cast<int>(alarm);
    if (is_0_9()) {
        return fmt::format("ALARM: {}\r\n", number <= 3 ? words.at(number - 1) : "Homing fail");
    }
    return (is_fluidnc() ? message("ALARM: " + fluidnc::alarm_text(alarm)) : "") +
           fmt::format("ALARM:{}\r\n", number);
}

std::string Build::message(std::string_view text) const {
    return fmt::format("[{}{}]\r\n", is_0_9() ? "" : is_fluidnc() ? "MSG:INFO: " : "MSG:", text);
}

std::string Build::coordinates(const Axes& axes) const {
    const bool inches = on(setting::report_inches);
    const double unit = inches ? mm_per_inch : 1;
    return fmt::format("{1:.{0}f},{2:.{0}f},{3:.{0}f}", inches ? 4 : 3, axes[0] / unit,
                       axes[1] / unit, axes[2] / unit);
}

std::string Build::report(const Snapshot& now) const {
    const int mask = static_cast<int>(at(setting::report_mask));
    Axes work = now.position;
    for (std::size_t i = 0; i < 3; ++i) work[i] -= now.offset[i];
    std::string text = "<";
    if (is_0_9()) {
        text += now.state.substr(0, now.state.find(':'));
        if ((mask & 1) != 0) text += ",MPos:" + coordinates(now.position);
        if ((mask & 2) != 0) text += ",WPos:" + coordinates(work);
        if ((mask & 4) != 0) text += fmt::format(",Buf:{}", now.blocks);
        if ((mask & 8) != 0) text += fmt::format(",RX:{}", now.bytes);
        return text + ">\r\n";
    }
    text += now.state;
    text += (mask & 1) != 0 ? "|MPos:" + coordinates(now.position) : "|WPos:" + coordinates(work);
    if ((mask & 2) != 0) {
        text += fmt::format("|Bf:{},{}", planner_blocks - now.blocks, receive_buffer - now.bytes);
    }
    text += fmt::format("|FS:{:.0f},{:.0f}", now.feed, now.power);
    if (now.with_offset) text += "|WCO:" + coordinates(as_axes(now.offset));
    if (now.with_overrides) {
        text += fmt::format("|Ov:{},100,100{}", now.feed_override, now.spindle_on ? "|A:S" : "");
    }
    return text + ">\r\n";
}

std::string Build::modes(const Parser& parser) const {
    return fmt::format("[{}{}]\r\n", is_0_9() ? "" : "GC:", parser.modes(is_0_9()));
}

std::string Build::places(const Parser& parser) const {
    constexpr std::array numbers{54, 55, 56, 57, 58, 59, 28, 30};
    std::string text;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        for (int extra = 1; extra <= 3 && is_fluidnc() && numbers[i] == 28; ++extra) {
            text += fmt::format("[G59.{}:{}]\r\n", extra, coordinates({}));
        }
        text += fmt::format("[G{}:{}]\r\n", numbers[i], coordinates(as_axes(parser.stored[i])));
    }
    if (is_fluidnc()) {
        return text + fmt::format("[G92:{}]\r\n[TLO:{}]\r\n", coordinates(as_axes(parser.g92)),
                                  coordinates({0, 0, parser.tool_length}));
    }
    return text + fmt::format("[G92:{}]\r\n[TLO:{:.3f}]\r\n[PRB:{}:0]\r\n",
                              coordinates(as_axes(parser.g92)), parser.tool_length,
                              coordinates({}));
}

std::string Build::list_settings() const {
    std::string text;
    for (const auto& [number, value] : settings) {
        // FluidNC has the rest in its config.yaml only.
        const bool is_listed = number == 13 || (number >= 20 && number <= 23) || number >= 30;
        if (is_fluidnc() && (!is_listed || number == 31)) continue;
        const bool is_real = number == 11 || number == 12 || number == 24 || number == 25 ||
                             number == 27 || number >= setting::steps_per_mm;
        text += fmt::format("${}={:.{}f}{}\r\n", number, value, is_real ? 3 : 0,
                            is_0_9() ? " (setting)" : "");
    }
    if (is_fluidnc()) text += fmt::format("$10={:.0f}\r\n", at(setting::report_mask));
    return text;
}

}  // namespace plotline::sim::grbl
