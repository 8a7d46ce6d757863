// The user's config.toml: their usual machine, port and pens.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/model/plot.hpp"

namespace plotline {

inline constexpr int config_version = 1;

struct Config {
    std::string machine;
    std::string port;
    std::vector<Pen> pens;
};

/// Throws InputError, with the line.
[[nodiscard]] Config parse_config(std::string_view toml, const std::string& source);

/// An empty one if the user has none.
[[nodiscard]] Config load_config();

}  // namespace plotline
