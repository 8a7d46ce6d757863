// The JSON that tells of a setup, and of what can be set without one.
#pragma once

#include "host/apps/web/json_values.hpp"
#include "host/apps/web/remote_guide.hpp"
#include "plotline/config.hpp"

namespace plotline::web {

[[nodiscard]] Json setup_json(const RemoteGuide::View& setup);

/// `saved` is the same machine as its profile has it.
[[nodiscard]] Json machine_json(const Machine& machine, const Machine& saved);

/// What each port on USB says that it is.
[[nodiscard]] Json port_products_json();

[[nodiscard]] Json pen_set_json(const Config& config);

}  // namespace plotline::web
