#include "firmware-sim/dialects/gcode/words.hpp"

namespace plotline::sim {

std::optional<double> take_word_value(std::string_view& text) {
    const bool negative = text.starts_with('-');
    std::size_t at = negative || text.starts_with('+') ? 1 : 0;
    double digits = 0;
    double divisor = 1;
    bool any = false;
    for (bool after_point = false; at < text.size(); ++at) {
        if (text[at] >= '0' && text[at] <= '9') {
            digits = digits * 10 + (text[at] - '0');
            divisor *= after_point ? 10 : 1;
            any = true;
        } else if (text[at] == '.' && !after_point) {
            after_point = true;
        } else {
            break;
        }
    }
    if (!any) return std::nullopt;
    text.remove_prefix(at);
    return (negative ? -digits : digits) / divisor;
}

std::optional<double> word_value(std::string_view line, char letter) {
    for (std::size_t at = 0; (at = line.find(letter)) != std::string_view::npos;) {
        line.remove_prefix(at + 1);
        while (line.starts_with(' ')) line.remove_prefix(1);
        if (const auto value = take_word_value(line)) return value;
    }
    return std::nullopt;
}

}  // namespace plotline::sim
