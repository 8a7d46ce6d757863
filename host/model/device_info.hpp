// What a controller says about itself when it is connected.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "common/base/error.hpp"
#include "common/geometry/point.hpp"

namespace plotline {

struct DeviceInfo {
    std::string identity;  ///< Such as "Grbl 1.1h".
    Warnings warnings;     ///< Where the device contradicts the profile.

    /// Where the device's own count puts the carriage. A restarted controller counts from
    /// wherever it stood, so a new plot may trust this but a resumed one needs `position_valid`.
    Point position;

    /// False if the controller has, or may have, restarted or lost steps since it last plotted.
    bool position_valid = false;

    /// The steps made so far, wrapping round, and whether it has stood still since it braked in
    /// the middle of a queue.
    std::optional<std::uint32_t> odometer;
    bool holding = false;
};

}  // namespace plotline
