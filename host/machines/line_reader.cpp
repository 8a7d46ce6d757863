#include "host/machines/line_reader.hpp"

#include <algorithm>

namespace plotline::machines {

std::optional<std::string> LineReader::next(Time deadline) {
    if (auto line = take_line()) return line;
    do {
        pending_ += link_.receive(deadline);
        if (auto line = take_line()) return line;
    } while (link_.now() < deadline);
    return std::nullopt;
}

std::optional<std::string> LineReader::take_line() {
    // Noise at a wrong baud rate may never end a line.
    constexpr std::size_t longest_line = 4096;
    pending_.erase(0, pending_.find_first_not_of("\r\n"));
    const std::size_t end = std::min(pending_.find_first_of("\r\n"), longest_line);
    if (end >= pending_.size()) return std::nullopt;
    std::string line = pending_.substr(0, end);
    pending_.erase(0, end);
    return line;
}

}  // namespace plotline::machines
