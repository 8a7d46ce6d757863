// The user's config.toml: their usual machine, port and pens.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/model/plot.hpp"

namespace plotline {

inline constexpr int config_version = 1;

/// A command that tells the user how a plot is getting on.
struct Notify {
    /// The program and its arguments, which no shell reads. Empty for none.
    std::vector<std::string> command;

    /// The events that it is run for.
    std::vector<std::string> on{"finished", "stopped", "failed", "waiting"};
};

struct Config {
    std::string machine;
    std::string port;
    std::vector<Pen> pens;
    Notify notify = {};
};

/// Throws InputError, with the line.
[[nodiscard]] Config parse_config(std::string_view toml, const std::string& source);

/// An empty one if the user has none.
[[nodiscard]] Config load_config();

}  // namespace plotline
