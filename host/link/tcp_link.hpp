// A Link over the network: to a controller with WiFi or Ethernet, or to a relay such as ser2net.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "host/link/link.hpp"

namespace plotline::link {

/// Gives a name's IP addresses, and may take any time over it.
using Resolver = std::function<std::vector<std::string>(const std::string& host)>;

[[nodiscard]] std::vector<std::string> resolve_by_system(const std::string& host);

/// Connects to "tcp://HOST:PORT" within `patience`. Throws UsageError if that is misspelt, or
/// DeviceError, with the remedy.
[[nodiscard]] std::unique_ptr<Link> open_tcp(const std::string& name,
                                             Time patience = std::chrono::seconds(10),
                                             const Resolver& resolver = resolve_by_system);

}  // namespace plotline::link
