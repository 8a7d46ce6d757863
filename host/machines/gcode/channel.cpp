#include "host/machines/gcode/channel.hpp"

#include <utility>

namespace plotline::machines::gcode {

std::vector<std::string> Channel::ask(std::string_view line) {
    finish();
    collected_.clear();
    asking_ = true;
    push(line, {});
    finish();
    asking_ = false;
    return std::exchange(collected_, {});
}

void Channel::collect(std::string_view reply) {
    constexpr std::size_t longest_answer = 1000;
    if (asking_ && collected_.size() < longest_answer) collected_.emplace_back(reply);
}

DeviceError restart_error(const std::string& firmware) {
    return DeviceError(
        firmware + " has restarted in the middle of its work, and has lost its position",
        "check its power and its USB cable: a servo on the board's 5 V can do this");
}

}  // namespace plotline::machines::gcode
