// The sign, left in the controller, that its position is valid. It is tool 1, which
// does nothing on a plotter, shows in `$G`, and is gone after a restart. Version 0.9 ignores T, so
// there it is a tool length of a micron, which shows in `$#`. It is negative, since a positive one
// would take Z0 past the soft limit.
#include <algorithm>
#include <utility>

#include "host/machines/gcode/grbl/driver.hpp"

namespace plotline::machines::gcode::grbl {
namespace {

std::string_view validity_line(Firmware firmware, bool position_valid) {
    switch (firmware) {
        case Firmware::grbl_0_9: return position_valid ? "G21 G43.1 Z-0.001" : "G49";
        // Its T only names the tool for the next M6.
        case Firmware::grblhal: return position_valid ? "M61 Q1" : "M61 Q0";
        default: return position_valid ? "T1" : "T0";
    }
}

}  // namespace

void GrblDriver::set_position_valid() {
    if (std::exchange(channel_.position_valid, true)) return;
    run(validity_line(channel_.firmware, true));
    channel_.expects_tool = shows_tool();
}

void GrblDriver::clear_position_valid() {
    channel_.position_valid = channel_.expects_tool = false;
    if (!locked_) run(validity_line(channel_.firmware, false));
}

bool GrblDriver::read_position_valid() {
    if (channel_.firmware != Firmware::grbl_0_9) return shows_tool();
    const std::vector<std::string> offsets = channel_.ask("$#");
    // Earlier releases left a positive one.
    return std::any_of(offsets.begin(), offsets.end(), [](const std::string& line) {
        return line == "[TLO:-0.001]" || line == "[TLO:0.001]";
    });
}

bool GrblDriver::shows_tool() {
    return channel_.resynchronise().value_or("").find(" T1 ") != std::string::npos;
}

}  // namespace plotline::machines::gcode::grbl
