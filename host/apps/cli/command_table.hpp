// Every command, with its options, its help and its examples.
#pragma once

#include <CLI/CLI.hpp>

#include "host/apps/cli/arguments.hpp"

namespace plotline::cli {

/// `app` fills `arguments` in as it parses.
void add_commands(CLI::App& app, Arguments& arguments);

}  // namespace plotline::cli
