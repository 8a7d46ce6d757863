// What an HP-GL plotter's answers mean.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "common/base/error.hpp"

namespace plotline::machines::hpgl {

inline constexpr const char* check_the_line =
    "check the cable, and that the plotter is set to serial.baud, 8 data bits and no parity";

/// Bits of the answer to OS.
namespace status {
inline constexpr int initialized = 8;
inline constexpr int ready = 16;
inline constexpr int error = 32;
}  // namespace status

/// Bits of the answer to ESC.O.
namespace extended_status {
inline constexpr int buffer_empty = 8;
inline constexpr int paused = 16;
inline constexpr int lever_up = 32;
}  // namespace extended_status

/// Exactly `count` whole numbers with commas between, or nothing.
[[nodiscard]] std::optional<std::vector<int>> integers_in(std::string_view reply,
                                                          std::size_t count);

/// For the answers to OE and to ESC.E.
[[nodiscard]] DeviceError instruction_error(int code);
[[nodiscard]] DeviceError line_error(int code);

[[nodiscard]] DeviceError lever_error();

}  // namespace plotline::machines::hpgl
