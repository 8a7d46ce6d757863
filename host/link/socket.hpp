// What Asio does not offer for sockets.
#pragma once

#include <cstddef>
#include <cstdint>

namespace plotline::link {

/// How many bytes the system has taken that the peer has not acknowledged. 0 if it will not say.
[[nodiscard]] std::size_t unacknowledged(std::uintptr_t socket);

}  // namespace plotline::link
