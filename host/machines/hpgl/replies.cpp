#include "host/machines/hpgl/replies.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/base/text.hpp"

namespace plotline::machines::hpgl {

std::optional<std::vector<int>> integers_in(std::string_view reply, std::size_t count) {
    constexpr double largest = 1e9;
    std::vector<int> integers;
    for (const std::string_view part : split(reply, ',')) {
        const std::optional<double> number = parse_number(trim(part));
        if (!number || std::abs(*number) > largest || *number != std::floor(*number)) return {};
        integers.push_back(static_cast<int>(*number));
    }
    if (integers.size() != count) return std::nullopt;
    return integers;
}

DeviceError instruction_error(int code) {
    const auto error = [&](const char* cause) {
        return DeviceError(
            fmt::format("the plotter met {} (HP-GL error {})", cause, code),
            std::string("check that the profile fits this plotter; ") + check_the_line);
    };
    switch (code) {
        case 1: return error("an instruction that it does not know");
        case 2: return error("an instruction with the wrong number of parameters");
        case 3: return error("a number out of range");
        case 6: return error("a position that overflows");
        case 8: return lever_error();
        default: return error("an error");
    }
}

DeviceError line_error(int code) {
    constexpr int framing = 15;
    constexpr int overflow = 16;
    if (code == overflow) {
        return DeviceError("the plotter's buffer overflowed, and data was lost (RS-232 error 16)",
                           R"(set serial.flow = "none", which polls, and check hpgl.buffer)");
    }
    return DeviceError(
        fmt::format("the plotter received {} (RS-232 error {})",
                    code == framing ? "a damaged byte" : "a broken escape sequence", code),
        check_the_line);
}

DeviceError lever_error() {
    return DeviceError("the plotter's paper lever is up, or was",
                       "load the paper and lower the lever");
}

}  // namespace plotline::machines::hpgl
