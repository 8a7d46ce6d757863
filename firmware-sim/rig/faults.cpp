#include "firmware-sim/rig/faults.hpp"

#include <fmt/core.h>

#include <map>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline::sim {
namespace {

void add_fault(std::string_view text, Faults& faults) {
    const std::size_t equals = text.find('=');
    const std::string name(trim(text.substr(0, equals)));
    const std::string_view value = equals == std::string_view::npos ? "" : text.substr(equals + 1);
    const std::vector<std::string_view> parts = split(value, ':');
    const auto number = [&](std::size_t index, double fallback, double highest, double lowest = 0) {
        if (index >= parts.size() || parts[index].empty()) return fallback;
        const std::optional<double> given = parse_number(trim(parts[index]));
        if (given && *given >= lowest && *given <= highest) return *given;
        throw UsageError(fmt::format("--fault {} has an impossible value", printable(text)),
                         fmt::format("give a number from {} to {}", lowest, highest));
    };
    const auto pair = [&](double fallback, double highest, double lowest) {
        const double x = number(0, fallback, highest, lowest);
        return Point{x, number(1, x, highest, lowest)};
    };
    constexpr double longest_wait = 1e6;
    const std::map<std::string, double Damage::*> damage{
        {"flip", &Damage::flip}, {"drop", &Damage::drop}, {"repeat", &Damage::repeat}};
    using enum Incident::Kind;
    const std::map<std::string, Incident::Kind> incidents{{"stall", stall},
                                                          {"disconnect", disconnect},
                                                          {"reset", reset},
                                                          {"alarm", alarm},
                                                          {"button", button}};

    if (const auto kind = damage.find(name); kind != damage.end()) {
        faults.to_plotter.*kind->second = faults.to_host.*kind->second = number(0, 0.001, 1);
    } else if (const auto incident = incidents.find(name); incident != incidents.end()) {
        faults.incidents.push_back({incident->second, from_seconds(number(0, 5, longest_wait)),
                                    from_seconds(number(1, 3, longest_wait))});
    } else if (name == "lose-reply") {
        faults.lost_reply = number(0, 0.01, 1);
    } else if (name == "late-reply") {
        faults.late_reply = number(0, 0.01, 1);
        faults.lateness = from_seconds(number(1, 0.5, longest_wait));
    } else if (name == "cut-reply") {
        faults.cut_reply = number(0, 1, 1);
    } else if (name == "noise") {
        faults.startup_noise = static_cast<int>(number(0, 40, 10'000));
    } else if (name == "backlash") {
        faults.build.backlash = pair(0.3, 5, 0);
    } else if (name == "skew") {
        faults.build.skew = number(0, 0.5, 10, -10);
    } else if (name == "scale") {
        faults.build.scale = pair(1.05, 10, 0.1);
    } else if (name == "blade") {
        faults.build.blade_offset = number(0, 0.25, 20);
    } else if (name == "blade-angle") {
        faults.build.blade_angle = number(0, 135, 360, -360);
    } else if (name == "mirror-x") {
        faults.build.mirrored_x = true;
    } else if (name == "mirror-y") {
        faults.build.mirrored_y = true;
    } else if (name == "invert-servo") {
        faults.build.inverted_servo = true;
    } else {
        throw UsageError(fmt::format("there is no fault called \"{}\"", printable(name)),
                         "`plotline-sim --help` lists the faults");
    }
}

}  // namespace

Faults parse_faults(const std::vector<std::string>& texts, std::uint64_t seed) {
    Faults faults{.seed = seed};
    for (const std::string& text : texts) {
        for (const std::string_view fault : split(text, ',')) add_fault(fault, faults);
    }
    return faults;
}

std::string faults_help() {
    return R"(Faults (P is a chance from 0 to 1; T is seconds from the plotter's first movement):
  flip=P, drop=P, repeat=P   damage bytes, in both directions (default 0.001)
  lose-reply=P               lose whole replies (default 0.01)
  late-reply=P[:SECONDS]     delay replies (default 0.01:0.5)
  cut-reply=P                hand replies over in pieces (0.3 unless you say otherwise)
  noise=BYTES                send garbage when the port opens (default 40)
  stall=T[:SECONDS]          freeze the controller (default 5:3)
  disconnect=T               pull the cable, and plug it in again (default 5)
  reset=T, alarm=T           restart the controller; trip a limit switch (default 5)
  button=T                   press the machine's pause button (default 5)
  backlash=X[:Y]             millimetres of play in the axes (default 0.3)
  skew=DEGREES               lean a move up the bed to the right (default 0.5)
  scale=X[:Y]                wrong steps: go this far when sent 1 mm (default 1.05)
  blade=OFFSET               fit a drag knife other than the profile's (default 0.25)
  blade-angle=DEGREES        start with the knife turned from the right (default 135)
  mirror-x, mirror-y         run an axis the other way, from the opposite side
  invert-servo               swap the pen's up and down)";
}

}  // namespace plotline::sim
