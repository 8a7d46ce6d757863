// Under which heading --help lists each option. The few that everyone needs come first.
#pragma once

#include <CLI/CLI.hpp>
#include <string>
#include <vector>

namespace plotline::cli {

/// In order. Any other heading comes after these.
[[nodiscard]] std::vector<std::string> help_headings();

/// For the program and each of its commands.
void group_options(CLI::App& app);

}  // namespace plotline::cli
