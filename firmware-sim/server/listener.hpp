// The plotter's end of a TCP connection, which behaves as a controller on WiFi does.
#pragma once

#include <memory>

#include "firmware-sim/server/host_port.hpp"

namespace plotline::sim {

struct Listening {
    std::unique_ptr<HostPort> port;
    std::string name;  ///< As "tcp://127.0.0.1:2323".
};

/// Listens on "HOST:PORT"; port 0 picks a free one. Connecting does not restart the controller, and
/// a second host is hung up on. Throws UsageError or InputError.
[[nodiscard]] Listening listen_on(const std::string& address);

}  // namespace plotline::sim
