// The first steps that several commands share: preparing the input, and finding the plotter.
#pragma once

#include <memory>

#include "host/apps/cli/arguments.hpp"
#include "plotline/plotter.hpp"
#include "plotline/prepare.hpp"

namespace plotline::cli {

/// Throws UsageError: `option` cannot be `name`.
[[noreturn]] void refuse_format(const std::string& name, std::string_view option,
                                const std::vector<std::string>& known);

/// --format names the output's format, unless the output's own name does and the input is "-".
[[nodiscard]] bool format_is_for_output(const Arguments& arguments);

/// Shows progress while it works, and then the warnings.
[[nodiscard]] Prepared prepare_input(const Arguments& arguments, Mode mode);

/// From --port. A file outweighs a name that has a meaning of its own.
[[nodiscard]] std::string named_port(const Arguments& arguments);

/// What becomes of the warnings that the last connection to the same port gave.
enum class Repeats { shown, hidden };

/// Uses --port; else `usual_port` or the config's; else the one port that fits the machine.
[[nodiscard]] std::unique_ptr<Plotter> connect(const Arguments& arguments, const Machine& machine,
                                               const std::string& usual_port = {},
                                               Repeats repeats = Repeats::shown);

/// Prints the warning about the origin, if there is one, and returns it.
Warnings check_origin(const Arguments& arguments, const Plotter& plotter);

}  // namespace plotline::cli
