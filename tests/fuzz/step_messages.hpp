// A fuzzer seldom finds a right CRC, so its input is read as messages, which are framed for it.
#pragma once

#include <string>
#include <string_view>

#include "common/protocol/frame.hpp"

namespace plotline::test {

/// Takes a length and so many bytes off non-empty `input`. If the length's top bit is set, the
/// bytes go on the line as they are.
inline std::string take_step_frame(std::string_view& input) {
    const auto length = static_cast<std::uint8_t>(input.front());
    const std::string_view bytes = input.substr(1, length & 0x7fU);
    input.remove_prefix(1 + bytes.size());
    if (length >= 0x80) return std::string(bytes);
    std::uint8_t frame[UINT8_MAX];
    return {frame,
            frame + protocol::write_frame(reinterpret_cast<const std::uint8_t*>(bytes.data()),
                                          static_cast<std::uint8_t>(bytes.size()), frame)};
}

}  // namespace plotline::test
