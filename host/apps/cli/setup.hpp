// The first steps that several commands share: preparing the input, and finding the plotter.
#pragma once

#include <memory>

#include "host/apps/cli/arguments.hpp"
#include "host/job/session.hpp"
#include "host/machines/driver.hpp"
#include "plotline/prepare.hpp"

namespace plotline::cli {

/// Throws UsageError, naming `option`, if there is no such format.
[[nodiscard]] Format parse_format(const std::string& name, std::string_view option);

/// --format names the output's format, unless the output's own name does and the input is "-".
[[nodiscard]] bool format_is_for_output(const Arguments& arguments);

/// Shows progress while it works, and then the warnings.
[[nodiscard]] Prepared prepare_input(const Arguments& arguments, Mode mode);

/// An open port with a driver that has found its controller. Nothing has moved.
struct Connection {
    /// Uses --port; else `usual_port` or the config's; else the one port that fits the machine.
    Connection(const Arguments& arguments, const Machine& machine,
               const std::string& usual_port = {});

    /// For a new plot. Adds a warning to the greeting, and prints it, if the count is in doubt.
    [[nodiscard]] PositionSource position_source_to_start(const Arguments& arguments,
                                                          const Machine& machine);

    std::string port;
    std::unique_ptr<Link> link;
    std::unique_ptr<machines::Driver> driver;
    DeviceInfo device;
};

}  // namespace plotline::cli
