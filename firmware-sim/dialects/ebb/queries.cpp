// The commands that answer with data.
#include <fmt/core.h>

#include <utility>

#include "firmware-sim/dialects/ebb/commands.hpp"

namespace plotline::sim::ebb {
namespace {

constexpr std::string_view then_ok = "\r\nOK\r\n";
constexpr std::string_view reversed_then_ok = "\n\rOK\r\n";

}  // namespace

std::string Commands::answer(const std::string& data, std::string_view legacy_end) const {
    return memory_.names_replies ? name_ + ',' + data + '\n' : data + std::string(legacy_end);
}

std::optional<std::string> Commands::query() {
    const int status = engine_.status();
    const auto bit = [&](int index) { return (status >> index) & 1; };
    if (name_ == "V") {
        return answer("EBBv13_and_above EB Firmware Version " + to_string(version_), "\r\n");
    }
    if (name_ == "QG") {
        const int button = std::exchange(memory_.button_pressed, false) ? 32 : 0;
        const int dip = std::exchange(memory_.power_dipped, false) ? 64 : 0;
        // Firmware 2 shows pins RB5 and RB2 in the top bits. They are high until they are driven.
        const int pins = memory_.drives_pin_2 ? 128 : 192;
        const int top = modern() ? dip | (engine_.at_limit ? 128 : 0) : pins;
        return answer(fmt::format("{:02X}", status | button | top), "\r\n");
    }
    if (name_ == "QM") {
        return fmt::format("QM,{},{},{},{}{}", bit(3), bit(2), bit(1), bit(0),
                           memory_.names_replies ? "\n" : "\n\r");
    }
    if (name_ == "QB") {
        return answer(std::exchange(memory_.button_pressed, false) ? "1" : "0", then_ok);
    }
    if (name_ == "QP") return answer(std::to_string(bit(4)), reversed_then_ok);
    if (name_ == "QL") {
        const int value = variable(0);
        // Firmware 2 keeps it in a signed byte.
        return answer(modern() ? std::to_string(value)
                               : fmt::format("{:03}", value < 128 ? value : value - 256),
                      then_ok);
    }
    if (name_ == "QC") {
        return answer(fmt::format("{0:0{2}},{1:0{2}}", 394, supply(), modern() ? 1 : 4), then_ok);
    }
    if (name_ == "QR") {
        return answer(engine_.now() < memory_.servo_off_at ? "1" : "0",
                      modern() ? reversed_then_ok : then_ok);
    }
    if (name_ == "QE") {
        const auto steps = [&](bool on) { return on ? engine_.microsteps() : 0; };
        return answer(
            fmt::format("{},{}", steps(engine_.motors_on[0]), steps(engine_.motors_on[1])),
            reversed_then_ok);
    }
    if (name_ == "QS") {
        const auto [first, second] = engine_.position();
        return answer(fmt::format("{},{}", first, second), reversed_then_ok);
    }
    if (name_ == "ES") return emergency_stop();
    return std::nullopt;
}

std::string Commands::emergency_stop() {
    if (version_ >= EbbVersion{2, 8, 0} && number(0, 0, 255, 0) == 1) engine_.motors_on = {};
    const std::array<std::int64_t, 4> steps = engine_.steps_to_come();
    const int stopped = engine_.stop(!modern()) ? 1 : 0;
    if (modern()) return answer(std::to_string(stopped), reversed_then_ok);
    if (version_.minor == 7) return "OK\r\n";
    return answer(fmt::format("{},{},{},{},{}", stopped, steps[0], steps[1], steps[2], steps[3]),
                  reversed_then_ok);
}

}  // namespace plotline::sim::ebb
