// A network address as a user writes it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace plotline {

struct Address {
    std::string host;  ///< A name, or an IP address without brackets.
    std::uint16_t port = 0;
};

/// Reads "HOST:PORT", where an IPv6 address is in brackets.
[[nodiscard]] std::optional<Address> parse_address(std::string_view text);

[[nodiscard]] std::string format_address(const Address& address);

}  // namespace plotline
