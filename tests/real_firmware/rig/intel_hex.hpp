// Reads a firmware image in Intel HEX.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace plotline::rig {

/// Flash of `size` bytes, erased where the image says nothing. What lies beyond, such as a PIC's
/// configuration words, is left out. Throws InputError, which calls the image `name`.
[[nodiscard]] std::vector<std::uint8_t> parse_intel_hex(std::string_view text, std::size_t size,
                                                        std::string_view name);

inline constexpr std::size_t largest_image_file = std::size_t{16} << 20;

}  // namespace plotline::rig
