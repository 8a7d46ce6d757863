// Opens any kind of link by its name.
#pragma once

#include <memory>

#include "host/link/link.hpp"
#include "plotline/ports.hpp"

namespace plotline::link {

/// `simulator_speed` is how much faster than real time the built-in simulator runs. Throws
/// DeviceError, with the remedy.
[[nodiscard]] std::unique_ptr<Link> open(const std::string& name, const Machine& machine,
                                         double simulator_speed);

/// A name that means the same in any working folder, as a journal needs.
[[nodiscard]] std::string lasting_name(const std::string& name);

}  // namespace plotline::link
