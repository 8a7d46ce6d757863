// Recognises an EiBotBoard, which tells its firmware and nothing of the machine around it.
#include "common/base/text.hpp"
#include "host/machines/ebb/family.hpp"
#include "host/machines/setup_support.hpp"

namespace plotline::machines::ebb {
namespace {

std::optional<FoundController> probe_board(Probe& probe) {
    constexpr std::string_view label = "Firmware Version ";
    // Backspaces erase what is left of another query.
    const auto lines = probe.ask(std::string(64, '\b') + "V\r", [&](std::string_view line) {
        return line.find("EBB") != std::string::npos && line.find(label) != std::string::npos;
    });
    if (!lines) return std::nullopt;
    const std::string& line = lines->back();
    const auto version = parse_ebb_version(trim(line.substr(line.find(label) + label.size())));
    if (!version) return std::nullopt;
    return FoundController{
        .identity = "EBB " + to_string(*version),
        .nearest = version->major >= 3 ? "nextdraw-8511" : "axidraw-v3",
        .doubt = "the board cannot tell which model it is in",
        .readings = [firmware = to_string(*version)](const Machine&) {
            return Readings{.facts = {{"ebb.firmware", firmware, "for dry runs and times"}}};
        }};
}

std::vector<LiftWay> servo_ways(const Machine& machine) {
    const bool is_standard = machine.ebb.servo.pin == EbbServo{}.pin;
    const std::string own = is_standard ? "standard" : "brushless";
    const std::string other = is_standard ? "brushless" : "standard";
    const auto movement = [](const std::string& servo) {
        return "A " + servo + " pen-lift servo will turn to and fro.";
    };
    return {{own, movement(own), {}}, {other, movement(other), {{"ebb.servo", other}}}};
}

}  // namespace

const SetupSupport setup_support{.bauds = {115'200},
                                 .probe = probe_board,
                                 .lift_ways = servo_ways,
                                 .heights =
                                     [](const Machine&) {
                                         return std::optional(HeightScale{0, 100, 1, "%"});
                                     },
                                 .host_counts_steps = true,
                                 .models_fix_size = true};

}  // namespace plotline::machines::ebb
