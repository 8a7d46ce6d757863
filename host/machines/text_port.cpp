#include "host/machines/text_port.hpp"

#include <algorithm>

#include "common/base/log.hpp"
#include "common/base/text.hpp"

namespace plotline::machines {

void log_traffic(Traffic direction, std::string_view text) {
    log_trace("{} {}", static_cast<char>(direction), printable(trim(text)));
}

DeviceError garbled_reply(std::string_view reply, const std::string& remedy) {
    constexpr std::size_t most_shown = 60;
    return DeviceError(fmt::format("the plotter answered \"{}\", which makes no sense here",
                                   printable(reply.substr(0, most_shown))),
                       remedy);
}

void TextPort::send(std::string_view text) {
    log_traffic(Traffic::sent, text);
    link_.send(text);
}

std::optional<std::string> TextPort::next(Time deadline) {
    if (auto line = take_line()) return line;
    do {
        pending_ += link_.receive(deadline);
        if (auto line = take_line()) return line;
    } while (link_.now() < deadline);
    return std::nullopt;
}

std::optional<std::string> TextPort::take_line() {
    // Noise at a wrong baud rate may never end a line.
    constexpr std::size_t longest_line = 4096;
    pending_.erase(0, pending_.find_first_not_of("\r\n"));
    const std::size_t end = std::min(pending_.find_first_of("\r\n"), longest_line);
    if (end >= pending_.size()) return std::nullopt;
    std::string line = pending_.substr(0, end);
    pending_.erase(0, end);
    log_traffic(Traffic::received, line);
    return line;
}

}  // namespace plotline::machines
